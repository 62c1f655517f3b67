import { DAY_S, dateOfDay, dayNumber } from '../core/time.js';
import type { ArmaProcess } from '../stats/arma/predict.js';
import { estimateAr1, fitGls, type Gls } from '../stats/gls.js';
import { type SoundErrors, soundErrors } from '../stats/sound-errors.js';
import type { DriverName } from './drivers.js';
import { YEAR_DAYS } from './mean-year.js';
import type { ModelSettings } from './settings.js';

/** The trend and cycles of the logarithm of the offsets (eq. 5.5). */
export interface TrendFit extends Gls {
  /** `t^2`, `cos 365`, `flux` and so on, in the order of the coefficients. */
  readonly terms: readonly string[];
  /** Time runs from this 1 January: in years of 365 days for the polynomial, in days for the cycles. */
  readonly originGpsS: number;
  /** In the order in which they went. */
  readonly dropped: readonly { readonly term: string; readonly pValue: number }[];
  /** The errors under the ARMA of the residuals, where GLS itself assumes an AR(1). Models saved by 0.1.0 lack them. */
  readonly sound?: SoundErrors;
}

const PERIODS_DAYS = [YEAR_DAYS / 2, YEAR_DAYS];
const MAX_DEGREE = 5;
/** A cycle is fitted if the series covers this much of it. */
const CYCLE_SHARE = 0.9;

const powerName = (degree: number): string => ['constant', 't'][degree] ?? `t^${degree}`;

export const TIME_TERMS: ReadonlyMap<string, (days: number) => number> = new Map([
  ...Array.from({ length: MAX_DEGREE + 1 }, (_, degree) => [
    powerName(degree),
    (days: number): number => (days / YEAR_DAYS) ** degree,
  ]),
  ...PERIODS_DAYS.flatMap((period) =>
    (['sin', 'cos'] as const).map((wave) => [
      `${wave} ${period}`,
      (days: number): number => Math[wave]((2 * Math.PI * days) / period),
    ]),
  ),
] as [string, (days: number) => number][]);

/** The terms on one day. */
export function termRow(
  { terms, originGpsS }: Pick<TrendFit, 'terms' | 'originGpsS'>,
  day: number,
  driverValue: (name: DriverName) => number,
): number[] {
  return terms.map((term) => TIME_TERMS.get(term)?.(day - originGpsS / DAY_S) ?? driverValue(term as DriverName));
}

export function driversOf({ trend, kpTerm }: ModelSettings): DriverName[] {
  return [...(trend === 'polynomial' ? [] : [trend]), ...(kpTerm ? (['kp'] as const) : [])];
}

/** The terms that so many days can support, and a warning if those are not all. */
export function termsFor(settings: ModelSettings, spanDays: number): { terms: string[]; warnings: string[] } {
  const hasTwoYears = spanDays >= 2 * CYCLE_SHARE * YEAR_DAYS;
  const degree = settings.trend === 'polynomial' && hasTwoYears ? settings.trendDegree : 0;
  const periods = PERIODS_DAYS.filter((period) => spanDays >= CYCLE_SHARE * period);
  const terms = [
    ...Array.from({ length: degree + 1 }, (_, i) => powerName(i)),
    ...periods.flatMap((period) => [`sin ${period}`, `cos ${period}`]),
    ...driversOf(settings),
  ];
  const cycles =
    periods.length === PERIODS_DAYS.length
      ? 'the annual cycle is seen only once and may not repeat'
      : `no cycle of ${PERIODS_DAYS.slice(periods.length).join(' or ')} days is fitted`;
  const warning = `The series spans ${spanDays} days, under two years. A trend cannot be told from the seasons, so no polynomial is fitted; ${cycles}; the mean year is hardly an average; and no year is left to validate on. Trust forecasts for days, not months.`;
  return { terms, warnings: hasTwoYears ? [] : [warning] };
}

/** The constant stays, and a power of time stays while a higher one does: else the fit would depend on the origin. */
function mayGo(term: string, terms: readonly string[]): boolean {
  const degree = Array.from({ length: MAX_DEGREE + 1 }, (_, i) => powerName(i)).indexOf(term);
  return degree !== 0 && !(degree > 0 && terms.includes(powerName(degree + 1)));
}

/** The days that a trend is fitted to. NaN is a gap. */
export interface TrendInputs {
  readonly firstDay: number;
  readonly logOffsets: Float64Array;
  readonly drivers: ReadonlyMap<DriverName, Float64Array>;
}

/** The terms on each of those days. */
export function designOf(fit: Pick<TrendFit, 'terms' | 'originGpsS'>, inputs: TrendInputs): number[][] {
  return Array.from(inputs.logOffsets, (_, i) =>
    termRow(fit, inputs.firstDay + i, (name) => (inputs.drivers.get(name) as Float64Array)[i]),
  );
}

/**
 * GLS on daily values, dropping the least significant term and fitting again until all pass their t test. Given the
 * process that the residuals follow, the test is by the errors under that.
 */
export function fitTrend(
  inputs: TrendInputs,
  allTerms: readonly string[],
  { rhoFrom, significance }: ModelSettings,
  process?: ArmaProcess,
): TrendFit {
  const { firstDay, logOffsets } = inputs;
  const originGpsS = dayNumber(`${dateOfDay(firstDay).slice(0, 4)}-01-01`) * DAY_S;
  const rho = rhoFrom === 'series' ? estimateAr1(logOffsets) : undefined;
  const dropped: { term: string; pValue: number }[] = [];
  for (;;) {
    const terms = allTerms.filter((term) => !dropped.some((gone) => gone.term === term));
    const rows = designOf({ terms, originGpsS }, inputs);
    const fit = fitGls(rows, logOffsets, rho);
    const { pValues } = process ? soundErrors(rows, logOffsets, fit, process) : fit;
    const [weakest] = terms
      .map((term, i) => ({ term, pValue: pValues[i] }))
      .filter(({ term, pValue }) => pValue > significance && mayGo(term, terms))
      .sort((a, b) => b.pValue - a.pValue);
    if (!weakest) return { terms, ...fit, originGpsS, dropped };
    dropped.push(weakest);
  }
}
