import type { Disk, Pieces, Stats } from '../disk.js';
import { bytesOf, joinBytes } from './bytes.js';
import { dirname, resolve, workingFolder } from './paths.js';

interface Entry {
  /** A folder has none. */
  readonly bytes?: Uint8Array;
  readonly size: number;
  readonly version: number;
}

const FOLDER: Entry = { size: 0, version: 0 };
const entries = new Map([
  ['/', FOLDER],
  [workingFolder(), FOLDER],
]);
let versions = 0;

const refusal = (code: string): Error => Object.assign(new Error(code), { code, syscall: 'open' });

function entryAt(path: string): Entry {
  const entry = entries.get(resolve(path));
  if (!entry) throw refusal('ENOENT');
  return entry;
}

function read(file: string): Uint8Array {
  const { bytes } = entryAt(file);
  if (!bytes) throw refusal('EISDIR');
  return bytes;
}

function stats(path: string): Stats {
  const { bytes, size, version } = entryAt(path);
  return { size, mtimeMs: version, ctimeMs: version, isFile: () => Boolean(bytes), isDirectory: () => !bytes };
}

function namesIn(folder: string, recursive = false): string[] {
  if (entryAt(folder).bytes) throw refusal('ENOTDIR');
  const prefix = resolve(folder).replace(/\/?$/, '/');
  const below = [...entries.keys()].filter((path) => path.startsWith(prefix) && path !== prefix);
  return below.map((path) => path.slice(prefix.length)).filter((name) => recursive || !name.includes('/'));
}

function makeFolder(folder: string): void {
  const path = resolve(folder);
  if (entries.get(path)?.bytes) throw refusal('EEXIST');
  if (!entries.has(path)) makeFolder(dirname(path));
  entries.set(path, FOLDER);
}

/** Puts a file in place. One that is too large to read is given by its first bytes and its true size. */
export function holdFile(file: string, bytes: Uint8Array, size: number = bytes.length): void {
  const path = resolve(file);
  if (entries.get(path) === FOLDER) throw refusal('EISDIR');
  makeFolder(dirname(path));
  entries.set(path, { bytes, size, version: ++versions });
}

/** The files of a page, which live in its memory and go with it. */
export const disk: Disk = {
  stats,
  exists: (path: string) => entries.has(resolve(path)),
  isLink: () => false,
  realPath: (path: string) => resolve(path),
  namesIn,
  read,
  readOpening: (file: string, mostBytes: number) => read(file).subarray(0, mostBytes),
  makeFolder,
  write: (file: string, pieces: Pieces) =>
    holdFile(file, joinBytes(Array.from(pieces, (piece) => (typeof piece === 'string' ? bytesOf(piece) : piece)))),
  move(from: string, to: string): void {
    holdFile(to, read(from));
    entries.delete(resolve(from));
  },
  remove: (file: string) => void entries.delete(resolve(file)),
};
