import { toDegrees } from '../core/angles.js';
import { EARTH_RADIUS_KM } from '../core/constants.js';
import { UsageError } from '../core/errors.js';
import { escapeHtml } from '../core/html.js';
import { groundDistanceKm, middleOf } from '../core/sphere.js';
import { formatGpsTime } from '../core/time.js';
import type { Field, FieldPart } from '../waves/field.js';
import { timeAmong } from '../waves/select.js';
import { onGrid, type Snapshot, type SnapshotSettings, snapshots } from '../waves/snapshots.js';
import { fieldColours } from './field-colours.js';
import { type Attributes, baseLayout, colourBar, type Figure } from './figure.js';
import { geoAround } from './map.js';
import { withSlider } from './slider.js';

export interface FieldMapOptions extends Partial<SnapshotSettings>, FieldPart {
  readonly title?: string;
  /** Where the slider starts. By default, where the values are largest. */
  readonly at?: string;
  /** The value of the strongest colour. By default few values go beyond it. */
  readonly colourLimit?: number;
  /** For all times together. A map with more is put on a grid, and then loses times. Each costs about 19 bytes. */
  readonly maxPoints?: number;
}

const HEIGHT_PX = 600;
/** The map's own height within that. */
const MAP_PX = 460;
/** A coarser grid would average a wave of 200 km away. */
const CELLS_DEG = [0.25, 0.5];
const MAX_SNAPSHOTS = 300;

const pointsIn = (all: readonly Snapshot[]): number => all.reduce((sum, { values }) => sum + values.length, 0);

/** Some snapshots made small enough for a page. A grid that the caller chose is kept. */
function fitted(
  all: readonly Snapshot[],
  maxPoints: number,
  givenDeg?: number,
): { shown: Snapshot[]; cellDeg: number } {
  const every = (some: readonly Snapshot[], stride: number): Snapshot[] => some.filter((_, i) => i % stride === 0);
  const few = every(all, Math.ceil(all.length / MAX_SNAPSHOTS));
  let [shown, cellDeg] = [few, givenDeg ?? 0];
  for (const triedDeg of givenDeg === undefined ? CELLS_DEG : []) {
    if (pointsIn(shown) <= maxPoints) break;
    const gridded = few.map((snapshot) => onGrid(snapshot, triedDeg));
    // Over far-flung stations a grid saves nothing.
    if (pointsIn(gridded) < 0.8 * pointsIn(few)) [shown, cellDeg] = [gridded, triedDeg];
  }
  return { shown: every(shown, Math.ceil(pointsIn(shown) / maxPoints)), cellDeg };
}

function startOf(shown: readonly Snapshot[], atGpsS?: number): number {
  const merits = shown.map(({ timeGpsS, values }) =>
    atGpsS === undefined ? values.reduce((sum, value) => sum + Math.abs(value), 0) : -Math.abs(timeGpsS - atGpsS),
  );
  return merits.indexOf(Math.max(...merits));
}

/** A map of dTEC or ROTI, at the pierce points or on a grid, with a slider for the time. */
export function plotMap(field: Field, options: FieldMapOptions = {}): Figure {
  const { title, at, colourLimit, maxPoints = 150_000, ...given } = options;
  const { shown, cellDeg } = fitted(snapshots(field, given), maxPoints, given.cellDeg);
  if (shown.length === 0) throw new UsageError('No snapshot falls within that span. Widen it, or lower stepMin.');
  const middle = middleOf(field.stations);
  let reachKm = 200;
  for (const { latDeg, lonDeg } of shown)
    for (let i = 0; i < latDeg.length; i++)
      reachKm = Math.max(reachKm, groundDistanceKm(middle, { latDeg: latDeg[i], lonDeg: lonDeg[i] }));
  const radiusDeg = Math.min(180, 1.04 * toDegrees(reachKm / EARTH_RADIUS_KM));
  const { range, colorscale } = fieldColours(
    field.quantity,
    shown.map(({ values }) => values),
    colourLimit,
  );
  const decimals = Math.max(0, Math.ceil(1.3 - Math.log10(range[1])));
  const short = (values: readonly number[], digits: number): number[] =>
    values.map((value) => Number(value.toFixed(digits)));
  const look =
    cellDeg > 0
      ? { symbol: 'square', size: Math.max(3, (1.1 * MAP_PX * cellDeg) / (2 * radiusDeg)) }
      : {
          size: pointsIn(shown) > 150 * shown.length ? 5 : 10,
          line: { width: pointsIn(shown) > 40 * shown.length ? 0 : 0.5, color: '#4a535c' },
        };
  const stations: Attributes = {
    type: 'scattergeo',
    mode: 'markers',
    name: 'stations',
    lat: short(
      field.stations.map(({ latDeg }) => latDeg),
      3,
    ),
    lon: short(
      field.stations.map(({ lonDeg }) => lonDeg),
      3,
    ),
    text: field.stations.map(({ name }) => escapeHtml(name)),
    marker: { symbol: 'triangle-up', size: field.stations.length > 20 ? 3 : 8, color: '#000000' },
  };
  const name = cellDeg > 0 ? `mean in cells of ${cellDeg}°` : `pierce points at ${field.shellHeightKm} km`;
  const layout = {
    ...baseLayout({ title: title ?? `Map of ${field.quantity}`, basis: field.basis }, HEIGHT_PX),
    ...geoAround(middle, radiusDeg, radiusDeg > 40 ? 30 : 5),
    coloraxis: { colorscale, cmin: range[0], cmax: range[1], colorbar: colourBar(`${field.quantity} (${field.unit})`) },
    showlegend: true,
  };
  const versions = shown.map(({ latDeg, lonDeg, values }): Figure => {
    const marker = { ...look, color: short(values, decimals), coloraxis: 'coloraxis' };
    const hovertemplate = `%{marker.color} ${field.unit}<extra></extra>`;
    const points = {
      type: 'scattergeo',
      mode: 'markers',
      name,
      lat: short(latDeg, 2),
      lon: short(lonDeg, 2),
      marker,
      hovertemplate,
    };
    return { data: [stations, points], layout };
  });
  const times = shown.map(({ timeGpsS }) => formatGpsTime(timeGpsS));
  const [date, isOneDay] = [
    times[0].slice(0, 10),
    times[0].slice(0, 10) === formatGpsTime(shown[shown.length - 1].timeGpsS - 1).slice(0, 10),
  ];
  const end = times.every((time) => time.endsWith(':00')) ? 16 : 19;
  const labels = times.map((time) => (isOneDay ? time.slice(11, end) : time.slice(0, end).replace('T', ' ')));
  const start = startOf(shown, at ? timeAmong(field.tracks, at) : undefined);
  return withSlider(isOneDay ? `GPS time on ${date}` : 'GPS time', labels, versions, labels[start]);
}
