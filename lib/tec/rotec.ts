import { gather, rowsWhere } from '../core/columns.js';
import { counted, located } from '../core/errors.js';
import { ecefToGeodetic, type Geodetic, type LookAngles } from '../core/geodesy.js';
import { describeSources, type Observations } from '../core/observations.js';
import { resolveSettings } from '../core/settings.js';
import type { Orbits } from '../orbits/orbits.js';
import { polynomialTrend } from '../stats/polynomial.js';
import { type ArcSet, cutArcs, type RecordsLeftOut } from './arcs.js';
import { requirePosition } from './preconditions.js';
import { ROTEC_SETTINGS, type RotecSettings } from './settings.js';
import { type PiercePoints, piercePoints, thinShellMapping } from './shell.js';
import type { ChosenSignals } from './signal-choice.js';
import { type Slip, screenSteps, slipsOf } from './slips.js';
import { type Steps, Verdict } from './steps.js';

/** The rate of TEC along one arc. Each row is a difference, stamped at its later epoch. */
export interface RotecArc extends LookAngles, PiercePoints {
  readonly satellite: string;
  /** Counts this satellite's arcs from 1. */
  readonly arc: number;
  readonly signals: ChosenSignals;
  readonly timeGpsS: Float64Array;
  /** ΔVTEC (eq. 4.3). */
  readonly dvtecTecuMin: Float64Array;
  /** ΔVTEC less the polynomial fitted to it. */
  readonly rotecTecuMin: Float64Array;
}

/** What became of every GPS satellite record. The counts add up to the records read. */
export interface RecordCounts extends Readonly<RecordsLeftOut> {
  /** The first of an arc or after a gap, which has nothing to be differenced with. */
  readonly afterGap: number;
  readonly slip: number;
  readonly shortArc: number;
  readonly used: number;
}

/** The RoTEC of one station. */
export interface Rotec {
  readonly station: string;
  readonly position: Geodetic;
  readonly evidence: Observations['evidence'];
  readonly sources: readonly string[];
  readonly settings: RotecSettings;
  /** The step of the data after thinning. */
  readonly intervalS: number;
  /** In order of satellite and time. */
  readonly arcs: readonly RotecArc[];
  readonly slips: readonly Slip[];
  readonly counts: RecordCounts;
  /** Those of the files that were read, then the pipeline's own. */
  readonly warnings: readonly string[];
}

const THESIS_INTERVAL_S = 30;

function toRotecArc(
  steps: Steps,
  rows: Int32Array,
  number: number,
  station: Geodetic,
  settings: RotecSettings,
): RotecArc {
  const { arc } = steps;
  const timeGpsS = gather(arc.timeGpsS, rows);
  const look = { elevationDeg: gather(arc.elevationDeg, rows), azimuthDeg: gather(arc.azimuthDeg, rows) };
  const dvtecTecuMin = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const dstecTecuMin = (60 * steps.tecTecu[rows[i]]) / (timeGpsS[i] - arc.timeGpsS[rows[i] - 1]);
    dvtecTecuMin[i] = dstecTecuMin / thinShellMapping(90 - look.elevationDeg[i], settings.shellHeightKm);
  }
  const rotecTecuMin = polynomialTrend(timeGpsS, dvtecTecuMin, settings.polynomialDegree);
  for (let i = 0; i < rows.length; i++) rotecTecuMin[i] = dvtecTecuMin[i] - rotecTecuMin[i];
  const pierced = piercePoints(station, look, settings.shellHeightKm);
  return {
    satellite: arc.satellite,
    arc: number,
    signals: arc.signals,
    timeGpsS,
    ...look,
    ...pierced,
    dvtecTecuMin,
    rotecTecuMin,
  };
}

function cautions(set: ArcSet, usedArcs: number, settings: RotecSettings): string[] {
  const notes: string[] = [];
  if (set.withoutOrbit.length > 0) {
    const satellites = set.withoutOrbit.join(', ');
    notes.push(
      `dropped ${counted(set.leftOut.noOrbit, 'record')} with no healthy orbit at their time (${satellites}).`,
    );
  }
  if (Math.abs(set.intervalS - THESIS_INTERVAL_S) > 0.5) {
    notes.push(`the step is ${set.intervalS} s, but the event threshold was set for ${THESIS_INTERVAL_S} s.`);
  }
  const withoutCodes = set.arcs.filter(({ signals }) => !signals.code1 || !signals.code2).length;
  if (withoutCodes > 0) {
    notes.push(`with no code on both carriers, ${counted(withoutCodes, 'arc')} had only the spike test for slips.`);
  }
  if (usedArcs === 0) {
    notes.push(
      `no arc has the ${settings.minArcSamples} differences that its trend needs. Give a longer span of data.`,
    );
  }
  return notes;
}

/**
 * From carrier phases to the rate of TEC (Wautelet 2013, section 4.1.1): difference the geometry-free phase in time,
 * drop slips, map to the vertical, and take a polynomial off each arc. What is left is the irregular ionosphere.
 */
export function computeRotec(observations: Observations, orbits: Orbits, options: Partial<RotecSettings> = {}): Rotec {
  const settings = resolveSettings(ROTEC_SETTINGS, options);
  const { cutoffDeg, intervalS, maxGapMin } = settings;
  const set = cutArcs(observations, orbits, { cutoffDeg, intervalS, maxGapMin });
  const position = ecefToGeodetic(requirePosition(observations));

  const arcs: RotecArc[] = [];
  const slips: Slip[] = [];
  const counts = { ...set.leftOut, afterGap: 0, slip: 0, shortArc: 0, used: 0 };
  for (const steps of screenSteps(set, settings)) {
    const rows = rowsWhere(steps.verdicts.length, (row) => steps.verdicts[row] === Verdict.kept);
    const found = slipsOf(steps);
    for (const slip of found) slips.push(slip);
    counts.slip += found.length;
    counts.afterGap += steps.verdicts.length - rows.length - found.length;
    const isLongEnough = rows.length >= settings.minArcSamples;
    counts[isLongEnough ? 'used' : 'shortArc'] += rows.length;
    if (!isLongEnough) continue;
    const previous = arcs.at(-1);
    arcs.push(
      toRotecArc(steps, rows, previous?.satellite === steps.arc.satellite ? previous.arc + 1 : 1, position, settings),
    );
  }

  const { station, evidence, sources } = observations;
  const own = cautions(set, arcs.length, settings).map((note) => located({ file: describeSources(sources) }, note));
  const warnings = [...observations.warnings, ...orbits.warnings, ...own];
  return { station, position, evidence, sources, settings, intervalS: set.intervalS, arcs, slips, counts, warnings };
}
