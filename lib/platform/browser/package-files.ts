import shipped from 'shipped-files';
import { SetupError } from '../../core/errors.js';
import { bytesOf, utf8Text } from './bytes.js';
import { disk, holdFile } from './disk.js';

export function packageFile(relativePath: string): string {
  return `/ionobook/${relativePath}`;
}

for (const [path, text] of Object.entries(shipped)) holdFile(packageFile(path), bytesOf(text));

export function packageVersion(): string {
  return JSON.parse(shipped['package.json']).version;
}

/** The scripts of a page that stands alone are too large to ship with the library. The book hands them over. */
export function builtText(path: string): string {
  const file = packageFile(`dist/${path}`);
  if (disk.exists(file)) return utf8Text(disk.read(file));
  throw new SetupError('A page of its own can be saved only from the book, or in Node.');
}
