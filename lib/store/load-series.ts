import { findIndices } from '../archive/load.js';
import { readSeries } from '../archive/read-series.js';
import { fetchCommand } from '../climatology/weather-doubts.js';
import { counted, UsageError } from '../core/errors.js';
import type { Indices } from '../core/indices.js';
import { dateOfDay } from '../core/time.js';
import { quietDays } from '../forecast/drivers.js';
import { cutSeries, dayCount, meanSigmaSeries, type QuarterHourSeries } from '../forecast/series.js';
import { splitSeries } from '../forecast/split.js';
import type { SeriesOptions } from '../formats/series.js';
import { daysOfMonth } from './job.js';
import { checkMonths } from './process.js';
import { loadStudyOf, type StudyRequest } from './study.js';

type StoreRequest = Pick<
  StudyRequest,
  'store' | 'stations' | 'simulatedStations' | 'firstMonth' | 'lastMonth' | 'climate' | 'progress'
>;

export interface SeriesRequest extends StoreRequest, SeriesOptions {
  /** A file of times and values, in place of a store. */
  readonly seriesFile?: string;
}

export interface LoadedSeries {
  readonly series: QuarterHourSeries;
  readonly indices: Indices;
  /** Kp and Dst are known on most days. */
  readonly knowsQuietDays: boolean;
  /** And so not known to be the thesis's mean σ. */
  readonly isFromFile?: boolean;
}

const MIN_STORE_DAYS = 60;
/** The solar terms take means of the months before. */
export const LEAD_DAYS = 120;

/** The data folder's indices for the days of a series. */
export function indicesFor(series: QuarterHourSeries): Indices {
  const { firstDay } = series;
  return findIndices(dateOfDay(Math.max(0, firstDay - LEAD_DAYS)), dateOfDay(firstDay + dayCount(series) - 1));
}

async function fromStore(request: StoreRequest): Promise<Omit<LoadedSeries, 'knowsQuietDays'>> {
  const study = await loadStudyOf(['sigmaRotecTecuMin'], request);
  const series = { ...meanSigmaSeries(study), warnings: study.storeWarnings };
  const { length } = splitSeries(series).days;
  if (length >= MIN_STORE_DAYS || request.store || study.basis.evidence === 'simulated')
    return { series, indices: study.indices };
  const { progress, simulatedStations } = request;
  const other = await fromStore({ store: 'simulated', progress, simulatedStations });
  const warning = `The data folder's store has ${counted(length, 'usable day')}, too few for a model, so the simulator stands in.`;
  return { ...other, series: { ...other.series, warnings: [warning] } };
}

function fromFile(
  file: string,
  { store, column, dateOrder, stepMin, ...request }: SeriesRequest,
): Omit<LoadedSeries, 'knowsQuietDays'> {
  if (store) throw new UsageError('Give a store or a series file, not both.');
  const [firstMonth, lastMonth] = [request.firstMonth || undefined, request.lastMonth || undefined];
  checkMonths({ firstMonth, lastMonth });
  const series = cutSeries(readSeries(file, { column: column || undefined, dateOrder, stepMin }), {
    from: firstMonth && `${firstMonth}-01`,
    to: lastMonth && dateOfDay(daysOfMonth(lastMonth)[1]),
  });
  if (series.values.length === 0) throw new UsageError(`${file} has no values in those months.`);
  return { series, indices: indicesFor(series) };
}

/** Says whether the indices can tell a series' quiet days, and warns if not. */
export function withQuietDays({ series, indices }: Omit<LoadedSeries, 'knowsQuietDays'>): LoadedSeries {
  const verdicts = quietDays(indices, series.firstDay, dayCount(series));
  const knowsQuietDays = 2 * verdicts.filter((isQuiet) => isQuiet !== undefined).length > verdicts.length;
  const lack = `Kp or Dst is unknown on most days, so quiet days cannot be picked. Get them with ${fetchCommand([series.firstDay, series.firstDay + verdicts.length - 1])}.`;
  return {
    series: { ...series, warnings: [...series.warnings, ...(knowsQuietDays ? [] : [lack])] },
    indices,
    knowsQuietDays,
  };
}

/** A series for the model, with the indices of its days: from a file, or else the mean σ of a results store. */
export async function loadSeries(request: SeriesRequest = {}): Promise<LoadedSeries> {
  const { seriesFile, column, dateOrder, stepMin, ...selection } = request;
  if (seriesFile) return { ...withQuietDays(fromFile(seriesFile, request)), isFromFile: true };
  return withQuietDays(await fromStore(selection));
}
