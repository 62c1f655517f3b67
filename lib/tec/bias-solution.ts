import type { ScreenedArc } from '../arcs/screen.js';
import { groupBy } from '../core/columns.js';
import type { Geodetic } from '../core/geodesy.js';
import type { Orbits } from '../orbits/orbits.js';
import { fitOffsetsTecu, type Hour, hoursOf, misfitTecu, type Prior, SAMPLE_STEP_S } from './bias-fit.js';
import { type BiasProduct, differsFromBroadcast } from './bias-products.js';
import { type CheckedPiece, contradictsBiases, levelErrors, wrongPieces } from './level-check.js';
import type { Levelled } from './levelling.js';
import { type BiasSource, type KnownBiases, lookUpBiases, type Pass } from './satellite-bias.js';

/** An arc with at least one levelled piece. */
export interface LevelledArc extends Levelled, Pass {
  readonly screened: ScreenedArc;
  readonly tecuPerNs: number;
}

/** The same with what is known of its biases. Its offsets are what is left of the receiver's and of the satellite's. */
export interface BiasedArc extends LevelledArc, CheckedPiece {
  readonly known: KnownBiases;
}

interface Fit {
  readonly arcs: readonly BiasedArc[];
  readonly priors: readonly Prior[];
  readonly hours: readonly Hour[];
  readonly offsetsTecu: Float64Array;
}

/** The biases that the data gives, once what it contradicts is left out. */
export interface BiasSolution extends Fit {
  readonly refused: ReadonlySet<BiasProduct>;
  readonly dropped: readonly CheckedPiece[];
}

/** How far a satellite's bias may be from what its source says. */
const SATELLITE_SIGMA_TECU: Readonly<Record<BiasSource, number>> = { file: 0.3, broadcast: 1, partial: 3, none: 15 };
/** A receiver's bias differs from one GLONASS channel to the next. */
const CHANNEL_SIGMA_TECU = 8;
const RECEIVER_SIGMA_TECU = 1000;
/** So many hours that all fit this well hide no wrong level, and save the check. */
const CALM_HOURS = 6;
const CALM_MISFIT_TECU = 1;
/** A file that differs from the broadcast must leave less than this share of its misfit. */
const CLEARLY_BETTER = 0.9;

/** The constellation and the two codes. */
export function pairOf({ satellite, code1, code2 }: Pass): string {
  return `${satellite[0]} ${code1} ${code2}`;
}

/** The receiver has a bias for each pair of codes, on the zero of each product. */
function fitBiases(levelled: readonly LevelledArc[], known: readonly KnownBiases[], station: Geodetic): Fit {
  const indices = new Map<string, number>();
  const priors: Prior[] = [];
  const offsetNamed = (name: string, sigmaTecu: number): number => {
    if (!indices.has(name)) indices.set(name, priors.push({ sigmaTecu }) - 1);
    return indices.get(name) as number;
  };
  const arcs = levelled.map((arc, i): BiasedArc => {
    const { satellite, code1, code2, stecTecu, tecuPerNs } = arc;
    const { biasNs, source, product, receiverNs } = known[i];
    const sigmaTecu = Math.max(SATELLITE_SIGMA_TECU[source], satellite[0] === 'R' ? CHANNEL_SIGMA_TECU : 0);
    const offsets = [
      offsetNamed(`${pairOf(arc)} ${product?.file} ${receiverNs}`, RECEIVER_SIGMA_TECU),
      offsetNamed(`${satellite} ${code1} ${code2} ${source}`, sigmaTecu),
    ];
    const rows = [0, stecTecu.length] as const;
    // Spread syntax takes several times as long.
    return Object.assign({}, arc, { rows, known: known[i], knownTecu: tecuPerNs * biasNs, sigmaTecu, offsets });
  });
  const hours = hoursOf(arcs, station);
  return { arcs, priors, hours, offsetsTecu: fitOffsetsTecu(hours, priors) };
}

function isCalm({ arcs, priors, hours, offsetsTecu }: Fit): boolean {
  // The fit samples an arc sparsely, and may pass over a short piece of it.
  const isWellSampled = ({ screened: { arc }, pieces }: BiasedArc): boolean =>
    pieces.every(([start, end]) => start === 0 || arc.timeGpsS[end - 1] - arc.timeGpsS[start] > 2 * SAMPLE_STEP_S);
  return (
    hours.length >= CALM_HOURS &&
    arcs.every(isWellSampled) &&
    priors.every(({ sigmaTecu }, offset) => Math.abs(offsetsTecu[offset]) < 3 * sigmaTecu) &&
    hours.every((hour) => misfitTecu(hour, offsetsTecu) < CALM_MISFIT_TECU)
  );
}

function withoutPieces(arc: LevelledArc, dropped: readonly CheckedPiece[]): LevelledArc[] {
  const own = dropped.filter(({ screened }) => screened === arc.screened).map(({ rows }) => rows);
  if (own.length === 0) return [arc];
  const stecTecu = arc.stecTecu.slice();
  for (const [start, end] of own) stecTecu.fill(Number.NaN, start, end);
  const pieces = arc.pieces.filter((piece) => !own.includes(piece));
  return pieces.length > 0 ? [{ ...arc, stecTecu, pieces }] : [];
}

/** Fits without the `refused` products, and without any more products or pieces that the data contradicts. */
function solveWithout(
  refused: ReadonlySet<BiasProduct>,
  levelled: readonly LevelledArc[],
  products: readonly BiasProduct[],
  station: Geodetic,
): BiasSolution {
  const whole = fitBiases(levelled, lookUpBiases(levelled, products, refused), station);
  if (levelled.length === 0 || isCalm(whole)) return { ...whole, refused, dropped: [] };
  const knownOf = new Map(whole.arcs.map(({ screened, known }) => [screened, known]));
  const errors = levelErrors(
    whole.arcs.flatMap((arc) => arc.pieces.map((rows) => ({ ...arc, rows }))),
    station,
  );
  const byProduct = groupBy(errors, ({ piece }) => {
    const { source, product } = knownOf.get(piece.screened) as KnownBiases;
    return source === 'none' ? undefined : product;
  });
  const wrong = [...byProduct].flatMap(([product, own]) => (product && contradictsBiases(own) ? [product] : []));
  if (wrong.length > 0) return solveWithout(new Set([...refused, ...wrong]), levelled, products, station);

  const dropped = wrongPieces(errors);
  if (dropped.length === 0) return { ...whole, refused, dropped };
  const kept = levelled.flatMap((arc) => withoutPieces(arc, dropped));
  const known = kept.map(({ screened }) => knownOf.get(screened) as KnownBiases);
  return { ...fitBiases(kept, known, station), refused, dropped };
}

/** The mean misfit of the hours, with the satellites' biases as they were given. */
function misfitAsGivenTecu({ hours, priors }: Fit): number {
  const fixed = priors.map((prior) => (prior.sigmaTecu === RECEIVER_SIGMA_TECU ? prior : { sigmaTecu: 1e-3 }));
  const offsetsTecu = fitOffsetsTecu(hours, fixed);
  return hours.reduce((sum, hour) => sum + misfitTecu(hour, offsetsTecu), 0) / hours.length;
}

/** Chooses among the products, checks them and the codes against each other, and fits the biases that are left. */
export function solveBiases(
  levelled: readonly LevelledArc[],
  products: readonly BiasProduct[],
  orbits: Orbits,
  station: Geodetic,
): BiasSolution {
  const doubtful = products.filter(
    (product) => product.file && !product.isEmpty && differsFromBroadcast(product, orbits, levelled),
  );
  const cautious = solveWithout(new Set(doubtful), levelled, products, station);
  if (doubtful.length === 0) return cautious;
  // One of the two is wrong. A short file may not tell which, and the broadcast is then the safer.
  const misfitWithout = (refused: readonly BiasProduct[]): number =>
    misfitAsGivenTecu(fitBiases(cautious.arcs, lookUpBiases(cautious.arcs, products, new Set(refused)), station));
  const isFileBetter = misfitWithout([]) < CLEARLY_BETTER * misfitWithout(doubtful);
  return isFileBetter ? solveWithout(new Set(), levelled, products, station) : cautious;
}
