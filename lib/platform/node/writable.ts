import { closeSync, existsSync, openSync, realpathSync, rmSync, statfsSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { DataError } from '../../core/errors.js';
import { draftOf, FileError, withFile } from '../files.js';
import { isDangling, isFolder } from '../folders.js';

/** Only a real write finds a quota or a limit on the size of a file. More than this would take time. */
const MAX_TRIAL_BYTES = 1_000_000;

function refuseDangling(path: string): void {
  if (isDangling(path))
    throw new DataError({ file: path, showsPath: true }, 'is a link that leads nowhere.', 'Is its disk mounted?');
}

/** The existing folder that a path would be written in or under. Undefined for a pipe or a device. */
function folderFor(path: string): string | undefined {
  if (existsSync(path)) {
    const stats = statSync(path);
    if (stats.isDirectory()) return path;
    return stats.isFile() ? dirname(realpathSync(path)) : undefined;
  }
  let above = dirname(resolve(path));
  for (; !existsSync(above) && dirname(above) !== above; above = dirname(above)) {
    refuseDangling(above);
  }
  if (!statSync(above).isDirectory()) throw new FileError(path, 'ENOTDIR');
  return above;
}

function tryWriting(folder: string, bytes: number): void {
  const trial = draftOf(join(folder, 'trial'));
  const descriptor = openSync(trial, 'wx');
  try {
    // Nameless from the start, so that not even a kill leaves it behind.
    rmSync(trial);
    writeFileSync(descriptor, Buffer.alloc(bytes));
  } finally {
    closeSync(descriptor);
  }
}

function freeBytes(folder: string): number {
  try {
    const { blocks, bfree, bavail, bsize } = statfsSync(folder);
    if (blocks > 0) return bsize * (process.getuid?.() === 0 ? bfree : bavail);
  } catch {
    // Not every network disk tells.
  }
  return Number.POSITIVE_INFINITY;
}

/**
 * Throws, naming the cause, unless `bytes` can be written to a file or into a folder, which need not exist yet.
 * Call it before long work. It leaves nothing behind.
 */
export function requireWritable(path: string, bytes = 1): void {
  withFile(path, () => {
    const folder = folderFor(path);
    if (!folder) return;
    tryWriting(folder, Math.ceil(Math.min(Math.max(1, bytes), MAX_TRIAL_BYTES)));
    const free = bytes > MAX_TRIAL_BYTES ? freeBytes(folder) : bytes;
    if (free >= bytes) return;
    const [needed, left] = [bytes, free].map((size) => (size / 1e6).toFixed(1));
    const reason = `the disk is full: about ${needed} MB are needed, and ${left} MB are free.`;
    throw new DataError({ file: path, showsPath: true }, reason, 'Free some space.');
  });
}

/** The same for a path that must be a folder, or become one. */
export function requireFolder(folder: string, bytes?: number): void {
  refuseDangling(folder);
  if (existsSync(folder) && !isFolder(folder)) throw new FileError(folder, 'EEXIST');
  requireWritable(folder, bytes);
}
