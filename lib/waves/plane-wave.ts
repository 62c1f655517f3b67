import type { PlanePoint } from '../signals/shell-plane.js';
import { dot } from '../stats/regression.js';
import { FIRST_SHAPE, type Shapes } from './shapes.js';
import { betweenKnots, KNOTS, sampleTecu, spanOf, type WaveWindow } from './window.js';

// A plane wave gives each station the same record, but later by the slowness times the station's offset. So the records
// are shifted back by those lags, and the slowness is adjusted until they are as alike as they can be.

/** A symmetric 2 × 2 matrix. */
export type Covariance = readonly [eastEast: number, eastNorth: number, northNorth: number];

/** Where the stations' pierce points are and how they move, weighted by where in the window the wave is strong. */
export interface Layout {
  /** From their middle. */
  readonly offsetsKm: readonly PlanePoint[];
  readonly driftKmS: PlanePoint;
  /** The same at each knot. */
  readonly knots: readonly Omit<Layout, 'knots'>[];
}

export interface PlaneWave {
  /** As pierce points with the layout's drift see it. */
  readonly slownessSKm: PlanePoint;
  /** Two estimates of its covariance, of which the worse holds. */
  readonly covariances: readonly Covariance[];
  /** The share of a shifted record's variance that the others have too. */
  readonly correlation: number;
  /** Whether what is left looks like each receiver's own noise, and not like a second wave. */
  readonly isOnlyNoiseLeft: boolean;
}

/** The fit looks at periods within this factor of the wave's. */
const BAND_FACTOR = 2.5;
const LEAST_SHAPES = 9;
/** Shifting costs the ends of a window at the end of an arc. This share must be left. */
const LEAST_SHARE = 0.6;
const MAX_ROUNDS = 8;
const SETTLED_SHARE = 0.003;
/** A lag is taken to grow by no more than this as the pierce points change speed. */
const MAX_STRETCH = 2.5;
/** So many shapes to either side tell the noise at one. */
const NOISE_REACH = 4;
/** Three stations always lie in a plane, and a fourth says little. */
const LEAST_FOR_F_TEST = 5;
const MAX_F = 3;

function weightedPoint(points: readonly PlanePoint[], weights: readonly number[]): PlanePoint {
  let [east, north, total] = [0, 0, 0];
  for (let i = 0; i < points.length; i++) {
    east += weights[i] * points[i][0];
    north += weights[i] * points[i][1];
    total += weights[i];
  }
  return [east / total, north / total];
}

function centred(points: readonly PlanePoint[], weights: readonly number[]): PlanePoint[] {
  const [east, north] = weightedPoint(points, weights);
  return points.map(([x, y]) => [x - east, y - north]);
}

/** `detrended` is one station's record, less its trend. */
export function layoutOf({ pathsKm, samples, stepS }: WaveWindow, detrended: Float64Array): Layout {
  const [even, spacingS] = [pathsKm.map(() => 1), (stepS * (samples - 1)) / (KNOTS - 1)];
  const pointsAt = (knot: number): PlanePoint[] => pathsKm.map((path) => path[knot]);
  const middles = Array.from({ length: KNOTS }, (_, knot) => weightedPoint(pointsAt(knot), even));
  const knots = middles.map((_, knot) => {
    // The slope of the parabola through three knots.
    const at = Math.max(1, Math.min(KNOTS - 2, knot));
    const [before, middle, after] = middles.slice(at - 1, at + 2);
    const [east, north] = [0, 1].map(
      (axis) =>
        ((after[axis] - before[axis]) / 2 + (knot - at) * (after[axis] - 2 * middle[axis] + before[axis])) / spacingS,
    );
    return { offsetsKm: centred(pointsAt(knot), even), driftKmS: [east, north] as const };
  });
  const powers = knots.map(() => 0);
  for (let i = 0; i < samples; i++) powers[Math.round((i * (KNOTS - 1)) / (samples - 1))] += detrended[i] ** 2;
  return {
    knots,
    offsetsKm: pathsKm.map((_, station) =>
      weightedPoint(
        knots.map(({ offsetsKm }) => offsetsKm[station]),
        powers,
      ),
    ),
    driftKmS: weightedPoint(
      knots.map(({ driftKmS }) => driftKmS),
      powers,
    ),
  };
}

/** The shifted records as amounts of each shape, and how their common part changes with the lag. */
interface Aligned {
  readonly amounts: readonly Float64Array[];
  readonly slopes: readonly Float64Array[];
}

/** Undefined if the lags are so long that too little of the window is left. */
function align(
  window: WaveWindow,
  layout: Layout,
  slowness: PlanePoint,
  period: number,
  shapes: Shapes,
): Aligned | undefined {
  const { records, samples, stepS, startGpsS } = window;
  // Pierce points that gain on the wave make the same distance a longer lag.
  const stretches = layout.knots.map(
    ({ driftKmS }) => 1 / Math.max(1 / MAX_STRETCH, 1 - dot(slowness, driftKmS) + dot(slowness, layout.driftKmS)),
  );
  const lagsS = records.map((_, station) =>
    betweenKnots(
      layout.knots.map(({ offsetsKm }, knot) => stretches[knot] * dot(slowness, offsetsKm[station])),
      samples,
    ),
  );
  let [from, to] = [0, samples];
  for (const [station, record] of records.entries()) {
    const [firstS, lastS] = spanOf(record).map((timeGpsS) => timeGpsS - startGpsS);
    while (from < to && from * stepS + lagsS[station][from] < firstS - stepS / 2) from++;
    while (from < to && (to - 1) * stepS + lagsS[station][to - 1] > lastS + stepS / 2) to--;
  }
  const length = to - from;
  if (length < LEAST_SHARE * samples) return undefined;

  const halfCycles = (2 * length) / period;
  const first = Math.max(FIRST_SHAPE, Math.floor(halfCycles / BAND_FACTOR));
  const end = Math.min(Math.floor(0.8 * length), Math.max(first + LEAST_SHAPES, Math.ceil(halfCycles * BAND_FACTOR)));
  const band = shapes.first(end, length).slice(first);
  const amountsOf = (values: Float64Array): Float64Array => {
    const part = values.subarray(from, to);
    return Float64Array.from(band, (shape) => dot(part, shape));
  };
  const stretch = betweenKnots(stretches, samples);
  const shifted = records.map((record, station) => sampleTecu(record, window, lagsS[station]));
  const slopes = shifted.map((values) => {
    const slope = new Float64Array(samples);
    for (let i = from; i < to; i++) {
      const before = Math.max(from, i - 1);
      const after = Math.min(to - 1, i + 1);
      slope[i] = (stretch[i] * (values[after] - values[before])) / ((after - before) * stepS);
    }
    return amountsOf(slope);
  });
  return { amounts: shifted.map(amountsOf), slopes };
}

function weightedColumn(columns: readonly Float64Array[], weights: readonly number[]): Float64Array {
  const mean = new Float64Array(columns[0].length);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  for (const [i, column] of columns.entries())
    for (let k = 0; k < mean.length; k++) mean[k] += (weights[i] * column[k]) / total;
  return mean;
}

/** What is left of the aligned records, and what that says of the slowness. */
interface Misfit {
  readonly common: Float64Array;
  readonly slope: Float64Array;
  readonly residuals: readonly Float64Array[];
  /** For each shape, the east and the north gradient of a plane through the stations' residuals. */
  readonly gradients: readonly [east: Float64Array, north: Float64Array];
  /** The covariance of such a gradient, if a station of weight 1 has a noise of 1. */
  readonly unitCovariance: Covariance;
}

function misfitOf({ amounts, slopes }: Aligned, { offsetsKm }: Layout, weights: readonly number[]): Misfit {
  const common = weightedColumn(amounts, weights);
  const residuals = amounts.map((own) => own.map((amount, k) => amount - common[k]));
  const points = centred(offsetsKm, weights);
  const moment = (a: number, b: number): number =>
    points.reduce((sum, point, i) => sum + weights[i] * point[a] * point[b], 0);
  const [xx, xy, yy] = [moment(0, 0), moment(0, 1), moment(1, 1)];
  const determinant = xx * yy - xy * xy;
  const inverse: Covariance = [yy / determinant, -xy / determinant, xx / determinant];
  const [east, north] = [new Float64Array(common.length), new Float64Array(common.length)];
  for (const [i, [x, y]] of points.entries()) {
    for (let k = 0; k < common.length; k++) {
      east[k] += weights[i] * (inverse[0] * x + inverse[1] * y) * residuals[i][k];
      north[k] += weights[i] * (inverse[1] * x + inverse[2] * y) * residuals[i][k];
    }
  }
  return {
    common,
    slope: weightedColumn(slopes, weights),
    residuals,
    gradients: [east, north],
    unitCovariance: inverse,
  };
}

/** A noisy station counts less. Half of each variance is the median's, since a window is short to tell them by. */
function weightsOf({ residuals }: Misfit): number[] {
  const squares = residuals.map((own) => dot(own, own));
  const usual = [...squares].sort((a, b) => a - b)[squares.length >> 1];
  return squares.map((own) => (2 * usual) / (own + usual) || 1);
}

/**
 * Only noise of the wave's own periods moves the slowness. The fit has hidden part of that, so it is judged from the
 * neighbouring periods too. Once as the gradients show it, which takes in a second wave; and once as if each station
 * had noise of its own, which more values vouch for.
 */
function covariancesOf(
  { slope, residuals, gradients: [east, north], unitCovariance }: Misfit,
  weights: readonly number[],
): Covariance[] {
  const power = dot(slope, slope);
  const shares = slope.map((value) => value ** 2 / power);
  let [eastEast, eastNorth, northNorth, noise] = [0, 0, 0, 0];
  for (let k = 0; k < slope.length; k++) {
    let [xx, xy, yy, squares, nearness, hidden] = [0, 0, 0, 0, 0, 0];
    for (let j = Math.max(0, k - NOISE_REACH + 1); j < Math.min(slope.length, k + NOISE_REACH); j++) {
      const near = NOISE_REACH - Math.abs(j - k);
      xx += near * east[j] ** 2;
      xy += near * east[j] * north[j];
      yy += near * north[j] ** 2;
      for (let i = 0; i < residuals.length; i++) squares += near * weights[i] * residuals[i][j] ** 2;
      nearness += near;
      hidden += near * shares[j];
    }
    const scale = shares[k] / power;
    eastEast += (scale * xx) / (nearness - hidden);
    eastNorth += (scale * xy) / (nearness - hidden);
    northNorth += (scale * yy) / (nearness - hidden);
    noise += (scale * squares) / ((residuals.length - 1) * nearness - 2 * hidden);
  }
  const [xx, xy, yy] = unitCovariance;
  return [
    [eastEast, eastNorth, northNorth],
    [noise * xx, noise * xy, noise * yy],
  ];
}

/** A second wave leaves residuals that lie in a plane across the stations, and noise does not prefer one: an F test. */
function isOnlyNoise(
  { residuals, gradients: [east, north], unitCovariance: [xx, xy, yy] }: Misfit,
  weights: readonly number[],
): boolean {
  const all = residuals.reduce((sum, values, i) => sum + weights[i] * dot(values, values), 0);
  const inPlane = (yy * dot(east, east) - 2 * xy * dot(east, north) + xx * dot(north, north)) / (xx * yy - xy * xy);
  return residuals.length >= LEAST_FOR_F_TEST && inPlane / 2 < (MAX_F * (all - inPlane)) / (residuals.length - 3);
}

function correlationOf({ common, residuals }: Misfit, weights: readonly number[]): number {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const own = residuals.reduce((sum, values, i) => sum + (weights[i] * dot(values, values)) / total, 0);
  return 1 - (own * residuals.length) / (residuals.length - 1) / (dot(common, common) + own);
}

/** Refines a slowness by least squares. Undefined if it does not settle. `period` is in samples. */
export function fitPlaneWave(
  window: WaveWindow,
  layout: Layout,
  start: PlanePoint,
  period: number,
  shapes: Shapes,
): PlaneWave | undefined {
  let [slownessSKm, weights] = [start, window.records.map(() => 1)];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const aligned = align(window, layout, slownessSKm, period, shapes);
    if (!aligned) return undefined;
    // Among three stations, the fit cannot tell whose the noise is.
    if (round === 1 && weights.length > 3) weights = weightsOf(misfitOf(aligned, layout, weights));
    const misfit = misfitOf(aligned, layout, weights);
    const [east, north] = misfit.gradients.map(
      (gradient) => -dot(gradient, misfit.slope) / dot(misfit.slope, misfit.slope),
    );
    slownessSKm = [slownessSKm[0] + east, slownessSKm[1] + north];
    const tolerance = SETTLED_SHARE * (round === MAX_ROUNDS - 1 ? 10 : 1);
    if (round > 0 && Math.hypot(east, north) < tolerance * Math.hypot(...slownessSKm))
      return {
        slownessSKm,
        covariances: covariancesOf(misfit, weights),
        correlation: correlationOf(misfit, weights),
        isOnlyNoiseLeft: isOnlyNoise(misfit, weights),
      };
  }
  return undefined;
}
