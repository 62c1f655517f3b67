import { basename } from '#platform/paths';
import { DataError } from '../core/errors.js';
import type { Setting } from '../core/settings.js';
import { aNumber, aSwitch, aText, type Check, holds, listOf, recordOf } from '../core/shape-check.js';
import { dateOfDay, dayNumber } from '../core/time.js';
import { isDriver } from '../forecast/drivers.js';
import { YEAR_DAYS } from '../forecast/mean-year.js';
import type { ForecastModel } from '../forecast/model.js';
import { QUARTERS } from '../forecast/series.js';
import { MODEL_SETTINGS } from '../forecast/settings.js';
import { HOURS, TWELFTHS } from '../forecast/shape.js';
import { driversOf, TIME_TERMS } from '../forecast/trend.js';
import { writeText } from '../platform/files.js';
import { stateSize } from '../stats/arma/filter.js';
import { readJson } from './json-file.js';

const numbers = (length?: number): Check => listOf(aNumber, length);
const aSize = holds((value) => Number.isFinite(value) && (value as number) >= 0);
const aShare = holds((value) => aSize(value) === undefined && (value as number) <= 1);
const aDate = holds((value) => {
  try {
    return dateOfDay(dayNumber(String(value))) === value;
  } catch {
    return false;
  }
});

const OUTLINE = recordOf({
  basis: recordOf({ evidence: holds((value) => value === 'observed' || value === 'simulated') }),
  unit: aText,
  settings: recordOf(
    Object.fromEntries(
      Object.entries<Setting<unknown>>(MODEL_SETTINGS).map(([name, { accepts }]) => [name, holds(accepts)]),
    ),
  ),
  firstDate: aDate,
  lastDate: aDate,
  issueDate: aDate,
  warnings: listOf(aText),
  gls: recordOf({
    terms: listOf(aText),
    originGpsS: aNumber,
    rho: aNumber,
    dropped: listOf(recordOf({ term: aText })),
  }),
  arma: recordOf({
    ar: numbers(),
    ma: numbers(),
    variance: aSize,
    aic: aNumber,
    converged: aSwitch,
    ljungBox: recordOf({ pValue: aNumber }),
  }),
  pca: recordOf({
    days: aNumber,
    components: aNumber,
    eigenvalues: numbers(),
    meanYear: listOf(numbers(), YEAR_DAYS),
  }),
  shape: recordOf({
    stretch: recordOf({ intercept: aNumber, slope: aNumber }),
    below: listOf(numbers(HOURS), TWELFTHS),
    above: listOf(numbers(HOURS), TWELFTHS),
    isNeverNegative: aSwitch,
  }),
});

/** The parts whose sizes and names follow from the others. */
function agreementOf({ formatVersion, gls, arma, settings, pca }: ForecastModel): Check {
  const [terms, size, drivers] = [gls.terms.length, stateSize(arma), driversOf(settings)];
  const aDriver = (name: string): boolean => isDriver(name) && drivers.includes(name);
  const driver = {
    name: holds((name) => aDriver(String(name))),
    mean: aNumber,
    variance: aSize,
    persistence: aShare,
    lastDay: aNumber,
    lastValue: aNumber,
  };
  return recordOf({
    gls: recordOf({
      terms: listOf(holds((term) => TIME_TERMS.has(term as string) || aDriver(term as string))),
      coefficients: numbers(terms),
      standardErrors: numbers(terms),
      covariance: listOf(numbers(terms), terms),
      ...(gls.sound !== undefined && {
        sound: recordOf({ standardErrors: numbers(terms), covariance: listOf(numbers(terms), terms) }),
      }),
    }),
    pca: recordOf({ meanYear: listOf(numbers(formatVersion === 1 ? QUARTERS : pca.meanYear[0].length || 1)) }),
    state: recordOf({ mean: numbers(size), covariance: numbers(size * size) }),
    drivers: listOf(recordOf(driver), drivers.length),
  });
}

/** JSON with each list of numbers on one line. It names its sources without their folders. */
export function modelJson(model: ForecastModel, more: object = {}): string {
  const basis = { ...model.basis, sources: model.basis.sources?.map((source) => basename(source)) };
  const text = JSON.stringify({ ...model, basis, ...more }, null, 2);
  return `${text.replace(/\[\n[-+.,e\d\s]+\]/g, (list) => list.replace(/\s/g, ''))}\n`;
}

/** Writes a model as JSON, with a format version, for `loadModel`. */
export function saveModel(model: ForecastModel, file: string): void {
  writeText(file, [modelJson(model)]);
}

/** Reads what `saveModel` or `ionobook model --json` wrote. */
export function loadModel(file: string): ForecastModel {
  const { forecast, validation, ...found } = Object(readJson(file));
  if (!('gls' in found && 'formatVersion' in found))
    throw new DataError({ file }, 'is not a saved model.', 'Make one with "ionobook model SERIES.csv --save FILE".');
  if (![1, 2].includes(found.formatVersion))
    throw new DataError(
      { file },
      `has format version ${JSON.stringify(found.formatVersion)}, and this ionobook reads 1 and 2.`,
      'Update ionobook.',
    );
  // Settings that came later were off when the model was saved.
  if (typeof found.settings === 'object') found.settings = { soundTest: false, ...found.settings };
  const fault = OUTLINE(found) ?? agreementOf(found)(found);
  if (fault !== undefined)
    throw new DataError({ file }, `is damaged at ${fault.slice(1)}.`, 'Fit and save the model again.');
  return found;
}
