import { DAY_S, dateOfDay, dayNumber } from '../core/time.js';
import { estimateAr1, fitGls, type Gls } from '../stats/gls.js';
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

/** GLS on daily values, dropping the least significant term and fitting again until all pass their t test. */
export function fitTrend(
  firstDay: number,
  values: Float64Array,
  allTerms: readonly string[],
  drivers: ReadonlyMap<DriverName, Float64Array>,
  { rhoFrom, significance }: ModelSettings,
): TrendFit {
  const originGpsS = dayNumber(`${dateOfDay(firstDay).slice(0, 4)}-01-01`) * DAY_S;
  const rho = rhoFrom === 'series' ? estimateAr1(values) : undefined;
  const dropped: { term: string; pValue: number }[] = [];
  for (;;) {
    const terms = allTerms.filter((term) => !dropped.some((gone) => gone.term === term));
    const rows = Array.from(values, (_, i) =>
      termRow({ terms, originGpsS }, firstDay + i, (name) => (drivers.get(name) as Float64Array)[i]),
    );
    const fit = fitGls(rows, values, rho);
    const [weakest] = terms
      .map((term, i) => ({ term, pValue: fit.pValues[i] }))
      .filter(({ term, pValue }) => pValue > significance && mayGo(term, terms))
      .sort((a, b) => b.pValue - a.pValue);
    if (!weakest) return { terms, ...fit, originGpsS, dropped };
    dropped.push(weakest);
  }
}
