import { explainNoArcs, MIN_SHARE_WITH_ORBIT, requirePosition } from '../arcs/preconditions.js';
import { chooseSignals, type Stretch } from '../arcs/signal-choice.js';
import { GPS_L1_L2_PLANS } from '../arcs/signal-plans.js';
import { toRadians } from '../core/angles.js';
import { gather, knownCount, newColumn, rowsAtLeast, rowsWhere } from '../core/columns.js';
import {
  EARTH_GM_M3_S2,
  EARTH_ROTATION_RAD_S,
  L1_WAVELENGTH_M,
  L2_WAVELENGTH_M,
  SPEED_OF_LIGHT_M_S,
} from '../core/constants.js';
import { printable, shortList } from '../core/errors.js';
import { ecefToGeodetic, type Vector3 } from '../core/geodesy.js';
import type { Observations, SatelliteTrack } from '../core/observations.js';
import { type Directions, directionsTo } from '../core/sky.js';
import { troposphereMapping, zenithTroposphereM } from '../core/troposphere.js';
import type { Orbits } from '../orbits/orbits.js';
import type { TaggedEpochs } from './epoch-pairs.js';
import type { Span } from './spans.js';

/** The codes of each carrier fall in two classes, whose biases differ from satellite to satellite. */
export type CodeClass = 'P1' | 'C1' | 'P2' | 'C2';

const CODE_CLASSES = { P1: /^(P1|C1[WPY])$/, C1: /^C1[CLXS]?$/, P2: /^(P2|C2[WPYD])$/, C2: /^C2[CLXS]?$/ };

/** One pass over one station. Its measurements are less the distance and a standard troposphere; NaN is a gap. */
export interface Pass extends Span, Directions {
  readonly phase1M: Float64Array;
  readonly phase2M: Float64Array;
  readonly codesM: Partial<Record<CodeClass, Float64Array>>;
  /** The RINEX codes of its two phases. */
  readonly tracking: string;
  /** Their wavelength factors, as the file gives them. */
  readonly factors: readonly number[];
}

/** All that a baseline needs of one end. A network makes it once for each station. */
export interface StationView extends Pick<Observations, 'station' | 'antenna' | 'evidence' | 'sources' | 'warnings'> {
  readonly positionEcefM: Vector3;
  readonly epochsGpsS: Float64Array;
  readonly passes: readonly Pass[];
}

/** Lower satellites give no position, but help to tell the troposphere from the height. */
const HELPING_DEG = 10;
const MAX_GAP_S = 1800;
// A signal leaves between these two times before its tag. Both are exact in binary. Both ends of a baseline take the
// orbit at them, whatever their tags, and so from the same message.
const [EARLY_S, LATE_S] = [0.125, 0.0625];

/** The rows of a track that are at one of some tags, and the place of that tag for each row. */
function matchRows(timeGpsS: Float64Array, tagsGpsS: Float64Array): { rows: Int32Array; epochOfRow: Int32Array } {
  const epochOfRow = new Int32Array(timeGpsS.length);
  let epoch = 0;
  const rows = rowsWhere(timeGpsS.length, (row) => {
    while (epoch < tagsGpsS.length - 1 && !(tagsGpsS[epoch] >= timeGpsS[row])) epoch++;
    epochOfRow[row] = epoch;
    return tagsGpsS[epoch] === timeGpsS[row];
  });
  return { rows, epochOfRow };
}

/** Where a satellite is at a time after an epoch, from its places at the two times before it. */
function writePlace(earlyM: Float64Array, lateM: Float64Array, at: number, timeS: number, placeM: Float64Array): void {
  const xM = lateM[at];
  const yM = lateM[at + 1];
  const zM = lateM[at + 2];
  const speedX = (xM - earlyM[at]) / (EARLY_S - LATE_S);
  const speedY = (yM - earlyM[at + 1]) / (EARLY_S - LATE_S);
  const speedZ = (zM - earlyM[at + 2]) / (EARLY_S - LATE_S);
  // Gravity and the turning Earth bend its path by up to 30 cm in a second.
  const squaredM2 = xM * xM + yM * yM + zM * zM;
  const pull = -EARTH_GM_M3_S2 / (squaredM2 * Math.sqrt(squaredM2));
  const spin = EARTH_ROTATION_RAD_S;
  const halfS = (timeS + EARLY_S) / 2;
  placeM[0] = xM + (timeS + LATE_S) * (speedX + halfS * ((pull + spin * spin) * xM + 2 * spin * speedY));
  placeM[1] = yM + (timeS + LATE_S) * (speedY + halfS * ((pull + spin * spin) * yM - 2 * spin * speedX));
  placeM[2] = zM + (timeS + LATE_S) * (speedZ + halfS * pull * zM);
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
  const [earlyM, lateM] = [EARLY_S, LATE_S].map((beforeS) => {
    const earlierGpsS = newColumn(timeGpsS.length);
    for (let i = 0; i < timeGpsS.length; i++) earlierGpsS[i] = timeGpsS[i] - beforeS;
    return orbits.positionsEcefM(satellite, earlierGpsS);
  });
  const directions = directionsTo(stationM, lateM);
  const zenithM = zenithTroposphereM(ecefToGeodetic(stationM));
  // It only moves the satellite along its orbit, alike for both ends, so an unknown one costs 0.2 ppm at most.
  const clockS = orbits.roughClockS(satellite, timeGpsS[timeGpsS.length >> 1]) || 0;
  const timingM = track.signals[signals.code1 ?? signals.code2 ?? '']?.values ?? [];

  const [modelM, placeM] = [newColumn(rows.length), newColumn(3)];
  for (let i = 0; i < rows.length; i++) {
    const at = epochOfRow[rows[i]] - firstEpoch;
    // A tag less its code is the time of sending, whatever the receiver's clock does.
    const sentS = track.timeGpsS[rows[i]] - timeGpsS[at] - timingM[rows[i]] / SPEED_OF_LIGHT_M_S - clockS;
    writePlace(earlyM, lateM, 3 * at, sentS, placeM);
    const xM = placeM[0];
    const yM = placeM[1];
    const zM = placeM[2];
    const turnM = (EARTH_ROTATION_RAD_S / SPEED_OF_LIGHT_M_S) * (xM * stationM[1] - yM * stationM[0]);
    const toXM = xM - stationM[0];
    const toYM = yM - stationM[1];
    const toZM = zM - stationM[2];
    const distanceM = Math.sqrt(toXM * toXM + toYM * toYM + toZM * toZM);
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
      (one) => form.test(one) && rows.some((row) => !Number.isNaN(track.signals[one].values[row])),
    );
    return code ? [[name, residualM(code, 1)]] : [];
  });
  return {
    ...{ satellite, firstEpoch, timeGpsS, ...directions },
    phase1M: residualM(signals.phase1, L1_WAVELENGTH_M),
    phase2M: residualM(signals.phase2, L2_WAVELENGTH_M),
    codesM: Object.fromEntries(codes),
    tracking: `${signals.phase1} ${signals.phase2}`,
    factors: [signals.phase1, signals.phase2].map((code) => (track.signals[code].isHalfCycle ? 2 : 1)),
  };
}

/** Lays a station's GPS observations on some epochs, and takes out the geometry. */
export function viewStation(
  observations: Observations,
  orbits: Orbits,
  { epochsGpsS, tagsGpsS }: TaggedEpochs,
  cutoffDeg: number,
): StationView {
  const stationM = requirePosition(observations);
  const lowest = Math.sin(toRadians(Math.min(cutoffDeg, HELPING_DEG)));
  const passes: Pass[] = [];
  const unplaced = new Set<string>();
  let [records, placed] = [0, 0];
  for (const track of observations.tracks) {
    if (!track.satellite.startsWith('G')) continue;
    const { rows, epochOfRow } = matchRows(track.timeGpsS, tagsGpsS);
    const timeGpsS = gather(track.timeGpsS, rows);
    const { up } = directionsTo(stationM, orbits.positionsEcefM(track.satellite, timeGpsS));
    const known = knownCount(up);
    [records, placed] = [records + rows.length, placed + known];
    if (known < rows.length) unplaced.add(track.satellite);
    const visible = rowsAtLeast(up, lowest);
    for (let i = 0; i < visible.length; i++) visible[i] = rows[visible[i]];
    for (const stretch of chooseSignals(track, GPS_L1_L2_PLANS, visible, MAX_GAP_S))
      passes.push(passOf(track, stretch, epochOfRow, { stationM, orbits, epochsGpsS }));
  }
  const shareWithOrbit = records === 0 ? 1 : placed / records;
  if (passes.length === 0 || shareWithOrbit < MIN_SHARE_WITH_ORBIT)
    throw explainNoArcs(observations, orbits, shareWithOrbit, cutoffDeg);
  const { station, antenna, evidence, sources } = observations;
  const loss = `${station}: left out ${records - placed} of ${records} records, for which ${shortList([...unplaced])} had no healthy orbit.`;
  const warnings = [...observations.warnings, ...orbits.warnings, ...(placed < records ? [printable(loss)] : [])];
  return { station, antenna, evidence, sources, warnings, positionEcefM: stationM, epochsGpsS, passes };
}
