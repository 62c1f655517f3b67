import { UsageError } from './errors.js';

/** One setting: its default, what it means, and what it accepts. */
export interface Setting<Value> {
  readonly default: Value;
  readonly help: string;
  /** The accepted values in words, for the error message. */
  readonly expects: string;
  /** Of a number. */
  readonly range?: readonly [min: number, max: number];
  accepts(value: unknown): boolean;
}

/** A description of every field of a record of settings. */
export type SettingsTable<Settings> = { readonly [Name in keyof Settings]: Setting<Settings[Name]> };

export function numberSetting(defaultValue: number, min: number, max: number, help: string): Setting<number> {
  return {
    default: defaultValue,
    help,
    expects: `a number from ${min} to ${max}`,
    range: [min, max],
    accepts: (value: unknown): boolean => typeof value === 'number' && value >= min && value <= max,
  };
}

export function integerSetting(defaultValue: number, min: number, max: number, help: string): Setting<number> {
  const inRange = numberSetting(defaultValue, min, max, help);
  return {
    ...inRange,
    expects: `a whole number from ${min} to ${max}`,
    accepts: (value: unknown): boolean => Number.isInteger(value) && inRange.accepts(value),
  };
}

export function switchSetting(defaultValue: boolean, help: string): Setting<boolean> {
  return {
    default: defaultValue,
    help,
    expects: 'true or false',
    accepts: (value: unknown): boolean => typeof value === 'boolean',
  };
}

export function textSetting(defaultValue: string, form: RegExp, expects: string, help: string): Setting<string> {
  return {
    default: defaultValue,
    help,
    expects,
    accepts: (value: unknown): boolean => typeof value === 'string' && form.test(value),
  };
}

/** The first choice is the default. */
export function choiceSetting<const Choice extends string>(choices: readonly Choice[], help: string): Setting<Choice> {
  return {
    default: choices[0],
    help,
    expects: `one of ${choices.join(', ')}`,
    accepts: (value: unknown): boolean => choices.includes(value as Choice),
  };
}

/** Throws unless a setting accepts the value. `name` is the setting as its user wrote it. */
export function checkSetting<Value>(setting: Setting<Value>, name: string, value: unknown): Value {
  if (setting.accepts(value)) return value as Value;
  const shown = typeof value === 'number' ? value : JSON.stringify(value);
  throw new UsageError(`${name} must be ${setting.expects}, not ${shown}.`);
}

/** Throws unless `given` is a record whose names are all among `names`: a misspelt setting must not pass unnoticed. */
export function checkNames(given: unknown, names: readonly string[], prefix = ''): Record<string, unknown> {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new UsageError(`${prefix.slice(0, -1) || 'The settings'} must be a record of names and values.`);
  }
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new UsageError(`${JSON.stringify(prefix + unknown)} is not a setting. Use one of: ${names.join(', ')}.`);
  }
  return given as Record<string, unknown>;
}

/** The given settings, checked, with defaults for the rest. `prefix` names the enclosing record in messages. */
export function resolveSettings<Settings>(table: SettingsTable<Settings>, given: unknown = {}, prefix = ''): Settings {
  const values = checkNames(given, Object.keys(table), prefix);
  const entries = Object.entries<Setting<unknown>>(table).map(([name, setting]) => [
    name,
    values[name] === undefined ? setting.default : checkSetting(setting, prefix + name, values[name]),
  ]);
  return Object.fromEntries(entries) as Settings;
}
