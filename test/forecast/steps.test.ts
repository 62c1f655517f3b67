import { PCA } from 'ml-pca';
import { expect, it } from 'vitest';
import { dateOfDay, dayNumber } from '../../lib/core/time.js';
import { placeInYear } from '../../lib/forecast/mean-year.js';
import * as ionobook from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { expectWithin, messageOf } from '../support/checks.js';
import { scratch } from '../support/files.js';
import { armaValues, knownSeries } from '../support/series.js';

const { path, write } = scratch();
const FIRST_GPS_S = ionobook.parseGpsTime('2002-01-01');
const truthAt = (timeGpsS) => 5 + Math.cos((2 * Math.PI * timeGpsS) / 86_400);

function fileAt(stepMin, days = 400) {
  const [wander, random] = [armaValues([0.5], [], days, 1), seededRandom('steps')];
  const rows = Array.from({ length: Math.floor((1440 * days) / stepMin) }, (_, i) => {
    const timeGpsS = FIRST_GPS_S + 60 * stepMin * i;
    const value = truthAt(timeGpsS) + 0.02 * wander[Math.floor((stepMin * i) / 1440)] + 0.01 * random.normal();
    return `${ionobook.formatGpsTime(timeGpsS)},${value}\n`;
  });
  return write(`${stepMin}.csv`, `time,value\n${rows.join('')}`);
}

it.each([10, 20, 45, 60, 180, 720, 1440])(
  'a series every %i minutes is fitted, saved, updated and forecast',
  (stepMin) => {
    const series = ionobook.readSeries(fileAt(stepMin), stepMin < 15 ? { stepMin } : {});
    ionobook.saveModel(
      ionobook.fitModel(ionobook.cutSeries(series, { to: '2003-01-20' }), { maxAr: 1, maxMa: 0 }),
      path('model.json'),
    );
    const model = ionobook.updateModel(ionobook.loadModel(path('model.json')), series);
    const { timeGpsS, value, low, high } = ionobook.forecast(model, 2);
    expect([model.formatVersion, timeGpsS.length, timeGpsS[1] - timeGpsS[0]]).toEqual([
      2,
      2880 / stepMin,
      60 * stepMin,
    ]);
    expectWithin(value, timeGpsS.map(truthAt), 0.08);
    expect(value.every((own, i) => low[i] < own && own < high[i])).toBe(true);
    expect(messageOf(() => ionobook.updateModel(model, { ...knownSeries(500), basis: series.basis }))).toMatch(
      /values a day, and the series 96/,
    );
  },
);

it('a step that does not divide a day is refused, and faster data is still averaged to 15 minutes', () => {
  expect(messageOf(() => ionobook.readSeries(fileAt(50, 5)))).toMatch(/every 50 minutes.*Set stepMin/);
  expect(ionobook.readSeries(fileAt(50, 5), { stepMin: 60 }).stepsPerDay).toBe(24);
  expect(messageOf(() => ionobook.readSeries(fileAt(60, 5), { stepMin: 7 }))).toMatch(/divide a day/);
  expect(messageOf(() => ionobook.readSeries(fileAt(60, 5), { stepMin: 30 }))).toMatch(/every 60 minutes/);
  expect(ionobook.readSeries(fileAt(5, 5)).values).toHaveLength(5 * 96);
});

it("a day's place in the year is that of its date in a year of 365, until 2099", () => {
  for (let day = 0; day < dayNumber('2100-01-01'); day++) {
    const monthDay = dateOfDay(day).slice(5).replace('02-29', '02-28');
    if (placeInYear(day) !== dayNumber(`2001-${monthDay}`) - dayNumber('2001-01-01')) expect.fail(dateOfDay(day));
  }
});

it.each([
  ['many noisy days', 200, 1],
  ['fewer days than steps', 10, 1],
  ['days that are all but alike', 200, 1e-5],
])('the PCA of %s is that of the whole table', (_, count, noise) => {
  const random = seededRandom('pca', count);
  const days = Array.from({ length: count }, (_, day) => {
    const values = Float64Array.from({ length: 24 }, (_, hour) => Math.cos(hour / 4) + noise * random.normal());
    const offset = ionobook.knownMean(values);
    return { day, offset, centred: values.map((value) => value - offset) };
  });
  const table = Array.from({ length: 24 }, (_, hour) => days.map(({ centred }) => centred[hour]));
  const whole = new PCA(table, { center: true, scale: true });
  const { eigenvalues, eigenvectors } = ionobook.analyseDays(days);
  expect(eigenvalues).toHaveLength(Math.min(23, count));
  for (const [k, eigenvalue] of eigenvalues.entries()) {
    expectWithin(eigenvalue / whole.getEigenvalues()[k], 1, 1e-6);
    expectWithin(Math.abs(ionobook.dot(eigenvectors[k], whole.getEigenvectors().getColumn(k))), 1, 1e-6);
  }
});
