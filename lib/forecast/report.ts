import { printable } from '../core/errors.js';
import type { ForecastModel } from './model.js';

const digits = (value: number): string => String(Number(value.toPrecision(4)));

/** A model in a few lines. */
export function summariseModel({ basis, unit, firstDate, lastDate, issueDate, pca, gls, arma }: ForecastModel): string {
  const percent = (count: number): string =>
    ((100 * pca.eigenvalues.slice(0, count).reduce((sum, value) => sum + value, 0)) / pca.days).toFixed(1);
  const terms = gls.terms.map((term, i) => {
    const sound = gls.sound ? ` (± ${digits(gls.sound.standardErrors[i])} under the ARMA)` : '';
    return `  ${term.padEnd(10)} ${digits(gls.coefficients[i]).padStart(11)} ± ${digits(gls.standardErrors[i])}${sound}`;
  });
  const [ar, ma] = [arma.ar, arma.ma].map((own) => own.map(digits).join(', ') || 'none');
  return [
    `Model of ${unit} (${basis.evidence}), fitted on ${firstDate} to ${lastDate} and issued on ${issueDate}.`,
    `PCA of ${pca.days} days: the first component holds ${percent(1)} %, and the ${pca.components} kept hold ${percent(pca.components)} %.`,
    `GLS of the logarithm of the daily means, at rho = ${digits(gls.rho)}:`,
    ...terms,
    `  dropped: ${gls.dropped.map(({ term }) => term).join(', ') || 'none'}`,
    `ARMA(${arma.ar.length},${arma.ma.length})${arma.converged ? '' : ', NOT CONVERGED'}: AR ${ar}; MA ${ma}; sigma ${digits(Math.sqrt(arma.variance))}.`,
    `  AIC ${arma.aic.toFixed(1)}; Ljung-Box p = ${digits(arma.ljungBox.pValue)}.`,
  ]
    .map(printable)
    .join('\n');
}
