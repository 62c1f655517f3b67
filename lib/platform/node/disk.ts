import {
  closeSync,
  existsSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import type { Disk, Pieces } from '../disk.js';

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

function readOpening(file: string, mostBytes: number): Uint8Array {
  const descriptor = openSync(file, 'r');
  try {
    const bytes = Buffer.alloc(mostBytes);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

function write(file: string, pieces: Pieces, isSure: boolean): void {
  const descriptor = openSync(file, 'w');
  try {
    for (const piece of pieces) writeFileSync(descriptor, piece);
    if (isSure) fsyncSync(descriptor);
  } catch (error) {
    // Some network disks cannot be waited for.
    const { code = '', syscall } = error as NodeJS.ErrnoException;
    if (syscall !== 'fsync' || !['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(code)) throw error;
  } finally {
    closeSync(descriptor);
  }
}

export const disk: Disk = {
  stats: (path: string) => statSync(path),
  exists: (path: string) => existsSync(path),
  isLink,
  realPath: (path: string) => realpathSync(path),
  namesIn: (folder: string, recursive = false) => readdirSync(folder, { recursive, encoding: 'utf8' }),
  read: (file: string) => readFileSync(file),
  readOpening,
  makeFolder: (folder: string) => void mkdirSync(folder, { recursive: true }),
  write,
  move: (from: string, to: string) => renameSync(from, to),
  remove: (file: string) => rmSync(file, { force: true }),
};
