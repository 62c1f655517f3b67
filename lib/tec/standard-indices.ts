import { tallyWindows } from '../arcs/tally.js';
import { groupBy } from '../core/columns.js';
import type { Observations } from '../core/observations.js';
import { integerSetting, numberSetting, type SettingsTable } from '../core/settings.js';
import type { Orbits } from '../orbits/orbits.js';
import { resolveForStep } from './least-counts.js';
import { mappingAlong, type Rotec, rotecWith } from './rotec.js';
import { ROTEC_SETTINGS, type RotecSettings } from './settings.js';

export interface IndexSettings {
  readonly windowMin: number;
  readonly minWindowSamples: number;
}

export const ROTI_SETTINGS: SettingsTable<IndexSettings> = {
  windowMin: numberSetting(5, 0.1, 1440, 'Length of a window; windows start at midnight'),
  minWindowSamples: integerSetting(
    7,
    2,
    100_000,
    'A window with fewer samples is dropped; the default is for 30 s, and follows the step',
  ),
};

export const AATR_SETTINGS: SettingsTable<IndexSettings> = {
  windowMin: { ...ROTI_SETTINGS.windowMin, default: 60 },
  minWindowSamples: { ...ROTI_SETTINGS.minWindowSamples, default: 60 },
};

/** The indices take no trend off an arc, so an arc that fills one window of ROTI is long enough. */
export const RATE_SETTINGS: SettingsTable<RotecSettings> = {
  ...ROTEC_SETTINGS,
  minArcSamples: { ...ROTEC_SETTINGS.minArcSamples, default: ROTI_SETTINGS.minWindowSamples.default },
};

export function ratesForIndices(observations: Observations, orbits: Orbits, options: Partial<RotecSettings>): Rotec {
  return rotecWith(RATE_SETTINGS, observations, orbits, { ...options, polynomialDegree: 0 });
}

export interface RotiWindow {
  /** The start of the window. */
  readonly timeGpsS: number;
  readonly satellite: string;
  readonly samples: number;
  readonly rotiTecuMin: number;
}

export interface AatrHour extends Pick<RotiWindow, 'timeGpsS' | 'samples'> {
  readonly satellites: number;
  readonly aatrTecuMin: number;
}

/** The windows of an index, and how many more were dropped for too few samples. */
export interface IndexTable<Window> {
  readonly windows: readonly Window[];
  readonly thinWindows: number;
}

function fullWindows<Window extends { samples: number }>(all: readonly Window[], least: number): IndexTable<Window> {
  const windows = all.filter(({ samples }) => samples >= least);
  return { windows, thinWindows: all.length - windows.length };
}

/** ROTI (Pi et al. 1997): the standard deviation, over n, of one satellite's slant rate in five minutes. */
export function computeRoti(rotec: Rotec, options: Partial<IndexSettings> = {}): IndexTable<RotiWindow> {
  const { windowMin, minWindowSamples } = resolveForStep(ROTI_SETTINGS, options, rotec.intervalS);
  const tallies = tallyWindows(
    rotec.arcs,
    (arc) => mappingAlong(arc, rotec).map((slant, i) => slant * arc.dvtecTecuMin[i]),
    60 * windowMin,
  );
  const windows = tallies.inOrder().map((tally) => ({
    timeGpsS: tallies.timeGpsS[tally],
    satellite: tallies.satellite(tally),
    samples: tallies.samples[tally],
    rotiTecuMin: tallies.deviation(tally) * Math.sqrt(1 - 1 / tallies.samples[tally]),
  }));
  return fullWindows(windows, minWindowSamples);
}

/** AATR (Sanz et al. 2014): the root mean square, over an hour and all satellites, of the slant rate over the squared mapping function. */
export function computeAatr(rotec: Rotec, options: Partial<IndexSettings> = {}): IndexTable<AatrHour> {
  const { windowMin, minWindowSamples } = resolveForStep(AATR_SETTINGS, options, rotec.intervalS);
  const tallies = tallyWindows(
    rotec.arcs,
    (arc) => mappingAlong(arc, rotec).map((slant, i) => (arc.dvtecTecuMin[i] / slant) ** 2),
    60 * windowMin,
  );
  const hours = [...groupBy(tallies.inOrder(), (tally) => tallies.timeGpsS[tally])].map(([timeGpsS, own]) => {
    const samples = own.reduce((sum, tally) => sum + tallies.samples[tally], 0);
    const squares = own.reduce((sum, tally) => sum + tallies.mean(tally) * tallies.samples[tally], 0);
    return { timeGpsS, samples, satellites: own.length, aatrTecuMin: Math.sqrt(Math.max(0, squares) / samples) };
  });
  return fullWindows(hours, minWindowSamples);
}
