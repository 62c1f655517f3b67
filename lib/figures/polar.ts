import { escapeHtml } from '../core/html.js';
import type { Caption, Uncaptioned } from './caption.js';
import { baseLayout, colourAt, type Figure, GRID, rounded } from './figure.js';
import { requireSameLength } from './lengths.js';

export interface PolarOptions extends Caption {
  /** What the distance from the centre is, with its unit. */
  readonly radiusTitle: string;
  readonly series: readonly {
    readonly name: string;
    readonly azimuthDeg: ArrayLike<number>;
    readonly radius: ArrayLike<number>;
    readonly style?: 'dots' | 'line';
  }[];
}

/** Values against azimuth, with north up. */
export function polarChart(options: PolarOptions | Uncaptioned<PolarOptions>): Figure {
  for (const { name, azimuthDeg, radius } of options.series)
    requireSameLength(`the series "${name}"`, { azimuthDeg, radius });
  const data = options.series.map(({ name, azimuthDeg, radius, style = 'dots' }, i) => ({
    type: 'scatterpolar',
    name: escapeHtml(name),
    theta: rounded(azimuthDeg),
    r: rounded(radius, 4),
    ...(style === 'dots'
      ? { mode: 'markers', marker: { color: colourAt(i), size: 5 } }
      : { mode: 'lines', line: { color: colourAt(i), width: 2 } }),
  }));
  const compass = {
    tickvals: [0, 45, 90, 135, 180, 225, 270, 315],
    ticktext: ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'],
  };
  const polar = {
    angularaxis: { direction: 'clockwise', rotation: 90, gridcolor: GRID, ...compass },
    radialaxis: { rangemode: 'tozero', gridcolor: GRID, nticks: 5, tickangle: 0 },
  };
  const legend = { title: { text: `Radius: ${escapeHtml(options.radiusTitle)}` } };
  return { data, layout: { ...baseLayout(options, 450, 16), polar, legend, showlegend: true } };
}
