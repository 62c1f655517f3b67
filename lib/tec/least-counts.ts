import type { SettingsTable } from '../core/settings.js';
import { resolveSettings } from '../core/settings.js';
import { STORE_SETTINGS, type StoreSettings } from './settings.js';

/** The step for which the thesis set its threshold, and we our least counts. */
export const THESIS_INTERVAL_S = 30;

/** The settings that count samples, and so depend on the step of the data. */
interface LeastCounts {
  readonly minArcSamples?: number;
  readonly minLevelSamples?: number;
  readonly minWindowSamples?: number;
  readonly windowMin?: number;
}

const COUNT_NAMES = ['minArcSamples', 'minLevelSamples', 'minWindowSamples'] as const;

/** How many samples at some step span the same time as a number of them at 30 s. */
function countAtStep(countAt30S: number, intervalS: number): number {
  return Math.max(2, 1 + Math.floor(((countAt30S - 1) * THESIS_INTERVAL_S) / intervalS + 1e-9));
}

/**
 * The given settings, with defaults for the rest. A least count that is not given follows the step of the data, and
 * that of a window shrinks with a shorter window.
 */
export function resolveForStep<Settings extends LeastCounts>(
  table: SettingsTable<Settings>,
  given: Partial<Settings>,
  intervalS: number,
): Settings {
  const [settings, defaults] = [resolveSettings(table, given), resolveSettings(table)];
  const windowShare = Math.min(1, (settings.windowMin ?? 1) / (defaults.windowMin ?? 1));
  const counts = COUNT_NAMES.flatMap((name) => {
    const count = defaults[name];
    if (count === undefined || given[name] !== undefined) return [];
    return [[name, countAtStep(name === 'minWindowSamples' ? Math.ceil(count * windowShare) : count, intervalS)]];
  });
  return { ...settings, ...Object.fromEntries(counts) };
}

/** The settings that a store records. Its least counts are those for its own step. */
export function resolveStoreSettings(given: Partial<StoreSettings> = {}): StoreSettings {
  const settings = resolveForStep(STORE_SETTINGS, given, resolveSettings(STORE_SETTINGS, given).intervalS);
  // In one order, so that E,G and G,E are the same store.
  return { ...settings, systems: [...'GERC'].filter((system) => settings.systems?.includes(system)).join() };
}

/** A store's settings without the least counts that are the usual ones, which then follow each station's own step. */
export function withoutUsualCounts(settings: StoreSettings): Partial<StoreSettings> {
  const usual = resolveStoreSettings({ intervalS: settings.intervalS, windowMin: settings.windowMin });
  const isUsual = (name: string): boolean => COUNT_NAMES.some((one) => one === name && settings[one] === usual[one]);
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !isUsual(name)));
}
