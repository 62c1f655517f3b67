// The live book, as a reader meets it: what a page loads, and how long Run takes in a page that has just opened.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { findChromium, findProgram } from '#platform/chromium';
import { openReader } from '../support/live.js';

const BOOK = resolve('book');
const OF_ONE_DAY = /^(00|30|40|70|71|74)/;
const PLOTLY = /\/(plotly|maps)\.js$/;

const gzippedKb = (path) => gzipSync(readFileSync(join(BOOK, path))).length / 1000;

/** From the press of Run until the last cell is done and the figure in view is drawn anew. */
function timeRun(page) {
  return page.evaluate(async () => {
    const cell = document.querySelector('.figure:not(details *)').closest('.cell');
    const until = async (isSo) => {
      for (let tries = 0; !isSo(); tries++) {
        if (tries > 2000) throw new Error(`${location.pathname} never came to ${isSo}`);
        cell.querySelector('.figure')?.scrollIntoView();
        await new Promise((next) => setTimeout(next, 10));
      }
    };
    await until(() => cell.querySelector('.gtitle'));
    const [old, startMs] = [cell.querySelector('.gtitle'), performance.now()];
    document.querySelector('#ui-run').click();
    await until(() => /^Done|error/.test(document.querySelector('#ui-status').textContent));
    await until(() => !old.isConnected && cell.querySelector('.gtitle'));
    return /^Done in/.test(document.querySelector('#ui-status').textContent) ? performance.now() - startMs : Number.NaN;
  });
}

export async function measureBook(report) {
  const pages = readdirSync(BOOK).filter((name) => /^\d.*\.html$/.test(name));
  const browsers = {
    Chromium: findChromium(),
    Firefox: process.env.IONOBOOK_FIREFOX || findProgram('firefox-esr', 'firefox'),
  };
  for (const [kind, program] of Object.entries(browsers).filter(([, path]) => path)) {
    const reader = await openReader(kind, program, BOOK);
    const times = [];
    for (const name of pages.filter((one) => OF_ONE_DAY.test(one))) {
      const own = [];
      for (let round = 0; round < 3; round++) own.push(await reader.open(name).then(() => timeRun(reader.page)));
      times.push([name.slice(0, 2), own.sort((a, b) => a - b)[1]]);
    }
    const text = times.map(([name, ms]) => `${name} ${(ms / 1000).toFixed(1)} s`).join(', ');
    report(
      `${kind}, from Run to new figures: ${text}`,
      '2 s',
      times.every(([, ms]) => ms <= 2000),
    );
    if (kind === 'Chromium') await reportSizes(reader, pages, report);
    await reader.close();
  }
}

async function reportSizes(reader, pages, report) {
  const sizes = [];
  await reader.page.setCacheEnabled(false);
  for (const name of pages) {
    reader.asked.length = 0;
    await reader.open(name, 'server');
    await reader.page.waitForNetworkIdle({ idleTime: 200 });
    const paths = reader.asked.map(({ path }) => path.replace(/^.*\/book\//, '')).filter((path) => !PLOTLY.test(path));
    sizes.push([name.slice(0, 2), paths.reduce((sum, path) => sum + gzippedKb(path), 0)]);
  }
  const [[lightest, leastKb], [heaviest, mostKb]] = [0, -1].map((at) => sizes.sort((a, b) => a[1] - b[1]).at(at));
  const [plotly, maps, worker] = ['plotly', 'maps', 'worker'].map((name) => Math.round(gzippedKb(`assets/${name}.js`)));
  report(
    `gzipped before Run, beside Plotly: ${Math.round(leastKb)} kB (${lightest}) to ${Math.round(mostKb)} kB (${heaviest}). Plotly is ${plotly} kB and its maps ${maps} kB; Run adds ${worker} kB`,
    '1 MB',
    mostKb < 1000,
  );
}
