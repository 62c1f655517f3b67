import { groupBy } from '../core/columns.js';
import { UsageError } from '../core/errors.js';
import { fitOffsetsTecu, misfitTecu, offsetSigmaTecu } from './bias-fit.js';
import { type BiasedArc, type BiasSolution, pairOf } from './bias-solution.js';

/** Where the receiver's bias came from: a bias file, the user, or the data. */
export type ReceiverBiasSource = 'published' | 'given' | 'fitted';

/** A bias in nanoseconds, or `fit` to estimate it even where a file has it. */
export type ReceiverBiasOption = number | 'fit';

/** A published or given bias that the data contradicts. */
export interface Dispute {
  /** One of the arcs that it holds for. */
  readonly arc: BiasedArc;
  readonly source: ReceiverBiasSource;
  readonly claimedNs: number;
  readonly fittedNs: number;
}

export interface Receiver {
  readonly biasNs: number;
  readonly source: ReceiverBiasSource;
}

export interface SettledBiases {
  readonly offsetsTecu: Float64Array;
  /** By the index of its offset. */
  readonly receivers: ReadonlyMap<number, Receiver>;
  readonly disputes: readonly Dispute[];
}

const MAX_BIAS_NS = 1000;
/** The fit may be this far from the true bias, plus so many of its formal errors, plus so many times the RMS misfit. */
const MAX_DIFFERENCE_TECU = 3;
const MAX_DIFFERENCE_SIGMAS = 4;
const MAX_DIFFERENCE_MISFITS = 2;
const FIXED_SIGMA_TECU = 1e-5;

/** Throws unless a value is a {@link ReceiverBiasOption} or undefined. `name` is the option as its user wrote it. */
export function checkReceiverBias(name: string, value: unknown): ReceiverBiasOption | undefined {
  if (value === undefined || value === 'fit') return value;
  if (typeof value === 'number' && Math.abs(value) <= MAX_BIAS_NS) return value;
  const shown = typeof value === 'number' ? value : JSON.stringify(value);
  throw new UsageError(`${name} must be "fit" or a number from ${-MAX_BIAS_NS} to ${MAX_BIAS_NS}, not ${shown}.`);
}

/** The pair of codes that a given bias is for: the one with the most records, of GPS if there is any. */
function mainPair(arcs: readonly BiasedArc[]): string | undefined {
  const gps = arcs.filter(({ satellite }) => satellite[0] === 'G');
  const records = (own: readonly BiasedArc[]): number => own.reduce((sum, { stecTecu }) => sum + stecTecu.length, 0);
  return [...groupBy(gps.length > 0 ? gps : arcs, pairOf)].sort(([, a], [, b]) => records(b) - records(a))[0]?.[0];
}

/** How far the fitted bias of a receiver may be from the true one, under the sky of its hours. */
function toleranceTecu({ hours, priors, offsetsTecu }: BiasSolution, offset: number): number {
  const own = hours.filter(({ offsets }) => offsets.includes(offset));
  const squares = own.reduce((sum, hour) => sum + misfitTecu(hour, offsetsTecu) ** 2, 0);
  const sigmaTecu = offsetSigmaTecu(own, priors, offsetsTecu, offset);
  return (
    MAX_DIFFERENCE_TECU +
    MAX_DIFFERENCE_SIGMAS * sigmaTecu +
    MAX_DIFFERENCE_MISFITS * Math.sqrt(squares / Math.max(1, own.length))
  );
}

/** Puts a given or published bias in place of the fitted one. A published one that the data contradicts is not used. */
export function settleReceiverBiases(solution: BiasSolution, option: ReceiverBiasOption | undefined): SettledBiases {
  const { arcs, hours, offsetsTecu } = solution;
  const priors = [...solution.priors];
  const held = new Map<number, Receiver>();
  const byReceiver = groupBy(arcs, ({ offsets }) => offsets[0]);
  const disputes: Dispute[] = [];
  const givenPair = typeof option === 'number' ? mainPair(arcs) : undefined;
  for (const [offset, own] of option === 'fit' ? [] : byReceiver) {
    const [arc] = own;
    const source = givenPair === pairOf(arc) ? 'given' : 'published';
    const claimedNs = source === 'given' ? (option as number) : arc.known.receiverNs;
    if (Number.isNaN(claimedNs)) continue;
    const valueTecu = -claimedNs * arc.tecuPerNs;
    const differenceTecu = Math.abs(valueTecu - offsetsTecu[offset]);
    if (differenceTecu > MAX_DIFFERENCE_TECU && differenceTecu > toleranceTecu(solution, offset)) {
      disputes.push({ arc, source, claimedNs, fittedNs: -offsetsTecu[offset] / arc.tecuPerNs });
      if (source === 'published') continue;
    }
    held.set(offset, { biasNs: claimedNs, source });
    priors[offset] = { valueTecu, sigmaTecu: FIXED_SIGMA_TECU };
    // Left free, the satellites would all move together and undo it.
    for (const { offsets } of own)
      priors[offsets[1]] = { valueTecu: offsetsTecu[offsets[1]], sigmaTecu: FIXED_SIGMA_TECU };
  }
  const settledTecu = held.size > 0 ? fitOffsetsTecu(hours, priors) : offsetsTecu;
  const receivers = [...byReceiver].map(
    ([offset, [{ tecuPerNs }]]) =>
      [offset, held.get(offset) ?? { biasNs: -settledTecu[offset] / tecuPerNs, source: 'fitted' }] as const,
  );
  return { offsetsTecu: settledTecu, receivers: new Map(receivers), disputes };
}
