import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { faultOf } from '../core/errors.js';
import { writeBytes } from './files.js';

/** Remembers the `most` results that were last used, in a folder that can always be deleted. The key is a digest. */
export async function remembered<Result>(
  folder: string,
  key: string,
  most: number,
  work: () => Promise<Result>,
): Promise<Result> {
  const file = join(folder, key);
  try {
    const result = deserialize(readFileSync(file));
    utimesSync(file, new Date(), new Date());
    return result;
  } catch {
    // Absent, damaged or of another Node: all mean that it is made again.
  }
  const result = await work();
  // A read-only workbook only costs time.
  faultOf(() => writeBytes(file, serialize(result)));
  const usedMs = (name: string): number => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const newestFirst = (existsSync(folder) ? readdirSync(folder) : []).sort((a, b) => usedMs(b) - usedMs(a));
  for (const name of newestFirst.slice(most)) rmSync(join(folder, name), { force: true });
  return result;
}
