import { toRadians } from '../core/angles.js';
import { i95Index } from '../positioning/activity.js';
import type { Baseline } from '../positioning/baseline.js';
import { type ErrorWindow, fitErrorToSigma } from '../positioning/correlation.js';
import { fitAzimuth, fitLength } from '../positioning/length-and-azimuth.js';
import { positionErrors } from '../positioning/position-errors.js';
import { COMPONENTS, type Component, type ErrorSummary } from '../positioning/summary.js';
import { knownQuantile } from '../stats/distribution.js';
import type { Captioned } from './caption.js';
import { chart, type Panel, TIME } from './chart.js';
import type { Figure } from './figure.js';
import { blankFigure } from './missing.js';
import { polarChart } from './polar.js';
import type { Series } from './series.js';

/** The thesis's level. */
const SIGNIFICANCE = 0.001;
const CROWD_POINTS = 2000;

function againstLength(summaries: readonly ErrorSummary[], component: Component): Panel {
  const x = summaries.map(({ lengthKm }) => lengthKm);
  const ends = [0, Math.max(...x)];
  const series = (['meanM', 'sigmaM'] as const).flatMap((of): Series[] => {
    const [name, { interceptM, ppm }] = [of === 'meanM' ? 'mean' : 'σ', fitLength(summaries, component, of)];
    return [
      { name, x, y: summaries.map((one) => one[component][of]), style: 'dots' },
      { name, x: ends, y: ends.map((km) => interceptM + (ppm * km) / 1000) },
    ];
  });
  return { title: component, y: 'Error (m)', series };
}

/** The mean and σ of each component of some baselines' errors against their length, with the fitted lines. */
export function plotErrorByLength(
  summaries: readonly ErrorSummary[],
  { title = 'Error against length', ...caption }: Captioned,
): Figure {
  const panels = COMPONENTS.map((component) => againstLength(summaries, component));
  return chart({ ...caption, title, x: 'Length (km)', columns: 2, panels });
}

/** σ of ΔB over the length against the azimuth, each baseline in both its directions, with the fitted cosine. */
export function plotErrorByAzimuth(
  summaries: readonly ErrorSummary[],
  { title = 'Error against direction', ...caption }: Captioned,
): Figure {
  const { axisDeg, alongPpm, acrossPpm, pValue } = fitAzimuth(summaries);
  const circle = Array.from({ length: 73 }, (_, i) => 5 * i);
  const fitted = circle.map((deg) => acrossPpm + (alongPpm - acrossPpm) * Math.cos(toRadians(deg - axisDeg)) ** 2);
  const found = `largest towards ${axisDeg.toFixed(0)}° and ${(axisDeg + 180).toFixed(0)}°`;
  const dots = {
    name: 'baselines',
    azimuthDeg: summaries.flatMap(({ azimuthDeg }) => [azimuthDeg, azimuthDeg + 180]),
    radius: summaries.flatMap(({ distance }) => [distance.ppm, distance.ppm]),
  };
  return polarChart({
    ...caption,
    title: `${title}: ${pValue < SIGNIFICANCE ? found : 'no significant direction'}`,
    radiusTitle: 'σ of ΔB (ppm)',
    series: [
      dots,
      ...(Number.isNaN(axisDeg) ? [] : [{ name: 'fit', azimuthDeg: circle, radius: fitted, style: 'line' as const }]),
    ],
  });
}

/** The errors of two baselines from one reference, over the I95 of their triangle. */
export function plotI95(
  [one, other]: readonly Baseline[],
  { title = 'I95 and the error', maxPdop, ...caption }: Captioned & { readonly maxPdop?: number },
): Figure {
  if (!other) return blankFigure({ title: `${title}, which needs two baselines` });
  const hours = i95Index(one, other);
  const errors = [one, other].map((baseline) => positionErrors(baseline, { maxPdop }));
  const bars: Series = {
    name: hours.some(({ isAlongOnly }) => isAlongOnly) ? 'I95, along the line only' : 'I95',
    x: hours.map(({ timeGpsS }) => timeGpsS + 1800),
    y: hours.map(({ i95Ppm }) => i95Ppm),
    style: 'bars',
  };
  const panels = [
    {
      y: 'ΔB (m)',
      series: errors.map(({ station, timeGpsS, distanceM }) => ({ name: station, x: timeGpsS, y: distanceM })),
    },
    { y: 'I95 (ppm)', series: [bars] },
  ];
  return chart({ ...caption, title, x: TIME, panels });
}

/** A baseline's error against σ RoTEC, window by window, with the weighted line: all of them, and the crowded part. */
export function plotErrorBySigma(
  windows: readonly ErrorWindow[],
  { title = 'The error against σ', ...caption }: Captioned,
): Figure {
  const { interceptM, slope } = fitErrorToSigma(windows);
  const sigmasOf = (some: readonly ErrorWindow[]): number[] => some.map((one) => one.sigmaRotecTecuMin);
  const view = (name: string, shareX: number, shareY: number): Panel => {
    const topX = 1.05 * knownQuantile(sigmasOf(windows), shareX);
    const topY =
      1.05 *
      knownQuantile(
        windows.map(({ medianM }) => medianM),
        shareY,
      );
    const inside = windows.filter((one) => one.sigmaRotecTecuMin <= topX);
    // Of the crowd, a few thousand show the shape; the rare strong windows are all kept.
    const [limit, stride] = [knownQuantile(sigmasOf(inside), 0.95), Math.ceil(inside.length / CROWD_POINTS)];
    const shown = inside.filter((one, i) => one.sigmaRotecTecuMin > limit || i % stride === 0);
    return {
      title: name,
      x: { title: 'Mean σ RoTEC (TECU/min)', range: [0, topX] },
      y: { title: 'Median of ΔB/PDOP (m)', range: [0, topY] },
      series: [
        { name: 'windows', x: sigmasOf(shown), y: shown.map(({ medianM }) => medianM), style: 'dots' },
        { name: 'weighted line', x: [0, topX], y: [interceptM, interceptM + slope * topX] },
      ],
    };
  };
  const isCrowded = windows.length > CROWD_POINTS / 2;
  const panels = isCrowded ? [view('All', 1, 1), view('The crowded part', 0.97, 0.99)] : [view('', 1, 1)];
  return chart({ ...caption, title, x: '', columns: panels.length, panels });
}
