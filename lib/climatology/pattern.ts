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

/** The share of a record's power at periods below a limit. A Hann taper keeps a strong wave from leaking there. */
function shortPeriodShare(timesS: readonly number[], values: readonly number[], stepS: number, limitS: number): number {
  const lengthS = timesS[timesS.length - 1] - timesS[0] + stepS;
  const turns = timesS.map((timeS) => (timeS - timesS[0] + stepS / 2) / lengthS);
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const tapered = values.map((value, i) => (value - mean) * Math.sin(Math.PI * turns[i]) ** 2);
  let [short, total] = [0, 0];
  for (let cycles = 1; cycles <= lengthS / stepS / 2; cycles++) {
    let [real, imaginary] = [0, 0];
    for (let i = 0; i < tapered.length; i++) {
      real += tapered[i] * Math.cos(2 * Math.PI * cycles * turns[i]);
      imaginary += tapered[i] * Math.sin(2 * Math.PI * cycles * turns[i]);
    }
    total += real ** 2 + imaginary ** 2;
    if (lengthS / cycles < limitS) short += real ** 2 + imaginary ** 2;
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
