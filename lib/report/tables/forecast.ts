import { errorsInMonths, SEASON_MONTHS, variancePercents } from '../../forecast/measures.js';
import type { OffsetFit } from '../../forecast/offsets.js';
import type { DailyPatterns } from '../../forecast/pca.js';
import type { Validation } from '../../forecast/validate.js';
import type { ArmaChoice } from '../../stats/arma/fit.js';
import { knownMedian } from '../../stats/distribution.js';
import type { Row } from './row.js';

/** The first ten components of a PCA, with their shares in that of the same series unsmoothed (Table 5.2). */
export function components(patterns: DailyPatterns, unsmoothed: DailyPatterns): Row[] {
  const [percents, others] = [patterns, unsmoothed].map(variancePercents);
  return patterns.eigenvalues.slice(0, 10).map((eigenvalue, i) => ({
    component: i + 1,
    eigenvalue,
    'variance (%)': percents[i],
    'cumulative (%)': percents.slice(0, i + 1).reduce((sum, one) => sum + one),
    'variance, unsmoothed (%)': others[i],
  }));
}

/** The terms of a trend that were kept, and then those that were dropped. One that fails its sound test is in doubt. */
export function terms({ gls }: OffsetFit, significance: number): Row[] {
  const kept = gls.terms.map((term, i) => ({
    term,
    verdict: gls.sound.pValues[i] > significance ? 'kept, in doubt' : 'kept',
    coefficient: gls.coefficients[i],
    'standard error': gls.standardErrors[i],
    t: gls.tValues[i],
    p: gls.pValues[i],
    'sound error': gls.sound.standardErrors[i],
    'sound t': gls.sound.tValues[i],
  }));
  return [...kept, ...gls.dropped.map(({ term, pValue }) => ({ term, verdict: 'dropped', p: pValue }))];
}

/** The eight orders of an ARMA with the lowest AIC. */
export function orders({ candidates, aic }: ArmaChoice): Row[] {
  const list = (values: readonly number[]): string => values.map((value) => value.toFixed(3)).join(', ');
  return [...candidates]
    .sort((a, b) => a.aic - b.aic)
    .slice(0, 8)
    .map((one) => ({
      order: `(${one.order})`,
      'AIC over the chosen': one.aic - aic,
      φ: list(one.ar),
      θ: list(one.ma),
      note: [one.aic === aic && 'chosen', !one.converged && 'not converged', one.isOnEdge && 'on the edge']
        .filter(Boolean)
        .join(', '),
    }));
}

/** The median relative RMS of the days of June to August, and of November to February, one and a hundred days ahead. */
export function seasonalErrors(runs: readonly (Validation & { readonly year: number })[]): Row[] {
  return runs.flatMap(({ year, steps }) =>
    Object.entries(SEASON_MONTHS).map(([season, months]) => {
      const median = (step: number): number => knownMedian(errorsInMonths(steps[step - 1]?.days ?? [], months));
      return { year, season, 'T+1 (%)': median(1), 'T+100 (%)': median(100) };
    }),
  );
}

/** For each year and method of `compareForecasts`: the mean daily errors, and how much its 95 % intervals covered. */
export function methods(
  runs: readonly { readonly year: number; readonly methods: Readonly<Record<string, Validation>> }[],
): Row[] {
  return runs.flatMap(({ year, methods: all }) =>
    Object.entries(all).map(([method, { steps }]) => ({
      year,
      method,
      'RMS, T+1': steps[0].rms,
      ...Object.fromEntries([1, 5, 100].map((step) => [`T+${step} (%)`, steps[step - 1]?.relativeRmsPercent])),
      ...Object.fromEntries([1, 100].map((step) => [`covered, T+${step} (%)`, steps[step - 1]?.coveragePercent])),
    })),
  );
}
