import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { mapConcurrently } from '../core/concurrency.js';
import { counted, IonobookError, SetupError } from '../core/errors.js';
import { calloutBundle } from '../figures/callout.js';
import {
  type Notebook,
  nameOf,
  notebookFiles,
  openingOf,
  readNotebook,
  withoutOutputs,
} from '../kernel/notebook-file.js';
import { writeText } from '../platform/files.js';
import { countsByEvidence } from '../scorecard/rows.js';
import { cellsHtml } from './cells.js';
import { CREDITS, creditsHtml } from './credits-page.js';
import { KeptRuns } from './kept-runs.js';
import { realTwins, recordedOutputs } from './recorded.js';
import { notebookRunner, type RunOptions } from './runner/run-notebook.js';
import { collectScorecard, SCORECARD, scorecardHtml } from './scorecard-page.js';
import { writeContents, writePage } from './site.js';

// Each may take half a gigabyte.
const MAX_PROCESSES = 4;
const WAITING = 'This page has no results yet, other than recorded ones. Reload it once the book has come this far.';

export interface BookOptions extends RunOptions {
  readonly folder: string;
  /** Runs even the notebooks for which nothing has changed. */
  readonly force: boolean;
}

const notice = (text: string): string => `${calloutBundle('missing', text.split('\n'))['text/html']}`;

/** Runs the notebooks of a workbook, and writes each page as soon as it is ready. Gives the path of the contents. */
export async function buildBook(workbook: string, options: BookOptions): Promise<string> {
  const { folder, force, usesKernel, say } = options;
  const files = notebookFiles(workbook);
  const notebooks = files.map((file) => withoutOutputs(readNotebook(file)));
  const openings = notebooks
    .map(openingOf)
    .map(({ title, lead }, i) => ({ name: nameOf(files[i]), title: title ?? nameOf(files[i]), lead }));
  const entries = [...openings, SCORECARD, CREDITS];
  const kept = new KeptRuns(workbook);
  const runs = files.map((file, i): Notebook | undefined =>
    force ? undefined : kept.find(file, notebooks[i], usesKernel),
  );
  const recorded = notebooks.map((notebook, i) => recordedOutputs(openings[i].name, notebook));
  const write = (i: number, why = WAITING): void => {
    const shown = runs[i] ?? notebooks[i];
    writePage(folder, entries, i, (runs[i] ? '' : notice(why)) + cellsHtml(shown, realTwins(shown.cells, recorded[i])));
  };

  const contents = writeContents(folder, entries);
  for (const i of files.keys()) write(i);
  writePage(folder, entries, files.length + 1, creditsHtml());
  const waiting = [...files.keys()].filter((i) => !runs[i]);
  const failures: string[] = [];
  if (waiting.length < files.length) say(`Unchanged: ${counted(files.length - waiting.length, 'notebook')}.`);
  if (waiting.length > 0) {
    writePage(folder, entries, files.length, notice(WAITING));
    const runNotebook = notebookRunner(workbook, options);
    say(`Running ${counted(waiting.length, 'notebook')}. Each can be read as soon as it is done, from ${contents}`);
    let finished = 0;
    await mapConcurrently(waiting, Math.min(MAX_PROCESSES, availableParallelism()), async (i): Promise<void> => {
      const startMs = Date.now();
      try {
        const run = await runNotebook(files[i], notebooks[i]);
        runs[i] = run;
        write(i);
        kept.keep(files[i], run, usesKernel);
      } catch (error) {
        // Without Jupyter, every other notebook would fail alike.
        if (!(error instanceof IonobookError) || (usesKernel && error instanceof SetupError)) throw error;
        failures.push(error.message);
        write(i, error.message);
      }
      const outcome = runs[i] ? `${((Date.now() - startMs) / 1000).toFixed(1)} s` : 'failed';
      say(`[${++finished}/${waiting.length}] ${entries[i].name}: ${outcome}`);
    });
  }

  const rows = collectScorecard(
    openings.map(({ name }, i) => ({ name, notebook: runs[i] ?? notebooks[i], recorded: recorded[i] })),
  );
  writePage(folder, entries, files.length, scorecardHtml(rows));
  writeText(join(folder, 'scorecard.json'), [`${JSON.stringify(rows, null, 1)}\n`]);
  say(`Scorecard: ${countsByEvidence(rows)}.`);
  if (failures.length > 0) throw new SetupError(`${failures.length} of the notebooks failed.\n${failures.join('\n')}`);
  return contents;
}
