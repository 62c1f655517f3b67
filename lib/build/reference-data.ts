import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** The folder of real files for the tests: the one that is named, or one beside the checkout, or that of `fetch reference`. */
export function referenceFolder(root: string): string {
  const [beside, fetched] = [resolve(root, '..', 'shared'), resolve(root, '.ionobook', 'reference')];
  return resolve(root, process.env.IONOBOOK_REFERENCE ?? (existsSync(resolve(beside, 'data')) ? beside : fetched));
}
