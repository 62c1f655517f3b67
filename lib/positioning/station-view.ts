import { explainNoArcs, MIN_SHARE_WITH_ORBIT, requirePosition, requireSameSky } from '../arcs/preconditions.js';
import { chooseSignals, type Stretch } from '../arcs/signal-choice.js';
import { GPS_L1_L2_PLANS } from '../arcs/signal-plans.js';
import { toRadians } from '../core/angles.js';
import { gather, lowerBound, newColumn, rowsWhere } from '../core/columns.js';
import { EARTH_ROTATION_RAD_S, L1_WAVELENGTH_M, L2_WAVELENGTH_M, SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import { printable } from '../core/errors.js';
import { ecefToGeodetic, type Vector3 } from '../core/geodesy.js';
import type { Observations, SatelliteTrack } from '../core/observations.js';
import { type Directions, directionsTo } from '../core/sky.js';
import { troposphereMapping, zenithTroposphereM } from '../core/troposphere.js';
import type { Orbits } from '../orbits/orbits.js';
import type { Span } from './spans.js';

/** The codes of each carrier fall in two classes, whose biases differ from satellite to satellite. */
export type CodeClass = 'P1' | 'C1' | 'P2' | 'C2';

const CODE_CLASSES = { P1: /^(P1|C1[WPY])$/, C1: /^C1[CLXS]?$/, P2: /^(P2|C2[WPYD])$/, C2: /^C2[CLXS]?$/ };

/** One pass over one station. Its measurements are less the distance and a standard troposphere; NaN is a gap. */
export interface Pass extends Span, Directions {
  readonly phase1M: Float64Array;
  readonly phase2M: Float64Array;
  readonly codesM: Partial<Record<CodeClass, Float64Array>>;
}

/** All that a baseline needs of one end. A network makes it once for each station. */
export interface StationView extends Pick<Observations, 'station' | 'antenna' | 'evidence' | 'sources' | 'warnings'> {
  readonly positionEcefM: Vector3;
  readonly epochsGpsS: Float64Array;
  readonly passes: readonly Pass[];
}

/** Receivers with free-running clocks tag an epoch some milliseconds off. */
export const SAME_EPOCH_S = 0.04;
/** Lower satellites give no position, but help to tell the troposphere from the height. */
const HELPING_DEG = 10;
const MAX_GAP_S = 1800;
// Each signal left between these two times before its epoch. Both are exact in binary.
const [EARLY_S, LATE_S] = [0.125, 0.0625];

/** The row of a track at each epoch that it has. */
function matchRows(timeGpsS: Float64Array, epochsGpsS: Float64Array): { rows: Int32Array; epochOfRow: Int32Array } {
  const epochOfRow = new Int32Array(timeGpsS.length);
  let epoch = 0;
  const rows = rowsWhere(timeGpsS.length, (row) => {
    if (epochsGpsS[epoch] < timeGpsS[row] - SAME_EPOCH_S) epoch = lowerBound(epochsGpsS, timeGpsS[row] - SAME_EPOCH_S);
    if (!(epochsGpsS[epoch] <= timeGpsS[row] + SAME_EPOCH_S)) return false;
    epochOfRow[row] = epoch++;
    return true;
  });
  return { rows, epochOfRow };
}

interface Scene {
  readonly stationM: Vector3;
  readonly orbits: Orbits;
  readonly epochsGpsS: Float64Array;
}

function passOf(track: SatelliteTrack, { signals, rows }: Stretch, epochOfRow: Int32Array, scene: Scene): Pass {
  const { satellite } = track;
  const { stationM, orbits } = scene;
  const firstEpoch = epochOfRow[rows[0]];
  const timeGpsS = scene.epochsGpsS.subarray(firstEpoch, epochOfRow[rows[rows.length - 1]] + 1);
  const [earlyM, lateM] = [EARLY_S, LATE_S].map((beforeS) =>
    orbits.positionsEcefM(
      satellite,
      timeGpsS.map((time) => time - beforeS),
    ),
  );
  const directions = directionsTo(stationM, lateM);
  const zenithM = zenithTroposphereM(ecefToGeodetic(stationM));
  // It only moves the satellite along its orbit, alike for both ends, so an unknown one costs 0.2 ppm at most.
  const clockS = orbits.roughClockS(satellite, timeGpsS[timeGpsS.length >> 1]) || 0;
  const timingM = track.signals[signals.code1 ?? signals.code2 ?? '']?.values ?? [];

  const modelM = newColumn(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const at = epochOfRow[rows[i]] - firstEpoch;
    // A tag less its code is the time of sending, whatever the receiver's clock does.
    const sentS = track.timeGpsS[rows[i]] - timeGpsS[at] - timingM[rows[i]] / SPEED_OF_LIGHT_M_S - clockS;
    const share = (sentS + LATE_S) / (EARLY_S - LATE_S);
    const xM = lateM[3 * at] + share * (lateM[3 * at] - earlyM[3 * at]);
    const yM = lateM[3 * at + 1] + share * (lateM[3 * at + 1] - earlyM[3 * at + 1]);
    const zM = lateM[3 * at + 2] + share * (lateM[3 * at + 2] - earlyM[3 * at + 2]);
    const turnM = (EARTH_ROTATION_RAD_S / SPEED_OF_LIGHT_M_S) * (xM * stationM[1] - yM * stationM[0]);
    const distanceM = Math.sqrt((xM - stationM[0]) ** 2 + (yM - stationM[1]) ** 2 + (zM - stationM[2]) ** 2);
    modelM[i] = distanceM + turnM + zenithM * troposphereMapping(directions.up[at]);
  }
  const residualM = (code: string, scale: number): Float64Array => {
    const column = newColumn(timeGpsS.length).fill(Number.NaN);
    const { values } = track.signals[code];
    for (let i = 0; i < rows.length; i++)
      column[epochOfRow[rows[i]] - firstEpoch] = scale * values[rows[i]] - modelM[i];
    return column;
  };
  const codes = Object.entries(CODE_CLASSES).flatMap(([name, form]) => {
    const code = Object.keys(track.signals).find(
      (one) => form.test(one) && rows.some((row) => track.signals[one].values[row] > 0),
    );
    return code ? [[name, residualM(code, 1)]] : [];
  });
  return {
    ...{ satellite, firstEpoch, timeGpsS, ...directions },
    phase1M: residualM(signals.phase1, L1_WAVELENGTH_M),
    phase2M: residualM(signals.phase2, L2_WAVELENGTH_M),
    codesM: Object.fromEntries(codes),
  };
}

/** Lays a station's GPS observations on some epochs, and takes out the geometry. */
export function viewStation(
  observations: Observations,
  orbits: Orbits,
  epochsGpsS: Float64Array,
  cutoffDeg: number,
): StationView {
  const stationM = requirePosition(observations);
  requireSameSky(observations, orbits);
  const lowest = Math.sin(toRadians(Math.min(cutoffDeg, HELPING_DEG)));
  const passes: Pass[] = [];
  const unplaced = new Set<string>();
  let [records, placed] = [0, 0];
  for (const track of observations.tracks) {
    if (!track.satellite.startsWith('G')) continue;
    const { rows, epochOfRow } = matchRows(track.timeGpsS, epochsGpsS);
    const timeGpsS = gather(track.timeGpsS, rows);
    const { up } = directionsTo(stationM, orbits.positionsEcefM(track.satellite, timeGpsS));
    const known = rowsWhere(up.length, (i) => !Number.isNaN(up[i])).length;
    [records, placed] = [records + rows.length, placed + known];
    if (known < rows.length) unplaced.add(track.satellite);
    for (const stretch of chooseSignals(
      track,
      GPS_L1_L2_PLANS,
      rows.filter((_, i) => up[i] >= lowest),
      MAX_GAP_S,
    ))
      passes.push(passOf(track, stretch, epochOfRow, { stationM, orbits, epochsGpsS }));
  }
  const shareWithOrbit = records === 0 ? 1 : placed / records;
  if (passes.length === 0 || shareWithOrbit < MIN_SHARE_WITH_ORBIT)
    throw explainNoArcs(observations, orbits, shareWithOrbit, cutoffDeg);
  const { station, antenna, evidence, sources } = observations;
  const loss = `${station}: left out ${records - placed} of ${records} records, for which ${[...unplaced].join(', ')} had no healthy orbit.`;
  const warnings = [...observations.warnings, ...orbits.warnings, ...(placed < records ? [printable(loss)] : [])];
  return { station, antenna, evidence, sources, warnings, positionEcefM: stationM, epochsGpsS, passes };
}
