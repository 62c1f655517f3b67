import type { Outline } from '../climatology/mountains.js';
import type { Sighting } from '../climatology/sightings.js';
import { groupBy } from '../core/columns.js';
import type { Place } from '../core/geodesy.js';
import type { Uncaptioned } from './caption.js';
import { colourBar, type Figure, rounded } from './figure.js';
import { requireSameLength } from './lengths.js';
import { type MapOptions, type Track, trackMap } from './map.js';

export interface EventMapOptions extends Omit<MapOptions, 'tracks' | 'colourTitle'> {
  /** The windows of a few hours. */
  readonly sightings: readonly Sighting[];
  /** Nodes of a wind map, drawn under all else. */
  readonly wind?: readonly (Place & { readonly speedMS: number })[];
  readonly outlines?: readonly Outline[];
}

const WIND_COLOURS = [
  [0, '#fbe3cf'],
  [1, '#d55e00'],
];

/** Several lines as one track, so that every map of a slider has the same number of them. */
function joinedTrack(name: string, lines: readonly Pick<Outline, 'latDeg' | 'lonDeg'>[]): Track {
  for (const { latDeg, lonDeg } of lines) requireSameLength(`the outline "${name}"`, { latDeg, lonDeg });
  const column = (key: 'latDeg' | 'lonDeg'): Float64Array =>
    Float64Array.from(lines.flatMap((line) => [...line[key], Number.NaN]));
  return { name, ippLatDeg: column('latDeg'), ippLonDeg: column('lonDeg') };
}

/** Pierce points coloured by σ RoTEC, with each disturbed satellite named at its first (Figures 4.20 and 4.22, appendices B and C). */
export function eventMap({
  sightings,
  wind,
  outlines = [],
  ...options
}: EventMapOptions | Uncaptioned<EventMapOptions>): Figure {
  const bySatellite = [...groupBy(sightings, ({ satellite }) => satellite).values()];
  const paths = bySatellite.map((own) => ({
    latDeg: own.map((one) => one.ippLatDeg),
    lonDeg: own.map((one) => one.ippLonDeg),
  }));
  const disturbed = bySatellite.filter((own) => own.some((one) => one.isEvent));
  const dots: Track = {
    name: 'σ RoTEC',
    ippLatDeg: Float64Array.from(sightings, (one) => one.ippLatDeg),
    ippLonDeg: Float64Array.from(sightings, (one) => one.ippLonDeg),
    values: sightings.map((one) => one.sigmaRotecTecuMin),
    sizePx: 11,
    labels: (disturbed.length > 0 ? disturbed : bySatellite).map(([first]) => ({
      row: sightings.indexOf(first),
      text: first.satellite,
    })),
  };
  const tracks = [
    ...[...groupBy(outlines, ({ name }) => name)].map(([name, own]) => joinedTrack(name, own)),
    { ...joinedTrack('tracks', paths), style: 'faint' as const },
    dots,
  ];
  const { data, layout } = trackMap({ radiusDeg: 12, ...options, tracks, colourTitle: 'σ RoTEC (TECU/min)' });
  if (!wind) return { data, layout };
  const backdrop = {
    type: 'scattergeo',
    mode: 'markers',
    name: 'wind',
    showlegend: false,
    lat: rounded(wind.map((node) => node.latDeg)),
    lon: rounded(wind.map((node) => node.lonDeg)),
    marker: {
      size: 24,
      opacity: 0.55,
      symbol: 'square',
      line: { width: 0 },
      color: rounded(
        wind.map((node) => node.speedMS),
        3,
      ),
      coloraxis: 'coloraxis2',
    },
  };
  const colorbar = { ...colourBar('Wind speed (m/s)'), x: 0, xanchor: 'right' };
  return {
    data: [backdrop, ...data],
    layout: { ...layout, coloraxis2: { colorscale: WIND_COLOURS, cmin: 40, cmax: 90, colorbar } },
  };
}
