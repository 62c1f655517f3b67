import { type ArmaCoefficients, ArmaFilter, stateSize, stationaryState } from './filter.js';

/** Over the known values: their squared errors of prediction, each over its variance, and the logarithms of those variances. */
interface Sums {
  readonly squares: number;
  readonly logs: number;
}

const SMALL_STATE = 4;

export function generalSums(model: ArmaCoefficients, values: Float64Array): Sums {
  const filter = new ArmaFilter(model);
  let [squares, logs] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) {
      squares += (values[i] - filter.prediction) ** 2 / filter.variance;
      logs += Math.log(filter.variance);
    }
    filter.step(values[i]);
  }
  return { squares, logs };
}

/** The same filter written out for a state of four, where a search of orders spends all its time. */
export function smallSums(model: ArmaCoefficients, values: Float64Array): Sums {
  const [size, start] = [stateSize(model), stationaryState(model).covariance];
  const at = (i: number, j: number): number => (j < size ? start[i * size + j] : 0);
  const ar = Float64Array.from({ length: 4 }, (_, i) => model.ar[i] ?? 0);
  const ma = Float64Array.from({ length: 3 }, (_, i) => model.ma[i] ?? 0);
  return filterSmall(
    ar,
    ma,
    Float64Array.from({ length: 16 }, (_, k) => at(k >> 2, k & 3)),
    values,
  );
}

/** Each number is read on its own from a typed array, which lets the engine keep them all in registers. */
function filterSmall(ar: Float64Array, ma: Float64Array, start: Float64Array, values: Float64Array): Sums {
  const a0 = ar[0];
  const a1 = ar[1];
  const a2 = ar[2];
  const a3 = ar[3];
  const b1 = ma[0];
  const b2 = ma[1];
  const b3 = ma[2];
  let p00 = start[0];
  let p01 = start[1];
  let p02 = start[2];
  let p03 = start[3];
  let p11 = start[5];
  let p12 = start[6];
  let p13 = start[7];
  let p22 = start[10];
  let p23 = start[11];
  let p33 = start[15];
  let m0 = 0;
  let m1 = 0;
  let m2 = 0;
  let m3 = 0;
  let squares = 0;
  let logs = 0;
  let product = 1;
  for (let i = 0; i < values.length; i++) {
    // x is the best value of the first state and v its variance; c are its covariances with the others.
    let x = m0;
    let v = p00;
    let c1 = p01;
    let c2 = p02;
    let c3 = p03;
    if (!Number.isNaN(values[i])) {
      x = values[i];
      const weight = 1 / v;
      const pull = (x - m0) * weight;
      squares += (x - m0) * pull;
      // A logarithm at every step would take as long as all the rest.
      product *= v;
      if (product > 1e100) {
        logs += Math.log(product);
        product = 1;
      }
      m1 += c1 * pull;
      m2 += c2 * pull;
      m3 += c3 * pull;
      p11 -= c1 * c1 * weight;
      p12 -= c1 * c2 * weight;
      p13 -= c1 * c3 * weight;
      p22 -= c2 * c2 * weight;
      p23 -= c2 * c3 * weight;
      p33 -= c3 * c3 * weight;
      v = c1 = c2 = c3 = 0;
    }
    m0 = a0 * x + m1;
    m1 = a1 * x + m2;
    m2 = a2 * x + m3;
    m3 = a3 * x;
    p00 = p11 + (1 + a0 * (a0 * v + 2 * c1));
    p01 = p12 + (b1 + a0 * (a1 * v + c2) + a1 * c1);
    p02 = p13 + (b2 + a0 * (a2 * v + c3) + a2 * c1);
    p03 = b3 + a3 * (a0 * v + c1);
    p11 = p22 + (b1 * b1 + a1 * (a1 * v + 2 * c2));
    p12 = p23 + (b1 * b2 + a1 * (a2 * v + c3) + a2 * c2);
    p13 = b1 * b3 + a3 * (a1 * v + c2);
    p22 = p33 + (b2 * b2 + a2 * (a2 * v + 2 * c3));
    p23 = b2 * b3 + a3 * (a2 * v + c3);
    p33 = b3 * b3 + a3 * a3 * v;
  }
  return { squares, logs: logs + Math.log(product) };
}

/** The exact Gaussian likelihood of `count` known values, at the variance of ε that makes it greatest. */
export function likelihood(
  model: ArmaCoefficients,
  values: Float64Array,
  count: number,
): { logLikelihood: number; variance: number } {
  const { squares, logs } = (stateSize(model) <= SMALL_STATE ? smallSums : generalSums)(model, values);
  const variance = squares / count;
  return { variance, logLikelihood: -0.5 * (count * (Math.log(2 * Math.PI * variance) + 1) + logs) };
}
