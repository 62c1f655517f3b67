import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { autocorrelation, fitArma, fitGls, forecastArma, ljungBox } from '../../lib/index.js';
import { generalSums, smallSums } from '../../lib/stats/arma/likelihood.js';
import { seededRandom } from '../../lib/stats/random.js';
import { expectWithin, messageOf } from '../support/checks.js';
import { armaValues } from '../support/series.js';

const withGaps = (values, share, seed = 0) => {
  const random = seededRandom('gaps', seed);
  return values.map((value) => (random.uniform() < share ? Number.NaN : value));
};

/** The same sums from the whole covariance matrix, with no filter. */
function denseSums({ ar, ma }, values) {
  const weights = [];
  for (let k = 0; k < 2000; k++)
    weights.push(ar.reduce((sum, a, i) => sum + a * (weights[k - 1 - i] ?? 0), [1, ...ma][k] ?? 0));
  const covariances = values.map((_, lag) =>
    weights.reduce((sum, weight, k) => sum + weight * (weights[k + lag] ?? 0), 0),
  );
  const known = [...values.keys()].filter((i) => !Number.isNaN(values[i]));
  const factor = new CholeskyDecomposition(known.map((i) => known.map((j) => covariances[Math.abs(i - j)])));
  const column = Matrix.columnVector(known.map((i) => values[i]));
  return [
    column.dot(factor.solve(column)),
    factor.lowerTriangularMatrix.diag().reduce((sum, d) => sum + 2 * Math.log(d), 0),
  ];
}

describe('the likelihood', () => {
  it('is that of the whole covariance matrix, for any order and any gaps', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = seededRandom('orders', seed);
      const [ar, ma] = [0, 1].map(() => {
        const count = Math.floor(random.uniform(0, 6));
        return Array.from({ length: count }, () => random.uniform(-0.9, 0.9) / count);
      });
      const values = withGaps(armaValues(ar, ma, 60, seed), 0.3, seed);
      for (const sums of ar.length <= 4 && ma.length <= 3 ? [generalSums, smallSums] : [generalSums])
        expectWithin(Object.values(sums({ ar, ma }, Float64Array.from(values))), denseSums({ ar, ma }, values), 1e-8);
    }
  });
});

describe('fitArma', () => {
  it.each([
    [[0.85], []],
    [[], [0.6]],
    [[0.7], [0.4]],
    [[1.2, -0.5], [0.5]],
  ])('recovers AR %j and MA %j through gaps', (ar, ma) => {
    // A wide margin, since AIC alone takes too high an order about one time in four.
    const fit = fitArma(withGaps(armaValues(ar, ma, 4000, 1), 0.2), { maxAr: 2, maxMa: 2, aicMargin: 6 });
    expect([fit.order, fit.converged]).toEqual([[ar.length, ma.length], true]);
    expectWithin([...fit.ar, ...fit.ma, fit.variance], [...ar, ...ma, 1], 0.07);
    expect(fit.ljungBox.pValue).toBeGreaterThan(0.01);
  });

  it('gives intervals that cover about 95 %', () => {
    const hits = [0, 0];
    for (let seed = 0; seed < 400; seed++) {
      const values = armaValues([0.8], [-0.3], 310, seed);
      const past = withGaps(values.slice(0, 300), 0.15, seed);
      const { low, high } = forecastArma(fitArma(past, { maxAr: 1, maxMa: 1 }), past, 10);
      for (const [i, step] of [0, 9].entries())
        hits[i] += Number(values[300 + step] > low[step] && values[300 + step] < high[step]) / 4;
    }
    expectWithin(hits, 95, 3);
  });

  it('stays stationary on a random walk, and invertible on an over-differenced noise', () => {
    const walk = fitArma(armaValues([1], [], 500, 2), { maxAr: 1, maxMa: 0 });
    const { candidates } = fitArma(armaValues([], [-1], 500, 2), { maxAr: 0, maxMa: 1 });
    for (const size of [walk.ar[0], -candidates[1].ma[0]]) expect(size > 0.95 && size < 1).toBe(true);
  });

  it('says when it has not converged, and when it leaves memory', () => {
    const values = armaValues([1.2, -0.5], [], 500, 3);
    expect(fitArma(values, { maxIterations: 1 }).converged).toBe(false);
    expect(fitArma(values, { maxAr: 1, maxMa: 0 }).ljungBox.pValue).toBeLessThan(1e-6);
  });

  it('passes over an order that imitates a fixed cycle', () => {
    const values = armaValues([0.5], [], 1500, 4).map((value, i) => value + Math.sin(i / 20));
    const { candidates, isOnEdge, converged } = fitArma(values);
    const [best] = [...candidates].sort((a, b) => a.aic - b.aic);
    expect([best.isOnEdge || !best.converged, isOnEdge, converged]).toEqual([true, false, true]);
  });
});

it('GLS tests at its stated level where ordinary least squares does not', () => {
  const rows = Array.from({ length: 300 }, (_, i) => [1, Math.cos(i / 30)]);
  const alarms = (rho) =>
    Array.from({ length: 200 }, (_, seed) =>
      fitGls(rows, withGaps(armaValues([0.8], [], 300, seed), 0.2, seed), rho),
    ).filter(({ pValues }) => pValues[1] < 0.05).length / 2;
  expectWithin(alarms(undefined), 6, 5);
  expect(alarms(0)).toBeGreaterThan(30);
});

it.each([
  [() => fitArma([1, 2, 3]), /needs 20 values, not 3/],
  [() => fitArma(new Array(50).fill(2)), /values that change/],
  [() => autocorrelation([1, 1, Number.NaN], 1), /never changes/],
  [() => ljungBox([1, 2, 3], 5), /fewer than the 3 values/],
  [() => fitGls([[1], [1]], [1, 2], 1), /between -1 and 1/],
  [
    () =>
      fitGls(
        [1, 2, 3].map((x) => [x, 2 * x]),
        [1, 2, 4],
      ),
    /cannot be told apart/,
  ],
])('refuses what has no answer: %#', (step, message) => expect(messageOf(step)).toMatch(message));
