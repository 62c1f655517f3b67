import { groupBy } from '../core/columns.js';
import { HOUR_S } from '../core/time.js';
import type { SigmaTable } from '../tec/windows.js';

/** Whole hours in a row with one level of risk. */
export interface RiskSpell {
  readonly fromGpsS: number;
  readonly toGpsS: number;
  /** `unknown` is an hour with data for under half of it, and no event. */
  readonly level: 'calm' | 'raised' | 'high' | 'unknown';
  /** The most satellites with an event at one time, and the largest σ. */
  readonly satellites: number;
  readonly sigmaRotecTecuMin: number;
}

/** Our own rule: high is σ over three times the threshold, or events on a third of the satellites at once. */
const HIGH_SIGMA_RATIO = 3;
const HIGH_SHARE = 1 / 3;

/** The hours in which irregularities put RTK near a station at risk. It cannot see smooth gradients (section 6.3). */
export function rtkRisk({ windows, settings }: SigmaTable): RiskSpell[] {
  const byHour = groupBy(windows, ({ timeGpsS }) => Math.floor(timeGpsS / HOUR_S));
  const [first, last] = [Math.min(...byHour.keys()), Math.max(...byHour.keys())];
  const spells: RiskSpell[] = [];
  for (let hour = first; hour <= last; hour++) {
    const own = byHour.get(hour) ?? [];
    const periods = [...groupBy(own, ({ timeGpsS }) => timeGpsS).values()].map((sky) => ({
      all: sky.length,
      events: sky.filter((one) => one.isEvent).length,
    }));
    const satellites = Math.max(0, ...periods.map(({ events }) => events));
    const sigmaRotecTecuMin = Math.max(0, ...own.map((one) => one.sigmaRotecTecuMin));
    const isHigh =
      sigmaRotecTecuMin > HIGH_SIGMA_RATIO * settings.thresholdTecuMin ||
      periods.some(({ all, events }) => events > 1 && events >= HIGH_SHARE * all);
    const quiet = periods.length * settings.windowMin >= 30 ? 'calm' : 'unknown';
    const level = isHigh ? 'high' : satellites > 0 ? 'raised' : quiet;
    const before = spells.at(-1)?.level === level ? spells.pop() : undefined;
    spells.push({
      fromGpsS: before?.fromGpsS ?? hour * HOUR_S,
      toGpsS: (hour + 1) * HOUR_S,
      level,
      satellites: Math.max(satellites, before?.satellites ?? 0),
      sigmaRotecTecuMin: Math.max(sigmaRotecTecuMin, before?.sigmaRotecTecuMin ?? 0),
    });
  }
  return spells;
}

/** How many hours of a day have a raised risk or worse, and how many of those a high one. */
export function hoursAtRisk(table: SigmaTable): { atRisk: number; high: number } {
  const spells = rtkRisk(table);
  const hours = (wanted: RiskSpell['level']): number =>
    spells.reduce((sum, { level, fromGpsS, toGpsS }) => sum + (level === wanted ? (toGpsS - fromGpsS) / HOUR_S : 0), 0);
  return { atRisk: hours('raised') + hours('high'), high: hours('high') };
}
