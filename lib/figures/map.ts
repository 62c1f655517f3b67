import { toDegrees, toRadians } from '../core/angles.js';
import { printable, UsageError } from '../core/errors.js';
import type { Place } from '../core/geodesy.js';
import { escapeHtml } from '../core/html.js';
import type { PiercePoints } from '../signals/shell.js';
import type { Caption, Uncaptioned } from './caption.js';
import { type Attributes, baseLayout, colourAt, colourBar, type Figure, GREY, GRID, rounded } from './figure.js';
import { requireSameLength } from './lengths.js';

/** The path of a pierce point. */
export interface Track extends PiercePoints {
  /** Tracks of one name share a colour and an entry in the legend. */
  readonly name: string;
  /** `faint` is a grey line for context. */
  readonly style?: 'line' | 'faint';
  /** Draws the track as dots coloured by these values. */
  readonly values?: ArrayLike<number>;
  readonly sizePx?: number;
  /** Text to put beside some of its rows, such as the hours. */
  readonly labels?: readonly { readonly row: number; readonly text: string }[];
}

export interface MapOptions extends Caption {
  readonly station: { readonly name: string } & Place;
  readonly tracks: readonly Track[];
  /** What the tracks' values are, with the unit. */
  readonly colourTitle?: string;
  readonly colourRange?: readonly [low: number, high: number];
  /** From the station to the edge of the map. By default, enough for all tracks. */
  readonly radiusDeg?: number;
}

const POINTS_PER_MAP = 5000;
const HALO = ['1px 1px', '1px -1px', '-1px 1px', '-1px -1px'].map((offset) => `${offset} 1px #fff`).join(', ');

function thinned(values: ArrayLike<number>, step: number): (number | null)[] {
  return rounded(
    Array.from(values).filter((_, row) => row % step === 0 || row === values.length - 1),
    5,
  );
}

function checkTrack({ name, ippLatDeg, ippLonDeg, values, labels }: Track): void {
  requireSameLength(`the track "${name}"`, { ippLatDeg, ippLonDeg, values });
  const stray = labels?.find(({ row }) => ippLatDeg[row] === undefined);
  if (!stray) return;
  const fault = `The track "${name}" has length ${ippLatDeg.length}, but its label "${stray.text}" is at row ${stray.row}.`;
  throw new UsageError(printable(`${fault} Make the labels from the same rows as the track.`));
}

function tracesOf(track: Track, color: string, step: number, showlegend: boolean): Attributes[] {
  const name = escapeHtml(track.name);
  const common = { type: 'scattergeo', name, legendgroup: name };
  const path = { ...common, lat: thinned(track.ippLatDeg, step), lon: thinned(track.ippLonDeg, step), showlegend };
  const drawn = track.values
    ? {
        ...path,
        mode: 'markers',
        showlegend: false,
        marker: { size: track.sizePx ?? 5, color: thinned(track.values, step), coloraxis: 'coloraxis' },
      }
    : { ...path, mode: 'lines', line: { color, width: track.style === 'faint' ? 1 : 2.5 } };
  if (!track.labels?.length) return [drawn];
  const labels = {
    ...common,
    mode: 'markers+text',
    lat: rounded(track.labels.map(({ row }) => track.ippLatDeg[row])),
    lon: rounded(track.labels.map(({ row }) => track.ippLonDeg[row])),
    text: track.labels.map(({ text }) => escapeHtml(text)),
    textposition: 'top right',
    textfont: { shadow: HALO },
    marker: { color, size: track.sizePx ?? 6, opacity: track.values ? 0 : 1 },
    showlegend: false,
  };
  return [drawn, labels];
}

/** The furthest that a track gets from the station, in degrees of arc. */
function reachDeg({ station, tracks }: Uncaptioned<MapOptions>): number {
  const [sinLat, cosLat] = [Math.sin(toRadians(station.latDeg)), Math.cos(toRadians(station.latDeg))];
  let smallestCos = 1;
  for (const { ippLatDeg, ippLonDeg } of tracks) {
    for (let i = 0; i < ippLatDeg.length; i++) {
      const latRad = toRadians(ippLatDeg[i]);
      const cos =
        sinLat * Math.sin(latRad) + cosLat * Math.cos(latRad) * Math.cos(toRadians(ippLonDeg[i] - station.lonDeg));
      smallestCos = Math.min(smallestCos, cos);
    }
  }
  return Math.acos(smallestCos) / toRadians(1);
}

/** The layout of a map that keeps distances and directions from its centre. */
export function geoAround(centre: Place, radiusDeg: number, gridDeg: number): Attributes {
  const graticule = { showgrid: true, gridcolor: GRID, dtick: gridDeg };
  const { latDeg: lat, lonDeg: lon } = centre;
  // Plotly frames a box of latitudes and longitudes. Where none holds the circle it frames the globe, at scale 1, and
  // that frame can be a quarter narrower than it is high.
  const hasBox = Math.abs(lat) + radiusDeg < 70;
  const halfLonDeg = toDegrees(Math.asin(Math.sin(toRadians(radiusDeg)) / Math.cos(toRadians(lat))));
  const geo = {
    resolution: 50,
    center: { lat, lon },
    projection: {
      type: 'azimuthal equidistant',
      rotation: { lat, lon },
      scale: hasBox ? 1 : Math.max(1, 135 / radiusDeg),
    },
    showland: true,
    landcolor: '#f3f1ea',
    showcountries: true,
    countrycolor: '#cfcabb',
    coastlinecolor: '#a9a595',
    lataxis: { ...graticule, ...(hasBox && { range: [lat - radiusDeg, lat + radiusDeg] }) },
    lonaxis: { ...graticule, ...(hasBox && { range: [lon - halfLonDeg, lon + halfLonDeg] }) },
  };
  const note = {
    text: `Grid lines every ${gridDeg}° of latitude and longitude`,
    xref: 'paper',
    yref: 'paper',
    x: 0.5,
    y: 0,
    yanchor: 'top',
    showarrow: false,
  };
  return { geo, annotations: [note] };
}

/** Pierce-point tracks around a station, on a map that keeps distances and directions from it. */
export function trackMap(options: MapOptions | Uncaptioned<MapOptions>): Figure {
  const { station, tracks, colourRange } = options;
  for (const track of tracks) checkTrack(track);
  const step = Math.ceil(tracks.reduce((sum, track) => sum + track.ippLatDeg.length, 1) / POINTS_PER_MAP);
  const names = [...new Set(tracks.filter(({ style }) => style !== 'faint').map(({ name }) => name))];
  const data = tracks.flatMap((track) => {
    const color = track.style === 'faint' ? GREY : colourAt(names.indexOf(track.name));
    // A large dot is one event, and none may be left out.
    return tracesOf(track, color, track.sizePx ? 1 : step, tracks.find(({ name }) => name === track.name) === track);
  });
  const marker = { symbol: 'triangle-up', size: 11, color: '#000000' };
  data.push({
    type: 'scattergeo',
    mode: 'markers',
    name: escapeHtml(station.name),
    lat: [station.latDeg],
    lon: [station.lonDeg],
    marker,
  });

  const radiusDeg = options.radiusDeg ?? Math.max(2, 1.12 * reachDeg(options));
  const colorbar = colourBar(options.colourTitle ?? '');
  const coloraxis = {
    colorscale: 'Viridis',
    colorbar,
    ...(colourRange && { cmin: colourRange[0], cmax: colourRange[1] }),
  };
  const colours = tracks.some((track) => track.values) && { coloraxis };
  return {
    data,
    layout: {
      ...baseLayout(options, 540),
      ...geoAround(station, radiusDeg, 5),
      ...colours,
      showlegend: true,
      legend: { tracegroupgap: 0 },
    },
  };
}

/** Labels for a track at each whole hour of GPS time. */
export function hourLabels(timeGpsS: Float64Array): Track['labels'] {
  const hours = Array.from(timeGpsS, (time) => Math.floor(Math.round(time) / 3600));
  return hours.flatMap((hour, row) => (row > 0 && hour !== hours[row - 1] ? [{ row, text: `${hour % 24} h` }] : []));
}
