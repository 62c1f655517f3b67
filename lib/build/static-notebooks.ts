import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import { cellsHtml } from '../book/cells.js';
import { KeptRuns } from '../book/kept-runs.js';
import { creditOf, REMAKE, recordOf, recordText } from '../book/record.js';
import { isProgress, RECORDS_FOLDER } from '../book/recorded.js';
import { stampOf } from '../book/stamp.js';
import { calloutBundle } from '../figures/callout.js';
import { FIGURE_MIME } from '../figures/mime.js';
import { pageHtml } from '../figures/page.js';
import { isTagged, type Notebook, notebookText, type Output } from '../kernel/notebook.js';
import { nameOf, notebookFiles, readNotebook } from '../kernel/notebook-file.js';

const upng: typeof import('@pdf-lib/upng') = createRequire(import.meta.url)('@pdf-lib/upng').default;

const WIDTH_PX = 928;
const COLOURS = 128;

/** In Base64. */
export function withFewColours(png: Uint8Array): string {
  const image = upng.decode(new Uint8Array(png).buffer);
  return Buffer.from(upng.encode(upng.toRGBA8(image), image.width, image.height, COLOURS)).toString('base64');
}

/** Each figure of a run, in order, as the book draws it. */
async function pictures(page: Page, run: Notebook, scratch: string): Promise<string[]> {
  const file = join(scratch, 'page.html');
  writeFileSync(file, pageHtml('', cellsHtml(run).replaceAll('<details class="answer">', '<details open>')));
  await page.goto(pathToFileURL(file).href);
  await page.addStyleTag({ content: '.modebar { display: none }' });
  const images: string[] = [];
  for (const figure of await page.locator('.figure').all()) {
    await figure.locator('.gtitle').waitFor();
    images.push(withFewColours(await figure.screenshot()));
  }
  return images;
}

/** A picture in place of a figure, and no progress bar or entry for the scorecard. */
function stillOutput(output: Output, images: ReadonlyMap<Output, string>): Output[] {
  if (!output.data) return [output];
  const { 'text/html': html, 'text/plain': text, [FIGURE_MIME]: figure } = output.data;
  if (isProgress(output)) return [];
  return [
    {
      ...output,
      data: {
        ...(figure ? { 'image/png': images.get(output) } : html ? { 'text/html': html } : {}),
        'text/plain': text,
      },
    },
  ];
}

/** Says, under the parameters, that the outputs are not the reader's own. */
function recordedNotice(run: Notebook): Output {
  const lines = [
    'Recorded: until you run this notebook, it shows what it gave on the public samples.',
    `Get them with "npx ionobook fetch samples". These outputs are remade by "${REMAKE}".`,
    creditOf(run),
  ];
  return { output_type: 'display_data', data: calloutBundle('observed', lines), ...{ metadata: {} } };
}

/**
 * Puts the outputs of the book that has just been built on the samples into the notebooks, in forms that any viewer
 * shows, and records those that rest on measurements.
 */
export async function refreshNotebooks(executablePath: string): Promise<void> {
  const kept = new KeptRuns(resolve('.'));
  const scratch = mkdtempSync(join(tmpdir(), 'ionobook-'));
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-lcd-text'],
  });
  rmSync(RECORDS_FOLDER, { recursive: true, force: true });
  mkdirSync(RECORDS_FOLDER, { recursive: true });
  try {
    const page = await browser.newPage({ viewport: { width: WIDTH_PX, height: 1600 }, offline: true });
    for (const file of notebookFiles(resolve('.'))) {
      const run = kept.find(file, readNotebook(file));
      if (!run) throw new Error(`${file} has changed since it was run.`);
      const figures = run.cells.flatMap(({ outputs = [] }) => outputs).filter(({ data }) => data?.[FIGURE_MIME]);
      const images = new Map((await pictures(page, run, scratch)).map((image, i) => [figures[i], image]));
      const record = recordOf(run, (figure) => images.get(figure) as string);
      if (record) writeFileSync(join(RECORDS_FOLDER, `${nameOf(file)}.json`), recordText(record));
      const cells = run.cells.map((cell) => {
        const notice = record && isTagged(cell, 'parameters') ? [recordedNotice(run)] : [];
        return cell.outputs
          ? { ...cell, outputs: [...cell.outputs.flatMap((one) => stillOutput(one, images)), ...notice] }
          : cell;
      });
      const text = notebookText({ ...run, cells, metadata: { ...run.metadata, ionobook: stampOf(run) } });
      console.error(
        `${file}: ${text === readFileSync(file, 'utf8') ? 'unchanged' : `${Math.round(text.length / 1000)} kB`}`,
      );
      writeFileSync(file, text);
    }
  } finally {
    await browser.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}
