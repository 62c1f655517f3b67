import { inverse, Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import { Gaussian } from '../../lib/stats/gaussian.js';
import { seededRandom } from '../../lib/stats/random.js';
import { expectWithin } from '../support/checks.js';

const SIZE = 11;

it.each([1, 9])('learning one unknown after another is least squares on all, with a prior scaled by %i', (scale) => {
  const random = seededRandom('gaussian');
  const design = Matrix.from1DArray(2 * SIZE, SIZE, [...random.normals(2 * SIZE * SIZE)]);
  const [normal, right] = [design.transpose().mmul(design), random.normals(SIZE)];
  const original = Gaussian.fromNormal(Float64Array.from(normal.to1DArray()), right);
  const before = [...original.mean, original.variance(0)];

  const learning = original.copy(scale);
  const [whole, wholeRight] = [normal.div(scale), Matrix.columnVector([...right]).div(scale)];
  for (const unknown of [3, 0, 10, 3, 7, 1, 2, 9, 5, 4]) {
    const [value, variance] = [random.normal(), random.uniform(0.01, 0.1)];
    learning.observe(unknown, value, variance);
    whole.set(unknown, unknown, whole.get(unknown, unknown) + 1 / variance);
    wholeRight.set(unknown, 0, wholeRight.get(unknown, 0) + value / variance);
    const covariance = inverse(whole);
    expectWithin(learning.mean, covariance.mmul(wholeRight).to1DArray(), 1e-10);
    expectWithin(
      learning.mean.map((_, i) => learning.variance(i)),
      covariance.diag(),
      1e-10,
    );
  }
  expect([...original.mean, original.variance(0)]).toEqual(before);
});
