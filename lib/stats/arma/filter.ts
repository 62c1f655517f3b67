/** xₜ = Σ ar[i] xₜ₋₁₋ᵢ + εₜ + Σ ma[j] εₜ₋₁₋ⱼ */
export interface ArmaCoefficients {
  readonly ar: readonly number[];
  readonly ma: readonly number[];
}

/** All that the past says of the next step. The covariance is row by row, in units of the variance of ε. */
export interface ArmaState {
  readonly mean: readonly number[];
  readonly covariance: readonly number[];
}

export function stateSize({ ar, ma }: ArmaCoefficients): number {
  return Math.max(ar.length, ma.length + 1);
}

function product(a: readonly number[], b: readonly number[], size: number, transposesB: boolean): number[] {
  const down = transposesB ? 1 : size;
  const across = transposesB ? size : 1;
  const result: number[] = [];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      let sum = 0;
      for (let k = 0; k < size; k++) sum += a[i * size + k] * b[k * down + j * across];
      result.push(sum);
    }
  }
  return result;
}

/** The state before any value is seen: P = Σ Tᵏ R Rᵀ Tᵏᵀ, summed by doubling k. */
export function stationaryState(model: ArmaCoefficients): ArmaState {
  const size = stateSize(model);
  const shock = [1, ...model.ma];
  let power: number[] = [];
  const covariance: number[] = [];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      power.push(j === 0 ? (model.ar[i] ?? 0) : Number(j === i + 1));
      covariance.push((shock[i] ?? 0) * (shock[j] ?? 0));
    }
  }
  for (let round = 0; round < 60 && power.some((cell) => Math.abs(cell) > 1e-9); round++) {
    const more = product(product(power, covariance, size, false), power, size, true);
    for (let at = 0; at < more.length; at++) covariance[at] += more[at];
    power = product(power, power, size, false);
  }
  return { mean: new Array(size).fill(0), covariance };
}

/** The Kalman filter of an ARMA process, in Harvey's form. A missing value is a step with nothing learnt. */
export class ArmaFilter {
  private readonly size: number;
  // Each has one more row and column, of zeros, so that a shift needs no test for the edge.
  private readonly ar: Float64Array;
  private readonly shock: Float64Array;
  private readonly mean: Float64Array;
  /** Only the upper triangle is kept. */
  private readonly covariance: Float64Array;
  private readonly firstRow: Float64Array;

  constructor(model: ArmaCoefficients, state: ArmaState = stationaryState(model)) {
    const size = stateSize(model);
    const padded = (values: readonly number[]): Float64Array =>
      new Float64Array(size + 1).map((_, i) => values[i] ?? 0);
    this.size = size;
    this.ar = padded(model.ar);
    this.shock = padded([1, ...model.ma]);
    this.mean = padded(state.mean);
    this.firstRow = padded([]);
    this.covariance = new Float64Array((size + 1) ** 2);
    for (let i = 0; i < size; i++)
      this.covariance.set(state.covariance.slice(i * size, (i + 1) * size), i * (size + 1));
  }

  /** Of the next value. */
  get prediction(): number {
    return this.mean[0];
  }

  /** Of that prediction, in units of the variance of ε. */
  get variance(): number {
    return this.covariance[0];
  }

  get state(): ArmaState {
    const { size } = this;
    const covariance = Array.from({ length: size * size }, (_, at) => {
      const [i, j] = [Math.floor(at / size), at % size];
      return this.covariance[Math.min(i, j) * (size + 1) + Math.max(i, j)];
    });
    return { mean: [...this.mean.subarray(0, size)], covariance };
  }

  /** Takes in the next value, or NaN. */
  step(value: number): void {
    const { size, ar, shock, mean, covariance, firstRow } = this;
    const width = size + 1;
    const variance = covariance[0];
    const expected = mean[0];
    for (let j = 1; j < size; j++) firstRow[j - 1] = covariance[j];
    if (Number.isNaN(value)) {
      for (let i = 0; i < size; i++) {
        mean[i] = ar[i] * expected + mean[i + 1];
        for (let j = i, at = i * width + i; j < size; j++, at++) {
          const carried = ar[i] * (ar[j] * variance + firstRow[j]) + ar[j] * firstRow[i];
          covariance[at] = covariance[at + width + 1] + carried + shock[i] * shock[j];
        }
      }
      return;
    }
    for (let i = 0; i < size; i++) {
      const gain = firstRow[i] / variance;
      mean[i] = ar[i] * value + mean[i + 1] + gain * (value - expected);
      for (let j = i, at = i * width + i; j < size; j++, at++)
        covariance[at] = covariance[at + width + 1] - gain * firstRow[j] + shock[i] * shock[j];
    }
  }
}
