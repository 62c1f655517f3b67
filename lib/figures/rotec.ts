import { type Basis, jointBasis } from '../core/basis.js';
import { runningMean } from '../stats/series.js';
import type { Rotec, RotecArc } from '../tec/rotec.js';
import { peakRow, strongestArc } from '../tec/select.js';
import { curveWithin, ROTEC_AXIS } from './arcs.js';
import { chart, TIME } from './chart.js';
import type { Figure } from './figure.js';
import { blankFigure } from './missing.js';
import type { Series } from './series.js';

export interface RotecFigureOptions {
  /** How much to show on either side of the largest value. By default, all. */
  readonly aroundPeakMin?: number;
  readonly title?: string;
  readonly thesis?: string;
  /** By default, the result's own. */
  readonly basis?: Basis;
}

/** The part of an arc that is within some minutes of a time, if any is. */
function lineOf(name: string, { timeGpsS, rotecTecuMin }: RotecArc, atGpsS: number, reachMin: number): Series[] {
  return curveWithin(name, timeGpsS, rotecTecuMin, [atGpsS - 60 * reachMin, atGpsS + 60 * reachMin]);
}

/** RoTEC against time, with a line for each satellite. */
export function plotRotec(rotec: Rotec, options: RotecFigureOptions = {}): Figure {
  const {
    aroundPeakMin = Number.POSITIVE_INFINITY,
    title = 'RoTEC of every satellite',
    thesis,
    basis = rotec,
  } = options;
  const strongest = strongestArc(rotec);
  const peakGpsS = strongest.timeGpsS[peakRow(strongest.rotecTecuMin)];
  const series = rotec.arcs.flatMap((arc) => lineOf(arc.satellite, arc, peakGpsS, aroundPeakMin));
  return chart({ title, thesis, basis, x: TIME, panels: [{ y: ROTEC_AXIS, series }] });
}

/** One satellite's RoTEC from several stations, for the hour around the largest value of the first. */
export function plotRotecAtStations(
  stations: readonly Rotec[],
  options: Omit<RotecFigureOptions, 'aroundPeakMin'> & { readonly smoothingEpochs?: number } = {},
): Figure {
  if (stations.length === 0) return blankFigure({ title: 'RoTEC at several stations' });
  const { smoothingEpochs = 1, thesis, basis = jointBasis(stations) } = options;
  const smoothed = stations.map((rotec) => ({
    ...rotec,
    arcs: rotec.arcs.map((arc) => ({ ...arc, rotecTecuMin: runningMean(arc.rotecTecuMin, smoothingEpochs) })),
  }));
  const strongest = strongestArc(smoothed[0]);
  const peakGpsS = strongest.timeGpsS[peakRow(strongest.rotecTecuMin)];
  const series = smoothed.flatMap(({ station, arcs }) =>
    arcs
      .filter(({ satellite }) => satellite === strongest.satellite)
      .flatMap((arc) => lineOf(station, arc, peakGpsS, 30)),
  );
  const { title = `${strongest.satellite} from ${stations.length} stations` } = options;
  return chart({ title, thesis, basis, x: TIME, panels: [{ y: ROTEC_AXIS, series }] });
}
