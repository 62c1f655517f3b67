import type { RecordsLeftOut } from '../arcs/arcs.js';
import { type Screened, type ScreenedArc, type StationResult, screenStation, withNotes } from '../arcs/screen.js';
import type { ChosenSignals } from '../arcs/signal-choice.js';
import { type Slip, slipsOf } from '../arcs/slips.js';
import { Verdict } from '../arcs/steps.js';
import { toRadians } from '../core/angles.js';
import { gather, newColumn, newRows } from '../core/columns.js';
import { counted } from '../core/errors.js';
import type { Observations } from '../core/observations.js';
import { resolveSettings, type SettingsTable } from '../core/settings.js';
import type { LookAngles } from '../core/sky.js';
import type { Orbits } from '../orbits/orbits.js';
import { mappingColumn } from '../signals/mapping.js';
import type { PiercePoints } from '../signals/shell.js';
import { polynomialTrend } from '../stats/polynomial.js';
import { resolveForStep, THESIS_INTERVAL_S } from './least-counts.js';
import { whyNoArcs } from './no-rows.js';
import { ROTEC_SETTINGS, type RotecSettings } from './settings.js';

/** Some rows of an arc: when, and where in the sky and on the shell. */
export interface ArcGeometry extends LookAngles, PiercePoints {
  readonly satellite: string;
  readonly signals: ChosenSignals;
  readonly timeGpsS: Float64Array;
}

/** The rate of TEC along one arc. Each row is a difference, stamped at its later epoch. */
export interface RotecArc extends ArcGeometry {
  /** Counts this satellite's arcs from 1. */
  readonly arc: number;
  /** ΔVTEC (eq. 4.3). */
  readonly dvtecTecuMin: Float64Array;
  /** ΔVTEC less the polynomial fitted to it. */
  readonly rotecTecuMin: Float64Array;
}

/** What became of every satellite record. The counts add up to the records read. */
export interface RecordCounts extends Readonly<RecordsLeftOut> {
  /** The first of an arc or after a gap, which has nothing to be differenced with. */
  readonly afterGap: number;
  readonly slip: number;
  readonly shortArc: number;
  readonly used: number;
}

/** The RoTEC of one station. */
export interface Rotec extends StationResult {
  readonly settings: RotecSettings;
  /** In order of satellite and time. */
  readonly arcs: readonly RotecArc[];
  readonly slips: readonly Slip[];
  readonly counts: RecordCounts;
}

export function geometryOf({ arc, ippLatDeg, ippLonDeg }: ScreenedArc, rows: Int32Array): ArcGeometry {
  return {
    satellite: arc.satellite,
    signals: arc.signals,
    timeGpsS: gather(arc.timeGpsS, rows),
    elevationDeg: gather(arc.elevationDeg, rows),
    azimuthDeg: gather(arc.azimuthDeg, rows),
    ippLatDeg: gather(ippLatDeg, rows),
    ippLonDeg: gather(ippLonDeg, rows),
  };
}

/** Slant over vertical TEC along an arc, by the mapping function that made its rates vertical. */
export function mappingAlong({ elevationDeg }: ArcGeometry, { settings }: Rotec): Float64Array {
  return mappingColumn(
    elevationDeg.map((angleDeg) => Math.sin(toRadians(angleDeg))),
    settings,
  );
}

function toRotecArc(screened: ScreenedArc, rows: Int32Array, number: number, degree: number): RotecArc {
  const { arc, tecTecu, mapping } = screened;
  const geometry = geometryOf(screened, rows);
  const dvtecTecuMin = newColumn(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    dvtecTecuMin[i] = (60 * tecTecu[row]) / ((arc.timeGpsS[row] - arc.timeGpsS[row - 1]) * mapping[row]);
  }
  const rotecTecuMin = polynomialTrend(geometry.timeGpsS, dvtecTecuMin, degree);
  for (let i = 0; i < rows.length; i++) rotecTecuMin[i] = dvtecTecuMin[i] - rotecTecuMin[i];
  return Object.assign(geometry, { arc: number, dvtecTecuMin, rotecTecuMin });
}

/** The end of the one warning that holds only for events. */
export const THRESHOLD_CAUTION: string = `but the event threshold was set for ${THESIS_INTERVAL_S} s.`;

function cautions({ about, arcs }: Screened): string[] {
  const notes: string[] = [];
  if (Math.abs(about.intervalS - THESIS_INTERVAL_S) > 0.5) {
    notes.push(`the step is ${about.intervalS} s, ${THRESHOLD_CAUTION}`);
  }
  const withoutCodes = arcs.filter(({ arc }) => !arc.signals.code1 || !arc.signals.code2).length;
  if (withoutCodes > 0) {
    notes.push(`with no code on both carriers, ${counted(withoutCodes, 'arc')} had only the spike test for slips.`);
  }
  return notes;
}

function keptRows(verdicts: Uint8Array): Int32Array {
  const rows = newRows(verdicts.length);
  let count = 0;
  for (let row = 0; row < verdicts.length; row++) if (verdicts[row] === Verdict.kept) rows[count++] = row;
  return rows.subarray(0, count);
}

export function rotecOf(station: Screened, settings: RotecSettings): Rotec {
  const arcs: RotecArc[] = [];
  const slips: Slip[] = [];
  const counts = { ...station.leftOut, afterGap: 0, slip: 0, shortArc: 0, used: 0 };
  for (const screened of station.arcs) {
    const { verdicts } = screened;
    const rows = keptRows(verdicts);
    // Mostly the first row is the only one without a step.
    const found = rows.length === verdicts.length - 1 ? [] : slipsOf(screened);
    for (const slip of found) slips.push(slip);
    counts.slip += found.length;
    counts.afterGap += verdicts.length - rows.length - found.length;
    const isLongEnough = rows.length >= settings.minArcSamples;
    counts[isLongEnough ? 'used' : 'shortArc'] += rows.length;
    if (!isLongEnough) continue;
    const previous = arcs.at(-1);
    const number = previous?.satellite === screened.arc.satellite ? previous.arc + 1 : 1;
    arcs.push(toRotecArc(screened, rows, number, settings.polynomialDegree));
  }
  const empty = arcs.length > 0 ? [] : [whyNoArcs({ counts, settings, intervalS: station.about.intervalS }).join(' ')];
  return { ...withNotes(station.about, [...cautions(station), ...empty]), settings, arcs, slips, counts };
}

/** RoTEC with the defaults of a table of settings. */
export function rotecWith(
  table: SettingsTable<RotecSettings>,
  observations: Observations,
  orbits: Orbits,
  options: Partial<RotecSettings>,
): Rotec {
  const station = screenStation(observations, orbits, resolveSettings(table, options));
  return rotecOf(station, resolveForStep(table, options, station.about.intervalS));
}

/**
 * From carrier phases to the rate of TEC (Wautelet 2013, section 4.1.1): difference the geometry-free phase in time,
 * drop slips, map to the vertical, and take a polynomial off each arc. What is left is the irregular ionosphere.
 * @example computeRotec(observations, orbits, { cutoffDeg: 15 }).intervalS // 30
 */
export function computeRotec(observations: Observations, orbits: Orbits, options: Partial<RotecSettings> = {}): Rotec {
  return rotecWith(ROTEC_SETTINGS, observations, orbits, options);
}
