import { type Basis, jointBasis } from '../core/basis.js';
import { UsageError } from '../core/errors.js';
import { HOUR_S } from '../core/time.js';
import { computeRotec } from '../tec/rotec.js';
import { computeDtec, type Dtec, type DtecSettings } from '../waves/dtec.js';
import { WAVE_SHELL, type WaveMeasurement } from '../waves/records.js';
import { acceptedWaves } from '../waves/select.js';
import { measureWaves } from '../waves/velocity.js';
import { findDay } from './load.js';
import { readRecorded } from './recorded.js';

/** Some stations on one date. */
export interface StationsDay {
  readonly date: string;
  readonly stations: readonly string[];
}

interface Highlight {
  readonly satellite?: string;
  readonly from?: string | number;
  readonly to?: string | number;
}

/** The results for a day with waves in it. */
export interface WaveCase {
  readonly basis: Basis;
  readonly warnings: readonly string[];
  /** A recorded case has only a few hours of one satellite. */
  readonly dtecs: readonly Dtec[];
  /** A satellite and some hours that show a wave well, as options for `plotDtec`. */
  readonly highlight: Highlight;
  readonly waves: readonly WaveMeasurement[];
  /** The same windows with no limit on their errors, so that none is chosen for agreeing with others. */
  readonly unscreened: readonly WaveMeasurement[];
}

type CaseName = 'korea-2008' | 'tohoku-2011';

const WAVE_CASES: Readonly<
  Record<CaseName, { day: StationsDay; leastStations: number; dtec: Partial<DtecSettings>; highlight: Highlight }>
> = {
  'korea-2008': {
    day: { date: '2008-11-15', stations: ['0001', '0221', '0228', '0230', '0231', '0291', 'SUWN'] },
    leastStations: 3,
    dtec: {},
    highlight: { satellite: 'G03', from: '00:45', to: '02:30' },
  },
  'tohoku-2011': {
    day: { date: '2011-03-11', stations: ['0214', '3090'] },
    leastStations: 1,
    // Sound from the ground swings with a period of about four minutes.
    dtec: { shortestPeriodMin: 2, longestPeriodMin: 30 },
    highlight: { satellite: 'G26', from: '05:00', to: '07:00' },
  },
};

export interface WaveCaseOptions {
  /** To be looked for in the data folder, in place of the case's own day. The first that is there serves. */
  readonly days?: readonly StationsDay[];
  readonly shellHeightKm?: number;
  readonly windowMin?: number;
}

const NO_LIMITS = { maxSpeedErrorPercent: 1000, maxAzimuthErrorDeg: 180 };

function aroundSurest(waves: readonly WaveMeasurement[]): Highlight {
  const [surest] = acceptedWaves(waves);
  return surest ? { satellite: surest.satellite, from: surest.timeGpsS - HOUR_S, to: surest.timeGpsS + HOUR_S } : {};
}

/**
 * A real day with travelling waves: `korea-2008`, or the earthquake of `tohoku-2011`. It is computed from the data
 * folder if the files are there. Else the results that come with ionobook stand in, and the basis says so.
 */
export function loadWaveCase(name: 'korea-2008' | 'tohoku-2011', options: WaveCaseOptions = {}): WaveCase {
  if (!Object.hasOwn(WAVE_CASES, name))
    throw new UsageError(`${JSON.stringify(name)} is no case. Use one of: ${Object.keys(WAVE_CASES).join(', ')}.`);
  const { day, leastStations, dtec, highlight } = WAVE_CASES[name];
  const { days = [day], shellHeightKm = WAVE_SHELL.shellHeightKm.default, windowMin } = options;
  for (const { date, stations } of days) {
    const found = stations.flatMap((station) => findDay({ station, date }) ?? []);
    if (found.length < leastStations) continue;
    const rotecs = found.map(({ observations, orbits }) => computeRotec(observations, orbits, { shellHeightKm }));
    const dtecs = rotecs.map((rotec) => computeDtec(rotec, dtec));
    const [waves, unscreened] = [{}, NO_LIMITS].map((limits) =>
      rotecs.length < 3 ? [] : measureWaves(rotecs, { windowMin, ...limits }),
    );
    return {
      basis: jointBasis(rotecs),
      warnings: [...new Set(dtecs.flatMap(({ warnings }) => warnings))],
      dtecs,
      highlight:
        date === day.date && stations.some((one) => day.stations.includes(one)) ? highlight : aroundSurest(waves),
      waves,
      unscreened,
    };
  }
  return {
    ...readRecorded(
      name,
      days.map(({ date }) => date),
    ),
    highlight,
  };
}
