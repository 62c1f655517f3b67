import type { Basis } from '../core/basis.js';
import { UsageError } from '../core/errors.js';
import type { Observations } from '../core/observations.js';
import type { Orbits } from '../orbits/orbits.js';
import { type BaselineOptions, computeBaseline } from '../positioning/baseline.js';
import { nextDayCorrelation } from '../positioning/double-differences.js';
import { datesOnDisk } from './load.js';
import { findBaseline } from './load-baselines.js';
import { loadNetworkDay, type NetworkDay } from './network-day.js';
import { readObservations, readOrbits } from './read.js';

/** The observations of the two ends of a baseline. */
export interface StationPair {
  readonly reference: Observations;
  readonly rover: Observations;
  readonly orbits: Orbits;
  readonly isThesisData: boolean;
}

export interface PairRequest {
  readonly referenceFile?: string;
  readonly roverFile?: string;
  readonly orbitFiles?: readonly string[];
  /** Of the thesis's GILL–LEEU. */
  readonly dates: readonly string[];
}

/** How much of each baseline's double differences comes back the next day. */
export interface Repeats {
  readonly basis: Basis;
  readonly lengthKm: readonly number[];
  readonly correlation: readonly number[];
}

export interface RepeatOptions extends BaselineOptions {
  /** At most so many, evenly spread over the lengths. */
  readonly count: number;
  readonly progress?: (done: number, total: number) => void;
}

const THESIS_PAIR = ['GILL', 'LEEU'] as const;
const QUIET_DATES = ['2008-08-20', '2008-08-21'];

/** Two stations of a network's day. */
export function networkPair(day: NetworkDay, reference: string, rover: string): StationPair {
  const { observations, orbits } = day.observe(reference);
  return {
    reference: observations,
    rover: day.observe(rover).observations,
    orbits,
    isThesisData: day.basis.isThesisData ?? false,
  };
}

/**
 * One baseline on one or more days, in order of date. It is the first of these that there is: the files that are
 * named; the thesis's on its last date; the data folder's best other baseline; the thesis's, simulated.
 */
export function loadPairs({ referenceFile, roverFile, orbitFiles = [], dates }: PairRequest): StationPair[] {
  if (referenceFile && roverFile) {
    const [reference, rover] = [readObservations(referenceFile), readObservations(roverFile)];
    return [{ reference, rover, orbits: readOrbits(orbitFiles), isThesisData: false }];
  }
  if (referenceFile || roverFile) throw new UsageError('Give both referenceFile and roverFile, or leave both empty.');
  if (dates.length === 0) throw new UsageError('Give one date or more in dates.');
  const [first, second] = datesOnDisk(THESIS_PAIR[0]).includes(dates[dates.length - 1])
    ? []
    : (findBaseline()?.ends ?? []);
  if (first && second)
    return [{ reference: first.observations, rover: second.observations, orbits: first.orbits, isThesisData: false }];
  const days = dates.map((date) => loadNetworkDay({ date, scenario: 'network-quiet', stations: THESIS_PAIR }));
  const { evidence } = days[days.length - 1].basis;
  return days.filter(({ basis }) => basis.evidence === evidence).map((day) => networkPair(day, ...THESIS_PAIR));
}

/** The thesis's test for multipath on its two quiet days of August 2008, real or simulated (Figure 6.1). */
export function loadRepeats({ count, progress, ...options }: RepeatOptions): Repeats {
  const load = (stationList?: string): NetworkDay[] =>
    QUIET_DATES.map((date) => loadNetworkDay({ date, scenario: 'network-quiet', stationList }));
  const onDisk = load();
  // One real day is of no use without the other.
  const days = onDisk[0].basis.evidence === onDisk[1].basis.evidence ? onDisk : load('simulated');
  const [today, tomorrow] = days;
  const links = today.links
    .filter(({ reference, rover }) => tomorrow.find(reference) && tomorrow.find(rover))
    .sort((a, b) => a.lengthKm - b.lengthKm);
  const length = Math.min(links.length, count);
  const found = Array.from({ length }, (_, i) => {
    const link = links[Math.round((i * (links.length - 1)) / Math.max(1, length - 1))];
    const [first, second] = days
      .map((day) => networkPair(day, link.reference, link.rover))
      .map(({ reference, rover, orbits }) => computeBaseline(reference, rover, orbits, options));
    progress?.(i + 1, length);
    return { lengthKm: link.lengthKm, correlation: nextDayCorrelation(first, second) };
  }).filter(({ correlation }) => Number.isFinite(correlation));
  return {
    basis: today.basis,
    lengthKm: found.map((one) => one.lengthKm),
    correlation: found.map((one) => one.correlation),
  };
}
