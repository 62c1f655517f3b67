import { thinEpochs } from '../arcs/sampling.js';
import { type Screened, screenStation } from '../arcs/screen.js';
import { groupBy } from '../core/columns.js';
import { counted, faultOf, located, printable } from '../core/errors.js';
import { describeSources, type Observations } from '../core/observations.js';
import { DAY_S, dateOfDay, daysFrom } from '../core/time.js';
import { constellationSize } from '../orbits/orbits.js';
import { simulate } from '../simulation/simulate.js';
import { type Tec, tecOf } from '../tec/absolute.js';
import { resolveForStep, withoutUsualCounts } from '../tec/least-counts.js';
import { type Rotec, rotecOf } from '../tec/rotec.js';
import { STORE_SETTINGS, type StoreSettings } from '../tec/settings.js';
import { type WindowColumns, windowColumns } from '../tec/window-columns.js';
import { type Computed, daysOf } from './footing.js';
import { daysOfMonth, MARGIN_HOURS, type Order } from './job.js';
import { type MonthData, readMonth } from './month-files.js';
import { onePlaceAtATime } from './places.js';

/** Absolute TEC with a receiver bias for each day. An arc belongs to the day of its middle. */
function dailyTec(station: Screened, { orbits, biases }: MonthData, settings: StoreSettings): [day: number, Tec][] {
  const days = groupBy(station.arcs, ({ arc }) => Math.floor(arc.timeGpsS[arc.timeGpsS.length >> 1] / DAY_S));
  return [...days].map(([day, own]) => {
    const records =
      biases?.records.filter(({ fromGpsS, toGpsS }) => fromGpsS <= day * DAY_S && toGpsS >= (day + 1) * DAY_S) ?? [];
    const today = biases && records.length > 0 ? { ...biases, records } : undefined;
    return [day, tecOf({ ...station, arcs: own }, orbits, today, settings)];
  });
}

/** What absolute TEC dropped or doubts. Each kind of warning is given for its first day, with a count of the others. */
function tecWarnings({ about }: Screened, days: readonly [day: number, Tec][]): string[] {
  const source = located({ file: describeSources(about.sources) }, '');
  const notes = days.flatMap(([day, { warnings }]) =>
    warnings.filter((text) => !about.warnings.includes(text)).map((text) => ({ day, text: text.replace(source, '') })),
  );
  notes.sort((a, b) => a.day - b.day);
  const kindOf = ({ text }: { text: string }): string => text.replace(/\S*\d\S*|s\b|\W/g, '');
  return [...groupBy(notes, kindOf).values()].map((alike) => {
    const others = new Set(alike.map(({ day }) => day)).size - 1;
    const when = `${dateOfDay(alike[0].day)}${others > 0 ? ` (and likewise ${counted(others, 'more day')})` : ''}`;
    return printable(`VTEC of ${about.station} on ${when}: ${alike[0].text}`);
  });
}

function windowsOf(
  observations: Observations,
  data: MonthData,
  { month, source, settings: stored }: Order,
): { rotec: Rotec; columns: WindowColumns; thinWindows: number; notes: string[] } {
  const [first, last] = daysOfMonth(month);
  // The simulator hands over the very orbits and position that it used, so there is nothing to check.
  const station = screenStation(
    observations,
    data.orbits,
    'scenario' in source ? { ...stored, trustGeometry: true } : stored,
  );
  const settings = resolveForStep(STORE_SETTINGS, withoutUsualCounts(stored), station.about.intervalS);
  const rotec = rotecOf(station, settings);
  const systems = new Set(rotec.arcs.map(({ satellite }) => satellite[0]));
  const sizes = new Map(
    [...systems].map((system) => [
      system,
      daysFrom([first, last]).map((day) => constellationSize(data.orbits, day, system)),
    ]),
  );
  const tec = dailyTec(station, data, settings);
  const sources = {
    screened: station.arcs,
    rotec,
    tecArcs: tec.flatMap(([, { arcs }]) => arcs).sort((a, b) => a.timeGpsS[0] - b.timeGpsS[0]),
    epochsGpsS: thinEpochs(observations.epochsGpsS, settings.intervalS),
    spanGpsS: [first * DAY_S, (last + 1) * DAY_S] as const,
    constellationAt: (timeGpsS: number, system: string): number =>
      (sizes.get(system) as number[])[Math.floor(timeGpsS / DAY_S) - first],
  };
  const notes = tecWarnings(
    station,
    tec.filter(([day]) => day >= first && day <= last),
  );
  return { rotec, notes, ...windowColumns(sources, settings) };
}

function dataOf({ source, station, month, settings }: Order, warnings: string[]): MonthData {
  if ('scenario' in source) {
    const { observations, orbits } = simulate(source.scenario, source.site);
    return { sites: [observations], orbits, files: [] };
  }
  const [first, last] = daysOfMonth(month);
  const spanGpsS = [first * DAY_S - 3600 * MARGIN_HOURS, (last + 1) * DAY_S + 3600 * MARGIN_HOURS] as const;
  return readMonth(source, station, settings, spanGpsS, warnings);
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
  for (const { rotec, thinWindows, notes } of results) {
    // A store has one name for them, so what the receivers would be called is beside the point.
    warnings.push(...rotec.warnings.map((text) => text.replace(/ This one is called .*$/, '')));
    // The reader of the simulated decade has no files to mend.
    if (!('scenario' in order.source)) warnings.push(...notes);
    for (const [fate, count] of Object.entries({ ...rotec.counts, thinWindows }))
      counts[fate] = (counts[fate] ?? 0) + count;
  }
  const { sites, notes } = onePlaceAtATime(
    order.station,
    results.map(({ rotec, columns }) => ({ position: rotec.position, sources: rotec.sources, columns })),
  );
  const run = { program: order.program, counts, warnings: [...new Set([...warnings, ...notes])] };
  const used = results.map(({ observations }) => observations);
  return daysOf(order, run, sites, { ...data, sites: used });
}
