import { linearRegression, mean, median, sampleCorrelation, sampleStandardDeviation } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { atan2Deg } from '../../lib/core/angles.js';
import { bestSinusoid, polynomialTrend, runningMean } from '../../lib/index.js';
import { writeSmooth } from '../../lib/stats/interpolation.js';
import { seededRandom } from '../../lib/stats/random.js';
import { smallMedian } from '../../lib/stats/robust.js';
import { expectWithin } from '../support/checks.js';

describe('polynomialTrend', () => {
  const random = seededRandom('polynomial');
  const x = Float64Array.from({ length: 200 }, () => 1.3e9 + random.uniform(0, 20_000)).sort();
  const hours = x.map((time) => (time - 1.3e9) / 3600);
  const noise = x.map(() => random.normal());

  it('returns a cubic unchanged, at times of a billion seconds', () => {
    const y = hours.map((h) => 2 - h + 0.3 * h ** 2 - 0.05 * h ** 3);
    expectWithin(polynomialTrend(x, y, 3), y, 1e-9);
  });

  it('agrees with simple-statistics on a line', () => {
    const { m, b } = linearRegression(Array.from(hours, (h, i) => [h, noise[i]]));
    expectWithin(
      polynomialTrend(x, noise, 1),
      hours.map((h) => m * h + b),
      1e-9,
    );
  });

  it.each([0, 3, 12])('leaves residuals orthogonal to every power up to %i', (degree) => {
    const trend = polynomialTrend(x, noise, degree);
    for (let power = 0; power <= degree; power++) {
      expectWithin(
        noise.reduce((sum, y, i) => sum + (y - trend[i]) * (hours[i] / 6) ** power, 0),
        0,
        1e-8,
      );
    }
  });

  it('passes through the points when they are too few', () => {
    expectWithin(polynomialTrend(Float64Array.of(1, 2), Float64Array.of(5, -1), 3), [5, -1], 1e-12);
    expectWithin(polynomialTrend(Float64Array.of(1), Float64Array.of(5), 3), [5], 0);
  });
});

describe('seededRandom', () => {
  const draw = (...keys) => Array.from({ length: 20_000 }, seededRandom(...keys).normal);

  it('is Gaussian, repeatable, and unrelated between keys and between draws', () => {
    const values = draw(1, 'a');
    expect(draw(1, 'a')).toEqual(values);
    expectWithin([mean(values), sampleStandardDeviation(values)], [0, 1], 0.025);
    expectWithin(values.filter((value) => Math.abs(value) > 1.96).length / values.length, 0.05, 0.006);
    expectWithin(sampleCorrelation(values, draw(2, 'a')), 0, 0.025);
    expectWithin(sampleCorrelation(values.slice(1), values.slice(0, -1)), 0, 0.025);
  });
});

it('smallMedian agrees with simple-statistics', () => {
  const random = seededRandom('median');
  for (let length = 1; length < 25; length++) {
    const values = Array.from({ length }, random.normal);
    expectWithin(smallMedian([...values]), median(values), 1e-15);
  }
  expect(smallMedian([])).toBeNaN();
});

describe('series', () => {
  it('has a running mean that shrinks at the ends', () => {
    expect([...runningMean(Float64Array.of(3, 0, 0, 6), 3)]).toEqual([1.5, 1, 2, 3]);
  });

  it('gives back the period and amplitude of a sinusoid at uneven steps', () => {
    const random = seededRandom('sinusoid');
    const x = Array.from({ length: 50 }, () => random.uniform(0, 40));
    const fit = bestSinusoid(
      x,
      x.map((time) => 1e6 + 0.7 * Math.sin((2 * Math.PI * time) / 13 + 1)),
      [5, 12, 13, 14, 50],
    );
    expectWithin([fit.period, fit.amplitude], [13, 0.7], 1e-8);
  });
});

describe('the fast paths', () => {
  const random = seededRandom('fast');

  it('atan2Deg agrees with Math.atan2, on the axes too', () => {
    const points = Array.from({ length: 20_000 }, () => [
      random.normal(),
      random.normal() * 10 ** random.uniform(-3, 3),
    ]);
    points.push([0, 0], [0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, -1]);
    expectWithin(
      points.map(([y, x]) => atan2Deg(y, x)),
      points.map(([y, x]) => (Math.atan2(y, x) * 180) / Math.PI),
      1e-12,
    );
    expect([atan2Deg(Number.NaN, 1), atan2Deg(0, Number.NaN)]).toEqual([Number.NaN, Number.NaN]);
  });

  it.each([1, 5, 240, 2000])('writeSmooth follows an orbit to a centimetre at %i epochs', (count) => {
    const at = (timeS) =>
      [Math.cos(timeS / 6860), Math.sin(timeS / 6860), Math.sin(timeS / 4570)].map((x) => 2.6e7 * x);
    const [timesS, out] = [Float64Array.from({ length: count }, (_, i) => 30 * i), new Float64Array(3 * count)];
    writeSmooth((timeS, target, index) => target.set(at(timeS), index), timesS, 0, count, out);
    expectWithin(out, [...timesS].flatMap(at), 1e-2);
  });
});
