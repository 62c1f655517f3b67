import type { Basis } from '../core/basis.js';
import { DataError, faultOf } from '../core/errors.js';
import { datesFrom, dayNumber } from '../core/time.js';
import { computeBaseline } from '../positioning/baseline.js';
import { type ErrorWindow, errorWindows } from '../positioning/correlation.js';
import { positionErrors } from '../positioning/position-errors.js';
import { knownMean } from '../stats/distribution.js';
import { spreadOver } from '../stats/series.js';
import { computeRotec } from '../tec/rotec.js';
import { detectEvents } from '../tec/windows.js';
import { datesOnDisk } from './load.js';
import { loadNetworkDay } from './network-day.js';
import { readAntennas } from './read-antennas.js';

export interface YearsRequest {
  readonly reference: string;
  readonly rover: string;
  /** Where σ RoTEC is taken. */
  readonly monitor: string;
  readonly firstDate: string;
  readonly lastDate: string;
  /** How many days are taken, evenly spread. */
  readonly days: number;
  readonly maxPdop?: number;
  readonly antexFile?: string;
  readonly progress?: (done: number, total: number) => void;
}

interface Day {
  readonly date: string;
  readonly season: 'winter' | 'summer';
  readonly windows: readonly ErrorWindow[];
}

/** One baseline's error beside σ RoTEC, on days from several years. */
export interface BaselineYears {
  readonly basis: Basis;
  readonly warnings: readonly string[];
  readonly windows: readonly ErrorWindow[];
  /** The thesis's seven disturbed days if they are at hand, or else the liveliest: four of winter and three of summer. */
  readonly cases: readonly Day[];
}

/** Table 6.2. */
const THESIS_CASES = ['2004-12-24', '2004-11-30', '2003-12-04', '2003-11-25', '2008-09-04', '2006-09-19', '2004-07-21'];

function liveliest(days: readonly Day[]): Day[] {
  const level = ({ windows }: Day): number => knownMean(windows.map((one) => one.sigmaRotecTecuMin));
  const sorted = [...days].sort((a, b) => level(b) - level(a));
  const of = (wanted: Day['season']): Day[] => sorted.filter(({ season }) => season === wanted);
  return [...of('winter').slice(0, 4), ...of('summer').slice(0, 3)];
}

/** From the days on which the data folder has all three stations, or if there are none, from the simulator (section 6.3). */
export function loadBaselineYears(request: YearsRequest): BaselineYears {
  const { reference, rover, monitor, firstDate, lastDate, maxPdop, antexFile, progress } = request;
  const antennas = antexFile ? readAntennas(antexFile) : undefined;
  const stations = [...new Set([reference, rover, monitor])];
  const span = datesFrom(firstDate, 1 + dayNumber(lastDate) - dayNumber(firstDate));
  const held = [undefined, ...stations].map((station) => new Set(datesOnDisk(station)));
  const realDates = span.filter((date) => held.every((dates) => dates.has(date)));
  const pool = realDates.length > 0 ? realDates : span;
  const sampled = spreadOver(pool, request.days);
  const named = THESIS_CASES.filter((date) => realDates.includes(date));

  const [dates, warnings]: string[][] = [[...new Set([...sampled, ...named])], []];
  const days: (Day & { basis: Basis })[] = [];
  for (const [i, date] of dates.entries()) {
    const fault = faultOf(() => {
      const { observe, basis } = loadNetworkDay({ date, stations });
      const [first, second, third] = [reference, rover, monitor].map(observe);
      const baseline = computeBaseline(first.observations, second.observations, first.orbits, { antennas });
      const sigmas = detectEvents(computeRotec(third.observations, third.orbits));
      const windows = errorWindows(positionErrors(baseline, { maxPdop }), sigmas);
      days.push({ date, basis, season: /-0[4-9]-/.test(date) ? 'summer' : 'winter', windows });
    });
    if (fault) warnings.push(`Left out ${date}: ${fault.message}`);
    progress?.(i + 1, dates.length);
  }
  if (days.length === 0)
    throw new DataError(
      { file: `${reference}–${rover}` },
      'has no usable day.',
      warnings[0] ?? 'Check the dates and the days.',
    );
  const [{ basis }] = days;
  return {
    basis: basis.evidence === 'simulated' ? basis : { ...basis, sources: [`${days.length} days`] },
    warnings,
    windows: days.filter(({ date }) => sampled.includes(date)).flatMap(({ windows }) => windows),
    cases: named.length > 0 ? named.flatMap((date) => days.filter((day) => day.date === date)) : liveliest(days),
  };
}
