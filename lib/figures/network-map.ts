import type { Place } from '../core/geodesy.js';
import { escapeHtml } from '../core/html.js';
import { groundDistanceKm } from '../core/sphere.js';
import type { Link, Network } from '../positioning/network.js';
import type { Caption, Uncaptioned } from './caption.js';
import { type Attributes, baseLayout, colourAt, type Figure, GREY } from './figure.js';
import { geoAround } from './map.js';

type Pair = Pick<Link, 'reference' | 'rover'>;

export interface NetworkMapOptions extends Caption {
  readonly network: Pick<Network, 'stations' | 'links'>;
  /** Baselines to draw in colour. The stations of the first group are named. */
  readonly groups?: readonly { readonly name: string; readonly links: readonly Pair[] }[];
}

const KM_PER_DEG = 111.2;
/** About the width of a name. */
const LABEL_KM = 25;

/** Stations and their baselines. */
export function networkMap(options: NetworkMapOptions | Uncaptioned<NetworkMapOptions>): Figure {
  const { network, groups = [] } = options;
  const { stations } = network;
  const byName = new Map(stations.map((one) => [one.name, one]));
  const path = (name: string, places: readonly (Place | undefined)[]): Attributes => ({
    type: 'scattergeo',
    name: escapeHtml(name),
    lat: places.map((place) => place?.latDeg ?? null),
    lon: places.map((place) => place?.lonDeg ?? null),
  });
  const lines = (name: string, links: readonly Pair[], color: string, width: number): Attributes => ({
    ...path(
      name,
      links.flatMap(({ reference, rover }) => [byName.get(reference), byName.get(rover), undefined]),
    ),
    mode: 'lines',
    line: { color, width },
  });
  const isNamed = (name: string): boolean =>
    groups[0]?.links.some((link) => link.reference === name || link.rover === name);
  const hasNamedEastOf = (place: Place): boolean =>
    stations.some(
      (other) => isNamed(other.name) && other.lonDeg > place.lonDeg + 0.1 && groundDistanceKm(other, place) < LABEL_KM,
    );
  const dots = {
    ...path('stations', stations),
    mode: 'markers+text',
    text: stations.map(({ name, alias }) => (isNamed(name) ? `<b>${escapeHtml(alias ?? name)}</b>` : '')),
    hovertext: stations.map(({ name }) => escapeHtml(name)),
    textposition: stations.map((one) => (hasNamedEastOf(one) ? 'top left' : 'top right')),
    textfont: { size: 10 },
    marker: { color: '#000000', size: 4 },
  };
  const [latDeg, lonDeg] = (['latDeg', 'lonDeg'] as const).map((axis) => {
    const values = stations.map((one) => one[axis]);
    return (Math.min(...values) + Math.max(...values)) / 2;
  });
  const radiusKm = Math.max(10, ...stations.map((one) => groundDistanceKm(one, { latDeg, lonDeg })));
  const coloured = groups.flatMap(({ name, links }, i) =>
    links.length > 0 ? [lines(name, links, colourAt(i), 3)] : [],
  );
  const geo = geoAround({ latDeg, lonDeg }, (1.03 * radiusKm) / KM_PER_DEG, 1);
  return {
    data: [lines('baselines', network.links, GREY, 1), ...coloured, dots],
    layout: { ...baseLayout(options, 680), ...geo, showlegend: true },
  };
}
