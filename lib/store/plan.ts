import { type Catalogue, type CatalogueEntry, filesOf } from '../archive/catalogue.js';
import { findIndices } from '../archive/load.js';
import { groupBy } from '../core/columns.js';
import { counted, shortList } from '../core/errors.js';
import type { Indices } from '../core/indices.js';
import { DAY_S, dateOfDay, daysFrom, describeDays } from '../core/time.js';
import { BELGIAN_STATIONS } from '../simulation/belgian-network.js';
import type { Climate } from '../simulation/climate.js';
import { simulateIndices } from '../simulation/own-indices.js';
import { solarFluxSfu, weatherScenario } from '../simulation/weather.js';
import { daysOfMonth, type Job, MARGIN_HOURS } from './job.js';

/** Real indices drive the simulator if they are known for this share of its days. */
const MIN_INDEX_COVERAGE = 0.95;
/** The climate looks this far around a day. */
const INDEX_MARGIN_DAYS = 15;

export function monthsOf(days: readonly [number, number]): string[] {
  return [...new Set(daysFrom(days).map((day) => dateOfDay(day).slice(0, 7)))];
}

function fileJob(catalogue: Catalogue, station: string, month: string, isSimulated: boolean, systems?: string): Job {
  const [first, last] = daysOfMonth(month);
  const near = (kind: CatalogueEntry['kind'], name?: string): CatalogueEntry[] =>
    catalogue.find(kind, [first - 1, last + 1], name, systems).filter((entry) => entry.isSimulated === isSimulated);
  const orbits = near('orbits');
  const orbitDays = new Set(orbits.flatMap(({ days }) => daysFrom(days)));
  const observations = near('observations', station);
  const observed = [...new Set(observations.flatMap(({ days }) => daysFrom(days)))].filter(
    (day) => day >= first && day <= last,
  );
  const lost = observed.filter((day) => !orbitDays.has(day));
  const usable = observations.filter(({ days }) => daysFrom(days).some((day) => orbitDays.has(day)));
  return {
    station,
    month,
    evidence: isSimulated ? 'simulated' : 'observed',
    warnings:
      lost.length > 0
        ? [
            `${station}: left out ${counted(lost.length, 'day')} with no orbit file: ${shortList(describeDays(lost).split(', '), 4)}.`,
          ]
        : [],
    days: observed.length - lost.length,
    source: { observationFiles: filesOf(usable), orbitFiles: filesOf(orbits), biasFiles: filesOf(near('biases')) },
  };
}

/** A job for each station and month of some files. Simulated files count only where there are no real ones. */
export function fileJobs(catalogue: Catalogue, systems?: string): { jobs: Job[]; warnings: string[] } {
  const all = catalogue.find('observations');
  const isSimulated = all.every((entry) => entry.isSimulated);
  const entries = all.filter((entry) => entry.isSimulated === isSimulated);
  const jobs = [...groupBy(entries, ({ station }) => station as string)].flatMap(([station, own]) =>
    [...new Set(own.flatMap(({ days }) => monthsOf(days)))].map((month) =>
      fileJob(catalogue, station, month, isSimulated, systems),
    ),
  );
  const mixed = `Left out ${counted(all.length - entries.length, 'simulated file')}, as a store never mixes them with real ones.`;
  return { jobs, warnings: entries.length < all.length ? [mixed] : [] };
}

/** The indices that drive the simulator on a span of days. Unless told which: the data folder's if they cover it, else its own. */
export function drivingIndices(
  [first, last]: readonly [number, number],
  seed: number,
  which?: Indices['evidence'],
): Indices {
  const [from, to] = [first - INDEX_MARGIN_DAYS, last + INDEX_MARGIN_DAYS];
  if (which === 'simulated') return simulateIndices(from, to, seed);
  const real = findIndices(dateOfDay(from), dateOfDay(to));
  const isKnown = (day: number): boolean =>
    Number.isFinite(real.at('kp', day * DAY_S) + real.at('dstNt', day * DAY_S) + solarFluxSfu(real, day));
  return which || daysFrom([first, last]).filter(isKnown).length >= MIN_INDEX_COVERAGE * (last - first + 1)
    ? real
    : simulateIndices(from, to, seed);
}

export function simulatedJobs(climate: Climate, indices: Indices, months: readonly string[], cutoffDeg: number): Job[] {
  return months.flatMap((month) => {
    // Nothing below the cut-off would be used.
    const receiver = { maskDeg: Math.min(80, Math.max(1, cutoffDeg - 0.01)) };
    const scenario = {
      ...weatherScenario(climate, indices, ...daysOfMonth(month), { marginHours: MARGIN_HOURS }),
      receiver,
    };
    return BELGIAN_STATIONS.map(
      (site): Job => ({
        station: site.name,
        month,
        evidence: 'simulated',
        indices: indices.evidence,
        climate,
        warnings: [],
        days: daysFrom(daysOfMonth(month)).length,
        source: { scenario, site },
      }),
    );
  });
}
