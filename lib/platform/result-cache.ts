import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { faultOf } from '../core/errors.js';
import { crc32 } from './bytes.js';
import { removeFile, withFile, writeTogether } from './files.js';

const CHECKSUM_BYTES = 4;

function checksumOf(bytes: Buffer): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(bytes));
  return checksum;
}

/** Remembers the `most` results that were last used, in a folder that can always be deleted. The key is a digest. */
export async function remembered<Result>(
  folder: string,
  key: string,
  most: number,
  work: () => Promise<Result>,
): Promise<Result> {
  const file = join(folder, key);
  try {
    const bytes = readFileSync(file);
    const body = bytes.subarray(0, -CHECKSUM_BYTES);
    if (checksumOf(body).equals(bytes.subarray(-CHECKSUM_BYTES))) {
      const result = deserialize(body);
      faultOf(() => withFile(file, () => utimesSync(file, new Date(), new Date())));
      return result;
    }
  } catch {
    // Absent, damaged or of another Node: all mean that it is made again.
  }
  const result = await work();
  const body = serialize(result);
  // A read-only workbook only costs time.
  faultOf(() => writeTogether([[file, [body, checksumOf(body)]]], { isCache: true }));
  const usedMs = (name: string): number => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const newestFirst = (existsSync(folder) ? readdirSync(folder) : []).sort((a, b) => usedMs(b) - usedMs(a));
  for (const name of newestFirst.slice(most)) faultOf(() => removeFile(join(folder, name)));
  return result;
}
