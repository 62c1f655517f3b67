import { max, mean, min, sampleStandardDeviation } from 'simple-statistics';
import { gather, rowsWhere } from '../core/columns.js';
import { numberSetting, resolveSettings, type SettingsTable } from '../core/settings.js';
import { commonestStepS, DAY_S, hourOfDay } from '../core/time.js';
import { knownMedian } from '../stats/distribution.js';
import type { PositionErrors } from './position-errors.js';

/** The parts of a positioning error, and its length ΔB. */
export const COMPONENTS = ['north', 'east', 'height', 'distance'] as const;
export type Component = (typeof COMPONENTS)[number];

/** Hours of GPS time. The first counts and the second does not. */
export interface Hours {
  readonly fromHour: number;
  readonly toHour: number;
}

/** NaN with fewer than two epochs. */
export interface Spread {
  readonly meanM: number;
  readonly sigmaM: number;
  /** Of the absolute value. */
  readonly maxM: number;
  /** σ over the length. */
  readonly ppm: number;
}

/** A baseline's errors in some hours of the day. */
export interface ErrorSummary
  extends Pick<PositionErrors, 'station' | 'lengthKm' | 'azimuthDeg' | 'fixedPercent'>,
    Readonly<Record<Component, Spread>> {
  readonly epochs: number;
  /** The share of those hours that was solved. */
  readonly solvedPercent: number;
}

const HOURS: SettingsTable<Hours> = {
  fromHour: numberSetting(0, 0, 24, 'First hour'),
  toHour: numberSetting(24, 0, 24, 'End of the last hour'),
};

/** The mean, σ and largest size of each component, over the whole day or some of its hours. */
export function summariseErrors(errors: PositionErrors, hours: Partial<Hours> = {}): ErrorSummary {
  const { fromHour, toHour } = resolveSettings(HOURS, hours);
  const { station, lengthKm, azimuthDeg, fixedPercent, timeGpsS } = errors;
  const rows = rowsWhere(timeGpsS.length, (row) => {
    const hour = hourOfDay(timeGpsS[row]);
    return hour >= fromHour && hour < toHour;
  });
  const [north, east, height, distance] = COMPONENTS.map((name): Spread => {
    const valuesM = rows.length > 1 ? Array.from(gather(errors[`${name}M`], rows)) : [Number.NaN, Number.NaN];
    const sigmaM = sampleStandardDeviation(valuesM);
    const maxM = Math.max(max(valuesM), -min(valuesM));
    return { meanM: mean(valuesM), sigmaM, maxM, ppm: (1000 * sigmaM) / lengthKm };
  });
  const isNewDay = (row: number): boolean =>
    row === 0 || Math.floor(timeGpsS[row] / DAY_S) !== Math.floor(timeGpsS[row - 1] / DAY_S);
  const days = rowsWhere(timeGpsS.length, isNewDay).length;
  const solvedPercent =
    (100 * rows.length * (commonestStepS(timeGpsS) ?? 0)) / (3600 * (toHour - fromHour) * days) || 0;
  return {
    station,
    lengthKm,
    azimuthDeg,
    fixedPercent,
    epochs: rows.length,
    solvedPercent,
    north,
    east,
    height,
    distance,
  };
}

export interface ScreenRules {
  readonly minFixedPercent: number;
  readonly minSolvedShare: number;
  readonly maxSpreadRatio: number;
}

const SCREEN_RULES: SettingsTable<ScreenRules> = {
  minFixedPercent: numberSetting(90, 0, 100, 'Share of its records that must be fixed'),
  minSolvedShare: numberSetting(0.8, 0, 1, "Its solved epochs, over the network's median"),
  maxSpreadRatio: numberSetting(3, 1, 1e6, "Its σ for its length, over the network's median"),
};
/** Noise and multipath give a baseline of no length the σ that a quiet ionosphere gives one of about this. */
const NOISE_KM = 20;

/** What the thesis did by hand (section 6.2.1): sets aside the baselines with slips, gaps or outliers, and says why. */
export function screenBaselines<One extends ErrorSummary>(
  summaries: readonly One[],
  rules: Partial<ScreenRules> = {},
): { kept: One[]; rejected: (One & { readonly reason: string })[] } {
  const { minFixedPercent, minSolvedShare, maxSpreadRatio } = resolveSettings(SCREEN_RULES, rules);
  const spreadOf = ({ distance, lengthKm }: One): number => distance.sigmaM / Math.hypot(lengthKm, NOISE_KM);
  const [usualEpochs, usualSpread] = [
    knownMedian(summaries.map(({ epochs }) => epochs)),
    knownMedian(summaries.map(spreadOf)),
  ];
  const reasonOf = (one: One): string | false =>
    (one.fixedPercent < minFixedPercent && 'ambiguities in doubt') ||
    (one.epochs < Math.max(2, minSolvedShare * usualEpochs) && 'gaps') ||
    (spreadOf(one) > maxSpreadRatio * usualSpread && 'outliers');
  return {
    kept: summaries.filter((one) => !reasonOf(one)),
    rejected: summaries.flatMap((one) => (reasonOf(one) ? [{ ...one, reason: reasonOf(one) as string }] : [])),
  };
}
