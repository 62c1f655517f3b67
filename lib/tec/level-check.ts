import { groupBy } from '../core/columns.js';
import type { Geodetic } from '../core/geodesy.js';
import { DAY_S } from '../core/time.js';
import { type BiasedPiece, HOUR_S, hoursOf, joinHours, misfitTecu, offsetSigmaTecu, type Prior } from './bias-fit.js';

// All satellites see one sky. The phases alone tell roughly how high each piece of an arc must lie, by how it grows
// towards the horizon and by its neighbours. A piece that its codes put far from there has a wrong code or a wrong bias.

/** A piece whose offsets are the biases of its receiver and its satellite. */
export interface CheckedPiece extends BiasedPiece {
  /** How far its satellite's bias may be from what is known. */
  readonly sigmaTecu: number;
  /** Of its whole arc. */
  readonly strayRows: number;
}

/** How far a piece lies above where the others put it, and the misfit of the smooth sky in its calmest three hours. */
export interface LevelError {
  readonly piece: CheckedPiece;
  readonly errorTecu: number;
  readonly roughnessTecu: number;
  /** The formal error of `errorTecu`, which is large where no other satellite looks the same way. */
  readonly sigmaTecu: number;
  /** Its lowest slant TEC, less the receiver's bias. */
  readonly lowestTecu: number;
}

/** What multipath leaves in the level of a good piece. */
const LEVEL_SIGMA_TECU = 2;
/** Each round holds the pieces more tightly, but lets go of those that resist. So no piece drags the others along. */
const SLACKS_TECU = [1000, 100, 30, 10, 3, 0, 0];
/** A piece may be this far off, plus three sigmas of its satellite's bias, plus so many roughnesses and formal errors. */
const MAX_ERROR_TECU = 15;
const MAX_ERROR_ROUGHNESSES = 10;
const MAX_ERROR_SIGMAS = 4;
/** In October 2003 one ray stood 340 TECU above the rest at a roughness of 4.6 TECU. */
const PLUME_PER_TECU = 10;
const MAX_PLUME_TECU = 500;
/** Biases are wrong as a whole if this share of their satellites is off by this many sigmas. */
const WRONG_SHARE = 0.3;
const WRONG_SIGMAS = 2.5;
const MIN_WRONG_SATELLITES = 3;
const FREE: Prior = { sigmaTecu: 1e5 };

function levelErrorsOfDay(pieces: readonly CheckedPiece[], station: Geodetic): LevelError[] {
  const receivers = [...new Set(pieces.map(({ offsets }) => offsets[0]))];
  const hours = hoursOf(
    pieces.map((piece, i) => ({ ...piece, offsets: [i, pieces.length + receivers.indexOf(piece.offsets[0])] })),
    station,
  );
  let errorsTecu: Float64Array | undefined;
  let priors: Prior[] = [];
  for (const slackTecu of SLACKS_TECU) {
    const held = pieces.map(({ sigmaTecu }, i) => ({
      sigmaTecu: Math.hypot(sigmaTecu, LEVEL_SIGMA_TECU, slackTecu, errorsTecu?.[i] ?? 0),
    }));
    priors = [...held, ...receivers.map(() => FREE)];
    errorsTecu = joinHours(hours, priors, errorsTecu).solve().unknowns;
  }
  const found = errorsTecu as Float64Array;
  const misfitsTecu = new Map(hours.map((hour) => [hour.hour, misfitTecu(hour, found)]));
  const roughnessTecu = new Float64Array(found.length).fill(Number.POSITIVE_INFINITY);
  for (const { hour, offsets } of hours) {
    const worstTecu = Math.max(...[-1, 0, 1].map((step) => misfitsTecu.get(hour + step) ?? 0));
    for (const offset of offsets) roughnessTecu[offset] = Math.min(roughnessTecu[offset], worstTecu);
  }
  return pieces.map((piece, i) => {
    let lowestTecu = Number.POSITIVE_INFINITY;
    for (let row = piece.rows[0]; row < piece.rows[1]; row++)
      if (piece.stecTecu[row] < lowestTecu) lowestTecu = piece.stecTecu[row];
    lowestTecu += piece.knownTecu - found[pieces.length + receivers.indexOf(piece.offsets[0])];
    // The formal error costs a solution of its own, and matters only where the error is large.
    const sigmaTecu =
      Math.abs(found[i]) > WRONG_SIGMAS * Math.hypot(piece.sigmaTecu, LEVEL_SIGMA_TECU)
        ? offsetSigmaTecu(hours, priors, found, i)
        : 0;
    return { piece, errorTecu: found[i], roughnessTecu: roughnessTecu[i], sigmaTecu, lowestTecu };
  });
}

/** The error of each piece's level. A long span is taken about a day at a time, which keeps the fits small. */
export function levelErrors(pieces: readonly CheckedPiece[], station: Geodetic): LevelError[] {
  const timesGpsS = pieces.map(({ screened, rows: [start, end] }) => screened.arc.timeGpsS[(start + end) >> 1]);
  const firstGpsS = timesGpsS.reduce((a, b) => Math.min(a, b));
  const spanS = timesGpsS.reduce((a, b) => Math.max(a, b)) - firstGpsS + HOUR_S;
  const partS = spanS / Math.max(1, Math.round(spanS / DAY_S));
  const parts = groupBy(pieces.keys(), (i) => Math.floor((timesGpsS[i] - firstGpsS) / partS));
  return [...parts.values()].flatMap((part) =>
    levelErrorsOfDay(
      part.map((i) => pieces[i]),
      station,
    ),
  );
}

/** How large an error the roughness and the geometry could feign. Codes that jumped get no benefit of the doubt. */
function doubtTecu({ piece, errorTecu, sigmaTecu, roughnessTecu }: LevelError): number {
  // A storm may raise a plume that one satellite alone sees.
  const plumeTecu = errorTecu > 0 ? Math.min(MAX_PLUME_TECU, PLUME_PER_TECU * roughnessTecu ** 2) : 0;
  return MAX_ERROR_SIGMAS * sigmaTecu + (piece.strayRows > 0 ? 0 : MAX_ERROR_ROUGHNESSES * roughnessTecu + plumeTecu);
}

/** Whether no ionosphere explains a piece. `best` is its satellite's least error. */
function isWrong(error: LevelError, best: LevelError): boolean {
  const { piece, errorTecu, lowestTecu } = error;
  const calmLimitTecu = MAX_ERROR_TECU + 3 * piece.sigmaTecu;
  return (
    Math.abs(errorTecu) > calmLimitTecu + doubtTecu(error) ||
    // However little is known of a satellite's bias, all its passes share it.
    Math.abs(errorTecu - best.errorTecu) > 2 * MAX_ERROR_TECU + Math.max(doubtTecu(error), doubtTecu(best)) ||
    // However rough the sky, TEC is not negative.
    Math.max(errorTecu, lowestTecu) < -calmLimitTecu
  );
}

/** The pieces that are wrong, and those of the same satellite that are off by about as much. */
export function wrongPieces(errors: readonly LevelError[]): CheckedPiece[] {
  return [...groupBy(errors, ({ piece }) => piece.offsets[1]).values()].flatMap((ofSatellite) => {
    const best = ofSatellite.reduce((a, b) => (Math.abs(b.errorTecu) < Math.abs(a.errorTecu) ? b : a));
    const wrong = ofSatellite.filter((error) => isWrong(error, best));
    return ofSatellite
      .filter((error) =>
        wrong.some(({ errorTecu }) => Math.abs(error.errorTecu - errorTecu) <= Math.abs(errorTecu) / 2),
      )
      .map(({ piece }) => piece);
  });
}

/** Whether so many satellites are off that the fault lies in the biases that they were given. */
export function contradictsBiases(errors: readonly LevelError[]): boolean {
  const satellites = [...groupBy(errors, ({ piece }) => piece.screened.arc.satellite).values()];
  const isOff = ({ piece, errorTecu, roughnessTecu, sigmaTecu }: LevelError): boolean =>
    Math.abs(errorTecu) > WRONG_SIGMAS * Math.hypot(piece.sigmaTecu, LEVEL_SIGMA_TECU, roughnessTecu, sigmaTecu);
  const off = satellites.filter((pieces) => pieces.filter(isOff).length > pieces.length / 2).length;
  return off >= Math.max(MIN_WRONG_SATELLITES, WRONG_SHARE * satellites.length);
}
