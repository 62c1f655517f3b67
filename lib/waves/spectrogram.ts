import type { Basis } from '../core/basis.js';
import { lowerBound } from '../core/columns.js';
import { UsageError } from '../core/errors.js';
import { integerSetting, numberSetting, resolveSettings, type SettingsTable } from '../core/settings.js';
import { commonestStepS } from '../core/time.js';
import type { Dtec, DtecArc } from './dtec.js';
import { findArc } from './select.js';

interface SpectrogramSettings {
  readonly shortestPeriodMin: number;
  readonly longestPeriodMin: number;
  readonly periods: number;
  readonly cycles: number;
}

const SPECTROGRAM_SETTINGS: SettingsTable<SpectrogramSettings> = {
  shortestPeriodMin: numberSetting(2, 0.01, 600, 'The first period'),
  longestPeriodMin: numberSetting(40, 0.02, 1440, 'The last period'),
  periods: integerSetting(40, 2, 500, 'How many, each the same ratio longer than the last'),
  cycles: numberSetting(4, 2, 100, 'Length of the window, in periods: more are sharper in period and blunter in time'),
};

export interface SpectrogramOptions extends Partial<SpectrogramSettings> {
  readonly satellite: string;
  /** A time within the arc, such as `06:00`. By default the satellite's longest arc is taken. */
  readonly at?: string | number;
}

/** How strong each period is at each time along an arc. */
export interface Spectrogram {
  readonly basis: Basis;
  readonly satellite: string;
  readonly timeGpsS: Float64Array;
  /** As the moving pierce point sees it. */
  readonly periodMin: Float64Array;
  /** One row for each period. NaN where the arc fills too little of the window. */
  readonly amplitudeTecu: readonly Float64Array[];
}

const MAX_TIMES = 400;
/** Of the window's weight. */
const LEAST_COVER = 0.85;

/** The amplitude of one period under a Hann window about each of some times. */
function amplitudesTecu(
  { timeGpsS, dtecTecu }: Pick<DtecArc, 'timeGpsS' | 'dtecTecu'>,
  middlesGpsS: Float64Array,
  periodS: number,
  windowS: number,
  stepS: number,
): Float64Array {
  return middlesGpsS.map((middleGpsS) => {
    let [real, imaginary, weights] = [0, 0, 0];
    for (let row = lowerBound(timeGpsS, middleGpsS - windowS / 2); timeGpsS[row] < middleGpsS + windowS / 2; row++) {
      const sinceS = timeGpsS[row] - middleGpsS;
      const weight = Math.cos((Math.PI * sinceS) / windowS) ** 2;
      real += weight * dtecTecu[row] * Math.cos((2 * Math.PI * sinceS) / periodS);
      imaginary += weight * dtecTecu[row] * Math.sin((2 * Math.PI * sinceS) / periodS);
      weights += weight;
    }
    return weights * stepS < (LEAST_COVER * windowS) / 2 ? Number.NaN : (2 * Math.hypot(real, imaginary)) / weights;
  });
}

/**
 * The spectrogram of an arc of dTEC. Each period has a window of a few of its own cycles, so short periods are timed
 * more sharply than long ones. A sine wave of 0.1 TECU reads as 0.1. By default the periods are those of
 * the band-pass: what the detrender took off stays gone.
 */
export function spectrogram(dtec: Dtec, { satellite, at, ...given }: SpectrogramOptions): Spectrogram {
  const arc = findArc(dtec, satellite, at);
  const { evidence, station, sources, settings } = dtec;
  const band = settings.detrend === 'band-pass' && {
    shortestPeriodMin: settings.shortestPeriodMin,
    longestPeriodMin: settings.longestPeriodMin,
  };
  const options = { ...band, ...given };
  const { shortestPeriodMin, longestPeriodMin, periods, cycles } = resolveSettings(SPECTROGRAM_SETTINGS, options);
  const stepS = commonestStepS(arc.timeGpsS) ?? 0;
  // A period of two steps or less cannot be told from a longer one.
  const firstMin = Math.max(shortestPeriodMin, (2.5 * stepS) / 60);
  if (longestPeriodMin <= firstMin)
    throw new UsageError(`longestPeriodMin must be over ${firstMin}, the shortest period, not ${longestPeriodMin}.`);
  const periodMin = Float64Array.from(
    { length: periods },
    (_, i) => firstMin * (longestPeriodMin / firstMin) ** (i / (periods - 1)),
  );
  const stride = Math.ceil(arc.timeGpsS.length / MAX_TIMES);
  const timeGpsS = arc.timeGpsS.filter((_, row) => row % stride === 0);
  const amplitudeTecu = Array.from(periodMin, (one) =>
    amplitudesTecu(arc, timeGpsS, 60 * one, 60 * one * cycles, stepS),
  );
  return { basis: { evidence, station, sources }, satellite, timeGpsS, periodMin, amplitudeTecu };
}
