import { fetchCommand } from '../climatology/weather-doubts.js';
import { newColumn } from '../core/columns.js';
import { UsageError } from '../core/errors.js';
import type { IndexName } from '../core/index-records.js';
import type { Indices } from '../core/indices.js';
import { DAY_S } from '../core/time.js';
import { autocorrelation } from '../stats/correlogram.js';
import { knownMean } from '../stats/distribution.js';
import { MODEL_SETTINGS, type ModelSettings } from './settings.js';

/** Each is the mean of an index over some days, which end `delayDays` before the day that it speaks for. */
const DRIVERS = {
  flux: { index: 'solarFluxSfu', samplesPerDay: 1, days: 81, delayDays: 0 },
  // A file may have only monthly numbers, and those are known when their month is over.
  sunspots: { index: 'sunspotsV2', samplesPerDay: 1, days: 81, delayDays: 30 },
  kp: { index: 'kp', samplesPerDay: 8, days: 1, delayDays: 0 },
} as const;

export type DriverName = 'flux' | 'sunspots' | 'kp';

export function isDriver(term: string): term is DriverName {
  return Object.hasOwn(DRIVERS, term);
}

/** An index as a term of the model. Beyond its last known day it is forecast as an AR(1) process. */
export interface Driver {
  readonly name: DriverName;
  readonly mean: number;
  readonly variance: number;
  /** Its correlation from one day to the next. */
  readonly persistence: number;
  readonly lastDay: number;
  readonly lastValue: number;
}

/** Version 1 of the sunspot number over version 2. */
const OLD_SUNSPOT_SCALE = 0.6;

function indexAt(indices: Indices, name: IndexName, timeGpsS: number): number {
  const value = indices.at(name, timeGpsS);
  return name === 'sunspotsV2' && Number.isNaN(value) ? indices.at('sunspotsV1', timeGpsS) / OLD_SUNSPOT_SCALE : value;
}

function sampled(indices: Indices, name: IndexName, firstDay: number, count: number, perDay: number): Float64Array {
  const values = newColumn(count * perDay);
  for (let i = 0; i < values.length; i++) values[i] = indexAt(indices, name, (firstDay + (i + 0.5) / perDay) * DAY_S);
  return values;
}

/** A driver on each of some days, from nothing later than that day. NaN if its index is unknown then. */
export function driverValues(indices: Indices, name: DriverName, firstDay: number, count: number): Float64Array {
  const { index, samplesPerDay, days, delayDays } = DRIVERS[name];
  const all = sampled(indices, index, firstDay - delayDays - days + 1, count + days - 1, samplesPerDay);
  return Float64Array.from({ length: count }, (_, i) =>
    knownMean(all.subarray(i * samplesPerDay, (i + days) * samplesPerDay)),
  );
}

/** The same driver, brought up to the last of some values that is known. */
export function withLatest(driver: Driver, firstDay: number, values: Float64Array): Driver {
  const last = values.reduce((found, value, i) => (Number.isNaN(value) ? found : i), -1);
  return last < 0 ? driver : { ...driver, lastDay: firstDay + last, lastValue: values[last] };
}

export function fitDriver(name: DriverName, firstDay: number, values: Float64Array): Driver {
  if (new Set(values.filter(Number.isFinite)).size < 2)
    throw new UsageError(
      `The ${name} term needs the index ${DRIVERS[name].index} for the days of the series. Get it with ${fetchCommand([firstDay, firstDay + values.length - 1])}.`,
    );
  const mean = knownMean(values);
  const variance = knownMean(values.map((value) => (value - mean) ** 2));
  // Means that overlap are alike whatever the Sun does, so the lag is a whole window.
  const { days } = DRIVERS[name];
  const persistence = Math.max(0, Math.min(1, autocorrelation(values, days)[days])) ** (1 / days);
  return withLatest({ name, mean, variance, persistence, lastDay: firstDay, lastValue: mean }, firstDay, values);
}

export function forecastDriver(driver: Driver, day: number): { value: number; variance: number } {
  const kept = driver.persistence ** (day - driver.lastDay);
  return { value: driver.mean + kept * (driver.lastValue - driver.mean), variance: driver.variance * (1 - kept ** 2) };
}

/** Whether Kp and Dst kept within their limits all through each of some days; undefined if that is not known. */
export function quietDays(
  indices: Indices,
  firstDay: number,
  count: number,
  { maxKp = MODEL_SETTINGS.maxKp.default, maxDstNt = MODEL_SETTINGS.maxDstNt.default }: Partial<ModelSettings> = {},
): (boolean | undefined)[] {
  return Array.from({ length: count }, (_, i) => {
    const kp = sampled(indices, 'kp', firstDay + i, 1, 8);
    const dstNt = sampled(indices, 'dstNt', firstDay + i, 1, 24);
    if (kp.some((one) => one > maxKp) || dstNt.some((one) => Math.abs(one) > maxDstNt)) return false;
    return kp.some(Number.isNaN) || dstNt.some(Number.isNaN) ? undefined : true;
  });
}
