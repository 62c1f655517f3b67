import { type Biases, type CodeBias, P1_P2, type ReceiverBias } from '../core/bias-records.js';
import { groupBy } from '../core/columns.js';
import { DataError } from '../core/errors.js';
import { stationKey } from '../core/join.js';
import { describeSources } from '../core/observations.js';
import { formatGpsSpan } from '../core/time.js';
import type { Orbits } from '../orbits/orbits.js';
import { SIGMA_PER_MEDIAN, smallMedian } from '../stats/robust.js';

/** The biases of one constellation from one source. They share a zero, which those of another source do not. */
export interface BiasProduct {
  /** Undefined for the broadcast group delay. */
  readonly file: string | undefined;
  readonly system: string;
  readonly codes: readonly string[];
  /** It has nothing but zeros. */
  readonly isBlank: boolean;
  /** It is blank, or gives all satellites the same bias between two carriers, and so says nothing of any such bias. */
  readonly isEmpty: boolean;
  /** Its receiver bias of P1-P2 is that of C1-P2 if the receiver has no P1. */
  readonly mayBeOfC1: boolean;
  holdsAt(timeGpsS: number): boolean;
  /** Whether it has the bias between two codes, for any satellite. */
  links(from: string, to: string): boolean;
  /** These two give NaN for a bias that it lacks. */
  satelliteNs(satellite: string, from: string, to: string, timeGpsS: number): number;
  receiverNs(from: string, to: string, timeGpsS: number): number;
}

type Link = Pick<CodeBias, 'codes' | 'biasNs'>;

/** Real biases between two carriers differ by some nanoseconds from one satellite to the next. */
const MIN_SPREAD_NS = 0.05;
/** Published biases and the broadcast group delay agree to about 0.3 ns, apart from their zeros. */
const MAX_BROADCAST_SPREAD_NS = 1;
const MIN_SATELLITES = 4;

/** Adds up biases along the shortest chain of records from one code to another; NaN if there is none. */
function chainNs(records: readonly Link[], from: string, to: string): number {
  const reached = new Map([[from, 0]]);
  // A Map's iterator also visits what is added on the way, which makes this a breadth-first search.
  for (const [code, sumNs] of reached) {
    if (code === to) return sumNs;
    for (const { codes, biasNs } of records) {
      if (codes[0] === code && !reached.has(codes[1])) reached.set(codes[1], sumNs + biasNs);
      if (codes[1] === code && !reached.has(codes[0])) reached.set(codes[0], sumNs - biasNs);
    }
  }
  return Number.NaN;
}

/** A standard deviation that a few wild values do not move; NaN for too few values. */
function spreadNs(valuesNs: readonly number[]): number {
  const known = valuesNs.filter(Number.isFinite);
  if (known.length < MIN_SATELLITES) return Number.NaN;
  const middle = smallMedian(known);
  return SIGMA_PER_MEDIAN * smallMedian(known.map((value) => Math.abs(value - middle)));
}

const holds = ({ fromGpsS, toGpsS }: CodeBias | ReceiverBias, timeGpsS: number): boolean =>
  fromGpsS <= timeGpsS && timeGpsS <= toGpsS;

/** Products of clocks set the two codes of their clock to zero, which shifts every other bias between carriers too. */
function hasFlatPair(codes: readonly string[], bySatellite: readonly (readonly CodeBias[])[]): boolean {
  return codes.some((from) =>
    codes.some(
      (to) => from[1] < to[1] && spreadNs(bySatellite.map((records) => chainNs(records, from, to))) < MIN_SPREAD_NS,
    ),
  );
}

function fileProduct(records: readonly CodeBias[], ofStation: readonly ReceiverBias[]): BiasProduct {
  const {
    source,
    satellite: [system],
  } = records[0];
  const receivers = ofStation.filter((bias) => bias.source === source && bias.system === system);
  const bySatellite = groupBy(records, ({ satellite }) => satellite);
  const pairs = [...new Map(records.map((record) => [record.codes.join(), record])).values()];
  const codes = [...new Set(pairs.flatMap((pair) => pair.codes))].filter(Boolean);
  const isBlank = records.every(({ biasNs }) => biasNs === 0);
  const chainAt = (some: readonly (CodeBias | ReceiverBias)[], from: string, to: string, timeGpsS: number): number =>
    chainNs(
      some.filter((bias) => holds(bias, timeGpsS)),
      from,
      to,
    );
  return {
    file: source ?? 'the given biases',
    system,
    codes,
    isBlank,
    isEmpty: isBlank || hasFlatPair(codes, [...bySatellite.values()]),
    mayBeOfC1: receivers.some((bias) => bias.mayBeOfC1),
    holdsAt: (timeGpsS) => records.some((record) => holds(record, timeGpsS)),
    links: (from, to) => !Number.isNaN(chainNs(pairs, from, to)),
    satelliteNs: (satellite, from, to, timeGpsS) => chainAt(bySatellite.get(satellite) ?? [], from, to, timeGpsS),
    receiverNs: (from, to, timeGpsS) => chainAt(receivers, from, to, timeGpsS),
  };
}

/** A long name tells apart stations that share their four letters, if both sides have one. */
function isSameStation(published: string, observed: string): boolean {
  const [a, b] = [published.toUpperCase(), observed.toUpperCase()];
  return a === b || a === stationKey(b) || stationKey(a) === b;
}

/** One product for each file and constellation, with one station's receiver. Files that hold for none of the span are an error. */
export function fileProducts(biases: Biases, station: string, firstGpsS: number, lastGpsS: number): BiasProduct[] {
  const isCurrent = ({ fromGpsS, toGpsS }: CodeBias | ReceiverBias): boolean =>
    fromGpsS < lastGpsS && toGpsS > firstGpsS;
  const records = biases.records.filter(isCurrent);
  if (records.length === 0) {
    const reason = `has no satellite biases for ${formatGpsSpan(firstGpsS, lastGpsS)}.`;
    throw new DataError({ file: describeSources(biases.sources) }, reason, 'Give the file of the same day or month.');
  }
  const own = (biases.receivers ?? []).filter((bias) => isCurrent(bias) && isSameStation(bias.station, station));
  const groups = groupBy(records, ({ source, satellite }) => `${satellite[0]} ${source}`);
  return [...groups.values()].map((group) => fileProduct(group, own));
}

export function broadcastProduct(orbits: Orbits): BiasProduct {
  return {
    file: undefined,
    system: 'G',
    codes: P1_P2,
    isBlank: false,
    isEmpty: false,
    mayBeOfC1: false,
    holdsAt: () => true,
    links: (from, to) => from === P1_P2[0] && to === P1_P2[1],
    satelliteNs: (satellite, _from, _to, timeGpsS) => orbits.groupDelayBiasNs(satellite, timeGpsS),
    receiverNs: () => Number.NaN,
  };
}

/** Whether a file and the broadcast group delay cannot both be right, by some satellites at some times. */
export function differsFromBroadcast(
  product: BiasProduct,
  orbits: Orbits,
  passes: readonly { satellite: string; timeGpsS: number }[],
): boolean {
  const first = [P1_P2[0], 'C1C'].find((code) => product.links(code, P1_P2[1]));
  if (product.system !== 'G' || !first) return false;
  const differencesNs = passes.map(
    ({ satellite, timeGpsS }) =>
      product.satelliteNs(satellite, first, P1_P2[1], timeGpsS) - orbits.groupDelayBiasNs(satellite, timeGpsS),
  );
  // The bias between C1 and P1 has a spread of up to 1.5 ns of its own.
  return spreadNs(differencesNs) > MAX_BROADCAST_SPREAD_NS * (first === P1_P2[0] ? 1 : 2.5);
}
