import { FileError } from '../files.js';
import { exists, isFolder } from '../folders.js';

/** Memory has no permissions, and does not tell how much of it is free. */
export function requireWritable(_path: string, _bytes?: number): void {}

export function requireFolder(folder: string, _bytes?: number): void {
  if (exists(folder) && !isFolder(folder)) throw new FileError(folder, 'EEXIST');
}
