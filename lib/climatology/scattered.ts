import { quantileSorted } from 'simple-statistics';
import type { Basis } from '../core/basis.js';
import { groupBy } from '../core/columns.js';
import type { Indices } from '../core/indices.js';
import { dateOfDay } from '../core/time.js';
import { knownMedian } from '../stats/distribution.js';
import { Z_95 } from '../stats/probability.js';
import { seededRandom } from '../stats/random.js';
import { STORE_SETTINGS } from '../tec/settings.js';
import type { StationWindows } from '../tec/window-columns.js';
import { listSightings, type Sighting } from './sightings.js';
import { studyOf } from './study.js';

// Statistics of a few days from here and there. Stations of one date watch the same waves, so the date is what counts
// as one trial, and every interval here comes from the number of dates.

/** One satellite in one window of a scattered day. */
export interface ScatteredWindow extends Sighting {
  readonly date: string;
  /** Winter is November to February and summer May to August; the other way round south of the equator. */
  readonly months: 'winter' | 'summer' | 'between';
  /** The pierce point moves with some northward part. */
  readonly isNorthward: boolean;
}

/** Single days of several stations, all real or all simulated. */
export interface ScatteredDays {
  readonly basis: Basis;
  readonly warnings: readonly string[];
  readonly days: readonly { readonly station: string; readonly date: string; readonly latDeg: number }[];
  readonly windows: readonly ScatteredWindow[];
}

/** A value from some windows, with its 95 % interval. NaN if there are none. */
export interface DatedEstimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
  readonly windows: number;
  readonly dates: number;
}

const REPLICATES = 400;
/** Fewer dates can be drawn in too few ways to give an interval. */
const MIN_DATES = 4;

function monthsOf(month: number, latDeg: number): ScatteredWindow['months'] {
  const northern = latDeg >= 0 ? month : ((month + 5) % 12) + 1;
  if (northern >= 11 || northern <= 2) return 'winter';
  return northern >= 5 && northern <= 8 ? 'summer' : 'between';
}

/** The windows of one station's day as records. Their `weather` goes by Kp alone. */
export function scatteredWindows(
  windows: StationWindows,
  indices: Indices,
  thresholdTecuMin?: number,
): ScatteredWindow[] {
  if (windows.timeGpsS.length === 0) return [];
  const settings = { windowMin: STORE_SETTINGS.windowMin.default, shellHeightKm: STORE_SETTINGS.shellHeightKm.default };
  const input = { evidence: indices.evidence, sources: [], settings, stations: [windows] };
  const study = studyOf(input, indices, { thresholdTecuMin, ignoreDst: true, ignoreFlares: true });
  return listSightings(study, { everyWindow: true }).map((one) => ({
    ...one,
    date: dateOfDay(one.day.day),
    months: monthsOf(one.day.month, windows.position.latDeg),
    isNorthward: one.headingDeg < 90 || one.headingDeg > 270,
  }));
}

/**
 * The percentage of some windows that pass a test. Its interval is Wilson's, for as many trials as there would be if
 * all windows of a date always agreed: the number of dates, or fewer where some dates have far more windows than others.
 */
export function shareByDate<Window extends { readonly date: string }>(
  windows: readonly Window[],
  passes: (window: Window) => boolean,
): DatedEstimate {
  const sizes = [...groupBy(windows, ({ date }) => date).values()].map(({ length }) => length);
  const trials = windows.length ** 2 / sizes.reduce((sum, size) => sum + size * size, 0);
  const share = windows.filter(passes).length / windows.length;
  const pull = Z_95 ** 2 / trials;
  const reach = Math.sqrt(pull * share * (1 - share) + (pull * pull) / 4);
  const [low, high] = [-reach, reach].map((shift) => (100 * (share + pull / 2 + shift)) / (1 + pull));
  return { value: 100 * share, low, high, windows: windows.length, dates: sizes.length };
}

/** The median of a measure of some windows. Its interval comes from drawing whole dates at random, again and again. */
export function medianByDate<Measured, Window extends Measured & { readonly date: string }>(
  windows: readonly Window[],
  measure: (window: Measured) => number,
): DatedEstimate {
  const known = windows.filter((window) => Number.isFinite(measure(window)));
  const dates = [...groupBy(known, ({ date }) => date).values()].map((own) => own.map((one) => measure(one)));
  const random = seededRandom('dates');
  const redrawn = (): number => knownMedian(dates.flatMap(() => dates[Math.floor(random.uniform(0, dates.length))]));
  const medians =
    dates.length < MIN_DATES ? [Number.NaN] : Array.from({ length: REPLICATES }, redrawn).sort((a, b) => a - b);
  const [low, high] = [0.025, 0.975].map((share) => quantileSorted(medians, share));
  return { value: knownMedian(dates.flat()), low, high, windows: known.length, dates: dates.length };
}

/** Estimates by name, as the rows of a table. */
export function estimateRows(
  estimates: Readonly<Record<string, DatedEstimate>>,
  quantity = 'value',
): Record<string, string | number>[] {
  const short = (value: number): number => Number(value.toPrecision(3));
  return Object.entries(estimates).map(([of, { value, low, high, windows, dates }]) => ({
    ...{ of, windows, dates, [quantity]: short(value) },
    '95 % interval': Number.isNaN(low) ? 'too few dates' : `${short(low)} to ${short(high)}`,
  }));
}
