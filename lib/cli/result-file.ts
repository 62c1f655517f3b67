import { once } from 'node:events';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { UsageError } from '../core/errors.js';
import { csvLines, type ResultTable } from '../formats/result-table.js';
import { batched, withFile, writeBytes, writeText } from '../platform/files.js';
import type { Arguments } from './command.js';
import { isParquetName } from './out-flag.js';

/** Throws if the file that a flag names for writing is one of some others, under any name. */
export function refuseOverwriting({ flags }: Arguments, flag: string, others: readonly string[]): void {
  const identity = (file: string): string | undefined => {
    const stats = withFile(file, () => statSync(file, { throwIfNoEntry: false, bigint: true }));
    if (!stats) return resolve(file);
    return stats.isFile() ? `${stats.dev}/${stats.ino}` : undefined;
  };
  const [out] = flags.get(flag) ?? [];
  const target = out && identity(out);
  if (target && others.some((other) => identity(other) === target)) {
    throw new UsageError(`--${flag} names one of the input files, ${JSON.stringify(out)}. Choose another name.`);
  }
}

/** Writes lines to `--out`, or to standard output no faster than it is read. */
export async function writeResult({ flags }: Arguments, lines: Iterable<string>): Promise<void> {
  const [out] = flags.get('out') ?? [];
  if (out && out !== '-') return writeText(out, lines);
  for (const batch of batched(lines)) if (!process.stdout.write(batch)) await once(process.stdout, 'drain');
}

/** Writes a table as CSV, or as Parquet if `--out` is named so. */
export async function writeTable(args: Arguments, table: ResultTable): Promise<void> {
  const [out = ''] = args.flags.get('out') ?? [];
  if (!isParquetName(out)) return writeResult(args, csvLines(table));
  const { parquetBytes } = await import('../formats/parquet.js');
  writeBytes(out, parquetBytes(table));
}
