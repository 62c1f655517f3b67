import { localHour } from '../climatology/calendar.js';
import type { ScatteredWindow } from '../climatology/scattered.js';
import { type Basis, jointBasis } from '../core/basis.js';
import { datesFrom } from '../core/time.js';
import { BELGIAN_STATIONS } from '../simulation/belgian-network.js';
import { simulateRotec } from '../simulation/experiments/simulate-rotec.js';
import { largestBy } from '../stats/lists.js';
import { computeRotec, type Rotec } from '../tec/rotec.js';
import { detectEvents, type SigmaWindow } from '../tec/windows.js';
import { runsOnDisk } from './cases.js';
import { dayIn, openCatalogue } from './load.js';
import { readScenario } from './scenarios.js';

// Days in a row at one station, which tell multipath from the sky.

/** For each of some stations, the RoTEC of days in a row. */
export interface Runs {
  readonly basis: Basis;
  readonly runs: readonly (readonly Rotec[])[];
}

export interface QuietNights extends Runs {
  /** Those from midnight to `nightEndHour`, local time at the station. */
  readonly windows: readonly (SigmaWindow & { readonly station: string })[];
}

const FIRST_QUIET_DATE = '2009-08-09';
const STATIONS = BELGIAN_STATIONS.map(({ name, latDeg, lonDeg }) => ({ name, latDeg, lonDeg }));
/** A night's arcs go on for so long after it. */
const MARGIN_HOURS = 3;

function realRun(station: string, dates: readonly string[]): Rotec[] {
  const catalogue = openCatalogue();
  const days = dates.flatMap((date) => dayIn(catalogue, { station, date }) ?? []);
  return days.map(({ observations, orbits }) => computeRotec(observations, orbits));
}

/** The thesis's quiet nights of August 2009 at its three stations: real if the data folder has two of each, or else simulated. */
export function loadQuietNights({
  quietDays,
  nightEndHour,
}: Record<'quietDays' | 'nightEndHour', number>): QuietNights {
  const dates = datesFrom(FIRST_QUIET_DATE, quietDays);
  const real = STATIONS.map(({ name }) => realRun(name, dates));
  const isReal = real.every((days) => days.length >= 2);
  const scenario = { ...readScenario('quiet'), durationHours: nightEndHour + MARGIN_HOURS };
  const runs = isReal
    ? real
    : STATIONS.map((site) => dates.map((date) => simulateRotec({ ...scenario, date }, {}, site)));
  const windows = runs.flat().flatMap((rotec) =>
    detectEvents(rotec)
      .windows.filter(({ timeGpsS }) => localHour(timeGpsS, rotec.position.lonDeg) < nightEndHour)
      .map((window) => ({ ...window, station: rotec.station })),
  );
  return { basis: jointBasis(runs.flat(), isReal), runs, windows };
}

/** Up to four days of each of the data folder's three longest runs. The given runs serve if they are real, or if it has none. */
export function bestRuns(given: Runs): Runs {
  const found = given.basis.evidence === 'observed' ? [] : runsOnDisk().slice(0, 3);
  const runs = found.map(({ station, dates }) => realRun(station, dates.slice(0, 4)));
  return runs.length > 0 ? { basis: jointBasis(runs.flat()), runs } : { basis: given.basis, runs: given.runs };
}

/** Of some events, the strongest that lies in a run of real days, with the RoTEC of those days. There may be none. */
export function strongestInRun(events: readonly ScatteredWindow[]): { event?: ScatteredWindow; days: Rotec[] } {
  const runs = runsOnDisk();
  const datesAround = (event: ScatteredWindow): string[] | undefined =>
    runs.find(({ station, dates }) => station === event.station && dates.includes(event.date))?.dates;
  const event = largestBy(events.filter(datesAround), ({ sigmaRotecTecuMin }) => sigmaRotecTecuMin);
  return { event, days: event ? realRun(event.station, datesAround(event) ?? []) : [] };
}
