import { type Basis, jointBasis } from '../core/basis.js';
import { counted, DataError, shortList } from '../core/errors.js';
import { memoised } from '../core/memo.js';
import { numberSetting, resolveSettings } from '../core/settings.js';
import { destination } from '../core/sphere.js';
import type { ListedStation } from '../core/station-list.js';
import { commonestStepS, HOUR_S } from '../core/time.js';
import type { Orbits } from '../orbits/orbits.js';
import { type Baseline, baselineWith } from '../positioning/baseline.js';
import { placingOnce } from '../positioning/placing.js';
import { type PositionErrors, positionErrors } from '../positioning/position-errors.js';
import { BASELINE_SETTINGS, ERROR_SETTINGS } from '../positioning/settings.js';
import { BELGIAN_STATIONS } from '../simulation/belgian-network.js';
import { simulate } from '../simulation/simulate.js';
import { spreadOver } from '../stats/series.js';
import { computeRotec, type Rotec } from '../tec/rotec.js';
import { dayIn, openCatalogue, type StationData } from './load.js';
import { type DatedLink, type DatedNetwork, densestNetwork, everyPair, stationsByDate } from './pairs.js';
import { readAntennas } from './read-antennas.js';
import { readScenario } from './scenarios.js';

export interface BaselinesOptions {
  /** An ANTEX file, for the antennas' calibration. */
  readonly antexFile?: string;
  readonly cutoffDeg?: number;
  readonly maxPdop?: number;
  /** 60 by default. */
  readonly maxLengthKm?: number;
  /** Only these, in place of all that the data folder has. */
  readonly pairs?: readonly { readonly date: string; readonly stations: readonly string[] }[];
}

/** One baseline on one date, from its observations to its errors. */
export interface LoadedBaseline extends DatedLink {
  readonly name: string;
  /** The reference's, then the rover's. */
  readonly ends: readonly [StationData, StationData];
  readonly baseline: Baseline;
  readonly errors: PositionErrors;
  /** Of the reference. */
  readonly rotec: Rotec;
}

export interface LoadedBaselines {
  readonly basis: Basis;
  readonly warnings: readonly string[];
  readonly baselines: readonly LoadedBaseline[];
}

export interface SmallNetwork extends LoadedBaselines, DatedNetwork {}

type Observe = (station: string, date: string) => StationData | undefined;

const SETTINGS = {
  cutoffDeg: BASELINE_SETTINGS.cutoffDeg,
  maxPdop: ERROR_SETTINGS.maxPdop,
  maxLengthKm: numberSetting(60, 1, 1000, 'Longest baseline'),
};
/** Each takes a quarter of a second. */
const MAX_BASELINES = 45;
const MIN_HOURS = 4;
const MOST_OF_A_DAY_HOURS = 18;
const USUAL_KM = 25;
/** From Brussels, as azimuth and kilometres. */
const MADE_UP_PLACES = [
  [0, 0],
  [20, 7],
  [100, 4],
  [170, 10],
  [250, 6],
  [310, 11],
];

function once<Result>(work: (station: string, date: string) => Result): typeof work {
  return memoised(work, (station, date) => `${date} ${station}`);
}

function solve(
  links: readonly DatedLink[],
  observe: Observe,
  options: BaselinesOptions,
): Omit<LoadedBaselines, 'basis'> {
  const { antexFile, pairs: _, ...given } = options;
  const { cutoffDeg, maxPdop } = resolveSettings(SETTINGS, given);
  const antennas = antexFile ? readAntennas(antexFile) : undefined;
  const dataOf = once(observe);
  const rotecOf = once((station, date) => {
    const { observations, orbits } = dataOf(station, date) as StationData;
    return computeRotec(observations, orbits, { cutoffDeg });
  });
  const place = placingOnce();
  // Each station of a date has read the same orbits anew.
  const orbitsOf = memoised(
    (orbits: Orbits, _date: string) => orbits,
    (orbits, date) => JSON.stringify([date, orbits.sources, orbits.spanGpsS]),
  );
  const [faults, short]: string[][] = [[], []];
  const baselines = links.flatMap((link): LoadedBaseline[] => {
    const name = `${link.reference}–${link.rover}`;
    try {
      const [first, second] = [link.reference, link.rover].map((station) => dataOf(station, link.date));
      if (!first || !second) throw new DataError({ file: name }, 'is no longer in the data folder.', 'Run this again.');
      const orbits = orbitsOf(first.orbits, link.date);
      const baseline = baselineWith(place, [first.observations, second.observations], orbits, { cutoffDeg, antennas });
      const errors = positionErrors(baseline, { maxPdop });
      if (errors.counts.solved * (commonestStepS(errors.timeGpsS) ?? 0) >= MIN_HOURS * HOUR_S)
        return [{ ...link, name, ends: [first, second], baseline, errors, rotec: rotecOf(link.reference, link.date) }];
      short.push(name);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      faults.push(`Left out ${name} on ${link.date}: ${error.message}`);
    }
    return [];
  });
  const doubted = baselines.filter(({ baseline }) => baseline.warnings.length > 0);
  const warnings = [
    ...faults,
    ...(short.length > 0 ? [`Left out, with under ${MIN_HOURS} hours solved: ${shortList(short)}.`] : []),
    ...doubted.slice(0, 1).map(({ name, baseline }) => {
      const others =
        doubted.length > 1 ? ` The baselines' own warnings have more, on ${counted(doubted.length, 'baseline')}.` : '';
      return `${name}: ${baseline.warnings[0]}${others}`;
    }),
  ];
  return { baselines, warnings };
}

/** Six made-up stations under a quiet winter day. */
function simulatedNetwork(options: BaselinesOptions, lack: string, faults: readonly string[]): SmallNetwork {
  const scenario = { ...readScenario('network-quiet'), startHour: 8, durationHours: 8 };
  const stations = MADE_UP_PLACES.map(
    ([azimuthDeg, km], i): ListedStation => ({
      ...{ name: `SIM${i + 1}`, heightM: BELGIAN_STATIONS[0].heightM },
      ...destination(BELGIAN_STATIONS[0], azimuthDeg, km),
    }),
  );
  const network = { date: scenario.date, stations };
  const observe: Observe = (name) =>
    simulate(
      scenario,
      stations.find((one) => one.name === name),
    );
  const { baselines } = solve(everyPair(network, SETTINGS.maxLengthKm.default), observe, { ...options, antexFile: '' });
  return {
    ...{
      ...network,
      baselines,
      basis: { evidence: 'simulated', sources: [`six made-up stations, "${scenario.title}"`] },
    },
    warnings: [...faults, `${lack} The simulator stands in. Get real ones with "npx ionobook fetch samples".`],
  };
}

function realBasis(baselines: readonly LoadedBaseline[]): Basis {
  return jointBasis(baselines.flatMap(({ ends }) => ends.map(({ observations }) => observations)));
}

/**
 * Every real baseline of 1 to 60 km that the data folder has: at most 45, evenly spread. With none, those of a small
 * simulated network stand in, and the basis says so.
 */
export function loadBaselines(options: BaselinesOptions = {}): LoadedBaselines {
  const { pairs = [], maxLengthKm = SETTINGS.maxLengthKm.default } = options;
  const catalogue = openCatalogue();
  const isWanted = ({ date, reference, rover }: DatedLink): boolean =>
    pairs.length === 0 ||
    pairs.some((one) => one.date === date && [reference, rover].every((name) => one.stations.includes(name)));
  const all = stationsByDate(catalogue).flatMap((network) => everyPair(network, maxLengthKm).filter(isWanted));
  const { baselines, warnings } = solve(
    spreadOver(all, MAX_BASELINES),
    (station, date) => dayIn(catalogue, { station, date }),
    options,
  );
  if (baselines.length === 0) return simulatedNetwork(options, 'The data folder has no such baseline.', warnings);
  const unread =
    all.length > MAX_BASELINES ? [`Not read: ${counted(all.length - MAX_BASELINES, 'more baseline')}.`] : [];
  return { basis: realBasis(baselines), baselines, warnings: [...unread, ...warnings] };
}

/** The data folder's densest real network of four to ten stations, with every pair as a baseline; or else a simulated one. */
export function loadSmallNetwork(options: Omit<BaselinesOptions, 'pairs'> = {}): SmallNetwork {
  const catalogue = openCatalogue();
  const network = densestNetwork(catalogue);
  const links = network ? everyPair(network, options.maxLengthKm ?? SETTINGS.maxLengthKm.default) : [];
  const { baselines, warnings } = solve(links, (station, date) => dayIn(catalogue, { station, date }), options);
  if (!network || baselines.length < 4)
    return simulatedNetwork(options, 'The data folder has no dense network.', warnings);
  return { ...network, basis: realBasis(baselines), baselines, warnings };
}

/** The data folder's best single real baseline: of those with most of a day, the one nearest the thesis's mean of 25 km. */
export function findBaseline(options: BaselinesOptions = {}): LoadedBaseline | undefined {
  const catalogue = openCatalogue();
  const links = stationsByDate(catalogue)
    .flatMap((network) => everyPair(network, options.maxLengthKm ?? SETTINGS.maxLengthKm.default))
    .sort((a, b) => Math.abs(a.lengthKm - USUAL_KM) - Math.abs(b.lengthKm - USUAL_KM));
  const observe = once((station, date) => dayIn(catalogue, { station, date }));
  let first: LoadedBaseline | undefined;
  for (const link of links.slice(0, MAX_BASELINES)) {
    const [found] = solve([link], observe, options).baselines;
    const times = found?.errors.timeGpsS ?? [];
    if (times[times.length - 1] - times[0] >= MOST_OF_A_DAY_HOURS * HOUR_S) return found;
    first ??= found;
  }
  return first;
}
