import { statSync } from 'node:fs';
import { loadModel, modelJson, saveModel } from '../../archive/model-file.js';
import { readIndices } from '../../archive/read-indices.js';
import { readSeries } from '../../archive/read-series.js';
import { DataError, UsageError } from '../../core/errors.js';
import type { Indices } from '../../core/indices.js';
import { integerSetting, numberSetting, resolveSettings, textSetting } from '../../core/settings.js';
import { formatGpsTime } from '../../core/time.js';
import { FORECAST_DAYS, forecast } from '../../forecast/forecast.js';
import { type ForecastModel, fitModel, updateModel } from '../../forecast/model.js';
import { summariseModel } from '../../forecast/report.js';
import type { QuarterHourSeries } from '../../forecast/series.js';
import { MODEL_SETTINGS, type ModelSettings } from '../../forecast/settings.js';
import { driversOf } from '../../forecast/trend.js';
import { validateModel } from '../../forecast/validate.js';
import { type Column, countColumn, type ResultTable, textColumn, timeColumn } from '../../formats/result-table.js';
import { DATE_ORDER } from '../../formats/tables/times.js';
import { withFile } from '../../platform/files.js';
import { indicesFor, loadSeries } from '../../store/load-series.js';
import type { Arguments, Command } from '../command.js';
import { checkOutput } from '../out-flag.js';
import { say, sayWarnings } from '../output.js';
import { refuseOverwriting, writeResult, writeTable } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';

type Rows = Record<string, number>[];

const READING = {
  column: textSetting('value', /./, 'a name', 'The column of values'),
  dateOrder: DATE_ORDER,
  stepMin: numberSetting(15, 1, 1440, "The model's step, if not the file's own; faster data is averaged to 15 minutes"),
};
const RESULTS = { forecast: FORECAST_DAYS, validate: integerSetting(2008, 1980, 2199, 'A year') };

async function readInput(
  args: Arguments,
  settings: ModelSettings,
): Promise<{ series: QuarterHourSeries; indices?: Indices }> {
  const [file] = args.files;
  const indexFiles = args.flags.get('indices');
  const given = indexFiles && readIndices(indexFiles);
  if (withFile(file, () => statSync(file)).isDirectory()) {
    const { series, indices } = await loadSeries({ store: file });
    return { series, indices: given ?? indices };
  }
  const series = readSeries(file, settingsFrom(READING, args));
  const needsIndices = settings.quietOnly || driversOf(settings).length > 0;
  return { series, indices: given ?? (needsIndices ? indicesFor(series) : undefined) };
}

/** The settings were checked before, so whatever the fit refuses is the data. */
function blaming<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof UsageError ? new DataError({ file }, 'cannot be modelled.', error.message) : error;
  }
}

function forecastRows(model: ForecastModel, days: number): Rows {
  const { timeGpsS, value, low, high } = forecast(model, days);
  return Array.from(timeGpsS, (time, i) => ({ time, value: value[i], low: low[i], high: high[i] }));
}

function tableOf(rows: Rows, evidence: string): ResultTable {
  const columnOf = (name: string): Column =>
    name === 'time'
      ? timeColumn()
      : ['step', 'days'].includes(name)
        ? countColumn(name)
        : { name, kind: 'number', digits: 7 };
  return {
    columns: [...Object.keys(rows[0]).map(columnOf), textColumn('evidence')],
    rows: rows.map((row) => [...Object.values(row), evidence]),
  };
}

async function modelOf(
  args: Arguments,
  saved?: ForecastModel,
  year?: number,
): Promise<{ model: ForecastModel; validation?: Rows }> {
  const [file] = args.files;
  if (saved && !file) return { model: saved };
  const settings = saved?.settings ?? resolveSettings(MODEL_SETTINGS, settingsFrom(MODEL_SETTINGS, args));
  const { series, indices } = await readInput(args, settings);
  if (saved) {
    const model = blaming(file, () => updateModel(saved, series, indices));
    sayWarnings([series, { warnings: model === saved ? [`The series has no day after ${saved.issueDate}.`] : [] }]);
    return { model };
  }
  if (year === undefined) return { model: blaming(file, () => fitModel(series, { ...settings, indices })) };
  const { model, steps } = blaming(file, () => validateModel(series, year, { ...settings, indices }));
  const validation = steps.map(({ step, days, rms, relativeRmsPercent, coveragePercent }) => ({
    step,
    days: days.length,
    rms,
    relative_rms_percent: relativeRmsPercent,
    coverage_percent: coveragePercent,
  }));
  return { model, validation };
}

function checkUsage(args: Arguments): void {
  const { files, flags } = args;
  if (files.length === 0 && !flags.has('load'))
    throw new UsageError('Give a series to fit, or --load with a saved model.');
  if (flags.has('validate') && (flags.has('forecast') || flags.has('load')))
    throw new UsageError('--validate fits a model of its own on earlier years. Give it without --forecast and --load.');
  if (flags.has('load') && Object.keys(settingsFrom(MODEL_SETTINGS, args)).length > 0)
    throw new UsageError('A saved model keeps its settings. To change one, fit again without --load.');
  const inputs = [...files, ...(flags.get('indices') ?? [])];
  refuseOverwriting(args, 'save', inputs);
  refuseOverwriting(args, 'out', [...inputs, ...(flags.get('load') ?? []), ...(flags.get('save') ?? [])]);
  const isTable = flags.has('forecast') || flags.has('validate');
  for (const file of flags.get('out') ?? [])
    checkOutput('out', file, flags.has('json') ? 'json' : isTable ? 'table' : 'text');
  for (const file of flags.get('save') ?? []) checkOutput('save', file, 'json');
}

export const command: Command = {
  usage: 'SERIES.csv [--json] [--forecast DAYS] [options]',
  details: `SERIES has the columns time,value at a step that divides a day, or is the folder of a results store. It is used as
given: the thesis's model is --smooth --quiet-only. With no other option, the result is a summary of the model.`,
  files: [0, 1],
  flags: {
    json: { help: 'Print the whole model as JSON, with any forecast or validation' },
    forecast: { value: 'DAYS', help: 'Print time,value,low,high,evidence for so many days ahead, with 95 % intervals' },
    validate: { value: 'YEAR', help: 'Fit on earlier days, and print the errors in that year for T+1 to T+100' },
    save: { value: 'FILE', help: 'Save the model' },
    load: { value: 'FILE', help: 'Take a saved model, and update it with any later days of SERIES' },
    indices: { value: 'FILE', isRepeatable: true, help: "Kp, Dst, flux or sunspots (default: the data folder's)" },
    out: { value: 'FILE', help: 'Write the result here, not to standard output; a table as .csv or .parquet' },
    ...flagsOf(READING, false),
    ...flagsOf(MODEL_SETTINGS),
  },
  async run(args: Arguments): Promise<void> {
    checkUsage(args);
    const wanted = settingsFrom(RESULTS, args);
    const [[from], [to]] = ['load', 'save'].map((flag) => args.flags.get(flag) ?? []);
    const { model, validation } = await modelOf(args, from ? loadModel(from) : undefined, wanted.validate);
    sayWarnings([model]);
    if (to) saveModel(model, to);
    const ahead = wanted.forecast ? forecastRows(model, wanted.forecast) : undefined;
    if (args.flags.has('json')) {
      const dated = ahead?.map((row) => ({ ...row, time: formatGpsTime(row.time) }));
      return writeResult(args, [modelJson(model, { forecast: dated, validation })]);
    }
    const rows = ahead ?? validation;
    if (!rows) return writeResult(args, [`${summariseModel(model)}\n`]);
    say(summariseModel(model));
    await writeTable(args, tableOf(rows, model.basis.evidence));
  },
};
