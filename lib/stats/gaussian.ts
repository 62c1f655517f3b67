/** What is known of some unknowns: their means, and their covariance row by row, of which the upper triangle is kept up. */
export class Gaussian {
  readonly mean: Float64Array;
  readonly covariance: Float64Array;

  constructor(mean: Float64Array, covariance: Float64Array) {
    this.mean = mean;
    this.covariance = covariance;
  }

  /** From whole normal equations, which must be positive definite. The matrix is inverted in place (Gauss-Jordan). */
  static fromNormal(matrix: Float64Array, right: Float64Array): Gaussian {
    const size = right.length;
    for (let pivot = 0; pivot < size; pivot++) {
      const own = pivot * size;
      const scale = 1 / matrix[own + pivot];
      matrix[own + pivot] = 1;
      for (let j = 0; j < size; j++) matrix[own + j] *= scale;
      for (let row = 0; row < size * size; row += size) {
        const factor = matrix[row + pivot];
        if (row === own || factor === 0) continue;
        matrix[row + pivot] = 0;
        for (let j = 0; j < size; j++) matrix[row + j] -= factor * matrix[own + j];
      }
    }
    const mean = new Float64Array(size);
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) mean[i] += matrix[i * size + j] * right[j];
    return new Gaussian(mean, matrix);
  }

  copy(): Gaussian {
    return new Gaussian(this.mean.slice(), this.covariance.slice());
  }

  variance(unknown: number): number {
    return this.covariance[unknown * (this.mean.length + 1)];
  }

  /** Learns that one unknown has a value, give or take some variance. */
  observe(unknown: number, value: number, variance: number): void {
    const { mean, covariance } = this;
    const size = mean.length;
    const shared = covariance.slice(unknown * size, (unknown + 1) * size);
    for (let i = 0; i < unknown; i++) shared[i] = covariance[i * size + unknown];
    const weight = 1 / (shared[unknown] + variance);
    const surprise = value - mean[unknown];
    for (let i = 0; i < size; i++) {
      const gain = shared[i] * weight;
      mean[i] += gain * surprise;
      for (let j = i; j < size; j++) covariance[i * size + j] -= gain * shared[j];
    }
  }
}
