import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { faultOf } from '../../core/errors.js';
import { crc32 } from '../bytes.js';
import { removeFile, withFile, writeTogether } from '../files.js';

const CHECKSUM_BYTES = 4;

function checksumOf(bytes: Buffer): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(bytes));
  return checksum;
}

/** What was kept under a key, or undefined. */
export function recall<Result>(folder: string, key: string): Result | undefined {
  const file = join(folder, key);
  try {
    const bytes = readFileSync(file);
    const body = bytes.subarray(0, -CHECKSUM_BYTES);
    if (!checksumOf(body).equals(bytes.subarray(-CHECKSUM_BYTES))) return undefined;
    faultOf(() => withFile(file, () => utimesSync(file, new Date(), new Date())));
    return deserialize(body);
  } catch {
    // Absent, damaged or of another Node: all mean that it is made again.
    return undefined;
  }
}

/** Keeps a result under a digest, among the `most` that were last used, in a folder that can always be deleted. */
export function keep<Result>(folder: string, key: string, most: number, result: Result): Result {
  const body = serialize(result);
  // A read-only workbook only costs time.
  faultOf(() => writeTogether([[join(folder, key), [body, checksumOf(body)]]], { isCache: true }));
  const names = existsSync(folder) ? readdirSync(folder) : [];
  if (names.length <= most) return result;
  const usedMs = new Map(
    names.map((name) => [name, statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0]),
  );
  for (const [name] of [...usedMs].sort((a, b) => b[1] - a[1]).slice(most))
    faultOf(() => removeFile(join(folder, name)));
  return result;
}
