import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { CHROMIUM } from './chromium.js';
import { readExports, referencePage } from './reference.js';
import { runNode } from './run.js';
import { refreshNotebooks } from './static-notebooks.js';

// The program that remakes the committed files that come from others: "docs" or "notebooks".

if (process.argv[2] === 'docs') writeFileSync('docs/library.md', referencePage(readExports()));
else if (CHROMIUM) {
  // What is committed must not depend on the real files of whoever runs this.
  process.env.IONOBOOK_DATA = resolve('.ionobook', 'no-data');
  mkdirSync(process.env.IONOBOOK_DATA, { recursive: true });
  await runNode('dist/cli/bin.js', 'book');
  await refreshNotebooks(CHROMIUM);
} else {
  console.error('ionobook: the figures need Chromium. Put it on the PATH, or name it in IONOBOOK_CHROMIUM.');
  process.exitCode = 1;
}
