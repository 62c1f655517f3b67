import { thinEpochs } from '../arcs/sampling.js';
import { type Screened, screenStation } from '../arcs/screen.js';
import { groupBy } from '../core/columns.js';
import { faultOf } from '../core/errors.js';
import type { Observations } from '../core/observations.js';
import { DAY_S, daysFrom } from '../core/time.js';
import { constellationSize } from '../orbits/orbits.js';
import { simulate } from '../simulation/simulate.js';
import { type Tec, tecOf } from '../tec/absolute.js';
import { type Rotec, rotecOf } from '../tec/rotec.js';
import type { StoreSettings } from '../tec/settings.js';
import { type WindowColumns, windowColumns } from '../tec/window-columns.js';
import { type Computed, daysOf } from './footing.js';
import { daysOfMonth, MARGIN_HOURS, type Order } from './job.js';
import { type MonthData, readMonth } from './month-files.js';
import { onePlaceAtATime } from './places.js';

/** Absolute TEC with a receiver bias for each day. An arc belongs to the day of its middle. */
function dailyTecArcs(station: Screened, { orbits, biases }: MonthData, settings: StoreSettings): Tec['arcs'] {
  const days = groupBy(station.arcs, ({ arc }) => Math.floor(arc.timeGpsS[arc.timeGpsS.length >> 1] / DAY_S));
  const arcs = [...days].flatMap(([day, own]) => {
    const records =
      biases?.records.filter(({ fromGpsS, toGpsS }) => fromGpsS <= day * DAY_S && toGpsS >= (day + 1) * DAY_S) ?? [];
    const today = biases && records.length > 0 ? { ...biases, records } : undefined;
    return tecOf({ ...station, arcs: own }, orbits, today, settings).arcs;
  });
  return arcs.sort((a, b) => a.timeGpsS[0] - b.timeGpsS[0]);
}

function windowsOf(
  observations: Observations,
  data: MonthData,
  { month, settings }: Order,
): { rotec: Rotec; columns: WindowColumns; thinWindows: number } {
  const [first, last] = daysOfMonth(month);
  const station = screenStation(observations, data.orbits, settings);
  const rotec = rotecOf(station, settings);
  const sizes = daysFrom([first, last]).map((day) => constellationSize(data.orbits, day));
  const sources = {
    rotec,
    tecArcs: dailyTecArcs(station, data, settings),
    epochsGpsS: thinEpochs(observations.epochsGpsS, settings.intervalS),
    spanGpsS: [first * DAY_S, (last + 1) * DAY_S] as const,
    constellationAt: (timeGpsS: number): number => sizes[Math.floor(timeGpsS / DAY_S) - first],
  };
  return { rotec, ...windowColumns(sources, settings) };
}

function dataOf({ source, station, month, settings }: Order, warnings: string[]): MonthData {
  if ('scenario' in source) {
    const { observations, orbits } = simulate(source.scenario, source.site);
    return { sites: [observations], orbits, files: [] };
  }
  const [first, last] = daysOfMonth(month);
  const spanGpsS = [first * DAY_S - 3600 * MARGIN_HOURS, (last + 1) * DAY_S + 3600 * MARGIN_HOURS] as const;
  return readMonth(source, station, settings.intervalS, spanGpsS, warnings);
}

/** Takes one station and month, real or simulated, through the pipeline. */
export function computeMonth(order: Order): Computed {
  const warnings = [...order.warnings];
  const data = dataOf(order, warnings);
  const results: (ReturnType<typeof windowsOf> & { observations: Observations })[] = [];
  for (const observations of data.sites) {
    const fault = faultOf(() => results.push({ observations, ...windowsOf(observations, data, order) }));
    if (fault) warnings.push(`Left out ${fault.message}`);
  }
  const counts: Record<string, number> = {};
  for (const { rotec, thinWindows } of results) {
    warnings.push(...rotec.warnings);
    for (const [fate, count] of Object.entries({ ...rotec.counts, thinWindows }))
      counts[fate] = (counts[fate] ?? 0) + count;
  }
  const { sites, notes } = onePlaceAtATime(
    order.station,
    results.map(({ rotec, columns }) => ({ position: rotec.position, columns })),
  );
  const run = { program: order.program, counts, warnings: [...new Set([...warnings, ...notes])] };
  const used = results.map(({ observations }) => observations);
  return daysOf(order, run, sites, { ...data, sites: used });
}
