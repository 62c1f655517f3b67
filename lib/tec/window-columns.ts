import type { ScreenedArc } from '../arcs/screen.js';
import { rowAfter, tallyWindows } from '../arcs/tally.js';
import type { Geodetic } from '../core/geodesy.js';
import { headingOfDeg, velocityAt } from '../signals/motion.js';
import type { TecArc } from './absolute.js';
import type { Rotec } from './rotec.js';
import type { WindowSettings } from './settings.js';
import { rotiByWindow } from './window-roti.js';

/** The numbers that describe one satellite in one window, with their names in files. */
export const WINDOW_MEASURES = {
  samples: 'samples',
  sigmaRotecTecuMin: 'sigma_rotec_tecu_min',
  peakRotecTecuMin: 'peak_rotec_tecu_min',
  stepRotecTecuMin: 'step_rotec_tecu_min',
  elevationDeg: 'elevation_deg',
  ippLatDeg: 'ipp_lat_deg',
  ippLonDeg: 'ipp_lon_deg',
  headingDeg: 'heading_deg',
  vtecMinTecu: 'vtec_min_tecu',
  vtecMaxTecu: 'vtec_max_tecu',
  vtecMeanTecu: 'vtec_mean_tecu',
  vtecDeviationTecu: 'vtec_deviation_tecu',
  coverage: 'coverage',
  constellation: 'constellation',
  rotiTecuMin: 'roti_tecu_min',
  rotiMaxTecuMin: 'roti_max_tecu_min',
} as const;

export type WindowMeasure = keyof typeof WINDOW_MEASURES;

/** Stores of version 1 lack these, and read them as NaN. */
export const ROTI_MEASURES = ['rotiTecuMin', 'rotiMaxTecuMin'] as const;

/** All that the thesis uses. */
export type ThesisMeasure = Exclude<WindowMeasure, (typeof ROTI_MEASURES)[number]>;

/** One row per satellite and window, in order of time and satellite. See docs/store.md for each measure. */
export type WindowColumns<Measure extends WindowMeasure = WindowMeasure> = {
  /** The start of the window. */
  readonly timeGpsS: Float64Array;
  readonly satellite: readonly string[];
} & Readonly<Record<Measure, Float32Array>>;

/** The windows of one station. */
export type StationWindows<Measure extends WindowMeasure = WindowMeasure> = WindowColumns<Measure> & {
  readonly station: string;
  readonly position: Geodetic;
};

/** What windows are made from, and the span of window starts that is wanted. */
export interface WindowSources {
  readonly screened: readonly ScreenedArc[];
  readonly rotec: Rotec;
  readonly tecArcs: readonly TecArc[];
  /** After thinning. */
  readonly epochsGpsS: Float64Array;
  readonly spanGpsS: readonly [from: number, to: number];
  constellationAt(timeGpsS: number, system: string): number;
}

export function emptyMeasures<Measure extends WindowMeasure>(
  measures: readonly Measure[],
  rows: number,
): Record<Measure, Float32Array> {
  return Object.fromEntries(measures.map((measure) => [measure, new Float32Array(rows)])) as Record<
    string,
    Float32Array
  >;
}

/** All that the climatology and the forecast need of each window; and how many were dropped for too few samples. */
export function windowColumns(
  sources: WindowSources,
  settings: Omit<WindowSettings, 'thresholdTecuMin'>,
): { columns: WindowColumns; thinWindows: number } {
  const { rotec, epochsGpsS, spanGpsS } = sources;
  const windowS = 60 * settings.windowMin;
  const rates = tallyWindows(rotec.arcs, (arc) => arc.rotecTecuMin, windowS);
  const levels = tallyWindows(sources.tecArcs, (arc) => arc.vtecTecu, windowS);
  const rotis = rotiByWindow(sources.screened, rotec.intervalS, windowS);
  const [levelOf, rotiOf] = [rates.twinsIn(levels), rates.twinsIn(rotis)];
  const inSpan = rates
    .inOrder()
    .filter((rate) => rates.timeGpsS[rate] >= spanGpsS[0] && rates.timeGpsS[rate] < spanGpsS[1]);
  const full = inSpan.filter((rate) => rates.samples[rate] >= settings.minWindowSamples);

  const keys = { timeGpsS: new Float64Array(full.length), satellite: full.map((rate) => rates.satellite(rate)) };
  const out = emptyMeasures(Object.keys(WINDOW_MEASURES) as WindowMeasure[], full.length);
  for (let i = 0; i < full.length; i++) {
    const rate = full[i];
    const arc = rates.arc[rate];
    const row = rates.row[rate];
    const timeGpsS = rates.timeGpsS[rate];
    keys.timeGpsS[i] = timeGpsS;
    out.samples[i] = rates.samples[rate];
    out.sigmaRotecTecuMin[i] = rates.deviation(rate);
    out.peakRotecTecuMin[i] = Math.max(-rates.min[rate], rates.max[rate]);
    out.stepRotecTecuMin[i] = rates.stepRms(rate);
    out.elevationDeg[i] = arc.elevationDeg[row];
    out.ippLatDeg[i] = arc.ippLatDeg[row];
    out.ippLonDeg[i] = arc.ippLonDeg[row];
    out.headingDeg[i] = headingOfDeg(velocityAt(arc, row, rotec.settings.shellHeightKm));
    const level = levelOf[rate];
    const hasLevel = level >= 0 && levels.samples[level] >= settings.minWindowSamples;
    out.vtecMinTecu[i] = hasLevel ? levels.min[level] : Number.NaN;
    out.vtecMaxTecu[i] = hasLevel ? levels.max[level] : Number.NaN;
    out.vtecMeanTecu[i] = hasLevel ? levels.mean(level) : Number.NaN;
    out.vtecDeviationTecu[i] = hasLevel ? levels.deviation(level) : Number.NaN;
    out.coverage[i] =
      i > 0 && keys.timeGpsS[i - 1] === timeGpsS
        ? out.coverage[i - 1]
        : ((rowAfter(epochsGpsS, timeGpsS + windowS) - rowAfter(epochsGpsS, timeGpsS)) * rotec.intervalS) / windowS;
    out.constellation[i] = sources.constellationAt(timeGpsS, arc.satellite[0]);
    const roti = rotiOf[rate];
    out.rotiTecuMin[i] = roti >= 0 ? rotis.mean(roti) : Number.NaN;
    out.rotiMaxTecuMin[i] = roti >= 0 ? rotis.max[roti] : Number.NaN;
  }
  return { columns: { ...keys, ...out }, thinWindows: inSpan.length - full.length };
}

/** Several sets of windows, one after the other. */
export function concatenateWindows<Measure extends WindowMeasure>(
  parts: readonly WindowColumns<Measure>[],
  measures: readonly Measure[],
): WindowColumns<Measure> {
  const rows = parts.reduce((sum, part) => sum + part.timeGpsS.length, 0);
  const [timeGpsS, out] = [new Float64Array(rows), emptyMeasures(measures, rows)];
  let offset = 0;
  for (const part of parts) {
    timeGpsS.set(part.timeGpsS, offset);
    for (const measure of measures) out[measure].set(part[measure], offset);
    offset += part.timeGpsS.length;
  }
  return { timeGpsS, satellite: ([] as string[]).concat(...parts.map((part) => part.satellite)), ...out };
}
