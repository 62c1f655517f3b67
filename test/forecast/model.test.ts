import { describe, expect, it } from 'vitest';
import { combineIndices } from '../../lib/core/indices.js';
import * as ionobook from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { expectWithin, messageOf } from '../support/checks.js';
import { knownSeries, seriesOf } from '../support/series.js';
import { at, indicesWith, stationWith, studyWith } from '../support/studies.js';

const {
  analyseDays,
  compareForecasts,
  cutSeries,
  fitModel,
  fitOffsets,
  forecast,
  smoothSeries,
  splitSeries,
  updateModel,
  validateModel,
} = ionobook;
const QUICK = { maxAr: 1, maxMa: 1 };
const series = knownSeries(4 * 365 + 1);
const sine = Array.from({ length: 96 }, (_, quarter) => Math.sin((2 * Math.PI * quarter) / 96));

/** Daily indices from 2001 on, each a function of the days since 2002 began. */
function dailyIndices(makers) {
  const column = (make) =>
    Array.from({ length: 2300 }, (_, i) => {
      const fromGpsS = at('2002-01-01') + 86_400 * (i - 365);
      return { fromGpsS, toGpsS: fromGpsS + 86_400, value: make(i - 365) };
    });
  const values = Object.fromEntries(Object.entries(makers).map(([name, make]) => [name, column(make)]));
  return combineIndices([{ source: 'test', values, flares: [], warnings: [] }]);
}
const sun = (day) => 120 + 50 * Math.sin(day / 250);
const kp = (day) => seededRandom('kp', day).uniform(0, 5);

describe('the series', () => {
  it('averages satellites and then stations, and keeps gaps', () => {
    const span = [['2003-03-02', '2003-03-04']];
    const one = stationWith(span, (text) => (text.endsWith('02T01:00') ? [] : [0.1, 0.2, 0.3]));
    const other = stationWith(span, (text) => (/02T0[12]:00/.test(text) ? [] : [0.6]), { station: 'MORE' });
    const { firstDay, values } = ionobook.meanSigmaSeries(studyWith([one, other]));
    expect([firstDay * 86_400, values.length, values[4]]).toEqual([at('2003-03-02'), 192, Number.NaN]);
    expectWithin([values[0], values[8]], [0.4, 0.2], 1e-6);
  });

  it('is smoothed by 1-2-3-4-3-2-1, across midnight or not', () => {
    const spike = seriesOf(2, (day, quarter) => (day === 1 && quarter === 0 ? 16 : 0));
    expectWithin(smoothSeries(spike).values.slice(92, 101), [0, 1, 2, 3, 4, 3, 2, 1, 0], 1e-12);
    expectWithin(smoothSeries(spike, { withinDays: true }).values.slice(93, 97), [0, 0, 0, 6.4], 1e-12);
  });

  it('bridges short gaps, leaves thin days out, and counts both', () => {
    const { offsets, warnings } = splitSeries(
      seriesOf(2, (day, quarter) => (quarter > 9 && quarter < 20 + 60 * day ? Number.NaN : quarter)),
    );
    expect([...offsets]).toEqual([47.5, Number.NaN]);
    expect(warnings.join()).toMatch(/1 of 2 days.*10 missing quarter-hours/);
  });
});

describe('the PCA', () => {
  it('finds two planted shapes, whatever the size of a day', () => {
    const days = splitSeries(
      seriesOf(40, (day, q) => (day + 1) * Math.sin((2 * Math.PI * q * (day < 30 ? 1 : 2)) / 96)),
    ).days;
    const patterns = analyseDays(days);
    expectWithin(patterns.eigenvalues.slice(0, 3), [30, 10, 0], 1e-9);
    expectWithin(
      patterns.loadings[0].map(Math.abs),
      days.map((_, day) => Number(day < 30)),
      1e-9,
    );
    expect([0.75, 0.76].map((share) => ionobook.componentsFor(patterns, share))).toEqual([1, 2]);
    // Eq. 5.3 gives each of the 30 days their mean size.
    expectWithin(
      ionobook.reconstructDays(patterns, 2)[0],
      sine.map((value) => 15.5 * value),
      1e-9,
    );
  });

  it('gives the data back if standardised, and fixes each sign', () => {
    const { days } = splitSeries(knownSeries(120));
    const patterns = analyseDays(days, 'standardised');
    expect(patterns.eigenvalues).toHaveLength(95);
    expectWithin(ionobook.reconstructDays(patterns, 95)[7], days[7].centred, 1e-9);
    expect(patterns.scores.every((own) => Math.max(...own) >= -Math.min(...own))).toBe(true);
  });

  it('puts 29 February with the 28th', () => {
    const places = ['2004-02-28', '2004-02-29', '2004-03-01', '2003-03-01', '2004-12-31'].map((date) =>
      ionobook.placeInYear(at(date) / 86_400),
    );
    expect(places).toEqual([58, 58, 59, 59, 364]);
  });
});

describe('the offsets', () => {
  it('keep the true terms, and recover them', () => {
    const { gls, arma } = fitOffsets(splitSeries(series), { significance: 0.001, aicMargin: 6 });
    expect([gls.terms, arma.order]).toEqual([
      ['constant', 't', 'cos 365'],
      [1, 0],
    ]);
    expectWithin([...gls.coefficients, gls.rho, arma.ar[0]], [1, -0.1, 0.3, 0.7, 0.7], 0.04);
  });

  it('leave out disturbed days only if asked, and never take unknown for quiet', () => {
    const indices = indicesWith({
      kp: [['2003-05-01T21:00', '2003-05-02', 4.3]],
      dstNt: [['2003-06-01', '2003-06-01T01:00', -51]],
    });
    const split = splitSeries(series);
    const lost = (options) => fitOffsets(split, { ...QUICK, ...options }).logOffsets.filter(Number.isNaN).length;
    expect([lost({ indices }), lost({ indices, quietOnly: true })]).toEqual([0, 2]);
    expect(messageOf(() => lost({ indices: combineIndices([]), quietOnly: true }))).toMatch(
      /has 0.*1461 days with an index unknown/,
    );
  });

  it('find a planted Kp term, and follow the Sun where a polynomial cannot', () => {
    const indices = dailyIndices({ solarFluxSfu: sun, sunspotsV1: sun, kp });
    const driven = knownSeries(1826, { extra: (day) => 0.01 * sun(day - 40) + (0.1 * day) / 365 + 0.05 * kp(day) });
    const variants = { polynomial: {}, flux: { trend: 'flux', kpTerm: true }, sunspots: { trend: 'sunspots' } };
    const results = compareForecasts(driven, 2006, variants, { ...QUICK, indices, maxStep: 30 });
    const { terms, coefficients } = results.flux.model.gls;
    expectWithin(
      ['flux', 'kp'].map((term, i) => coefficients[terms.indexOf(term)] / [0.01, 0.05][i]),
      1,
      0.1,
    );
    for (const name of ['flux', 'sunspots'])
      expect(results[name].steps[29].rms).toBeLessThan(0.6 * results.polynomial.steps[29].rms);
  });
});

describe('forecasts', () => {
  const results = compareForecasts(
    series,
    2005,
    { plain: {}, stretch: { stretch: true } },
    { ...QUICK, trendDegree: 1 },
  );

  it('reach the error that the noise allows, and cover about 95 %', () => {
    const { steps } = results.stretch;
    // Noise of 5 % on each value and 5 % on the level a day ahead, which grows to 7 %.
    expectWithin([steps[0].relativeRmsPercent, steps[99].relativeRmsPercent], [6.8, 8.3], 0.7);
    expectWithin([steps[0].coveragePercent, steps[99].coveragePercent], 95, 2.5);
    expect(steps.map(({ days }) => days.length)).toEqual(new Array(100).fill(365));
    const order = Object.keys(results).sort((a, b) => results[a].steps[0].rms - results[b].steps[0].rms);
    expect([order[0], order[3]]).toEqual(['stretch', 'seasonal mean']);
  });

  it('know nothing of the days after their issue', () => {
    const issue = 3 * 365 + 40;
    const spoilt = (value, day) => (day > issue ? 3 * value + 1 : value);
    const [before, after] = [(value) => value, spoilt].map((change) => {
      const indices = dailyIndices({
        solarFluxSfu: (day) => change(sun(day), day),
        kp: (day) => change(kp(day), day),
        dstNt: (day) => change(20, day),
      });
      const own = { ...series, values: series.values.map((value, i) => change(value, Math.floor(i / 96))) };
      const options = {
        ...QUICK,
        indices,
        smooth: true,
        quietOnly: true,
        stretch: true,
        trend: 'flux',
        kpTerm: true,
        significance: 1,
      };
      const { model, steps } = validateModel(own, 2005, options);
      const issued = (by) =>
        steps.flatMap(({ step, days }) =>
          days.filter((day) => day.timeGpsS / 86_400 - step === series.firstDay + by).map((day) => day.forecast),
        );
      return { model, early: [996, 1095, issue].map(issued), late: issued(issue + 1) };
    });
    expect(after.model).toEqual(before.model);
    expect(after.early.flat().length).toBeGreaterThan(200);
    expect(after.early).toEqual(before.early);
    expect(after.late).not.toEqual(before.late);
  });

  it('are the same after one update or several, and over a gap', () => {
    const { model } = results.plain;
    const holed = {
      ...series,
      values: series.values.map((value, i) => (i >= 96 * 1200 && i < 96 * 1210 ? Number.NaN : value)),
    };
    const whole = updateModel(model, cutSeries(holed, { to: '2005-04-27' }));
    const parts = [{ to: '2005-04-14' }, { from: '2005-04-25', to: '2005-04-27' }].reduce(
      (own, span) => updateModel(own, cutSeries(series, span)),
      model,
    );
    expectWithin(forecast(parts, 3).high, forecast(whole, 3).high, 1e-12);
    expect([parts.issueDate, parts.warnings.at(-1)]).toEqual(['2005-04-27', expect.stringMatching(/10 of 13 days/)]);
    expect(updateModel(whole, cutSeries(series, { to: '2003-01-01' }))).toBe(whole);
  });
});

describe('awkward series', () => {
  const allNumbers = (value) =>
    typeof value === 'object' && value
      ? Object.values(value).flatMap(allNumbers)
      : typeof value === 'number'
        ? [value]
        : [];

  it('give finite numbers or a clear error, at any length and with any days constant, zero or missing', () => {
    let fitted = 0;
    for (let seed = 0; seed < 40; seed++) {
      const random = seededRandom('awkward', seed);
      const base = knownSeries(Math.ceil(random.uniform(0, 28) ** 2), { seed });
      const [share, scale] = [random.uniform() ** 2, 10 ** random.uniform(-12, 12)];
      for (let i = 0; i < base.values.length; i += 96)
        if (random.uniform() < share)
          base.values.fill([0, 0.1, -1, Number.NaN][Math.floor(random.uniform(0, 4))], i, i + 96);
      try {
        const model = fitModel(
          { ...base, values: base.values.map((value) => value * scale) },
          { ...QUICK, stretch: seed % 2 === 0 },
        );
        expect(allNumbers([model, forecast(model, 20)]).every(Number.isFinite)).toBe(true);
        fitted++;
      } catch (error) {
        expect(error.message).toMatch(/needs 30 usable days/);
      }
    }
    expectWithin(fitted, 28, 10);
  });

  it.each([
    [seriesOf(60, () => 0), /has 0.*60 days whose mean is not positive/],
    [seriesOf(60, (_, quarter) => 2 + sine[quarter]), /daily means are constant/],
    [seriesOf(60, (day) => 2 + Math.sin(day * day)), /0 of 60 days do/],
  ])('are refused with the cause: %#', (own, message) => expect(messageOf(() => fitModel(own))).toMatch(message));

  it('cannot be validated on a year that they lack, or that has no past', () => {
    expect(messageOf(() => validateModel(series, 2009))).toMatch(/no usable day in 2009/);
    expect(messageOf(() => validateModel(series, 2002))).toMatch(/needs 180 usable days by 2001-09-23/);
    expect([[2002, 2004], [2011]].map((years) => ionobook.yearsToValidate(series, years))).toEqual([[2004], [2005]]);
  });
});
