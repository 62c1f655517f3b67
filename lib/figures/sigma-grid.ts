import { formatGpsTime } from '../core/time.js';
import type { SigmaTable } from '../tec/windows.js';
import type { Caption, Captioned } from './caption.js';
import { axisLayout, TIME } from './chart.js';
import { baseLayout, colourBar, type Figure, rounded } from './figure.js';

/** σ RoTEC of every satellite and window as a coloured grid, with the events ringed. */
export function sigmaGrid(table: SigmaTable, given: Caption | Captioned = {}): Figure {
  const { windows, settings } = table;
  const caption = { title: 'σ RoTEC of every satellite, with the events ringed', basis: table, ...given };
  const satellites = [...new Set(windows.map(({ satellite }) => satellite))].sort();
  const windowS = 60 * settings.windowMin;
  const firstGpsS = windows[0]?.timeGpsS ?? 0;
  const columnOf = (timeGpsS: number): number => Math.round((timeGpsS - firstGpsS) / windowS);
  const length = columnOf(windows.at(-1)?.timeGpsS ?? 0) + 1;
  const sigmas = satellites.map(() => new Float64Array(length).fill(Number.NaN));
  for (const { satellite, timeGpsS, sigmaRotecTecuMin } of windows) {
    sigmas[satellites.indexOf(satellite)][columnOf(timeGpsS)] = sigmaRotecTecuMin;
  }
  const centre = (column: number): string => formatGpsTime(firstGpsS + (column + 0.5) * windowS);
  const events = windows.filter(({ isEvent }) => isEvent);
  const grid = {
    type: 'heatmap',
    name: 'σ RoTEC',
    x: Array.from({ length }, (_, column) => centre(column)),
    y: satellites,
    z: sigmas.map((row) => rounded(row, 3)),
    zmin: 0,
    zmax: 2 * settings.thresholdTecuMin || 0.2,
    colorscale: 'Viridis',
    colorbar: colourBar('σ RoTEC (TECU/min), clipped at the top'),
    hoverongaps: false,
  };
  const rings = {
    type: 'scatter',
    mode: 'markers',
    name: 'event',
    x: events.map(({ timeGpsS }) => centre(columnOf(timeGpsS))),
    y: events.map(({ satellite }) => satellite),
    marker: { symbol: 'circle-open', size: 7, color: '#000000' },
    hoverinfo: 'skip',
  };
  const axes = { xaxis: axisLayout(TIME), yaxis: { ...axisLayout('Satellite'), dtick: 1, tickfont: { size: 10 } } };
  return {
    data: [grid, rings],
    layout: { ...baseLayout(caption, Math.max(400, 150 + 13 * satellites.length)), ...axes, showlegend: true },
  };
}
