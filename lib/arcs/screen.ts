import { counted, located, shortList } from '../core/errors.js';
import { ecefToGeodetic, type Geodetic } from '../core/geodesy.js';
import { describeSources, type Observations } from '../core/observations.js';
import type { Orbits } from '../orbits/orbits.js';
import { mappingColumn } from '../signals/mapping.js';
import { type PiercePoints, piercePointsOf } from '../signals/shell.js';
import { cutArcs, type RecordsLeftOut } from './arcs.js';
import type { ScreenSettings } from './settings.js';
import { screenSteps } from './slips.js';
import type { Steps } from './steps.js';

/** An arc with a verdict on each of its steps, and its place on the shell. */
export interface ScreenedArc extends Steps, PiercePoints {
  /** Slant over vertical TEC. */
  readonly mapping: Float64Array;
}

/** What every result for one station says about itself. */
export interface StationResult extends Pick<Observations, 'station' | 'evidence' | 'sources'> {
  readonly position: Geodetic;
  /** The step of the data after thinning. */
  readonly intervalS: number;
  /** Those of the files that were read, then the pipeline's own. */
  readonly warnings: readonly string[];
}

/** The first half of the pipeline, which rate and absolute TEC share. */
export interface Screened {
  readonly about: StationResult;
  /** In order of satellite and time. */
  readonly arcs: readonly ScreenedArc[];
  readonly leftOut: Readonly<RecordsLeftOut>;
}

/** A result's warnings, with some more about its observations. */
export function withNotes(about: StationResult, notes: readonly string[]): StationResult {
  const file = describeSources(about.sources);
  return { ...about, warnings: [...about.warnings, ...notes.map((note) => located({ file }, note))] };
}

export function screenStation(observations: Observations, orbits: Orbits, settings: ScreenSettings): Screened {
  const { cutoffDeg, intervalS, maxGapMin, trustGeometry, shellHeightKm } = settings;
  const set = cutArcs(observations, orbits, { cutoffDeg, intervalS, maxGapMin, trustGeometry });
  const position = ecefToGeodetic(set.positionEcefM);
  const screened = screenSteps(set, orbits, settings);
  const arcs: ScreenedArc[] = [];
  for (const { arc, tecTecu, wideLaneCycles, verdicts } of screened.station) {
    const { ippLatDeg, ippLonDeg } = piercePointsOf(position, arc.directions, shellHeightKm);
    const mapping = mappingColumn(arc.directions.up, settings);
    arcs.push({ arc, tecTecu, wideLaneCycles, verdicts, ippLatDeg, ippLonDeg, mapping });
  }

  const { station, evidence, sources } = observations;
  const about = {
    station,
    position,
    evidence,
    sources,
    intervalS: set.intervalS,
    warnings: [...observations.warnings, ...orbits.warnings],
  };
  const noOrbit = `dropped ${counted(set.leftOut.noOrbit, 'record')} with no healthy orbit at their time (${shortList(set.withoutOrbit)}).`;
  return {
    about: withNotes(about, [...set.notes, ...screened.notes, ...(set.withoutOrbit.length > 0 ? [noOrbit] : [])]),
    arcs,
    leftOut: set.leftOut,
  };
}
