import { findIonosondeFile } from '../archive/find-ionosonde.js';
import { readSeries } from '../archive/read-series.js';
import { integerSetting, resolveSettings } from '../core/settings.js';
import { dayNumber } from '../core/time.js';
import { dayCount, type QuarterHourSeries, sliceDays } from '../forecast/series.js';
import { simulateFoF2 } from '../simulation/ionosonde.js';
import { simulateIndices } from '../simulation/own-indices.js';
import { indicesFor, LEAD_DAYS, type LoadedSeries, withQuietDays } from './load-series.js';

const SETTINGS = {
  firstYear: integerSetting(1994, 1981, 2099, 'The first year'),
  years: integerSetting(11, 3, 30, 'How many years'),
};
const UNIT = 'foF2 (MHz)';
/** Eight years or so. */
const MIN_DAYS = 2800;

/** The wanted days of a series, moved as little as will put them within it. */
function within(series: QuarterHourSeries, [first, last]: readonly [number, number]): QuarterHourSeries {
  const end = series.firstDay + dayCount(series) - 1;
  const start = Math.max(series.firstDay, Math.min(first, end - (last - first)));
  const cut = sliceDays(series, start, start + last - first);
  const moved = 'The file does not have all of those years, so its nearest ones are used.';
  return { ...cut, warnings: [...cut.warnings, ...(start === first && last <= end ? [] : [moved])] };
}

/**
 * Eleven years of an ionosonde's foF2 with their indices: from the longest such record in the data folder, if it has
 * eight years or more. Else the simulator stands in, and the basis says so.
 */
export function loadSolarCycle(options: { readonly firstYear?: number; readonly years?: number } = {}): LoadedSeries {
  const { firstYear, years } = resolveSettings(SETTINGS, options);
  const days = [dayNumber(`${firstYear}-01-01`), dayNumber(`${firstYear + years - 1}-12-31`)] as const;
  const file = findIonosondeFile('foF2', MIN_DAYS);
  if (file) {
    const series = within({ ...readSeries(file, { column: 'foF2' }), unit: UNIT }, days);
    return withQuietDays({ series, indices: indicesFor(series) });
  }
  const indices = simulateIndices(days[0] - LEAD_DAYS, days[1], 1);
  const lack =
    'The data folder has no solar cycle of foF2. The simulator stands in. Get one with "npx ionobook fetch samples".';
  const series: QuarterHourSeries = {
    ...{ basis: { evidence: 'simulated', sources: ['an ionosonde at Brussels'] }, warnings: [lack], unit: UNIT },
    ...{ firstDay: days[0], stepsPerDay: 24, values: simulateFoF2(days, indices) },
  };
  return withQuietDays({ series, indices });
}
