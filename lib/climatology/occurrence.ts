import { checkSetting, choiceSetting } from '../core/settings.js';
import { KINDS, kindOf, SEASONS, type Season, seasonOf } from './calendar.js';
import { type Binning, type Counts, estimateYear, WHOLE_YEAR } from './counts.js';
import { type Study, varyStudy } from './study.js';

/** In place of a station's name: the mean over those that have a value, as the thesis's "Belgian mean". */
const MEAN = 'mean';

/** A percentage with its 95 % interval. NaN means too little data. */
interface Percentage {
  readonly year: number;
  readonly station: string;
  readonly percent: number;
  readonly lowPercent: number;
  readonly highPercent: number;
}

export interface RateRow extends Percentage {
  readonly observedDays: number;
}

export interface ShareRow extends Percentage {
  /** A month from 1, a season, a kind, or the start of an hour. */
  readonly bin: string | number;
  /** Quiet-time events per satellite of the constellation, scaled up for the time that was not observed. */
  readonly perSatellite: number;
}

export interface CauseRow extends Pick<Counts, 'quiet' | 'spaceWeather' | 'unknown'> {
  readonly year: number;
  readonly station: string;
}

export type Split = 'month' | 'season' | 'kind' | `hour of ${Season}`;

const SPLIT = choiceSetting<Split>(
  ['month', 'season', 'kind', ...SEASONS.map((season) => `hour of ${season}` as const)],
  'How to split a year',
);

/** Each station's values, and after them their means, in one list. */
function withMeans(byStation: readonly (readonly number[])[]): number[] {
  const means = byStation[0].map((_, bin) => {
    const known = byStation.map((values) => values[bin]).filter(Number.isFinite);
    return known.reduce((sum, value) => sum + value, 0) / known.length;
  });
  return [...byStation.flat(), ...means];
}

function namesOf({ stations }: Study): string[] {
  return [...stations.map(({ station }) => station), MEAN];
}

/** What turns a count in the observed periods into one for the whole bin; NaN if they are too few to speak for it. */
function fillFactor({ settings }: Study, seen: number, periods: number): number {
  return periods === 0 ? 0 : seen >= settings.minCoverage * periods ? periods / seen : Number.NaN;
}

/** The share of observed periods with at least one event, by year and station (Table 4.2). */
export function occurrenceRates(study: Study): RateRow[] {
  return study.years.flatMap((year) => {
    const { counts, estimates } = estimateYear(study, year, WHOLE_YEAR, (stations) =>
      withMeans(
        stations.map(([one]) => [(100 * one.disturbed * fillFactor(study, one.observed, one.periods)) / one.periods]),
      ),
    );
    const days = withMeans(counts.map(([{ observed }]) => [observed / study.periodsPerDay]));
    return namesOf(study).map((station, i) => {
      const { value, low, high } = estimates[i];
      return { year, station, observedDays: days[i], percent: value, lowPercent: low, highPercent: high };
    });
  });
}

/** Events per satellite in a whole year, by cause (Figure 4.10). */
export function eventsByCause(study: Study): CauseRow[] {
  const plain = varyStudy(study, { replicates: 0 });
  const filled = ([one]: Counts[]): number[] =>
    [one.quiet, one.spaceWeather, one.unknown].map((events) => events * fillFactor(study, one.observed, one.periods));
  return study.years.flatMap((year) => {
    const { estimates } = estimateYear(plain, year, WHOLE_YEAR, (stations) => withMeans(stations.map(filled)));
    return namesOf(study).map((station, i) => {
      const [quiet, spaceWeather, unknown] = estimates.slice(3 * i).map(({ value }) => value);
      return { year, station, quiet, spaceWeather, unknown };
    });
  });
}

function binningOf(split: Split): { labels: readonly (string | number)[]; of: Binning['of'] } {
  const numbers = (count: number, first: number): number[] => Array.from({ length: count }, (_, i) => first + i);
  const always = (bin: number) => (): number => bin;
  if (split === 'month') return { labels: numbers(12, 1), of: (_, { month }) => always(month - 1) };
  if (split === 'kind')
    return {
      labels: KINDS,
      of:
        ({ spells }, { monthDay }) =>
        (hour) =>
          KINDS.indexOf(kindOf(spells, monthDay, hour)),
    };
  if (split === 'season')
    return {
      labels: SEASONS,
      of: ({ windows }, day) => always(SEASONS.indexOf(seasonOf(day.monthDay, windows.position.latDeg))),
    };
  return {
    labels: numbers(24, 0),
    of: ({ windows }, day) =>
      split.endsWith(seasonOf(day.monthDay, windows.position.latDeg)) ? Math.floor : always(-1),
  };
}

/**
 * How each year's quiet-time events fall over its months, seasons or kinds, or a season's over the local hours
 * (eq. 4.4 and 4.5, Tables 4.3 and 4.4). A year's winter is its first weeks and its last days. If any bin has too
 * little data, so have the shares of all.
 */
export function quietShares(study: Study, split: Split): ShareRow[] {
  const { labels, of } = binningOf(checkSetting(SPLIT, 'The split', split));
  const filled = (bins: Counts[]): number[] =>
    bins.map((one) => one.quiet * fillFactor(study, one.judged, one.periods));
  const shares = (bins: Counts[]): number[] => {
    const values = filled(bins);
    const total = values.reduce((sum, value) => sum + value);
    return values.map((value) => (100 * value) / total);
  };
  return study.years.flatMap((year) => {
    const { counts, estimates } = estimateYear(study, year, { count: labels.length, of }, (all) =>
      withMeans(all.map(shares)),
    );
    const perSatellite = withMeans(counts.map(filled));
    return estimates.map(({ value, low, high }, i) => ({
      year,
      station: namesOf(study)[Math.floor(i / labels.length)],
      bin: labels[i % labels.length],
      perSatellite: perSatellite[i],
      ...{ percent: value, lowPercent: low, highPercent: high },
    }));
  });
}
