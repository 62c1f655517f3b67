import { counted, DataError, located } from '../core/errors.js';
import { commonestStepS, DAY_S, formatGpsSpan } from '../core/time.js';
import { QUARTER_S, QUARTERS, type QuarterHourSeries } from '../forecast/series.js';
import { parseSeries, type SeriesOptions } from '../formats/series.js';
import { readText } from './read-text.js';

/** A time this little before a quarter-hour is that quarter-hour, rounded badly. */
const EARLY_S = 5;
/** More empty days than this for each day with data is a mistyped year. */
const SPARSEST = 50;

/** Reads `time,value` rows. Each belongs to the quarter-hour that it falls in, and several in one are averaged. */
export function readSeries(file: string, options: SeriesOptions = {}): QuarterHourSeries {
  const { name, text, warnings } = readText(file);
  const found = parseSeries(name, text, options);
  const stepS = commonestStepS(found.timeGpsS) ?? QUARTER_S;
  if (stepS > QUARTER_S + EARLY_S)
    throw new DataError(
      { file },
      `has a value every ${Math.round(stepS / 60)} minutes.`,
      'The model needs one every 15 minutes.',
    );

  const quarters = found.timeGpsS.map((timeGpsS) => Math.floor((timeGpsS + EARLY_S) / QUARTER_S));
  const days = new Set(quarters.map((quarter) => Math.floor(quarter / QUARTERS)));
  const [firstDay, lastDay] = [Math.min(...days), Math.max(...days)];
  if (lastDay - firstDay > SPARSEST * days.size) {
    const span = formatGpsSpan(firstDay * DAY_S, lastDay * DAY_S);
    throw new DataError(
      { file },
      `has only ${counted(days.size, 'day')} from ${span}.`,
      'Check its first and last dates.',
    );
  }
  const [sums, counts] = [0, 1].map(() => new Float64Array((lastDay + 1 - firstDay) * QUARTERS));
  for (const [row, quarter] of quarters.entries()) {
    sums[quarter - firstDay * QUARTERS] += found.values[row];
    counts[quarter - firstDay * QUARTERS]++;
  }
  const crowded = counts.filter((count) => count > 1).length;
  const averaged = located({ file }, `${counted(crowded, 'quarter-hour')} had several values, which were averaged.`);
  return {
    basis: { evidence: found.evidence, sources: [file] },
    warnings: [...warnings, ...found.warnings, ...(crowded > 0 ? [averaged] : [])],
    unit: found.name,
    firstDay,
    values: sums.map((sum, i) => sum / counts[i]),
  };
}
