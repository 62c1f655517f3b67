import type { ConstellationSizes } from '../archive/constellation.js';
import type { StationResult } from '../arcs/screen.js';
import { groupBy } from '../core/columns.js';
import type { Observations } from '../core/observations.js';
import { hourOfDay, parseGpsTime } from '../core/time.js';
import { systemNames } from '../formats/satellite-id.js';
import { piercePointMotion } from '../signals/motion.js';
import { knownMedian } from '../stats/distribution.js';
import type { Tec } from '../tec/absolute.js';
import { wholePasses } from '../tec/passes.js';
import type { ArcGeometry, Rotec } from '../tec/rotec.js';
import { slantRates } from '../tec/slant-rates.js';
import { DATE } from './axes.js';
import type { Captioned } from './caption.js';
import { chart } from './chart.js';
import type { Figure } from './figure.js';
import { hourLabels, type Track, trackMap } from './map.js';
import { blankFigure, missingFigure } from './missing.js';
import type { Series } from './series.js';

// Where a station's lines of sight go, and which satellites they lead to.

type Hours = readonly [from: number, to: number];

export interface PiercePointOptions extends Captioned {
  /** These are drawn in colour, and all others in grey. A single one has its hours written along it. */
  readonly highlight?: readonly (ArcGeometry & { readonly name?: string })[];
  /** In place of a highlight. */
  readonly colourBy?: 'elevation' | 'system';
  /** Only this part of the day, in GPS time. */
  readonly hours?: Hours;
}

/** Past this, a rate with no test for slips is a slip. */
const MAX_RATE_TECU_MIN = 5;
const MIN_RATES = 120;

const isIn = ([from, to]: Hours, timeGpsS: number): boolean => hourOfDay(timeGpsS) >= from && hourOfDay(timeGpsS) < to;

/** A map of the pierce points of a day of RoTEC, TEC or dTEC. */
export function plotPiercePoints(
  result: (StationResult & { readonly arcs: readonly ArcGeometry[] }) | undefined,
  { highlight = [], colourBy, hours = [0, 24], ...caption }: PiercePointOptions = {},
): Figure {
  if (!result) return blankFigure({ title: 'Pierce points', ...caption });
  const trackOf = (arc: ArcGeometry): Track => {
    const cut = (column: Float64Array): Float64Array => column.filter((_, row) => isIn(hours, arc.timeGpsS[row]));
    const points = { ippLatDeg: cut(arc.ippLatDeg), ippLonDeg: cut(arc.ippLonDeg) };
    if (colourBy === 'elevation') return { ...points, name: arc.satellite, values: cut(arc.elevationDeg) };
    if (colourBy === 'system') return { ...points, name: systemNames(arc.satellite[0]) };
    return {
      ...points,
      name: result.arcs.length > 1 ? 'all passes' : 'whole pass',
      style: highlight.length > 0 ? 'faint' : 'line',
    };
  };
  const marked = highlight.map((arc) => ({
    ...arc,
    name: arc.name ?? arc.satellite,
    labels: highlight.length === 1 ? hourLabels(arc.timeGpsS) : [],
  }));
  return trackMap({
    ...{ title: 'Pierce points', basis: result, ...caption },
    station: { name: result.station, ...result.position },
    tracks: [...result.arcs.map(trackOf).filter(({ ippLatDeg }) => ippLatDeg.length > 0), ...marked],
    colourTitle: 'Elevation (°)',
  });
}

/** The speed of the pierce point against the elevation, for every pass of a day (Figure 3.3b). */
export function plotPiercePointSpeed(
  result: Rotec | Tec,
  { highlight = [], ...caption }: Captioned & Pick<PiercePointOptions, 'highlight'> = {},
): Figure {
  const curve = (arc: ArcGeometry, name: string, style: Series['style']): Series => ({
    ...{ name, style, x: arc.elevationDeg },
    y: piercePointMotion(arc, result.settings.shellHeightKm).speedMS,
  });
  const series = [
    ...wholePasses<ArcGeometry>(result).map((arc) => curve(arc, 'all passes', 'faint')),
    ...highlight.map((arc) => curve(arc, arc.satellite, 'dots')),
  ];
  return chart({
    title: 'Speed of the pierce point',
    basis: result,
    ...caption,
    x: 'Elevation (°)',
    panels: [{ y: 'Speed (m/s)', series }],
  });
}

/** The size of the GPS constellation over the years. */
export function plotConstellation(
  { basis, dates, satellites }: ConstellationSizes,
  { thesis }: Captioned = {},
): Figure {
  if (dates.length === 0) return missingFigure('real orbit files', thesis);
  const series: Series[] = [{ name: 'satellites', x: dates.map(parseGpsTime), y: satellites, style: 'dots' }];
  return chart({
    title: 'GPS satellites with a usable orbit',
    thesis,
    basis,
    x: DATE,
    panels: [{ y: 'Satellites', series }],
  });
}

/** The rate of slant TEC of the two liveliest satellites of each constellation. It needs no orbits. */
export function plotSlantRates(
  observations: Observations,
  { hours = [0, 24], ...caption }: Captioned & { readonly hours?: Hours } = {},
): Figure {
  const curves = slantRates(observations).map(({ satellite, timeGpsS, rateTecuMin }) => {
    const isShown = (_: number, row: number): boolean =>
      isIn(hours, timeGpsS[row]) && Math.abs(rateTecuMin[row]) < MAX_RATE_TECU_MIN;
    const y = rateTecuMin.filter(isShown);
    const middle = knownMedian(y);
    const size = knownMedian(
      y.map((rate) => Math.abs(rate - middle)),
      MIN_RATES,
    );
    return { name: satellite, x: timeGpsS.filter(isShown).map(hourOfDay), y, size };
  });
  const panels = [...groupBy(curves, ({ name }) => systemNames(name[0]))].map(([title, own]) => ({
    title,
    y: 'TECU/min',
    series: own
      .filter(({ size }) => size > 0)
      .sort((a, b) => b.size - a.size)
      .slice(0, 2),
  }));
  return chart({
    title: 'The rate of slant TEC',
    basis: observations,
    ...caption,
    x: 'Hour of the day, GPS time',
    panels,
  });
}
