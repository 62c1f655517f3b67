import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { memoised } from '../../lib/core/memo.js';
import { nameOf, notebookFiles } from '../../lib/kernel/notebook-file.js';
import { launchBrowser, MARKS, watchedPage } from '../support/browser.js';
import { describeWith, ROOT } from '../support/needs.js';

const BOOK = join(ROOT, 'book');

const idsIn = memoised((file) => new Set(readFileSync(file, 'utf8').match(/(?<=\bid=")[^"]*/g)));

function leadsSomewhere(link) {
  const [file, id] = [fileURLToPath(link), decodeURIComponent(new URL(link).hash.slice(1))];
  return existsSync(file) && (!id || idsIn(file).has(id));
}

describeWith(['Chromium', 'the book'], 'the book, opened from disk', () => {
  let browser;
  // One tab for all pages, as a reader would have it, which spares compiling Plotly for each.
  let page;
  let problems;
  beforeAll(async () => {
    browser = await launchBrowser();
    ({ page, problems } = await watchedPage(browser));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on(
      'request',
      (request) =>
        /^(data|blob):/.test(request.url()) ||
        request.url().startsWith(pathToFileURL(BOOK).href) ||
        problems.push(request.url()),
    );
  });
  afterAll(() => browser.close());

  async function open(name) {
    problems.length = 0;
    await page.goto(pathToFileURL(join(BOOK, name)).href);
  }

  it.each(readdirSync(BOOK).filter((name) => name.endsWith('.html')))('%s is whole', async (name) => {
    await open(name);
    expect(await page.locator('main details[open]').count()).toBe(0);
    await page.locator('main details').evaluateAll((folds) => folds.map((fold) => fold.setAttribute('open', '')));

    // A page that is about to be printed draws all its figures, once their scripts have come.
    await page.waitForFunction((marks) => {
      dispatchEvent(new Event('beforeprint'));
      return [...document.querySelectorAll('.figure')].every((figure) => figure.querySelector(marks));
    }, MARKS);
    const figures = await page.locator('.figure').evaluateAll((all) =>
      all.map((figure) => {
        // Plotly's own check throws on the steps of a slider, and on a legend that is not shown.
        const {
          data,
          _fullData,
          layout: { sliders: _, legend: __, ...layout },
        } = figure;
        const isFalseAlarm = ({ code, trace, astr }) =>
          // Plotly notes the ranges that it chose itself in the layout, and then calls them unused.
          ['unused', 'dynamic'].includes(code) ||
          (code === 'invisible' && data[trace].y?.length === 0) ||
          // It also refuses every shared colour axis, even one that it has taken up.
          (astr === 'marker.coloraxis' && _fullData[trace].marker.coloraxis === data[trace].marker.coloraxis);
        const faults = (window.Plotly.validate(data, layout) ?? [])
          .filter((one) => !isFalseAlarm(one))
          .map(({ msg }) => msg);
        return { caption: figure.querySelector('.gtitle-subtitle').textContent, words: figure.ariaLabel, faults };
      }),
    );
    for (const { caption, words, faults } of figures) {
      expect(caption).toMatch(/From formulas|Observed|Simulated/);
      expect(words).toMatch(/^.{3,}\. .*(From formulas|Observed|Simulated).*\.$/);
      expect(faults).toEqual([]);
    }
    for (const map of await page.locator('.figure:has(.geolayer .geo)').all()) {
      // A small network does not reach a coast.
      if (!/\d stations and \d+ baselines/.test(await map.textContent()))
        expect((await map.locator('.coastlines path').getAttribute('d')).length).toBeGreaterThan(1000);
    }
    const prose = await page.locator('.prose:not(.manual)').evaluateAll((blocks) =>
      blocks.map((block) => {
        const copy = block.cloneNode(true);
        for (const typeset of copy.querySelectorAll('.katex, code')) typeset.remove();
        return copy.textContent;
      }),
    );
    expect(await page.locator('.katex-error').count()).toBe(0);
    expect(await page.getByText('cannot run in a browser. It').count()).toBe(0);
    expect(await page.getByText('no results yet').count()).toBe(0);
    // A check is passed over where the library has no result, which must not happen here.
    expect(await page.getByText('Too little data: the check').count()).toBe(0);
    expect(prose.join()).not.toMatch(/\$|\\[a-z]{3}/);
    const links = await page.locator('a[href]').evaluateAll((anchors) => anchors.map((anchor) => anchor.href));
    expect(links.filter((link) => link.startsWith('file:') && !leadsSomewhere(link))).toEqual([]);
    expect(problems).toEqual([]);
  });

  it('can be read from the contents to the scorecard by "next", and the scorecard leads to its cells', () => {
    const html = (name) => readFileSync(join(BOOK, name), 'utf8');
    const order = [...html('index.html').matchAll(/<div><b><a href="([^"]*)"/g)].map(([, name]) => name);
    expect(order.slice(0, order.indexOf('manual.html'))).toEqual([
      ...notebookFiles(ROOT).map((file) => `${nameOf(file)}.html`),
      'scorecard.html',
      'credits.html',
    ]);
    expect(order.map((name) => /href="([^"]*)" rel="next"/.exec(html(name))?.[1])).toEqual([
      ...order.slice(1),
      undefined,
    ]);
    expect(order.map((name) => /href="([^"]*)" rel="prev"/.exec(html(name))?.[1])).toEqual([
      undefined,
      ...order.slice(0, -1),
    ]);
    const cells = [...html('scorecard.html').matchAll(/href="([^"#]+)#([^"]*)"/g)];
    const computed = JSON.parse(html('scorecard.json')).filter((row) => row.evidence || row.recorded);
    expect([cells.length, cells.filter(([, name, id]) => !html(name).includes(`id="${id}"`))]).toEqual([
      computed.length,
      [],
    ]);
  });

  it('shows a recorded figure first, and the simulated one a click away', async () => {
    await open('00-tour.html');
    const twins = page.locator('#tour-flare .recorded');
    await twins.scrollIntoViewIfNeeded();
    const captions = twins.locator('.gtitle-subtitle');
    await captions.first().waitFor();
    expect(await twins.innerText()).toMatch(/^Recorded from real files.*run here on simulated data$/s);
    expect(await captions.allTextContents()).toEqual([expect.stringMatching(/^Observed at BRUS/)]);
    await twins.locator('summary').click();
    await twins.locator('.figure').last().scrollIntoViewIfNeeded();
    await expect
      .poll(() => captions.allTextContents())
      .toEqual([expect.any(String), expect.stringMatching(/^Simulated/)]);
  });

  it('has sliders that work, and times that ignore the time zone', async () => {
    await open('00-tour.html');
    const figure = page.locator('#tour-slider .figure');
    await figure.scrollIntoViewIfNeeded();
    const dots = () => figure.locator('.point').count();
    await figure.locator('.point').first().waitFor();
    const before = await dots();
    await figure.locator('.slider-rail-touch-rect').click({ position: { x: 5, y: 10 } });
    await expect.poll(dots, { timeout: 30_000 }).toBeGreaterThan(1.2 * before);
    expect(await figure.locator('.xtick').allTextContents()).toContain('00:00Nov 24, 2011');
  });
});
