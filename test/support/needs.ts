import { spawnSync } from 'node:child_process';

import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, it, TestRunner } from 'vitest';
import { openCatalogue } from '../../lib/archive/load.js';
import { publicFiles } from '../../lib/archive/public-files.js';
import { referenceFolder } from '../../lib/build/reference-data.js';
import { findChromium, findProgram } from '../../lib/platform/node/chromium.js';
import { ownStore } from '../../lib/store/study.js';

export const ROOT = resolve(import.meta.dirname, '../..');

/** Public files and second opinions that are not ours to ship: see docs/contributing.md. */
export const REFERENCE = referenceFolder(ROOT);

export const real = (path) => join(REFERENCE, 'data', path);

export { findProgram };
export const CHROMIUM = findChromium();
export const FIREFOX = process.env.IONOBOOK_FIREFOX || findProgram('firefox-esr', 'firefox');
export const BROWSERS = { Chromium: CHROMIUM, Firefox: FIREFOX };
/** Adds the slowest pages, and gives both browsers every test. CI has no time for that. */
export const IS_THOROUGH = Boolean(process.env.IONOBOOK_THOROUGH);

export const PYARROW_PYTHON = process.env.IONOBOOK_PYARROW_PYTHON ?? 'python3';

const PRESENT = {
  'real files': publicFiles('reference').every(({ path }) => existsSync(real(path))),
  'files with no public copy': existsSync(real('MANIFEST.tsv')),
  Chromium: Boolean(CHROMIUM),
  Firefox: Boolean(FIREFOX),
  RTKLIB: Boolean(findProgram('rnx2rtkp') && findProgram('convbin')),
  compress: Boolean(findProgram('compress')),
  tar: Boolean(findProgram('tar')),
  bzip2: Boolean(findProgram('bzip2')),
  get pyarrow() {
    return spawnSync(PYARROW_PYTHON, ['-c', 'import pyarrow']).status === 0;
  },
  get SciPy() {
    return spawnSync(PYARROW_PYTHON, ['-c', 'import scipy']).status === 0;
  },
  get 'the history'() {
    return spawnSync('git', ['cat-file', '-e', '0503a66'], { cwd: ROOT }).status === 0;
  },
  // The book's runs use it, and a page has none.
  get 'an empty data folder'() {
    const catalogue = openCatalogue();
    return (
      !ownStore() && ['observations', 'orbits', 'indices', 'maps'].every((kind) => catalogue.find(kind).length === 0)
    );
  },
  'the book': existsSync(join(ROOT, 'book/index.html')),
};

const REMEDIES = {
  'real files': 'Get real files with "npx ionobook fetch reference".',
  'the book': 'Make the book with "npm start".',
};

/** A suite that is skipped, with a notice, where something that it needs is absent. CI allows no skipping. */
export function describeWith(needs, name, body) {
  const absent = needs.filter((need) => !PRESENT[need]).join(', ');
  if (!absent) return describe(name, body);
  if (process.env.IONOBOOK_SKIP_NOTHING) throw new Error(`"${name}" needs ${absent}.`);
  const remedy = Object.keys(REMEDIES).flatMap((need) => (absent.includes(need) ? [` ${REMEDIES[need]}`] : []));
  process.stderr.write(`Skipped "${name}": needs ${absent}.${remedy.join('')}\n`);
  return it.skip(`${name} (needs ${absent})`, () => {});
}

/** The path of a reference file that `fetch reference` cannot get. Where it is absent, the running test is skipped. */
export function unpublished(name) {
  const path = join(REFERENCE, name);
  const test = TestRunner.getCurrentTest();
  if (existsSync(path) || !test || process.env.IONOBOOK_SKIP_NOTHING) return path;
  process.stderr.write(`Skipped "${test.name}": needs ${name}, which has no public copy.\n`);
  return test.context.skip();
}
