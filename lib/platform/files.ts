import { disk } from '#platform/disk';
import { basename, dirname, isAbsolute, join, resolve } from '#platform/paths';
import { groupBy } from '../core/columns.js';
import { DataError, printable } from '../core/errors.js';
import { utf8Text } from './bytes.js';
import type { Pieces, Stats } from './disk.js';
import { MAX_FILE_BYTES, tooLarge } from './size-limits.js';

export { sha256 } from './bytes.js';
export type { Stats };

const FILE_FAULTS: Readonly<Record<string, readonly [reason: string, remedy: string]>> = {
  ENOENT: ['there is no such file or folder.', 'Check the path.'],
  ENOTDIR: ['a part of this path is not a folder.', 'Check the path.'],
  EISDIR: ['is a folder, not a file.', 'Name a file.'],
  EEXIST: ['is a file, not a folder.', 'Choose another path.'],
  EACCES: ['permission is denied.', 'Check its permissions.'],
  EPERM: ['permission is denied.', 'Check its permissions.'],
  EROFS: ['is on a read-only disk.', 'Choose another path.'],
  ENOSPC: ['the disk is full.', 'Free some space.'],
  EDQUOT: ['the disk is full for you: your quota is used up.', 'Free some space, or ask for more.'],
  EFBIG: ['is larger than this disk or your file size limit allows.', 'Raise "ulimit -f", or choose another disk.'],
  EIO: ['the disk reports a fault.', 'Check the disk, or that it is still connected.'],
  ELOOP: ['its links lead in a circle.', 'Check the path.'],
};

/** The operating system's refusal. It says nothing against the content of the file. */
export class FileError extends DataError {
  readonly code: string;

  constructor(file: string, code: string) {
    const [reason, remedy] = FILE_FAULTS[code] ?? [`cannot be used (${code}).`, 'Check the path and the disk.'];
    // A notebook's paths start from its own folder, which is seldom what its reader expects.
    const where = code === 'ENOENT' && !isAbsolute(file) ? `It was looked for at ${printable(resolve(file))}. ` : '';
    super({ file, showsPath: true }, reason, where + remedy);
    this.code = code;
  }

  /** Whether the next file on the same disk would fail too. */
  get isOfDisk(): boolean {
    return ['ENOSPC', 'EDQUOT', 'EROFS'].includes(this.code);
  }
}

/** Runs a file operation, and turns the operating system's refusal into a message about `file`. */
export function withFile<Result>(file: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const { code, syscall } = error as { code?: string; syscall?: string };
    throw code && syscall ? new FileError(file, code) : error;
  }
}

/** A whole file, unless it is past the size limit. */
export function readBytes(file: string): Uint8Array {
  return withFile(file, () => {
    if (disk.stats(file).size > MAX_FILE_BYTES) throw tooLarge(file, MAX_FILE_BYTES);
    return disk.read(file);
  });
}

/** A file that ionobook wrote, and that is therefore UTF-8. */
export function readUtf8(file: string): string {
  return utf8Text(readBytes(file));
}

/** Enough for a header and the first epochs, even with a count of observations for every satellite. */
export const PEEK_BYTES = 65_536;

/** The first bytes of a file. */
export function peek(file: string): Uint8Array {
  return withFile(file, () => disk.readOpening(file, PEEK_BYTES));
}

export function removeFile(file: string): void {
  withFile(file, () => disk.remove(file));
}

const BATCH_CHARACTERS = 1 << 16;

/** Joins small pieces of text into ones worth a system call. */
export function* batched(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = '';
  }
  if (batch !== '') yield batch;
}

export interface WriteOptions {
  /** It can be made again and its damage is noticed, so it is not worth waiting for the disk. */
  readonly isCache?: boolean;
}

/** Drafts are hidden, so that no reader takes one for the file. */
export function draftPrefix(file: string): string {
  return `.${basename(file)}.draft-`;
}

/** A new name beside a file or folder, to write it under until it is whole. */
export function draftOf(file: string): string {
  return join(dirname(file), draftPrefix(file) + Math.random().toString(16).slice(2, 14));
}

/**
 * Writes files beside their places, and renames them once all are on the disk. So a failure, a kill or a power cut
 * leaves what was there untouched.
 */
export function writeTogether(
  files: readonly (readonly [file: string, pieces: Pieces])[],
  { isCache }: WriteOptions = {},
): void {
  const drafts: { file: string; draft: string; target: string }[] = [];
  try {
    for (const [file, pieces] of files) {
      withFile(file, () => {
        disk.makeFolder(dirname(file));
        const existing = disk.exists(file) ? disk.stats(file) : undefined;
        // A pipe or a device must be written to, not replaced.
        if (existing && !existing.isFile()) return disk.write(file, pieces, false);
        const target = existing ? disk.realPath(file) : file;
        const draft = draftOf(target);
        drafts.push({ file, draft, target });
        disk.write(draft, pieces, !isCache);
      });
    }
    for (const { file, draft, target } of drafts) withFile(file, () => disk.move(draft, target));
  } finally {
    for (const { draft } of drafts) if (disk.exists(draft)) removeFile(draft);
  }
}

export function writeText(file: string, pieces: Iterable<string>, options?: WriteOptions): void {
  writeTogether([[file, batched(pieces)]], options);
}

export function writeBytes(file: string, bytes: Uint8Array, options?: WriteOptions): void {
  writeTogether([[file, [bytes]]], options);
}

export function moveFile(from: string, to: string): void {
  withFile(from, () => disk.move(from, to));
}

/** Removes the drafts of some files that a killed run has left. */
export function removeDrafts(files: readonly string[]): void {
  for (const [folder, own] of groupBy(files, dirname)) {
    const drafts = disk.exists(folder)
      ? withFile(folder, () => disk.namesIn(folder)).filter((name) => name.startsWith('.'))
      : [];
    for (const name of drafts)
      if (own.some((file) => name.startsWith(draftPrefix(file)))) removeFile(join(folder, name));
  }
}

export function sizeOf(file: string): number {
  return withFile(file, () => disk.stats(file).size);
}

/** Changes whenever a file does. The change time catches an edit that kept the size and the modification time. */
export function stampOf(file: string, stats: Stats = withFile(file, () => disk.stats(file))): string {
  return `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
