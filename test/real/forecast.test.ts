import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it } from 'vitest';
import * as ionobook from '../../lib/index.js';
import { expectWithin } from '../support/checks.js';
import { ionobook as command, csvRows } from '../support/files.js';
import { describeWith, real } from '../support/needs.js';
import { cellOf, runNotebook, textOf } from '../support/notebooks.js';
import theirs from './second-opinions.json';

const FOF2 = real('indices/giro/MHJ45_2019_foF2.txt.gz');
const ratios = (ours, wanted) => ours.map((value, i) => value / wanted[i]);

function solarFlux(withGaps) {
  const rows = csvRows(gunzipSync(readFileSync(real('indices/kp/SW-All.csv.gz'))).toString());
  const isDisturbed = (row) => [1, 2, 3, 4, 5, 6, 7, 8].some((i) => row[`KP${i}`] > 40);
  return rows
    .filter(({ DATE }) => DATE >= '2002' && DATE < '2012')
    .map((row) => (withGaps && isDisturbed(row) ? Number.NaN : Math.log(row['F10.7_OBS'])));
}

describeWith(['real files'], 'F10.7 of 2002 to 2011, against statsmodels', () => {
  describe.each(['whole', 'gaps'])('%s', (kind) => {
    let [gls, residuals, candidates] = [];
    beforeAll(() => {
      const values = solarFlux(kind === 'gaps');
      const rows = values.map((_, day) => [
        ...[0, 1, 2, 3].map((power) => (day / 365) ** power),
        ...[182.5, 365].flatMap((period) => [Math.sin, Math.cos].map((wave) => wave((2 * Math.PI * day) / period))),
      ]);
      gls = ionobook.fitGls(rows, values, 0.85);
      residuals = values.map((value, i) => rows[i].reduce((rest, term, k) => rest - term * gls.coefficients[k], value));
      ({ candidates } = ionobook.fitArma(residuals));
    });

    it('has the same GLS', () => {
      expect(gls.count < 3652).toBe(kind === 'gaps');
      for (const name of ['coefficients', 'standardErrors'])
        expectWithin(ratios(gls[name], theirs[kind].gls[name]), 1, 1e-6);
      expectWithin(gls.pValues, theirs[kind].gls.pValues, 1e-6);
    });

    it('has as good an ARMA at every order, and the same one where the peak is the same', () => {
      const gains = candidates.map((ours, i) => ours.logLikelihood - theirs[kind].arma[i].logLikelihood);
      expect(Math.min(...gains)).toBeGreaterThan(-0.01);
      expect(candidates.filter((one) => !one.converged)).toEqual([]);
      const same = [...gains.keys()].filter((i) => gains[i] < 0.01);
      expect(same.length).toBeGreaterThanOrEqual(10);
      for (const i of same) {
        const [ours, other] = [candidates[i], theirs[kind].arma[i]];
        const { mean, sigma } = ionobook.forecastArma(ours, residuals, 30);
        const ahead = [mean, sigma].flatMap((own) => [own[0], own[4], own[29]]);
        expect(ours.order).toEqual(other.order);
        expectWithin(
          [...ours.ar, ...ours.ma, ...ahead],
          [...other.ar, ...other.ma, ...other.forecast, ...other.forecastSigma],
          1e-3,
        );
      }
    });
  });

  it('has the same correlogram, Ljung-Box test and spectrum', () => {
    const values = solarFlux(false);
    const { total, partial, ljungBox, amplitudes } = theirs.correlogram;
    expectWithin(ionobook.autocorrelation(values, 10), total, 1e-10);
    expectWithin(ionobook.partialAutocorrelation(values, 10), partial, 1e-9);
    expectWithin(ionobook.periodogram(values).amplitude.slice(0, 10), amplitudes, 1e-10);
    const { statistic, pValue } = ionobook.ljungBox(
      values.slice(1, 201).map((value, i) => value - values[i]),
      20,
      3,
    );
    expectWithin([statistic, pValue], ljungBox, 1e-8);
  });
});

describeWith(['real files'], "Millstone Hill's foF2 of 2019", () => {
  it("has NumPy's eigenvalues", () => {
    const { days, eigenvalues } = ionobook.analyseDays(ionobook.splitSeries(ionobook.readSeries(FOF2), 1).days);
    expect(days).toHaveLength(theirs.pca.days);
    expectWithin(ratios(eigenvalues, theirs.pca.eigenvalues), 1, 1e-8);
  });

  it('goes through the whole chain, with a warning on its length', () => {
    const { status, stdout, stderr } = command('model', FOF2, '--json', '--forecast', '1');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/spans 363 days, under two years.*no polynomial/)]);
    expect(stdout).not.toMatch(/null|NaN/);
    // Noon at Millstone Hill is near 17 UT, and winter's foF2 is then well above that of the night.
    const { forecast } = JSON.parse(stdout);
    expect(forecast[17 * 4].value / forecast[6 * 4].value).toBeGreaterThan(1.3);
  });

  it.each(['50-daily-patterns', '51-offsets', '52-validation', '53-better-models'])('runs in %s', async (name) => {
    const notebook = await runNotebook(name, { seriesFile: FOF2 });
    expect(textOf(cellOf(notebook, 'load'))).toMatch(/^Observed.*MHJ45/);
    if (name !== '50-daily-patterns')
      expect(notebook.cells.flatMap((cell) => (cell.outputs ? textOf(cell) : [])).join()).toMatch(
        /under two years|Too little data/,
      );
  });
});
