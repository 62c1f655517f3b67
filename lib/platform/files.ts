import { createHash, randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { groupBy } from '../core/columns.js';
import { DataError } from '../core/errors.js';
import { MAX_FILE_BYTES, tooLarge } from './size-limits.js';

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
};

/** Runs a file operation, and turns the operating system's refusal into a message about `file`. */
export function withFile<Result>(file: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!code || !syscall) throw error;
    const [reason, remedy] = FILE_FAULTS[code] ?? [`cannot be used (${code}).`, 'Check the path and the disk.'];
    throw new DataError({ file, showsPath: true }, reason, remedy);
  }
}

/** A whole file, unless it is past the size limit. */
export function readBytes(file: string): Buffer {
  return withFile(file, () => {
    if (statSync(file).size > MAX_FILE_BYTES) throw tooLarge(file, MAX_FILE_BYTES);
    return readFileSync(file);
  });
}

// Enough for a header and the first epochs, even with a count of observations for every satellite.
const PEEK_BYTES = 65_536;

/** The first bytes of a file. */
export function peek(file: string): Buffer {
  return withFile(file, () => {
    const descriptor = openSync(file, 'r');
    try {
      const bytes = Buffer.alloc(PEEK_BYTES);
      return bytes.subarray(0, readSync(descriptor, bytes));
    } finally {
      closeSync(descriptor);
    }
  });
}

export function removeFile(file: string): void {
  withFile(file, () => rmSync(file, { force: true }));
}

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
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

function writePieces(path: string, pieces: Iterable<string | Uint8Array>): void {
  const descriptor = openSync(path, 'w');
  try {
    for (const piece of pieces) writeFileSync(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

/** Drafts are hidden, so that no reader takes one for the file. */
function draftPrefix(file: string): string {
  return `.${basename(file)}.draft-`;
}

/** Writes a file beside its place and then renames it, so that a failure leaves what was there untouched. */
function writeWhole(file: string, pieces: Iterable<string | Uint8Array>): void {
  withFile(file, () => {
    mkdirSync(dirname(file), { recursive: true });
    const existing = statSync(file, { throwIfNoEntry: false });
    // A pipe or a device must be written to, not replaced.
    if (existing && !existing.isFile()) return writePieces(file, pieces);
    const target = existing ? realpathSync(file) : file;
    const draft = join(dirname(target), draftPrefix(target) + randomBytes(6).toString('hex'));
    try {
      writePieces(draft, pieces);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

export function writeText(file: string, pieces: Iterable<string>): void {
  writeWhole(file, batched(pieces));
}

export function writeBytes(file: string, bytes: Uint8Array): void {
  writeWhole(file, [bytes]);
}

/** Removes the drafts of some files that a killed run has left. */
export function removeDrafts(files: readonly string[]): void {
  for (const [folder, own] of groupBy(files, dirname)) {
    const drafts = existsSync(folder) ? readdirSync(folder).filter((name) => name.startsWith('.')) : [];
    for (const name of drafts)
      if (own.some((file) => name.startsWith(draftPrefix(file)))) rmSync(join(folder, name), { force: true });
  }
}

/** Changes whenever a file does. The change time catches an edit that kept the size and the modification time. */
export function stampOf(file: string, stats: Stats = withFile(file, () => statSync(file))): string {
  return `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
