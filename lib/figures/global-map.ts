import { formatGpsTime, parseGpsTime } from '../core/time.js';
import type { GlobalMaps } from '../tec/global-maps.js';
import type { Figure } from './figure.js';
import { colourGrid } from './grid.js';
import { missingFigure } from './missing.js';

const STEP_DEG = 2.5;

/** The world's VTEC at a time of day such as `14:00`, from the IONEX maps of a date, under the coastlines. */
export function plotGlobalMap(
  found: { readonly maps: GlobalMaps; readonly date: string } | undefined,
  clock: string,
  { thesis }: { readonly thesis?: string } = {},
): Figure {
  if (!found) return missingFigure('a global map of VTEC', thesis);
  const { maps, date } = found;
  const timeGpsS = parseGpsTime(`${date}T${clock}`);
  const axis = (limitDeg: number): number[] =>
    Array.from({ length: 1 + (2 * limitDeg) / STEP_DEG }, (_, i) => i * STEP_DEG - limitDeg);
  const [lonsDeg, latsDeg] = [axis(180), axis(87.5)];
  const { data, layout } = colourGrid({
    title: `VTEC on ${formatGpsTime(timeGpsS).slice(0, 16).replace('T', ' at ')}`,
    thesis,
    basis: { evidence: 'observed', sources: [maps.source], isThesisData: false },
    x: { title: 'Longitude (°)', range: [-180, 180] },
    y: { title: 'Latitude (°)', range: [-90, 90] },
    xValues: lonsDeg,
    yValues: latsDeg,
    values: latsDeg.map((latDeg) => lonsDeg.map((lonDeg) => maps.vtecTecu(latDeg, lonDeg, timeGpsS))),
    colourTitle: 'VTEC (TECU)',
  });
  // Plotly has no grid of colours on a map. So a clear map lies over the grid, and both keep the shape of two to one.
  const geo = {
    projection: { type: 'equirectangular' },
    ...{ bgcolor: 'rgba(0,0,0,0)', showframe: false, coastlinecolor: '#ffffff', coastlinewidth: 0.7, resolution: 110 },
  };
  const fixed = { constrain: 'domain', fixedrange: true };
  return {
    data: [...data, { type: 'scattergeo', name: '', lat: [], lon: [], hoverinfo: 'skip' }],
    layout: {
      ...{ ...layout, geo, dragmode: false },
      xaxis: { ...(layout.xaxis as object), ...fixed, dtick: 60 },
      yaxis: { ...(layout.yaxis as object), ...fixed, dtick: 30, scaleanchor: 'x' },
    },
  };
}
