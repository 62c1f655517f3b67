import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { mapConcurrently } from '../core/concurrency.js';
import { counted, IonobookError, SetupError } from '../core/errors.js';
import { calloutBundle } from '../figures/callout.js';
import { codeOf, type Notebook, openingOf, withoutOutputs } from '../kernel/notebook.js';
import { nameOf, notebookFiles, readNotebook } from '../kernel/notebook-file.js';
import { writeText } from '../platform/files.js';
import { countsByEvidence } from '../scorecard/rows.js';
import { cellsHtml } from './cells.js';
import { KeptRuns } from './kept-runs.js';
import { livePageParts } from './live/page.js';
import { writeCopies } from './live/write-copies.js';
import { realTwins, recordedOutputs } from './recorded.js';
import { notebookRunner, type RunOptions } from './runner/run-notebook.js';
import { contentsHtml, pictureAsset, pictureOf } from './site/contents.js';
import { CREDITS, creditsHtml } from './site/credits.js';
import { CONTENTS, type Entry } from './site/layout.js';
import { manualPages, writeManual } from './site/manual.js';
import { collectScorecard, SCORECARD, scorecardHtml } from './site/scorecard.js';
import { Site } from './site/site.js';
import { isAsPublished } from './stamp.js';

// Each may take half a gigabyte.
const MAX_PROCESSES = 4;
const READS_STORE = /\b(open|load)(Study|Series)\(/;
const WAITING = 'This page has no results yet, other than recorded ones. Reload it once the book has come this far.';

export interface BookOptions extends RunOptions {
  readonly folder: string;
  /** Runs even the notebooks for which nothing has changed. */
  readonly force: boolean;
}

const notice = (text: string): string => `${calloutBundle('missing', text.split('\n'))['text/html']}`;

/** Writes all that needs no run. Gives the site, and the path of its contents. */
function openSite(folder: string, openings: readonly Entry[], saved: readonly Notebook[]): [Site, string] {
  const manual = manualPages();
  const entries = [...openings, SCORECARD, CREDITS, ...manual];
  const site = new Site(folder, entries);
  const pictured = new Set<Entry>();
  for (const [i, picture] of saved.map(pictureOf).entries()) {
    if (!picture) continue;
    site.writeAsset(pictureAsset(openings[i]), picture);
    pictured.add(openings[i]);
  }
  site.writeCommonAssets();
  site.writePage(CREDITS, creditsHtml());
  writeManual(site, manual, entries);
  return [site, site.writePage(CONTENTS, contentsHtml(entries, pictured))];
}

/** Runs the notebooks of a workbook, and writes each page as soon as it is ready. Gives the path of the contents. */
export async function buildBook(workbook: string, options: BookOptions): Promise<string> {
  const { folder, force, usesKernel, say } = options;
  const files = notebookFiles(workbook);
  const saved = files.map(readNotebook);
  const notebooks = saved.map(withoutOutputs);
  const openings = notebooks
    .map(openingOf)
    .map(({ title, lead }, i) => ({ name: nameOf(files[i]), title: title ?? nameOf(files[i]), lead }));
  const kept = new KeptRuns(workbook);
  const runs = files.map((file, i): Notebook | undefined =>
    force ? undefined : kept.find(file, notebooks[i], usesKernel),
  );
  const waiting = [...files.keys()].filter((i) => !runs[i]);
  const runNotebook = notebookRunner(workbook, options);
  // Writing the pages takes seconds and one core, so the first of our notebooks runs meanwhile.
  const [first] = waiting.slice(0, 1).filter((i) => !usesKernel && isAsPublished(notebooks[i]));
  const headStart = first === undefined ? undefined : runNotebook(files[first], notebooks[first]);
  headStart?.catch(() => {});
  const recorded = notebooks.map((notebook, i) => recordedOutputs(openings[i].name, notebook));
  const [site, contents] = openSite(folder, openings, saved);
  const live = files.map((file, i) => livePageParts(file, notebooks[i]));
  const write = (i: number, why = WAITING): void => {
    const shown = runs[i] ?? notebooks[i];
    const cells = cellsHtml(shown, realTwins(shown.cells, recorded[i]), live[i].form);
    site.writePage(openings[i], live[i].above + (runs[i] ? '' : notice(why)) + cells + live[i].below);
  };

  for (const i of files.keys()) write(i);
  site.writeSearchIndex();
  const failures: string[] = [];
  if (waiting.length < files.length) say(`Unchanged: ${counted(files.length - waiting.length, 'notebook')}.`);
  if (waiting.length > 0) {
    site.writePage(SCORECARD, notice(WAITING));
    say(`Running ${counted(waiting.length, 'notebook')}. Each can be read as soon as it is done, from ${contents}`);
    let finished = 0;
    await mapConcurrently(waiting, Math.min(MAX_PROCESSES, availableParallelism()), async (i): Promise<void> => {
      const startMs = Date.now();
      try {
        const run = await ((i === first && headStart) || runNotebook(files[i], notebooks[i]));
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
      say(`[${++finished}/${waiting.length}] ${openings[i].name}: ${outcome}`);
    });
  }

  const rows = collectScorecard(
    openings.map(({ name }, i) => ({ name, notebook: runs[i] ?? notebooks[i], recorded: recorded[i] })),
  );
  site.writePage(SCORECARD, scorecardHtml(rows));
  site.writeSearchIndex();
  await writeCopies(
    site.assets,
    notebooks.flatMap(codeOf).some((source) => READS_STORE.test(source)),
  );
  writeText(join(folder, 'scorecard.json'), [`${JSON.stringify(rows, null, 1)}\n`]);
  say(`Scorecard: ${countsByEvidence(rows)}.`);
  if (failures.length > 0) throw new SetupError(`${failures.length} of the notebooks failed.\n${failures.join('\n')}`);
  return contents;
}
