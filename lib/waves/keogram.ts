import { toRadians } from '../core/angles.js';
import { EARTH_RADIUS_KM } from '../core/constants.js';
import { UsageError } from '../core/errors.js';
import { localAxes, type Place } from '../core/geodesy.js';
import { checkSetting, numberSetting, resolveSettings, type SettingsTable } from '../core/settings.js';
import { dot, middleOf, unitVector } from '../core/sphere.js';
import { type Field, type FieldPart, partOf } from './field.js';

interface KeogramSettings {
  readonly reachKm: number;
  readonly widthKm: number;
  readonly binKm: number;
  readonly stepMin: number;
}

const KEOGRAM_SETTINGS: SettingsTable<KeogramSettings> = {
  reachKm: numberSetting(1500, 10, 20_000, 'Pierce points further from the origin are left out'),
  widthKm: numberSetting(400, 1, 40_000, 'Width of the strip along the direction'),
  binKm: numberSetting(20, 1, 2000, 'Height of a cell'),
  stepMin: numberSetting(2, 0.1, 1440, 'Width of a cell; never less than the step of the data'),
};
const AZIMUTH = numberSetting(0, -360, 360, 'Direction of the strip');
const MAX_CELLS = 20_000_000;

export interface KeogramOptions extends Partial<KeogramSettings>, FieldPart {
  /** Distance is counted from here. By default, the middle of the stations. */
  readonly origin?: Place;
  /** Distance is counted this way, within a strip. Without it, distance is from the origin in any direction. */
  readonly azimuthDeg?: number;
}

/** A field against time and one distance. A wave that travels that way draws stripes, whose slope is its speed. */
export interface Keogram extends Pick<Field, 'basis' | 'quantity' | 'unit'> {
  readonly origin: Place;
  readonly azimuthDeg?: number;
  /** The middles of the cells. Distances are on the shell. */
  readonly timeGpsS: Float64Array;
  readonly distanceKm: Float64Array;
  /** One row of means for each distance; NaN where no pierce point was. */
  readonly values: readonly Float64Array[];
}

/** The angle at the Earth's centre from the origin to a place, or NaN outside the strip. */
function rulerOf(origin: Place, azimuthDeg: number | undefined, halfWidthRad: number): (place: Place) => number {
  const { east, north, up } = localAxes(origin);
  if (azimuthDeg === undefined) return (place) => Math.acos(Math.min(1, dot(unitVector(place), up)));
  const [sin, cos] = [Math.sin(toRadians(azimuthDeg)), Math.cos(toRadians(azimuthDeg))];
  const halfWidth = Math.sin(Math.min(Math.PI / 2, halfWidthRad));
  return (place) => {
    const point = unitVector(place);
    const [x, y] = [dot(point, east), dot(point, north)];
    return Math.abs(cos * x - sin * y) <= halfWidth ? Math.atan2(sin * x + cos * y, dot(point, up)) : Number.NaN;
  };
}

/**
 * A keogram: the mean of a field in cells of time and distance, along a direction or from a point.
 */
export function keogram(field: Field, options: KeogramOptions = {}): Keogram {
  const { origin = middleOf(field.stations), azimuthDeg, from, to, satellite, ...given } = options;
  const { reachKm, widthKm, binKm, stepMin } = resolveSettings(KEOGRAM_SETTINGS, given);
  if (azimuthDeg !== undefined) checkSetting(AZIMUTH, 'azimuthDeg', azimuthDeg);
  if (!(Math.abs(origin.latDeg) <= 90 && Math.abs(origin.lonDeg) <= 360))
    throw new UsageError('origin must be a place, such as { latDeg: 38.3, lonDeg: 142.4 }.');
  const { tracks, firstGpsS, lastGpsS } = partOf(field, { from, to, satellite });
  const [radiusKm, stepS] = [EARTH_RADIUS_KM + field.shellHeightKm, Math.max(60 * stepMin, field.stepS)];
  const ruler = rulerOf(origin, azimuthDeg, widthKm / 2 / radiusKm);
  // Epochs fall on the edges of cells, and a tag may be some milliseconds early.
  const stepOf = (timeGpsS: number): number => Math.floor((timeGpsS + 0.25) / stepS);
  const [firstStep, steps, reach] = [
    stepOf(firstGpsS),
    stepOf(lastGpsS) - stepOf(firstGpsS) + 1,
    Math.ceil(reachKm / binKm),
  ];
  if (2 * reach * steps > MAX_CELLS)
    throw new UsageError(
      'That keogram would have too many cells. Narrow it with from and to, or raise stepMin or binKm.',
    );

  const [sums, counts] = [new Float64Array(2 * reach * steps), new Uint32Array(2 * reach * steps)];
  let [lowest, highest] = [2 * reach, -1];
  for (const { timeGpsS, ippLatDeg, ippLonDeg, values } of tracks) {
    for (let i = 0; i < values.length; i++) {
      const bin = reach + Math.floor((radiusKm * ruler({ latDeg: ippLatDeg[i], lonDeg: ippLonDeg[i] })) / binKm);
      if (!(bin >= 0 && bin < 2 * reach)) continue;
      const cell = bin * steps + stepOf(timeGpsS[i]) - firstStep;
      sums[cell] += values[i];
      counts[cell]++;
      lowest = Math.min(lowest, bin);
      highest = Math.max(highest, bin);
    }
  }
  const bins = Array.from({ length: Math.max(0, highest - lowest + 1) }, (_, i) => lowest + i);
  const { basis, quantity, unit } = field;
  return {
    ...{ basis, quantity, unit, origin, azimuthDeg },
    timeGpsS: Float64Array.from({ length: steps }, (_, step) => (firstStep + step + 0.5) * stepS),
    distanceKm: Float64Array.from(bins, (bin) => (bin - reach + 0.5) * binKm),
    values: bins.map((bin) =>
      sums.slice(bin * steps, (bin + 1) * steps).map((sum, step) => sum / counts[bin * steps + step]),
    ),
  };
}
