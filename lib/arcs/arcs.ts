import { toRadians } from '../core/angles.js';
import { gather, knownCount, newColumn, newFlags, rowsAtLeast } from '../core/columns.js';
import type { Vector3 } from '../core/geodesy.js';
import type { Observations, SatelliteTrack } from '../core/observations.js';
import { resolveSettings } from '../core/settings.js';
import { anglesOf, type Directions, directionsTo, gatherDirections, type LookAngles, type Sky } from '../core/sky.js';
import { commonestStepS } from '../core/time.js';
import type { Orbits } from '../orbits/orbits.js';
import type { DualFrequency } from '../signals/combinations.js';
import { type CheckedGeometry, checkGeometry } from './geometry-check.js';
import { explainNoArcs, requireOrbits, requirePosition, requireSameSky } from './preconditions.js';
import { carryFlags, slowEpochNotes, thinEpochs } from './sampling.js';
import { ARC_SETTINGS, type ArcSettings } from './settings.js';
import { sightingsOf } from './sightings.js';
import { type ChosenSignals, chooseSignals, type Stretch } from './signal-choice.js';
import { signalPlansOf } from './signal-plans.js';

/** One pass of one satellite above the cut-off, on one set of signals. */
export interface Arc extends DualFrequency, LookAngles {
  readonly satellite: string;
  readonly signals: ChosenSignals;
  readonly timeGpsS: Float64Array;
  readonly directions: Directions;
  /** From the station to where the satellite is at the time tag. */
  readonly rangeM: Float64Array;
  /** 1 where the receiver reported lost lock on either phase since the row before. */
  readonly lossOfLock: Uint8Array;
}

/** The satellite records that are in no arc, by the first reason that applies. */
export interface RecordsLeftOut {
  thinned: number;
  noOrbit: number;
  belowCutoff: number;
  oneFrequency: number;
}

/** The arcs of a station, in order of satellite and time. */
export interface ArcSet {
  readonly arcs: readonly Arc[];
  /** The step of the data after thinning. */
  readonly intervalS: number;
  /** All satellite records that were read. */
  readonly records: number;
  readonly leftOut: Readonly<RecordsLeftOut>;
  /** The satellites that lacked an orbit for some of their records. */
  readonly withoutOrbit: readonly string[];
  /** The station's position as it was used: the file's, or else the codes'. */
  readonly positionEcefM: Vector3;
  /** What the check of the geometry replaced or dropped, and what does not fit the step. */
  readonly notes: readonly string[];
}

function carriedFlags(track: SatelliteTrack, { signals, rows }: Stretch): Uint8Array {
  const flags = newFlags(rows.length);
  for (const code of [signals.phase1, signals.phase2]) {
    const { lossOfLock } = track.signals[code];
    if (lossOfLock) carryFlags(lossOfLock, rows, flags);
  }
  return flags;
}

function toArc(track: SatelliteTrack, stretch: Stretch, sky: Sky): Arc {
  const { carriers, signals, rows } = stretch;
  const directions = gatherDirections(sky, rows);
  const column = (code: string | undefined): Float64Array =>
    code ? gather(track.signals[code].values, rows) : newColumn(rows.length).fill(Number.NaN);
  return {
    satellite: track.satellite,
    signals,
    carriers,
    timeGpsS: gather(track.timeGpsS, rows),
    directions,
    rangeM: gather(sky.rangeM, rows),
    ...anglesOf(directions),
    phase1Cycles: column(signals.phase1),
    phase2Cycles: column(signals.phase2),
    code1M: column(signals.code1),
    code2M: column(signals.code2),
    lossOfLock: carriedFlags(track, stretch),
  };
}

/** Spreads the directions of some rows over columns of the track's length. */
function scatter(directions: Sky, rows: Int32Array, length: number): Sky {
  if (rows.length === length) return directions;
  const spread = (values: Float64Array): Float64Array => {
    const column = newColumn(length).fill(Number.NaN);
    for (let i = 0; i < rows.length; i++) column[rows[i]] = values[i];
    return column;
  };
  return {
    east: spread(directions.east),
    north: spread(directions.north),
    up: spread(directions.up),
    rangeM: spread(directions.rangeM),
  };
}

/** Places each observation in the sky, and cuts what lies above the cut-off into arcs (section 4.1.1). */
export function cutArcs(observations: Observations, orbits: Orbits, options: Partial<ArcSettings> = {}): ArcSet {
  const settings = resolveSettings(ARC_SETTINGS, options);
  requireSameSky(observations, orbits);
  const epochsGpsS = thinEpochs(observations.epochsGpsS, settings.intervalS);
  const geometry: CheckedGeometry = settings.trustGeometry
    ? { observations, orbits, sightings: sightingsOf(observations, orbits, epochsGpsS), notes: [] }
    : checkGeometry(observations, orbits, epochsGpsS);
  requireOrbits(observations, orbits, geometry);
  const stationEcefM = requirePosition(geometry.observations);
  const intervalS = commonestStepS(epochsGpsS) ?? settings.intervalS;
  // An ordinary step is never a gap.
  const maxGapS = Math.max(60 * settings.maxGapMin, 1.5 * intervalS);

  const arcs: Arc[] = [];
  const leftOut: RecordsLeftOut = { thinned: 0, noOrbit: 0, belowCutoff: 0, oneFrequency: 0 };
  const withoutOrbit: string[] = [];
  let records = 0;
  for (const [i, { track, rows, satelliteEcefM }] of geometry.sightings.entries()) {
    const { length } = track.timeGpsS;
    const sky = scatter(geometry.skies?.[i] ?? directionsTo(stationEcefM, satelliteEcefM), rows, length);
    const placed = knownCount(sky.up);
    const visible = rowsAtLeast(sky.up, Math.sin(toRadians(settings.cutoffDeg)));
    const stretches = chooseSignals(track, signalPlansOf(track), visible, maxGapS);
    for (const stretch of stretches) arcs.push(toArc(track, stretch, sky));

    records += length;
    leftOut.thinned += length - rows.length;
    leftOut.noOrbit += rows.length - placed;
    leftOut.belowCutoff += placed - visible.length;
    leftOut.oneFrequency += visible.length - stretches.reduce((sum, stretch) => sum + stretch.rows.length, 0);
    if (placed < rows.length) withoutOrbit.push(track.satellite);
  }
  if (arcs.length === 0) throw explainNoArcs(observations, orbits, 1, settings.cutoffDeg);
  return {
    arcs,
    intervalS,
    records,
    leftOut,
    withoutOrbit,
    positionEcefM: stationEcefM,
    notes: [...geometry.notes, ...slowEpochNotes(epochsGpsS, intervalS)],
  };
}
