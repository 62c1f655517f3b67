import { counted, DataError, located, UsageError } from '../core/errors.js';
import { commonestStepS, DAY_S, formatGpsSpan } from '../core/time.js';
import { QUARTER_S, QUARTERS, type QuarterHourSeries, stepName } from '../forecast/series.js';
import { parseSeries, type SeriesOptions } from '../formats/series.js';
import { readText } from './read-text.js';

/** A time this little before a step is that step, rounded badly. */
const EARLY_S = 5;
/** More empty days than this for each day with data is a mistyped year. */
const SPARSEST = 50;
const DAY_MIN = DAY_S / 60;

/** The step that was asked for, or else the file's own; but faster data is averaged to the thesis's 15 minutes. */
function stepsPerDayOf(file: string, timeGpsS: Float64Array, stepMin?: number): number {
  if (stepMin !== undefined && !(stepMin >= 1 && Number.isInteger(DAY_MIN / stepMin)))
    throw new UsageError(`stepMin must be a minute or more and divide a day, as 5, 15 and 60 do. ${stepMin} does not.`);
  const ownMin = (commonestStepS(timeGpsS) ?? QUARTER_S) / 60;
  const chosenMin = stepMin ?? Math.max(QUARTER_S / 60, Math.round(ownMin));
  if (Number.isInteger(DAY_MIN / chosenMin) && ownMin <= chosenMin + EARLY_S / 60) return DAY_MIN / chosenMin;
  const remedy =
    ownMin > DAY_MIN
      ? 'The model needs one a day at least.'
      : 'Set stepMin to a step that divides a day and is no shorter.';
  throw new DataError({ file }, `has a value every ${Math.round(ownMin)} minutes.`, remedy);
}

/** Reads `time,value` rows. Each belongs to the step that it falls in, and several in one are averaged. */
export function readSeries(file: string, options: SeriesOptions = {}): QuarterHourSeries {
  const { name, text, warnings } = readText(file);
  const found = parseSeries(name, text, options);
  const stepsPerDay = stepsPerDayOf(file, found.timeGpsS, options.stepMin);
  const steps = found.timeGpsS.map((timeGpsS) => Math.floor(((timeGpsS + EARLY_S) * stepsPerDay) / DAY_S));
  const days = new Set(steps.map((step) => Math.floor(step / stepsPerDay)));
  const [firstDay, lastDay] = [Math.min(...days), Math.max(...days)];
  if (lastDay - firstDay > SPARSEST * days.size) {
    const span = formatGpsSpan(firstDay * DAY_S, lastDay * DAY_S);
    throw new DataError(
      { file },
      `has only ${counted(days.size, 'day')} from ${span}.`,
      'Check its first and last dates.',
    );
  }
  const [sums, counts] = [0, 1].map(() => new Float64Array((lastDay + 1 - firstDay) * stepsPerDay));
  for (const [row, step] of steps.entries()) {
    sums[step - firstDay * stepsPerDay] += found.values[row];
    counts[step - firstDay * stepsPerDay]++;
  }
  const crowded = counts.filter((count) => count > 1).length;
  const averaged = located(
    { file },
    `${counted(crowded, stepName(stepsPerDay))} had several values, which were averaged.`,
  );
  return {
    basis: { evidence: found.evidence, sources: [file] },
    warnings: [...warnings, ...found.warnings, ...(crowded > 0 ? [averaged] : [])],
    unit: found.name,
    firstDay,
    ...(stepsPerDay !== QUARTERS && { stepsPerDay }),
    values: sums.map((sum, i) => sum / counts[i]),
  };
}
