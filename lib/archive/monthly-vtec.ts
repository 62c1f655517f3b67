import { type Basis, jointBasis } from '../core/basis.js';
import { checkSetting, integerSetting } from '../core/settings.js';
import { datesFrom, hourOfDay } from '../core/time.js';
import { simulate } from '../simulation/simulate.js';
import { knownMedian } from '../stats/distribution.js';
import { range } from '../stats/lists.js';
import { spreadOver } from '../stats/series.js';
import { computeTec, type Tec } from '../tec/absolute.js';
import { datesOnDisk, findDay } from './load.js';

/** The median VTEC of each hour of the day, in each month of some years. */
export interface MonthlyVtec {
  readonly basis: Basis;
  readonly curves: readonly { readonly year: number; readonly month: number; readonly vtecTecu: Float64Array }[];
}

export interface MonthlyOptions {
  /** Spread over the first 28 of each month. */
  readonly daysPerMonth?: number;
  readonly progress?: (done: number, total: number) => void;
}

const STATION = 'BRUS';
/** The years of Figure 2.9, with their mean solar flux. */
const FLUXES_SFU = new Map([
  [2002, 180],
  [2008, 69],
]);
const DAYS = integerSetting(1, 1, 28, 'Days of each month');
/** One day stands for its month, so it must not be an odd one. */
const USUAL_DAY = { formatVersion: 2, title: 'usual days', intervalS: 120, variability: { dayToDay: 0 } };

function hourlyMedians(days: readonly Tec[]): Float64Array {
  const byHour: number[][] = range(0, 23).map(() => []);
  for (const { timeGpsS, vtecTecu } of days.flatMap(({ arcs }) => arcs))
    for (const [row, time] of timeGpsS.entries()) byHour[Math.floor(hourOfDay(time))].push(vtecTecu[row]);
  return Float64Array.from(byHour, (values) => knownMedian(values));
}

/** Brussels in 2002 and 2008 (Figure 2.9): from real files if the data folder has every day that is needed, or else simulated. */
export function loadMonthlyVtec({ daysPerMonth = DAYS.default, progress }: MonthlyOptions = {}): MonthlyVtec {
  checkSetting(DAYS, 'daysPerMonth', daysPerMonth);
  const months = [...FLUXES_SFU.keys()].flatMap((year) =>
    range(1, 12).map((month) => {
      const all = datesFrom(`${year}-${String(month).padStart(2, '0')}-01`, 28);
      return { year, month, dates: spreadOver(all, daysPerMonth) };
    }),
  );
  const onDisk = new Set(datesOnDisk(STATION));
  const isReal = months.every(({ dates }) => dates.every((date) => onDisk.has(date)));
  const bases: Basis[] = [];
  const curves = months.map(({ year, month, dates }, i) => {
    const days = dates.map((date) => {
      const background = { solarFluxSfu: FLUXES_SFU.get(year) };
      const day = (isReal && findDay({ station: STATION, date })) || simulate({ ...USUAL_DAY, date, background });
      return computeTec(day.observations, day.orbits, { intervalS: 120, minLevelSamples: 10 });
    });
    bases.push(jointBasis(days));
    progress?.(i + 1, months.length);
    return { year, month, vtecTecu: hourlyMedians(days) };
  });
  return { basis: jointBasis(bases, isReal), curves };
}
