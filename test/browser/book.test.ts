import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchBrowser, MARKS, watchedPage } from '../support/browser.js';
import { describeWith, ROOT } from '../support/needs.js';

const BOOK = join(ROOT, 'book');

describeWith(['Chromium', 'the book'], 'the book, opened from disk', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  async function open(name) {
    const { page, problems } = await watchedPage(browser);
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    await page.goto(pathToFileURL(join(BOOK, name)).href);
    return { page, problems };
  }

  it.each(readdirSync(BOOK).filter((name) => name.endsWith('.html')))('%s is whole', async (name) => {
    const { page, problems } = await open(name);
    expect(await page.locator('details[open]').count()).toBe(0);
    for (const summary of await page.locator('summary').all()) await summary.click();

    for (const figure of await page.locator('.figure').all()) {
      await figure.locator(MARKS).first().waitFor({ state: 'attached' });
      expect(await figure.locator('.gtitle-subtitle').textContent()).toMatch(/From formulas|Observed|Simulated/);
      // Plotly's own check throws on the steps of a slider, and on a legend that is not shown.
      const faults = await figure.evaluate(({ data, _fullData, layout: { sliders: _, legend: __, ...layout } }) => {
        const isFalseAlarm = ({ code, trace, astr }) =>
          // Plotly notes the ranges that it chose itself in the layout, and then calls them unused.
          ['unused', 'dynamic'].includes(code) ||
          (code === 'invisible' && data[trace].y?.length === 0) ||
          // It also refuses every shared colour axis, even one that it has taken up.
          (astr === 'marker.coloraxis' && _fullData[trace].marker.coloraxis === data[trace].marker.coloraxis);
        return (window.Plotly.validate(data, layout) ?? []).filter((one) => !isFalseAlarm(one)).map(({ msg }) => msg);
      });
      expect(faults).toEqual([]);
    }
    for (const map of await page.locator('.figure:has(.geolayer .geo)').all()) {
      expect((await map.locator('.coastlines path').getAttribute('d')).length).toBeGreaterThan(1000);
    }
    const prose = await page.locator('.prose').evaluateAll((blocks) =>
      blocks.map((block) => {
        const copy = block.cloneNode(true);
        for (const typeset of copy.querySelectorAll('.katex, code')) typeset.remove();
        return copy.textContent;
      }),
    );
    expect(prose.join()).not.toMatch(/\$|\\[a-z]{3}/);
    const links = await page.locator('a[href]').evaluateAll((anchors) => anchors.map((anchor) => anchor.href));
    expect(links.filter((link) => link.startsWith('file:') && !existsSync(fileURLToPath(link)))).toEqual([]);
    expect(problems).toEqual([]);
    await page.close();
  });

  it('has sliders that work, and times that ignore the time zone', async () => {
    const { page } = await open('00-tour.html');
    const figure = page.locator('.figure:has(.slider-group)').first();
    const dots = () => figure.locator('.point').count();
    await figure.locator('.point').first().waitFor();
    const before = await dots();
    await figure.locator('.slider-rail-touch-rect').click({ position: { x: 5, y: 10 } });
    await expect.poll(dots, { timeout: 30_000 }).toBeGreaterThan(1.2 * before);
    expect(await figure.locator('.xtick').allTextContents()).toContain('00:00Nov 24, 2011');
  });
});
