import { type Biases, biasCode, type CodeBias, P1_P2 } from '../core/bias-records.js';
import { groupBy } from '../core/columns.js';
import { DataError } from '../core/errors.js';
import { describeSources } from '../core/observations.js';
import { formatGpsSpan } from '../core/time.js';
import type { Orbits } from '../orbits/orbits.js';

/** Where a satellite's bias came from. `partial` lacks the step from P1 or P2 to the code that was tracked. */
export type BiasSource = 'file' | 'broadcast' | 'partial' | 'none';

export interface SatelliteBias {
  readonly biasNs: number;
  readonly source: BiasSource;
}

/** Adds up biases along the shortest chain of records from one code to another; NaN if there is none. */
function chainNs(records: readonly CodeBias[], from: string, to: string): number {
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

/** Looks up satellites' biases between any two codes: in the given files, or else in the broadcast group delay. */
export class SatelliteBiases {
  private readonly bySatellite: ReadonlyMap<string, readonly CodeBias[]>;
  private readonly orbits: Orbits | undefined;

  /** Files that hold for none of the span are an error. */
  constructor(biases: Biases | undefined, orbits: Orbits, firstGpsS: number, lastGpsS: number) {
    const all = biases?.records ?? [];
    const current = all.filter(({ fromGpsS, toGpsS }) => fromGpsS < lastGpsS && toGpsS > firstGpsS);
    if (biases && current.length === 0) {
      const reason = `has no satellite biases for ${formatGpsSpan(firstGpsS, lastGpsS)}.`;
      throw new DataError({ file: describeSources(biases.sources) }, reason, 'Give the file of the same day or month.');
    }
    this.bySatellite = groupBy(current, ({ satellite }) => satellite);
    // Each product has its own zero, so the two are never mixed for the step between the carriers.
    const spansCarriers = current.some(({ satellite, codes }) => satellite[0] === 'G' && codes[0][1] !== codes[1][1]);
    this.orbits = spansCarriers ? undefined : orbits;
  }

  at(satellite: string, code1: string, code2: string, timeGpsS: number): SatelliteBias {
    const records = (this.bySatellite.get(satellite) ?? []).filter(
      (record) => record.fromGpsS <= timeGpsS && timeGpsS <= record.toGpsS,
    );
    const broadcastNs = this.orbits?.groupDelayBiasNs(satellite, timeGpsS) ?? Number.NaN;
    if (!Number.isNaN(broadcastNs))
      records.push({ satellite, codes: P1_P2, biasNs: broadcastNs, fromGpsS: timeGpsS, toGpsS: timeGpsS });

    const [first, second] = satellite[0] === 'G' ? [biasCode(code1), biasCode(code2)] : [code1, code2];
    const exactNs = chainNs(records, first, second);
    if (!Number.isNaN(exactNs)) return { biasNs: exactNs, source: Number.isNaN(broadcastNs) ? 'file' : 'broadcast' };
    const nearest = [[first, P1_P2[1]], [P1_P2[0], second], P1_P2]
      .map(([a, b]) => chainNs(records, a, b))
      .find(Number.isFinite);
    return nearest === undefined ? { biasNs: 0, source: 'none' } : { biasNs: nearest, source: 'partial' };
  }
}
