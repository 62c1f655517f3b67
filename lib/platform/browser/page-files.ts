import { DataError } from '../../core/errors.js';
import { PEEK_BYTES } from '../files.js';
import { MAX_FILE_BYTES } from '../size-limits.js';
import { holdFile } from './disk.js';

/** What we need of a browser's `File`. */
export interface ChosenFile {
  readonly name: string;
  readonly size: number;
  slice(from: number, to: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/**
 * Takes the files of a file input or a drop into the page's memory, where every function that wants a path finds them
 * by name. They are the data folder too. Gives their names. Nothing is sent anywhere.
 */
export async function addFiles(files: Iterable<ChosenFile>): Promise<string[]> {
  const names: string[] = [];
  for (const file of files) {
    const name = file.name.replace(/[/\\]|^\./g, '_');
    // Of a file that is past the limit, only so much is read as tells its kind.
    const count = file.size > MAX_FILE_BYTES ? PEEK_BYTES : file.size;
    try {
      holdFile(name, new Uint8Array(await file.slice(0, count).arrayBuffer()), file.size);
    } catch {
      const reason = 'could not be read: it is a folder, has changed since it was chosen, or does not fit in memory.';
      throw new DataError({ file: name }, reason, 'Choose the files themselves, and fewer at a time.');
    }
    names.push(name);
  }
  return names;
}
