import { newColumn } from '../core/columns.js';

/** A weighted least-squares problem, gathered one observation at a time. */
export class NormalEquations {
  readonly size: number;
  /** AᵀWA, row by row. Only the upper triangle is kept. */
  readonly matrix: Float64Array;
  /** AᵀWy */
  readonly right: Float64Array;
  /** yᵀWy */
  squares = 0;
  count = 0;

  constructor(size: number) {
    this.size = size;
    this.matrix = newColumn(size * size);
    this.right = newColumn(size);
  }

  /** Adds `value ≈ row · unknowns`. */
  add(row: ArrayLike<number>, value: number, weight = 1): void {
    const { size, matrix, right } = this;
    for (let i = 0; i < size; i++) {
      const weighted = weight * row[i];
      if (weighted === 0) continue;
      for (let j = i; j < size; j++) matrix[i * size + j] += weighted * row[j];
      right[i] += weighted * value;
    }
    this.squares += weight * value * value;
    this.count++;
  }

  /** As `add`, for a row that is `terms` and then all zeros, but for ones at some places. */
  addWithOnes(terms: readonly number[], ones: readonly number[], value: number, weight: number): void {
    const { size, matrix, right } = this;
    for (let i = 0; i < terms.length; i++) {
      const weighted = weight * terms[i];
      for (let j = i; j < terms.length; j++) matrix[i * size + j] += weighted * terms[j];
      for (let k = 0; k < ones.length; k++) matrix[i * size + ones[k]] += weighted;
      right[i] += weighted * value;
    }
    for (let i = 0; i < ones.length; i++) {
      for (let k = i; k < ones.length; k++)
        matrix[Math.min(ones[i], ones[k]) * size + Math.max(ones[i], ones[k])] += weight;
      right[ones[i]] += weight * value;
    }
    this.squares += weight * value * value;
    this.count++;
  }

  /** Adds the knowledge that one unknown is zero, give or take `sigma`. */
  addPrior(unknown: number, sigma: number): void {
    this.matrix[unknown * (this.size + 1)] += 1 / sigma ** 2;
  }

  /** Adds the equations of another problem, whose unknown `from + k` is our unknown `unknowns[k]`. */
  absorb(other: NormalEquations, from: number, unknowns: readonly number[], weight: number): void {
    for (let i = from; i < other.size; i++) {
      const a = unknowns[i - from];
      for (let j = i; j < other.size; j++) {
        const b = unknowns[j - from];
        this.matrix[Math.min(a, b) * this.size + Math.max(a, b)] += weight * other.matrix[i * other.size + j];
      }
      this.right[unknowns[i - from]] += weight * other.right[i];
    }
  }

  /** Eliminates the first `count` unknowns in place. The rest of the matrix is then the problem of the others. */
  eliminate(count: number): void {
    const { size, matrix, right } = this;
    for (let pivot = 0; pivot < count; pivot++) {
      const diagonal = matrix[pivot * (size + 1)];
      for (let i = pivot + 1; i < size; i++) {
        const factor = matrix[pivot * size + i] / diagonal;
        if (factor === 0) continue;
        for (let j = i; j < size; j++) matrix[i * size + j] -= factor * matrix[pivot * size + j];
        right[i] -= factor * right[pivot];
      }
      this.squares -= right[pivot] ** 2 / diagonal;
    }
  }

  /** The unknowns from `from` on, and the least sum of squares. The unknowns before must have been eliminated. */
  solve(from = 0): { unknowns: Float64Array; residualSquares: number; lastVariance: number } {
    const size = this.size - from;
    const work = new NormalEquations(size);
    work.absorb(
      this,
      from,
      Array.from({ length: size }, (_, i) => i),
      1,
    );
    work.squares = this.squares;
    work.eliminate(size);
    const unknowns = new Float64Array(size);
    for (let i = size - 1; i >= 0; i--) {
      let rest = work.right[i];
      for (let j = i + 1; j < size; j++) rest -= work.matrix[i * size + j] * unknowns[j];
      unknowns[i] = rest / work.matrix[i * (size + 1)];
    }
    return { unknowns, residualSquares: work.squares, lastVariance: 1 / work.matrix[size * size - 1] };
  }
}
