import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { withFile } from '../archive/files.js';
import { SetupError } from '../core/errors.js';
import { packageFile } from '../core/package-files.js';
import type { Jupyter } from './jupyter/jupyter.js';
import { lastLines, runProgram } from './jupyter/process.js';
import type { Notebook } from './notebook-file.js';

/** One page of the book: `name.html`. */
export interface Page {
  readonly name: string;
  readonly title: string;
  readonly notebook: Notebook;
}

export const CONTENTS_NAME = 'index';
const ASSETS = ['assets/page.js', 'assets/style.css', 'THIRD-PARTY-NOTICES.txt'];

/** A page with no code. */
export function prosePage(name: string, title: string, markdown: string): Page {
  const cell = { cell_type: 'markdown', id: 'text', metadata: {}, source: `# ${title}\n\n${markdown}` } as const;
  return { name, title, notebook: { cells: [cell], metadata: {}, nbformat: 4, nbformat_minor: 5 } };
}

function linksOf(pages: readonly Page[], index: number): { href: string; text: string }[] {
  const link = (page: Page | undefined, text: string): { href: string; text: string }[] =>
    page ? [{ href: `${page.name}.html`, text }] : [];
  const [previous, next] = [index > 1 ? pages[index - 1] : undefined, pages[index + 1]];
  return index === 0
    ? []
    : [...link(previous, `← ${previous?.title}`), ...link(pages[0], 'Contents'), ...link(next, `${next?.title} →`)];
}

/** Writes pages as linked HTML files that share one copy of the scripts. The first page is the contents. */
export async function writePages(jupyter: Jupyter, pages: readonly Page[], folder: string): Promise<void> {
  withFile(folder, () => {
    mkdirSync(join(folder, 'assets'), { recursive: true });
    for (const asset of ASSETS) copyFileSync(packageFile(`dist/${asset}`), join(folder, 'assets', basename(asset)));
  });
  const scratch = mkdtempSync(join(tmpdir(), 'ionobook-'));
  try {
    for (const [index, { name, title, notebook }] of pages.entries()) {
      const metadata = { ...notebook.metadata, book: { title, links: linksOf(pages, index) } };
      writeFileSync(join(scratch, `${name}.ipynb`), JSON.stringify({ ...notebook, metadata }));
    }
    const args = ['-m', 'nbconvert', '--to=html', `--output-dir=${folder}`, './*.ipynb'];
    const run = await runProgram(jupyter.python, args, { cwd: scratch, env: jupyter.env });
    if (run.status !== 0) throw new SetupError(`The pages could not be written.\n${lastLines(run)}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
