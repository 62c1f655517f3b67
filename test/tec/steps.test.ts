import { expect, it } from 'vitest';
import { thinEpochs } from '../../lib/arcs/sampling.js';
import { joinStations } from '../../lib/core/join.js';
import { computeAatr, computeRotec, computeRoti, computeTec, detectEvents, simulate } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';

const WAVE = { waves: [{ amplitudeTecu: 2, startHour: 0, endHour: 24 }], startHour: 10, durationHours: 2 };
const at = (intervalS, options = {}) => simulate({ ...WAVE, intervalS, receiver: { slipsPerDay: 0 }, ...options });
const keysOf = ({ windows }) => new Set(windows.map(({ satellite, timeGpsS }) => `${satellite} ${timeGpsS}`));

it.each([
  [1, 30],
  [4, 28],
  [12, 24],
  [15, 30],
  [20, 20],
  [25, 25],
  [60, 60],
])('data at %i s is thinned to even steps of %i s, once and for all', (stepS, thinnedS) => {
  const thinned = thinEpochs(
    Float64Array.from({ length: 500 }, (_, i) => 751_334_400 + stepS * i + 0.001 * (i % 3)),
    30,
  );
  expect(new Set(thinned.slice(1).map((time, i) => Math.round(time - thinned[i])))).toEqual(new Set([thinnedS]));
  expect(thinEpochs(thinned, 30)).toEqual(thinned);
});

it('any step from 1 s to 120 s gives the windows of 30 s, whether it is thinned or not', () => {
  const { observations, orbits } = at(30);
  const standard = computeRotec(observations, orbits);
  const [windows, tecRows] = [keysOf(detectEvents(standard)), computeTec(observations, orbits).counts.used];
  const random = seededRandom('steps');
  const drawn = Array.from({ length: 5 }, () => Math.round(10 ** random.uniform(0.3, 2.07)));
  for (const [i, stepS] of [1, 20, 60, 120, ...drawn].entries()) {
    const day = at(stepS);
    const options = i % 2 ? {} : { intervalS: 0 };
    const rotec = computeRotec(day.observations, day.orbits, options);
    const own = keysOf(detectEvents(rotec));
    const shared = [...own].filter((key) => windows.has(key)).length;
    expect(shared / Math.max(own.size, windows.size), `${stepS} s`).toBeGreaterThan(0.92);
    expect(rotec.counts.slip / rotec.counts.used, `${stepS} s`).toBeLessThan(0.01);
    expect(computeRoti(rotec).windows.length / computeRoti(standard).windows.length, `${stepS} s`).toBeGreaterThan(0.9);
    expect(computeAatr(rotec).windows.length, `${stepS} s`).toBe(2);
    const levelledS = computeTec(day.observations, day.orbits, options).counts.used * rotec.intervalS;
    expect(levelledS / (30 * tecRows), `${stepS} s`).toBeCloseTo(1, 1);
    expect(/the step is/.test(rotec.warnings.join())).toBe(rotec.intervalS !== 30);
  }
});

it('a least count that is given holds as given, and one that is not shrinks with the window', () => {
  const { observations, orbits } = at(60);
  const rotec = computeRotec(observations, orbits);
  expect([rotec.settings.minArcSamples, detectEvents(rotec).settings.minWindowSamples]).toEqual([15, 10]);
  expect(detectEvents(rotec, { minWindowSamples: 20 }).windows).toEqual([]);
  expect(detectEvents(rotec, { windowMin: 5 }).settings.minWindowSamples).toBe(4);
});

it('hours at a slower step than the rest are reported, with the option that takes them in', () => {
  const [fast, slow] = [at(30), at(60, { startHour: 12 })];
  const [joined] = joinStations([fast.observations, slow.observations]);
  const { orbits } = at(30, { durationHours: 4 });
  expect(computeRotec(joined, orbits).warnings.join()).toMatch(/11\d epochs are 60 s apart.*--interval-s 60/);
  const all = computeRotec(joined, orbits, { intervalS: 60 });
  expect(all.counts.afterGap).toBeLessThan(20);
  expect(all.warnings.join()).not.toMatch(/apart/);
});
