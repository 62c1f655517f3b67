import { quantile } from 'simple-statistics';
import { groupBy, newColumn, rowsWhere } from '../core/columns.js';
import { SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import type { OrbitPiece } from '../core/orbit-records.js';
import { commonestStepS } from '../core/time.js';
import type { Orbits } from '../orbits/orbits.js';
import { knownMedian } from '../stats/distribution.js';
import { ionosphereFreeM } from './lanes.js';
import { centredM } from './spans.js';
import type { Pass, StationView } from './station-view.js';

// An orbit that is 100 m off moves a pierce point by nothing, but a double difference over 30 km by a whole cycle.
// It shows as 10 to 100 m in the range, which the codes can tell once clock and relativity are taken off.

const STEP_S = 300;
const LEAST_LIMIT_M = 8;
/** Of the median residual, which is tens of metres until May 2000, when the satellites' clocks were dithered. */
const LIMIT_IN_MEDIANS = 6;
/** Lower codes have metres of multipath. */
const LOWEST_SINE = 0.25;

/** The ionosphere-free code less all that the orbit predicts, at every so many epochs. */
function residualsM(
  { satellite, firstEpoch, timeGpsS, up, codesM }: Pass,
  orbits: Orbits,
  stride: number,
): Float64Array {
  const [firstM, secondM] = [codesM.P1 ?? codesM.C1, codesM.P2 ?? codesM.C2];
  const columnM = newColumn(timeGpsS.length).fill(Number.NaN);
  for (
    let row = stride - 1 - ((firstEpoch + stride - 1) % stride);
    firstM && secondM && row < up.length;
    row += stride
  ) {
    if (!(up[row] >= LOWEST_SINE)) continue;
    const placesM = orbits.positionsEcefM(satellite, Float64Array.of(timeGpsS[row] - 0.5, timeGpsS[row] - 0.25));
    const beforeM = Math.hypot(placesM[0], placesM[1], placesM[2]);
    const afterM = Math.hypot(placesM[3], placesM[4], placesM[5]);
    const relativityM = (-8 * afterM * (afterM - beforeM)) / SPEED_OF_LIGHT_M_S;
    const clockM = SPEED_OF_LIGHT_M_S * orbits.roughClockS(satellite, timeGpsS[row] - 0.25);
    columnM[row] = ionosphereFreeM(firstM[row], secondM[row]) + clockM + relativityM;
  }
  return columnM;
}

/** The pieces of orbit that miss the codes by over some metres for a good part of their time, and by how much. */
export function findStrayOrbits({ passes, epochsGpsS }: StationView, orbits: Orbits): Map<OrbitPiece, number> {
  const stride = Math.ceil(STEP_S / (commonestStepS(epochsGpsS) ?? STEP_S));
  const columnsM = centredM(
    passes,
    passes.map((pass) => residualsM(pass, orbits, stride)),
    stride,
  );
  const samples = passes.flatMap(({ satellite, timeGpsS }, place) =>
    [...rowsWhere(timeGpsS.length, (row) => !Number.isNaN(columnsM[place][row]))].map((row) => ({
      piece: orbits.pieceAt?.(satellite, timeGpsS[row] - 0.25),
      missM: Math.abs(columnsM[place][row]),
    })),
  );
  const missesM = (some: typeof samples): number[] => some.map(({ missM }) => missM);
  const limitM = Math.max(LEAST_LIMIT_M, LIMIT_IN_MEDIANS * knownMedian(missesM(samples)));
  const stray = new Map<OrbitPiece, number>();
  for (const [piece, own] of groupBy(samples, (sample) => sample.piece)) {
    // An error along the track does not show while the satellite is at its highest.
    const missM = own.length > 3 ? quantile(missesM(own), 0.7) : 0;
    if (piece && missM > limitM) stray.set(piece, missM);
  }
  return stray;
}
