import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { DataError } from '../core/errors.js';
import { MAX_FILE_BYTES, tooLarge } from '../formats/compression/limits.js';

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
    throw new DataError({ file }, reason, remedy);
  }
}

/** A whole file, unless it is past the size limit. */
export function readBytes(file: string): Buffer {
  return withFile(file, () => {
    if (statSync(file).size > MAX_FILE_BYTES) throw tooLarge(file, MAX_FILE_BYTES);
    return readFileSync(file);
  });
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

function writePieces(path: string, pieces: Iterable<string>): void {
  const descriptor = openSync(path, 'w');
  try {
    for (const batch of batched(pieces)) writeFileSync(descriptor, batch);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes a text file beside its place and then renames it, so that a failure leaves what was there untouched. */
export function writeText(file: string, pieces: Iterable<string>): void {
  withFile(file, () => {
    mkdirSync(dirname(file), { recursive: true });
    const existing = statSync(file, { throwIfNoEntry: false });
    // A pipe or a device must be written to, not replaced.
    if (existing && !existing.isFile()) return writePieces(file, pieces);
    const target = existing ? realpathSync(file) : file;
    const draft = `${target}.${process.pid}.part`;
    try {
      writePieces(draft, pieces);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
