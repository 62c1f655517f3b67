import { newColumn } from '../core/columns.js';
import { dot } from '../stats/regression.js';

// Within a window, a record is described by how much it has of some fixed shapes. All of them are free of any cubic, so
// TEC's slow trend drops out with no filter, and so with no edge effects.

const TREND_DEGREE = 3;
/** The shape of this number has as many half cycles in the window. Those below it are the trend's. */
export const FIRST_SHAPE: number = TREND_DEGREE + 1;
const TRIAL_PERIODS = 60;

function without(shape: Float64Array, others: readonly Float64Array[]): Float64Array {
  for (const other of others) {
    const amount = dot(shape, other);
    for (let i = 0; i < shape.length; i++) shape[i] -= amount * other[i];
  }
  return shape;
}

/** The sinusoid of one period that fits a record best. */
export interface Sinusoid {
  readonly amplitude: number;
  /** It is later for a larger phase. */
  readonly phaseRad: number;
  /** The sum of squares that it explains. */
  readonly power: number;
}

/** Fits a sinusoid of one period, in samples, on top of a cubic. */
export interface Trial {
  readonly period: number;
  fit(values: Float64Array): Sinusoid;
}

/** Shapes and trials for any length of window, each made once. */
export class Shapes {
  private readonly byLength = new Map<number, Float64Array[]>();
  private readonly trialsByLength = new Map<number, Trial[]>();
  private readonly shortestPeriod: number;

  constructor(shortestPeriod: number) {
    this.shortestPeriod = shortestPeriod;
  }

  /** The first so many: the trend's and then ever faster cosines, each of unit size and free of those before it. */
  first(count: number, length: number): readonly Float64Array[] {
    const shapes = this.byLength.get(length) ?? [];
    this.byLength.set(length, shapes);
    for (let k = shapes.length; k < count; k++) {
      const valueAt = (share: number): number =>
        k < FIRST_SHAPE ? (2 * share - 1) ** k : Math.cos(Math.PI * k * share);
      const shape = newColumn(length);
      for (let i = 0; i < length; i++) shape[i] = valueAt((i + 0.5) / length);
      without(shape, shapes);
      const size = Math.sqrt(dot(shape, shape));
      for (let i = 0; i < length; i++) shape[i] /= size;
      shapes.push(shape);
    }
    return shapes.slice(0, count);
  }

  /** Takes the cubic off some values, in place. */
  lessTrend(values: Float64Array): Float64Array {
    return without(values, this.first(FIRST_SHAPE, values.length));
  }

  trial(period: number, length: number): Trial {
    const [cosine, sine] = [Math.cos, Math.sin].map((wave) =>
      this.lessTrend(Float64Array.from({ length }, (_, i) => wave((2 * Math.PI * i) / period))),
    );
    const [cc, cs, ss] = [dot(cosine, cosine), dot(cosine, sine), dot(sine, sine)];
    const fit = (values: Float64Array): Sinusoid => {
      const c = dot(values, cosine);
      const s = dot(values, sine);
      const a = (c * ss - s * cs) / (cc * ss - cs * cs);
      const b = (s * cc - c * cs) / (cc * ss - cs * cs);
      return { amplitude: Math.sqrt(a * a + b * b), phaseRad: Math.atan2(b, a), power: a * c + b * s };
    };
    return { period, fit };
  }

  /** From the shortest period to the length of the window, each the same ratio longer than the last. */
  trials(length: number): readonly Trial[] {
    const periodAt = (i: number): number =>
      this.shortestPeriod * (length / this.shortestPeriod) ** (i / (TRIAL_PERIODS - 1));
    if (!this.trialsByLength.has(length))
      this.trialsByLength.set(
        length,
        Array.from({ length: TRIAL_PERIODS }, (_, i) => this.trial(periodAt(i), length)),
      );
    return this.trialsByLength.get(length) as Trial[];
  }
}

/** The strongest sinusoid in some records, and what each has of it. */
export interface Strongest {
  /** In samples. */
  readonly period: number;
  readonly sinusoids: readonly Sinusoid[];
}

/** Undefined if the strongest period is the first or the last that is tried, and so may lie beyond. */
export function strongestPeriod(records: readonly Float64Array[], shapes: Shapes): Strongest | undefined {
  const trials = shapes.trials(records[0].length);
  const powers = trials.map((trial) => records.reduce((sum, values) => sum + trial.fit(values).power, 0));
  // The ionosphere always has more at long periods, so a wave must stand out from that slope.
  const merits = powers.map((power, i) => power / trials[i].period);
  let top = merits.indexOf(Math.max(...merits));
  while (powers[top + 1] > powers[top]) top++;
  if (!(top > 0 && top < trials.length - 1)) return undefined;
  const [before, peak, after] = powers.slice(top - 1, top + 2);
  const shift = (before - after) / (2 * (before - 2 * peak + after)) || 0;
  const period = trials[top].period * (trials[1].period / trials[0].period) ** shift;
  return { period, sinusoids: records.map(trials[top].fit) };
}
