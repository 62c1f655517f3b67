import { expect } from 'vitest';
import { IonobookError } from '../../lib/index.js';

/** Numbers or columns agree to a tolerance in their own unit. */
export function expectWithin(actual, expected, tolerance) {
  const values = typeof actual === 'number' ? [actual] : Array.from(actual);
  const wanted = typeof expected === 'number' ? values.map(() => expected) : Array.from(expected);
  expect(values.length).toBeGreaterThan(0);
  expect(values.length).toBe(wanted.length);
  const at = values.findIndex((value, i) => !(Math.abs(value - wanted[i]) <= tolerance));
  expect(at, `${values[at]} should be within ${tolerance} of ${wanted[at]}`).toBe(-1);
}

/** The message of the error that a step must throw, which must be one of ours. */
export function messageOf(step) {
  try {
    step();
  } catch (error) {
    if (error instanceof IonobookError) return error.message;
    throw error;
  }
  throw new Error('Nothing was thrown.');
}

export const trackOf = ({ tracks }, satellite) => tracks.find((track) => track.satellite === satellite);
export const valuesOf = (observations, satellite, code) => [...trackOf(observations, satellite).signals[code].values];
export const eventsOf = (table) => table.windows.filter((window) => window.isEvent);
export const rms = (values) => Math.sqrt([...values].reduce((sum, value) => sum + value ** 2, 0) / values.length);

/** Adds to a signal of one satellite, from a time on or at that time only. */
export function addFrom(observations, satellite, code, timeGpsS, amount, lasts = true) {
  const track = trackOf(observations, satellite);
  for (const [row, time] of track.timeGpsS.entries()) {
    if (lasts ? time >= timeGpsS : time === timeGpsS) track.signals[code].values[row] += amount;
  }
}
