import type { Basis } from '../core/basis.js';
import { lowerBound } from '../core/columns.js';
import { UsageError } from '../core/errors.js';
import type { Indices } from '../core/indices.js';
import { stationKey } from '../core/join.js';
import { resolveSettings } from '../core/settings.js';
import { calendarToGpsS, DAY_S, gpsCalendar } from '../core/time.js';
import type { StationWindows, ThesisMeasure } from '../tec/window-columns.js';
import { type CalendarDay, daysOfYear, type SpellOptions, type Spells, spellsAt } from './calendar.js';
import { STUDY_SETTINGS, type StudySettings } from './settings.js';
import { WEATHERS, weatherJudge } from './space-weather.js';
import { WeatherDoubts } from './weather-doubts.js';

/** What the climatology needs of a results store. */
export interface StudyInput extends Pick<Indices, 'evidence' | 'sources'> {
  readonly settings: { readonly windowMin: number; readonly shellHeightKm: number; readonly systems?: string };
  readonly stations: readonly StationWindows<ThesisMeasure>[];
}

export interface StudyOptions extends Partial<StudySettings>, SpellOptions {}

/** A station's windows laid over the calendar, so that a period with no data is seen to have none. */
export interface StudyStation {
  readonly station: string;
  readonly windows: StationWindows<ThesisMeasure>;
  readonly spells: Spells;
  /** For each period of the study's days, its first row; and one more, for the end. Equal neighbours mean a gap. */
  readonly firstRow: Int32Array;
  /** For each observed period, its place in `WEATHERS`. */
  readonly weather: Uint8Array;
}

/** The windows of a store, with the calendar and the space weather of each. The input of every statistic of chapter 4. */
export interface Study {
  readonly basis: Basis;
  readonly warnings: readonly string[];
  readonly settings: StudySettings & StudyInput['settings'];
  readonly indices: Indices;
  /** Those with any data. */
  readonly years: readonly number[];
  /** Every day of those years. */
  readonly days: readonly CalendarDay[];
  readonly periodsPerDay: number;
  readonly stations: readonly StudyStation[];
}

const THESIS = { stations: ['BRUS', 'DENT', 'DOUR'], firstYear: 2002, lastYear: 2011 };

const SEVERAL_SYSTEMS =
  "The store has several constellations. Numbers of events per satellite stay comparable with GPS alone, but more satellites find an event in more periods, so the share of disturbed periods is higher than the thesis's would be.";

function yearsOf({ timeGpsS }: StationWindows<ThesisMeasure>): number[] {
  const years: number[] = [];
  for (let row = 0; row < timeGpsS.length; ) {
    years.push(gpsCalendar(timeGpsS[row]).getUTCFullYear());
    row = lowerBound(timeGpsS, calendarToGpsS(years[years.length - 1] + 1, 1, 1));
  }
  return years;
}

function layOut(
  windows: StationWindows<ThesisMeasure>,
  { days, periodsPerDay, indices, settings }: Omit<Study, 'stations' | 'basis' | 'warnings'>,
  doubts: WeatherDoubts,
): Pick<StudyStation, 'firstRow' | 'weather'> {
  const { timeGpsS, position } = windows;
  const firstRow = new Int32Array(days.length * periodsPerDay + 1);
  const weather = new Uint8Array(days.length * periodsPerDay);
  let [row, period] = [0, 0];
  for (const { day } of days) {
    let judge: ReturnType<typeof weatherJudge> | undefined;
    for (let slot = 0; slot < periodsPerDay; slot++, period++) {
      const fromGpsS = day * DAY_S + 60 * settings.windowMin * slot;
      const toGpsS = Math.min(fromGpsS + 60 * settings.windowMin, (day + 1) * DAY_S);
      while (row < timeGpsS.length && timeGpsS[row] < toGpsS - 0.01) row++;
      firstRow[period + 1] = row;
      if (row === firstRow[period]) continue;
      judge ??= weatherJudge(indices, position, day, settings);
      const judgement = judge(fromGpsS, toGpsS);
      weather[period] = WEATHERS.indexOf(judgement.weather);
      doubts.add(day, judgement);
    }
  }
  return { firstRow, weather };
}

function observedPeriods({ firstRow }: StudyStation): number {
  return firstRow.reduce((count, row, i) => count + Number(row < firstRow[i + 1]), 0);
}

/** Prepares a results store for the statistics of chapter 4. */
export function studyOf(store: StudyInput, indices: Indices, options: StudyOptions = {}): Study {
  if (store.evidence === 'observed' && indices.evidence === 'simulated')
    throw new UsageError('Real windows cannot be judged by simulated indices. Give real ones, or none.');
  const { winterDay, summerNight, ...given } = options;
  const { windowMin, shellHeightKm, systems = 'G' } = store.settings;
  const settings = { ...resolveSettings(STUDY_SETTINGS, given), windowMin, shellHeightKm };
  const years = [...new Set(store.stations.flatMap(yearsOf))].sort();
  const frame = {
    settings,
    indices,
    years,
    days: years.flatMap(daysOfYear),
    periodsPerDay: Math.ceil(1440 / windowMin),
  };
  const doubts = new WeatherDoubts();
  const stations = store.stations.map((windows) => ({
    station: windows.station,
    windows,
    spells: spellsAt(windows.position.latDeg, { winterDay, summerNight }),
    ...layOut(windows, frame, doubts),
  }));
  const isThesisData =
    store.evidence === 'observed' &&
    years.length === THESIS.lastYear - THESIS.firstYear + 1 &&
    years.every((year, i) => year === THESIS.firstYear + i) &&
    stations.every((one) => THESIS.stations.includes(one.station) && 2 * observedPeriods(one) > one.weather.length);
  const station = stations.map((one) => one.station).join(', ');
  const basis = { evidence: store.evidence, station, sources: store.sources, isThesisData };
  return {
    ...frame,
    stations,
    basis,
    warnings: [...doubts.warnings(), ...(systems.length > 1 ? [SEVERAL_SYSTEMS] : [])],
  };
}

/** The same study under another threshold, coverage or bootstrap. Nothing is read or laid out again. */
export function varyStudy<Given extends Study>(
  study: Given,
  changes: Partial<Pick<StudySettings, 'thresholdTecuMin' | 'minCoverage' | 'blockDays' | 'replicates'>>,
): Given {
  const { thresholdTecuMin, minCoverage, blockDays, replicates } = STUDY_SETTINGS;
  resolveSettings({ thresholdTecuMin, minCoverage, blockDays, replicates }, changes);
  return { ...study, settings: { ...study.settings, ...changes } };
}

/** A station of a study by name, or else the first. */
export function stationOf({ stations }: Study, name?: string): StudyStation {
  const found = name ? stations.find(({ station }) => station === stationKey(name)) : stations[0];
  if (found) return found;
  const names = stations.map(({ station }) => station).join(', ');
  throw new UsageError(`The study has no station ${JSON.stringify(name)}. It has ${names}.`);
}

/** The middle of a period, by which its local time is told. */
export function middleOfPeriodGpsS({ settings }: Study, day: number, slot: number): number {
  return day * DAY_S + 60 * settings.windowMin * (slot + 0.5);
}
