import { errorsInMonths, SEASON_MONTHS, variancePercents } from '../../forecast/measures.js';
import type { OffsetFit } from '../../forecast/offsets.js';
import { componentsFor, type DailyPatterns } from '../../forecast/pca.js';
import type { Validation } from '../../forecast/validate.js';
import type { periodogram } from '../../stats/correlogram.js';
import { knownMedian } from '../../stats/distribution.js';
import { estimateAr1 } from '../../stats/gls.js';
import type { LoadedSeries } from '../../store/load-series.js';
import type { Finding } from '../rows.js';

// The thesis's numbers are those of mean σ RoTEC, so a series from a file gets no rows.

const MAX_PERIOD_DAYS = 400;

function ofStore(
  { series, isFromFile }: LoadedSeries,
  values: Readonly<Record<string, number | readonly number[]>>,
): Finding[] {
  return isFromFile ? [] : Object.entries(values).map(([id, value]) => ({ id, basis: series.basis, value }));
}

/** Table 5.2, and Figures 5.3 and 5.4. */
export function dailyShapes(loaded: LoadedSeries, patterns: DailyPatterns, unsmoothed: DailyPatterns): Finding[] {
  const peakHour = (scores: Float64Array): number => (24 * (scores.indexOf(Math.max(...scores)) + 0.5)) / scores.length;
  return ofStore(loaded, {
    'table-5.2': variancePercents(patterns).slice(0, 10),
    'text-5.2-unsmoothed': variancePercents(unsmoothed).slice(0, 3),
    'figure-5.3': componentsFor(patterns, 0.95),
    'figure-5.4': patterns.scores.slice(0, 2).map(peakHour),
  });
}

/** The memory of the daily means, their two strongest cycles, and the order of their ARMA. */
export function offsets(
  loaded: LoadedSeries,
  fit: OffsetFit,
  { period, amplitude }: ReturnType<typeof periodogram>,
): Finding[] {
  const peaks = [...period.keys()]
    .filter((i) => period[i] < MAX_PERIOD_DAYS && amplitude[i] > Math.max(amplitude[i - 1] ?? 0, amplitude[i + 1] ?? 0))
    .sort((a, b) => amplitude[b] - amplitude[a]);
  return ofStore(loaded, {
    'text-5.2-autocorrelation': estimateAr1(fit.logOffsets),
    'text-5.2-periods': peaks
      .slice(0, 2)
      .map((i) => period[i])
      .sort((a, b) => a - b),
    'figure-5.8': fit.arma.order,
  });
}

/** Figures 5.10 and 5.11, if the years are the thesis's 2008 and 2011. */
export function validation(loaded: LoadedSeries, runs: readonly (Validation & { readonly year: number })[]): Finding[] {
  if (runs.map(({ year }) => year).join() !== '2008,2011') return [];
  const { steps } = runs[0];
  const gain = ({ rms }: { rms: number }): number => steps[steps.length - 1].rms - rms;
  return ofStore(loaded, {
    'figure-5.10': runs.flatMap((run) =>
      Object.values(SEASON_MONTHS).map((months) => knownMedian(errorsInMonths(run.steps[0].days, months))),
    ),
    'figure-5.11': steps.find((one) => gain(one) <= gain(steps[0]) / 5)?.step ?? Number.NaN,
  });
}
