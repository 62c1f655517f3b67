import { Z_95 } from '../probability.js';
import { type ArmaCoefficients, ArmaFilter, type ArmaState } from './filter.js';

export interface ArmaProcess extends ArmaCoefficients {
  /** Of ε. */
  readonly variance: number;
}

export interface ArmaPrediction {
  readonly mean: Float64Array;
  readonly sigma: Float64Array;
  /** After the last value. */
  readonly state: ArmaState;
}

/** Predicts each value from those before it, and from `state` if the series has a past. NaN is a gap. */
export function predictArma(process: ArmaProcess, values: ArrayLike<number>, state?: ArmaState): ArmaPrediction {
  const filter = new ArmaFilter(process, state);
  const [mean, sigma] = [new Float64Array(values.length), new Float64Array(values.length)];
  for (let i = 0; i < values.length; i++) {
    mean[i] = filter.prediction;
    sigma[i] = Math.sqrt(process.variance * filter.variance);
    filter.step(values[i]);
  }
  return { mean, sigma, state: filter.state };
}

/** The steps that follow a series, with their 95 % intervals. */
export function forecastArma(
  process: ArmaProcess,
  values: ArrayLike<number>,
  steps: number,
): Record<'mean' | 'sigma' | 'low' | 'high', Float64Array> {
  const { state } = predictArma(process, values);
  const { mean, sigma } = predictArma(process, new Float64Array(steps).fill(Number.NaN), state);
  const [low, high] = [-Z_95, Z_95].map((z) => mean.map((value, i) => value + z * sigma[i]));
  return { mean, sigma, low, high };
}
