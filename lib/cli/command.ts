import { parseArgs } from 'node:util';
import { UsageError } from '../core/errors.js';

export interface Flag {
  /** The placeholder for its value in the help; a switch has none. */
  readonly value?: string;
  readonly short?: string;
  readonly isRepeatable?: boolean;
  readonly help: string;
  /** Throws for a value that would fail only after the work is done. */
  check?(value: string): void;
}

export type Flags = Readonly<Record<string, Flag>>;

export interface Arguments {
  readonly files: readonly string[];
  /** The values of each flag that was given; a switch has an empty list. */
  readonly flags: ReadonlyMap<string, readonly string[]>;
}

export interface Command {
  /** What follows the command's name in the usage line. */
  readonly usage: string;
  readonly details: string;
  readonly files: readonly [min: number, max: number];
  readonly flags: Flags;
  run(args: Arguments): void | Promise<void>;
}

export function twoColumns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

export function commandHelp(name: string, summary: string, command: Command): string {
  const rows = Object.entries(command.flags).map(([flag, { value, help, short }]): [string, string] => [
    `${short ? `-${short}, ` : ''}--${flag}${value ? ` ${value}` : ''}`,
    help,
  ]);
  const options = twoColumns([...rows, ['--help', 'Show this text']]);
  return `${summary}.\n\nUsage: ionobook ${name} ${command.usage}\n\n${command.details}\n\nOptions:\n${options}`;
}

/** Sorts a command's words into files and flags. Node's strict mode would refuse a value such as -1248596. */
export function parseArguments(name: string, command: Command, args: readonly string[]): Arguments {
  const misuse = (reason: string): UsageError => new UsageError(`${reason} See "ionobook ${name} --help".`);
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([flag, { value, short }]) => [
      flag,
      { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  );
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });

  const flags = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(command.flags, token.name)) throw misuse(`${JSON.stringify(args[token.index])} is no option.`);
    const { value, isRepeatable } = command.flags[token.name];
    if (value && (!token.value || token.value.startsWith('--')))
      throw misuse(`${token.rawName} needs a value: ${value}.`);
    if (!value && token.value !== undefined) throw misuse(`${token.rawName} takes no value.`);
    if (flags.has(token.name) && !isRepeatable) throw misuse(`${token.rawName} is given twice.`);
    flags.set(token.name, [...(flags.get(token.name) ?? []), ...(token.value ? [token.value] : [])]);
  }
  const [min, max] = command.files;
  if (positionals.length < min) throw misuse(`An argument is missing: ionobook ${name} ${command.usage}.`);
  if (positionals.length > max) throw misuse(`${JSON.stringify(positionals[max])} is one argument too many.`);
  for (const [flag, values] of flags) for (const value of values) command.flags[flag].check?.(value);
  return { files: positionals, flags };
}
