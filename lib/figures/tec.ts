import type { StationData } from '../archive/load.js';
import type { MonthlyVtec } from '../archive/monthly-vtec.js';
import type { Arc } from '../arcs/arcs.js';
import { FORMULA } from '../core/basis.js';
import { groupBy } from '../core/columns.js';
import { combineM, linearCombinations } from '../signals/linear-combinations.js';
import { type ChapmanLayer, chapmanDensityPerM3 } from '../signals/physics.js';
import { knownMean } from '../stats/distribution.js';
import { extentOf, range } from '../stats/lists.js';
import type { Tec } from '../tec/absolute.js';
import type { RegularGradient } from '../tec/gradients.js';
import { HALF_WINDOW_S } from '../tec/settings.js';
import { middleHours } from './axes.js';
import type { Captioned } from './caption.js';
import { chart, type Panel, TIME } from './chart.js';
import type { Figure } from './figure.js';
import type { Series } from './series.js';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const REFERENCE_STEP_S = 600;

/** The electron density of some named Chapman layers, and their sum, with the Sun at a zenith angle. */
export function plotLayers(layers: Readonly<Record<string, ChapmanLayer>>, sunZenithDeg = 0): Figure {
  const y = range(60, 798, 2);
  const series = Object.entries(layers).map(([name, layer]) => ({
    name,
    x: y.map((heightKm) => chapmanDensityPerM3(layer, heightKm, sunZenithDeg)),
    y,
  }));
  const sum = y.map((_, row) => series.reduce((total, { x }) => total + x[row], 0));
  return chart({
    title: 'Chapman layers',
    basis: FORMULA,
    x: { title: 'Electron density (per m³)', scale: 'log', range: [1e9, 1e13] },
    panels: [{ y: 'Height (km)', series: [...series, { name: 'sum', x: sum, y, style: 'dashed' }] }],
  });
}

/** The median VTEC through the day, with a panel for each month and a line for each year. */
export function plotMonthlyVtec({ basis, curves }: MonthlyVtec, caption: Captioned = {}): Figure {
  const [, top] = extentOf(...curves.map(({ vtecTecu }) => vtecTecu));
  const panels = [...groupBy(curves, ({ month }) => month)].map(
    ([month, own], i): Panel => ({
      title: MONTHS[month - 1],
      y: { title: i % 4 ? '' : 'VTEC (TECU)', range: [0, 1.1 * top] },
      series: own.map(({ year, vtecTecu }) => ({ name: String(year), x: middleHours(), y: vtecTecu })),
    }),
  );
  return chart({
    title: 'Median VTEC over Brussels',
    basis,
    ...caption,
    x: { title: 'Hour, GPS time', range: [0, 24] },
    columns: 4,
    panels,
  });
}

/** Three combinations along an arc, each less its mean: one keeps the range, one the ionosphere, and one neither. */
export function plotCombinations(arc: Arc, caption: Captioned = {}): Figure {
  const combinations = linearCombinations(arc.carriers);
  const panel = (y: string, name: string, key: keyof typeof combinations, unitM: number): Panel => {
    const metres = combineM(arc, combinations[key]);
    const middleM = knownMean(metres);
    return { y, series: [{ name, x: arc.timeGpsS, y: metres.map((value) => (value - middleM) / unitM) }] };
  };
  const panels = [
    panel('Range (km)', 'ionosphere-free', 'ionosphereFree', 1000),
    panel('Ionosphere (m)', 'geometry-free', 'geometryFree', 1),
    panel('Neither (m)', 'Melbourne-Wübbena', 'melbourneWubbena', 1),
  ];
  return chart({ title: `Three combinations of ${arc.satellite}`, ...caption, x: TIME, panels });
}

/** The VTEC of every satellite. Given the day's data, it adds what the simulator or a global map has overhead. */
export function plotVtec(tec: Tec, { truth, maps }: Partial<StationData> = {}, caption: Captioned = {}): Figure {
  const { arcs, position } = tec;
  const [first, last] = extentOf(...arcs.map(({ timeGpsS }) => timeGpsS));
  const x = Float64Array.from(arcs.length > 0 ? range(first, last, REFERENCE_STEP_S) : []);
  const series: Series[] = arcs.map(({ timeGpsS, vtecTecu }) => ({ name: 'satellites', x: timeGpsS, y: vtecTecu }));
  if (truth)
    series.push({ name: 'true VTEC overhead', x, y: truth.ionosphere.verticalTecTecu(position, x), style: 'dashed' });
  else if (maps) {
    const y = x.map((timeGpsS) => maps.vtecTecu(position.latDeg, position.lonDeg, timeGpsS));
    series.push({ name: 'global map (IONEX)', x, y, style: 'dashed' });
  }
  return chart({
    title: 'Vertical TEC from every satellite',
    basis: tec,
    ...caption,
    x: TIME,
    panels: [{ y: 'VTEC (TECU)', series }],
  });
}

/** The level and the two gradients of `regularGradients` through a day, beside the truth if that is known. */
export function plotGradients(
  estimated: readonly RegularGradient[],
  { truth = [], ...caption }: Captioned & { readonly truth?: readonly RegularGradient[] } = {},
): Figure {
  const panel = (title: string, y: string, key: keyof RegularGradient): Panel => {
    const curve = (name: string, own: readonly RegularGradient[], style?: Series['style']): Series[] =>
      own.length > 0
        ? [{ name, style, x: own.map(({ timeGpsS }) => timeGpsS + HALF_WINDOW_S), y: own.map((one) => one[key]) }]
        : [];
    return { title, y, series: [...curve('estimated', estimated), ...curve('true', truth, 'dashed')] };
  };
  const panels = [
    panel('level', 'VTEC (TECU)', 'vtecTecu'),
    panel('gradient to the east', 'TECU/1000 km', 'eastTecuPer1000Km'),
    panel('gradient to the north', 'TECU/1000 km', 'northTecuPer1000Km'),
  ];
  return chart({ title: 'The smooth ionosphere, from the steps of one station', ...caption, x: TIME, panels });
}
