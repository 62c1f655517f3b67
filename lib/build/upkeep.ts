import { cpSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findChromium } from '#platform/chromium';
import { publicFiles } from '../archive/public-files.js';
import { holdsCopy } from '../download/copies.js';
import { filesUnder } from '../platform/folders.js';
import { takeReadmePicture } from './readme-picture.js';
import { readExports, referencePage } from './reference.js';
import { referenceFolder } from './reference-data.js';
import { runNode } from './run.js';
import { refreshNotebooks } from './static-notebooks.js';

// The program that remakes the committed files that come from others: "docs" or "notebooks".

function fail(message: string): never {
  console.error(`ionobook: ${message}`);
  process.exit(1);
}

/** A folder with the samples and nothing else: what is committed must not depend on the files of whoever runs this. */
function gatherSamples(): string {
  const folder = resolve('.ionobook', 'samples');
  const sources = [join(referenceFolder(resolve('.')), 'data'), resolve('data', 'downloads', 'samples')];
  const files = publicFiles('samples');
  const wanted = new Set(files.map(({ path }) => join(folder, path)));
  for (const [path] of existsSync(folder) ? filesUnder(folder) : []) if (!wanted.has(path)) rmSync(path);
  // What is there stays untouched, so that the runs on it are kept.
  for (const file of files.filter((one) => !holdsCopy(folder, one))) {
    const source = sources.find((one) => holdsCopy(one, file));
    if (!source)
      fail(`the notebooks show the samples, and ${file.path} is not here. Run "npx ionobook fetch samples".`);
    cpSync(join(source, file.path), join(folder, file.path), { dereference: true });
  }
  return folder;
}

if (process.argv[2] === 'docs') writeFileSync('docs/library.md', referencePage(readExports()));
else {
  const chromium = findChromium();
  if (!chromium) fail('the figures need Chromium. Put it on the PATH, or name it in IONOBOOK_CHROMIUM.');
  process.env.IONOBOOK_DATA = gatherSamples();
  const book = resolve('.ionobook', 'samples-book');
  await runNode('dist/cli/bin.js', 'book', '--out', book);
  await refreshNotebooks(chromium);
  await takeReadmePicture(chromium, book);
}
