import { checkSetting, type Setting, type SettingsTable } from '../core/settings.js';
import type { Arguments, Flag, Flags } from './command.js';

/** `cutoffDeg` is `--cutoff-deg`. */
function flagName(setting: string): string {
  return setting.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** A flag for each setting of a table. */
export function flagsOf<Settings>(table: SettingsTable<Settings>, showDefaults = true): Flags {
  const flags = Object.entries<Setting<unknown>>(table).map(([name, setting]): [string, Flag] => {
    if (typeof setting.default === 'boolean') return [flagName(name), { help: setting.help }];
    const help = showDefaults ? `${setting.help} (default ${setting.default})` : setting.help;
    return [flagName(name), { value: typeof setting.default === 'number' ? 'N' : 'TEXT', help }];
  });
  return Object.fromEntries(flags);
}

/** The settings of a table that were given as flags, checked. */
export function settingsFrom<Settings>(table: SettingsTable<Settings>, { flags }: Arguments): Partial<Settings> {
  const entries = Object.entries<Setting<unknown>>(table).flatMap(([name, setting]) => {
    const values = flags.get(flagName(name));
    if (!values) return [];
    const [text] = values;
    const isNumber = typeof setting.default === 'number' && text.trim() !== '' && !Number.isNaN(Number(text));
    return [[name, checkSetting(setting, `--${flagName(name)}`, isNumber ? Number(text) : (text ?? true))]];
  });
  return Object.fromEntries(entries);
}
