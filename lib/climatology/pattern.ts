import { lowerBound } from '../core/columns.js';

import { numberSetting, resolveSettings, type SettingsTable } from '../core/settings.js';
import type { Rotec } from '../tec/rotec.js';

/** The thesis's "MSTID", "NLP" and "both" (section 4.4.2). */
export const PATTERNS = ['wave', 'noise', 'both'] as const;
export type Pattern = (typeof PATTERNS)[number];

export interface PatternSettings {
  readonly spanMin: number;
  readonly shortestWaveMin: number;
  readonly waveBelow: number;
  readonly noiseAbove: number;
}

const SETTINGS: SettingsTable<PatternSettings> = {
  spanMin: numberSetting(60, 10, 600, 'Length of the record that is judged'),
  shortestWaveMin: numberSetting(5, 1, 60, 'Shorter periods are noise'),
  waveBelow: numberSetting(0.2, 0, 1, 'Share of the power in noise below which the record is a wave'),
  noiseAbove: numberSetting(0.8, 0, 1, 'Share above which it is noise'),
};
const MIN_SAMPLES = 30;

/** Turns some arrows in place, and gives the squared length of their sum. */
function turnAndSum(xs: Float64Array, ys: Float64Array, cos: Float64Array, sin: Float64Array): number {
  let real = 0;
  let imaginary = 0;
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i] * cos[i] - ys[i] * sin[i];
    ys[i] = xs[i] * sin[i] + ys[i] * cos[i];
    xs[i] = x;
    real += x;
    imaginary += ys[i];
  }
  return real * real + imaginary * imaginary;
}

/** The share of a record's power at periods below a limit. A Hann taper keeps a strong wave from leaking there. */
function shortPeriodShare(timesS: readonly number[], values: readonly number[], stepS: number, limitS: number): number {
  const lengthS = timesS[timesS.length - 1] - timesS[0] + stepS;
  const turns = timesS.map((timeS) => (timeS - timesS[0] + stepS / 2) / lengthS);
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const tapered = values.map((value, i) => (value - mean) * Math.sin(Math.PI * turns[i]) ** 2);
  // Each sample's arrow is turned on by its own angle for every further cycle, which spares the sines.
  const cos = Float64Array.from(turns, (turn) => Math.cos(2 * Math.PI * turn));
  const sin = Float64Array.from(turns, (turn) => Math.sin(2 * Math.PI * turn));
  const [xs, ys] = [Float64Array.from(tapered), new Float64Array(tapered.length)];
  let [short, total] = [0, 0];
  for (let cycles = 1; cycles <= lengthS / stepS / 2; cycles++) {
    const power = turnAndSum(xs, ys, cos, sin);
    total += power;
    if (lengthS / cycles < limitS) short += power;
  }
  return short / total;
}

/**
 * Tells whether a satellite's RoTEC around a time is a wave, noise or both, by the share of its power at short
 * periods. Meant for events: a quiet record is receiver noise, and is called noise. Undefined with too few samples.
 */
export function classifyPattern(
  rotec: Pick<Rotec, 'intervalS'> & {
    readonly arcs: readonly Pick<Rotec['arcs'][number], 'satellite' | 'timeGpsS' | 'rotecTecuMin'>[];
  },
  satellite: string,
  middleGpsS: number,
  options: Partial<PatternSettings> = {},
): { pattern: Pattern; noiseShare: number } | undefined {
  const { spanMin, shortestWaveMin, waveBelow, noiseAbove } = resolveSettings(SETTINGS, options);
  const [timesS, values]: number[][] = [[], []];
  for (const { timeGpsS, rotecTecuMin } of rotec.arcs.filter((arc) => arc.satellite === satellite)) {
    const [start, end] = [-30 * spanMin, 30 * spanMin + 0.5].map((offsetS) =>
      lowerBound(timeGpsS, middleGpsS + offsetS),
    );
    timesS.push(...timeGpsS.subarray(start, end));
    values.push(...rotecTecuMin.subarray(start, end));
  }
  if (values.length < MIN_SAMPLES) return undefined;
  const noiseShare = shortPeriodShare(timesS, values, rotec.intervalS, 60 * shortestWaveMin);
  if (Number.isNaN(noiseShare)) return undefined;
  return { pattern: noiseShare < waveBelow ? 'wave' : noiseShare > noiseAbove ? 'noise' : 'both', noiseShare };
}
