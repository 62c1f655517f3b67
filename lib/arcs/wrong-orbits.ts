import { groupBy, rowsWhere } from '../core/columns.js';
import type { OrbitPiece } from '../core/orbit-records.js';
import { isGeostationary } from '../core/systems.js';
import type { Orbits } from '../orbits/orbits.js';
import { largestCluster } from '../stats/robust.js';
import type { Residuals } from './range-residuals.js';

/** A broadcast message or an SP3 position that the codes contradict. */
export interface WrongOrbit {
  readonly piece: OrbitPiece;
  /** How far the range is off; NaN where no two satellites agreed on the receiver's clock. */
  readonly errorM: number;
}

interface Misfit {
  readonly timeGpsS: number;
  readonly errorM: number;
}

/** Fewer misfits in a row are a receiver's false lock. */
const LEAST_RUN = 4;
/** An error that holds still this long is in a clock or a code. One in an orbit changes as the satellite moves. */
const STEADY_SPAN_S = 300;
const STEADY_REACH_S = 3600;
const STEADY_SHARE_OF_LIMIT = 0.2;

/** The receiver's clock at each epoch that is in doubt: what most satellites agree on, or NaN if no two do. */
function clocksM(
  station: readonly Residuals[],
  isInDoubt: (epoch: number) => boolean,
  limitM: number,
): Map<number, number> {
  const byEpoch = new Map<number, number[]>();
  for (const { epochs, valuesM } of station) {
    for (let i = 0; i < epochs.length; i++) {
      if (!isInDoubt(epochs[i]) || Number.isNaN(valuesM[i])) continue;
      const known = byEpoch.get(epochs[i]);
      if (known) known.push(valuesM[i]);
      else byEpoch.set(epochs[i], [valuesM[i]]);
    }
  }
  return new Map(
    [...byEpoch].map(([epoch, residualsM]) => {
      const { middle, count } = largestCluster(residualsM, limitM / 2);
      return [epoch, count > 1 ? middle : Number.NaN];
    }),
  );
}

function isSteady(satellite: string, misfits: readonly Misfit[], limitM: number): boolean {
  const spanS = misfits[misfits.length - 1].timeGpsS - misfits[0].timeGpsS;
  if (isGeostationary(satellite) || spanS < STEADY_SPAN_S) return false;
  const errorsM = misfits.map(({ errorM }) => errorM).filter(Number.isFinite);
  return largestCluster(errorsM, STEADY_SHARE_OF_LIMIT * limitM).count >= 0.9 * misfits.length;
}

/** Those of some rows that lie in long runs of misfits. */
function inLongRuns(rows: readonly number[], isMisfit: (row: number) => boolean): Set<number> {
  const found = new Set<number>();
  let run: number[] = [];
  for (const row of rows) {
    if (isMisfit(row)) run.push(row);
    else if (run.length > 0) run = [];
    if (run.length >= LEAST_RUN) for (const member of run.slice(-LEAST_RUN)) found.add(member);
  }
  return found;
}

/** The pieces of orbit that put a satellite over `limitM` from its code at most of the epochs that they serve. */
export function findWrongOrbits(
  station: readonly Residuals[],
  spreadsM: Float64Array,
  orbits: Orbits,
  limitM: number,
): WrongOrbit[] {
  const clocks = clocksM(station, (epoch) => spreadsM[epoch] > limitM, limitM);
  return station.flatMap(({ sighting: { track, timeGpsS }, epochs, valuesM }) => {
    const errorAtM = (row: number): number => valuesM[row] - (clocks.get(epochs[row]) as number);
    const isMisfit = (row: number): boolean => spreadsM[epochs[row]] > limitM && !(Math.abs(errorAtM(row)) <= limitM);
    const tested = [...rowsWhere(epochs.length, (row) => spreadsM[epochs[row]] > 0 && !Number.isNaN(valuesM[row]))];
    const misfits = inLongRuns(tested, isMisfit);
    if (misfits.size === 0) return [];
    const errorsOf = (rows: readonly number[]): Misfit[] =>
      rows.filter((row) => misfits.has(row)).map((row) => ({ timeGpsS: timeGpsS[row], errorM: errorAtM(row) }));
    const byPiece = groupBy(tested, (row) => orbits.pieceAt?.(track.satellite, timeGpsS[row]));
    return [...byPiece].flatMap(([piece, rows]): WrongOrbit[] => {
      const own = errorsOf(rows);
      if (!piece || 2 * own.length <= rows.length) return [];
      // A piece may serve for only minutes, so its steadiness is judged on the rows around it.
      const middleGpsS = own[own.length >> 1].timeGpsS;
      const around = errorsOf(tested.filter((row) => Math.abs(timeGpsS[row] - middleGpsS) <= STEADY_REACH_S));
      return isSteady(track.satellite, around, limitM)
        ? []
        : [{ piece, errorM: Math.abs(own[own.length >> 1].errorM) }];
    });
  });
}
