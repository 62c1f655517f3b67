import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { writeText } from '../archive/files.js';
import { mapConcurrently } from '../core/concurrency.js';
import { IonobookError, SetupError } from '../core/errors.js';
import { countsByEvidence } from '../scorecard/rows.js';
import { executeNotebook } from './execute.js';
import type { Jupyter } from './jupyter/jupyter.js';
import { notebookFiles, openingOf, readNotebook } from './notebook-file.js';
import { CONTENTS_NAME, type Page, prosePage, writePages } from './pages.js';
import { collectScorecard, scorecardPage } from './scorecard-page.js';

// Each kernel holds a compiler and, often, danfo: about half a gigabyte.
const MAX_KERNELS = 4;

function contentsPage(pages: readonly Page[]): Page {
  const entries = pages.map(
    ({ name, title, notebook }) =>
      `1. **[${title}](${encodeURIComponent(name)}.html)**  \n   ${openingOf(notebook).lead}`,
  );
  const introduction =
    'A workbook after G. Wautelet (2013), *Characterization of ionospheric irregularities and their influence on ' +
    'high-accuracy positioning with GPS over mid-latitudes*, PhD thesis, University of Liège. Every figure says ' +
    'whether it rests on a formula, on real measurements or on the simulator.';
  return prosePage(CONTENTS_NAME, 'ionobook', [introduction, entries.join('\n')].join('\n\n'));
}

/** Runs every notebook of a workbook and writes the book. Gives the path of its first page. */
export async function buildBook(
  jupyter: Jupyter,
  workbook: string,
  folder: string,
  say: (message: string) => void,
): Promise<string> {
  const files = notebookFiles(workbook);
  const failures: string[] = [];
  let finished = 0;
  say(`Running ${files.length} notebooks.`);
  const results = await mapConcurrently(
    files,
    Math.min(MAX_KERNELS, availableParallelism()),
    async (file): Promise<Page[]> => {
      const name = basename(file, '.ipynb');
      const startMs = Date.now();
      const report = (outcome: string): void => say(`[${++finished}/${files.length}] ${name}: ${outcome}`);
      try {
        const notebook = await executeNotebook(jupyter, file, readNotebook(file));
        report(`${((Date.now() - startMs) / 1000).toFixed(1)} s`);
        return [{ name, title: openingOf(notebook).title ?? name, notebook }];
      } catch (error) {
        if (!(error instanceof IonobookError)) throw error;
        report('failed');
        failures.push(error.message);
        return [];
      }
    },
  );
  const pages = results.flat();
  const rows = collectScorecard(pages);
  const chapters = [...pages, scorecardPage(rows)];
  await writePages(jupyter, [contentsPage(chapters), ...chapters], folder);
  writeText(join(folder, 'scorecard.json'), [`${JSON.stringify(rows, null, 1)}\n`]);
  say(`Scorecard: ${countsByEvidence(rows)}.`);
  if (failures.length > 0) throw new SetupError(`${failures.length} of the notebooks failed.\n${failures.join('\n')}`);
  return join(folder, `${CONTENTS_NAME}.html`);
}
