import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cutSeries, fitModel, forecast, loadModel, readSeries, saveModel, updateModel } from '../../lib/index.js';
import { expectWithin, messageOf } from '../support/checks.js';
import { csvRows, ionobook, scratch } from '../support/files.js';
import { csvOf, knownSeries, rowsOf } from '../support/series.js';

const { path, write } = scratch();
const series = { ...knownSeries(70), basis: { evidence: 'observed' } };
const rows = rowsOf(series);
const [early, whole] = [write('early.csv', csvOf(rows.slice(0, 96 * 60))), write('whole.csv', csvOf(rows))];
const model = fitModel(cutSeries(series, { to: '2002-03-01' }));

describe('ionobook model', () => {
  it('fits a plain file as it is given', () => {
    const { status, stdout } = ionobook('model', early, '--json');
    const { pca, gls, arma, settings } = JSON.parse(stdout);
    expect([status, settings.smooth, settings.quietOnly]).toEqual([0, false, false]);
    expect([pca.eigenvalues, gls.coefficients, arma.order, arma.ar, arma.ma]).toEqual([
      model.pca.eigenvalues,
      model.gls.coefficients,
      model.arma.order,
      model.arma.ar,
      model.arma.ma,
    ]);
  });

  it('saves, loads, updates and forecasts', () => {
    expect(ionobook('model', early, '--save', path('m.json')).stdout).toMatch(/PCA of 60 days.*ARMA\(/s);
    const table = csvRows(
      ionobook('model', whole, '--load', path('m.json'), '--save', path('m.json'), '--forecast', '2').stdout,
    );
    expect([table.length, table[0].time, loadModel(path('m.json')).issueDate]).toEqual([
      192,
      '2002-03-12T00:00:00',
      '2002-03-11',
    ]);
    expectWithin(
      table.map((row) => Number(row.high)),
      forecast(updateModel(model, series), 2).high,
      1e-5,
    );
  });

  it('validates, and warns of a fit that did not converge', () => {
    const long = write('long.csv', csvOf(rowsOf(knownSeries(380))));
    const { stdout, stderr } = ionobook('model', long, '--validate', '2003', '--max-iterations', '1');
    expect(csvRows(stdout).at(-1)).toMatchObject({ step: '100', days: '15' });
    expect(stderr).toMatch(/did not converge/);
  });

  it.each([
    [
      [write('short.csv', csvOf(rows.slice(0, 500)))],
      1,
      /short.csv: cannot be modelled. The model needs 30 usable days, and has 5/,
    ],
    [[early, '--kp-term'], 1, /needs the index kp/],
    [[early, '--forecast', '0'], 2, /--forecast must be a whole number/],
    [[early, '--save', early], 2, /one of the input files/],
    [['--load', early], 1, /not valid JSON/],
    [['--load', early, '--smooth'], 2, /keeps its settings/],
    [[], 2, /Give a series/],
  ])('refuses %j', (args, status, message) => {
    expect(ionobook('model', ...args)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('a saved model', () => {
  it('forecasts exactly as before', () => {
    saveModel(model, path('kept.json'));
    expect(forecast(loadModel(path('kept.json')), 5)).toEqual(forecast(model, 5));
  });

  it.each([
    [(own) => Object.assign(own, { formatVersion: 3 }), /format version 3/],
    [(own) => own.pca.meanYear[3].pop(), /damaged at pca.meanYear\[3\]/],
    [(own) => own.gls.terms.splice(0, 1, 'kp'), /damaged at gls.terms\[0\]/],
    [(own) => own.state.mean.push(0), /damaged at state.mean/],
    [(own) => Object.assign(own, { issueDate: 'soon' }), /damaged at issueDate/],
  ])('is refused if changed: %#', (change, message) => {
    saveModel(model, path('changed.json'));
    const own = JSON.parse(readFileSync(path('changed.json'), 'utf8'));
    change(own);
    expect(messageOf(() => loadModel(write('changed.json', JSON.stringify(own))))).toMatch(message);
  });
});

describe('readSeries', () => {
  const read = (text, options) => readSeries(write('one.csv', text), options);
  const few = rows.slice(0, 192);

  it.each([
    ['unsorted', csvOf([...few].reverse()), /191 rows out of order/],
    ['repeated', csvOf([...few, few[191]]), /1 row repeated/],
    ['with no header', few.join('\n'), /^$/],
    ['with decimal commas', csvOf(few).replaceAll(',', ';').replaceAll('.', ','), /^$/],
    ['with bare midnights', csvOf(few).replaceAll('T00:00:00', ''), /^$/],
    ['under a title', `Values against time, 2002\n\n${csvOf(few)}`, /^$/],
    ['with another name', csvOf(few).replace('value', 'sigma'), /^$/],
  ])('reads rows %s', (_, text, warning) => {
    const { values, warnings } = read(text);
    expect(values).toEqual(series.values.slice(0, 192));
    expect(warnings.join()).toMatch(warning);
  });

  it('averages faster data, keeps zeros, and counts what is missing', () => {
    const { values, warnings } = read(
      csvOf(['00:00,1', '00:05,2', '00:14:59,0', '00:30,NaN', '00:45,-999'].map((row) => `2002-01-01T${row}`)),
    );
    expect([...values.slice(0, 4)]).toEqual([1.5, 0, Number.NaN, Number.NaN]);
    expect(warnings.join()).toMatch(/2 rows with no value.*1 quarter-hour had several/);
  });

  it.each([
    [csvOf([...few, '2002-01-01T00:15:00,9']), /line 194: 2002-01-01T00:15:00 has another value on line 3/],
    [csvOf(few.filter((_, i) => i % 7 === 0)), /every 105 minutes/],
    [csvOf([...few, '2020-01-01T00:00,1']), /only 3 days from/],
    [csvOf([...few, '2002-01-03T00:00,"1,234"']), /line 194: "1,234" is not a plain number/],
    [csvOf([...few, '2002-01-03T00:00,1e999']), /not a plain number/],
    ['time,a,b\n2002-01-01T00:00,1,2', /set column to one of: "a", "b"/],
    ['time,value\n', /has no values/],
    ['', /no header/],
  ])('refuses %#', (text, message) => expect(messageOf(() => read(text))).toMatch(message));
});
