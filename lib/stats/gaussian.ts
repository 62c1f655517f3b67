import { newColumn } from '../core/columns.js';
import { invert } from './inverse.js';

/** What one observation took off the covariance: `weight` times the outer product of `shared` with itself. */
interface Lesson {
  readonly shared: Float64Array;
  readonly weight: number;
}

/** Takes the lessons off one row of the prior. Four at a time, so that the row is read and written less often. */
function subtractLessons(row: Float64Array, unknown: number, lessons: readonly Lesson[]): void {
  let next = 0;
  for (; next + 4 <= lessons.length; next += 4) {
    const a = lessons[next].shared;
    const b = lessons[next + 1].shared;
    const c = lessons[next + 2].shared;
    const d = lessons[next + 3].shared;
    const gainA = a[unknown] * lessons[next].weight;
    const gainB = b[unknown] * lessons[next + 1].weight;
    const gainC = c[unknown] * lessons[next + 2].weight;
    const gainD = d[unknown] * lessons[next + 3].weight;
    for (let i = 0; i < row.length; i++) row[i] = row[i] - gainA * a[i] - gainB * b[i] - gainC * c[i] - gainD * d[i];
  }
  for (; next < lessons.length; next++) {
    const { shared, weight } = lessons[next];
    const gain = shared[unknown] * weight;
    for (let i = 0; i < row.length; i++) row[i] -= gain * shared[i];
  }
}

/**
 * What is known of some unknowns: their means and their covariance. That is `scale` times a prior, less the lessons of
 * the observations since. Only its diagonal is kept up, so copies are cheap and can share the rest.
 */
export class Gaussian {
  readonly mean: Float64Array;
  private readonly prior: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly lessons: Lesson[];
  private readonly scale: number;

  private constructor(
    mean: Float64Array,
    prior: Float64Array,
    diagonal: Float64Array,
    lessons: Lesson[],
    scale: number,
  ) {
    this.mean = mean;
    this.prior = prior;
    this.diagonal = diagonal;
    this.lessons = lessons;
    this.scale = scale;
  }

  /** From whole normal equations, which must be positive definite. The matrix is inverted in place, and kept. */
  static fromNormal(matrix: Float64Array, right: Float64Array): Gaussian {
    const size = right.length;
    invert(matrix, size);
    const [mean, diagonal] = [newColumn(size), newColumn(size)];
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) mean[i] += matrix[i * size + j] * right[j];
      diagonal[i] = matrix[i * (size + 1)];
    }
    return new Gaussian(mean, matrix, diagonal, [], 1);
  }

  /** A copy, whose covariance may be scaled. */
  copy(scale = 1): Gaussian {
    return new Gaussian(this.mean.slice(), this.prior, this.diagonal.slice(), [...this.lessons], scale * this.scale);
  }

  variance(unknown: number): number {
    return this.scale * this.diagonal[unknown];
  }

  /** Learns that one unknown has a value, give or take some variance. */
  observe(unknown: number, value: number, variance: number): void {
    const { mean, diagonal, prior } = this;
    const size = mean.length;
    const shared = newColumn(size);
    for (let i = 0; i < size; i++) shared[i] = prior[i < unknown ? i * size + unknown : unknown * size + i];
    subtractLessons(shared, unknown, this.lessons);
    const weight = 1 / (shared[unknown] + variance / this.scale);
    const surprise = value - mean[unknown];
    for (let i = 0; i < size; i++) {
      const gain = shared[i] * weight;
      mean[i] += gain * surprise;
      diagonal[i] -= gain * shared[i];
    }
    this.lessons.push({ shared, weight });
  }
}
