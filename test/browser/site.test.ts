import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { openReader } from '../support/live.js';
import { BROWSERS, describeWith, IS_THOROUGH, ROOT } from '../support/needs.js';

// Reading the book.

for (const [kind, program] of Object.entries(BROWSERS).slice(0, IS_THOROUGH ? 2 : 1))
  describeWith([kind, 'the book'], `the site in ${kind}`, () => {
    let reader;
    let page;
    beforeAll(async () => {
      reader = await openReader(kind, program, join(ROOT, 'book'));
      ({ page } = reader);
    });
    afterEach(() => expect(reader.problems.splice(0)).toEqual([]));
    afterAll(() => reader.close());

    const shown = (selector) => page.$$eval(selector, (all) => all.filter((one) => one.checkVisibility()).length);
    const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.textContent);

    it('has a picture for each notebook', async () => {
      await reader.open('index.html', 'server');
      const widths = await page.$$eval('.cards img', (images) =>
        Promise.all(
          images.map((image) =>
            Object.assign(image, { loading: 'eager' })
              .decode()
              .then(() => image.naturalWidth),
          ),
        ),
      );
      expect(widths.filter((width) => width > 300)).toHaveLength(
        readdirSync(join(ROOT, 'notebooks')).filter((name) => name.endsWith('.ipynb')).length,
      );
    });

    it('finds a section, a page of the manual and a function, by keyboard and from a disk', async () => {
      await reader.open('credits.html');
      await page.keyboard.press('/');
      const hits = async (words) => {
        await page.evaluate(() => document.querySelector('#ui-found').replaceChildren());
        await reader.fill('#ui-search input', words);
        await page.waitForSelector('#ui-found > *');
        return page.$$eval('#ui-found a', (links) => links.map((link) => link.getAttribute('href')));
      };
      expect(await page.evaluate(() => document.activeElement.type)).toBe('search');
      expect(await hits('geometry-free phase')).toContain('40-carrier-phase-to-rotec.html#2-the-geometry-free-phase');
      expect((await hits('hatanaka')).join()).toContain('manual-formats.html');
      expect([await hits('<img src=x> qqqq'), await page.$('#ui-found img')]).toEqual([[], null]);
      expect((await hits('computeRotec'))[0]).toBe('manual-library.html#name-computeRotec');
      await page.keyboard.press('ArrowDown');
      await page.keyboard.press('Enter');
      await page.waitForSelector('li:target');
    });

    it('draws a figure when it comes into view, and all of them for print', async () => {
      await reader.open('00-tour.html');
      await page.$eval('#tour-flare', (cell) => cell.scrollIntoView());
      await page.waitForSelector('#tour-flare .js-plotly-plot');
      expect(await page.$('#tour-slider .js-plotly-plot')).toBeNull();
      expect(await page.$eval('#tour-flare .figure', ({ ariaLabel }) => ariaLabel)).toMatch(
        /Observed at BRUS.*Up: RoTEC \(TECU\/min\), from/,
      );
      await page.waitForFunction(() => Object.keys(window.PlotlyGeoAssets.topojson).length > 0);
      await page.pdf();
      expect(await shown('.figure:not(.js-plotly-plot)')).toBe(0);
    });

    it('folds code away on every page, and copies it', async () => {
      await reader.open('90-mapping-functions.html', 'server');
      await page.evaluate(() => {
        navigator.clipboard.writeText = async (text) => void Object.assign(window, { copied: text });
      });
      await page.focus('#imports textarea');
      await page.click('#imports .tools button:last-child');
      expect(await page.evaluate(() => window.copied)).toMatch(/^import \{.*from 'ionobook'/s);
      await page.click('#ui-fold');
      await reader.open('20-ionosphere.html', 'server');
      expect(await shown('.cell:not(.own) textarea')).toBe(0);
      await page.click('#imports .unfold');
      expect(await shown('.cell:not(.own) textarea')).toBe(1);
      await page.click('#ui-fold');
      expect(await shown('.cell textarea')).toBeGreaterThan(10);
    });

    it('is run by keyboard alone, and no cell traps it', async () => {
      await reader.open('90-mapping-functions.html');
      for (const key of ['Tab', 'Enter', 'Tab']) await page.keyboard.press(key);
      expect(await focused()).toBe('ui-run');
      await page.keyboard.press('Enter');
      expect(await reader.settled()).toMatch(/^Done in/);
      await page.focus('#imports textarea');
      await page.keyboard.press('Tab');
      expect(await focused()).toBe('Run cell');
    });

    it('filters the scorecard, which opens with its summary', async () => {
      await reader.open('scorecard.html');
      const [, all, observed, , differing] =
        /^Of (\d+) rows, (\d+) rest on measurements. Of those, (\d+) agree with the thesis and (\d+)/
          .exec(await reader.text('h1 + p'))
          .map(Number);
      expect(await shown('tr[data-verdict]')).toBe(all);
      await page.select('[name=evidence]', 'observed');
      expect(await shown('tr[data-verdict]')).toBe(observed);
      await page.select('[name=verdict]', 'differs');
      expect(await reader.text('#ui-filter output')).toBe(`${differing} of ${all} rows`);
      await page.select('[name=verdict]', '');
      await reader.fill('[name=words]', 'figure-4.5 flare');
      expect([await shown('tr[data-verdict]'), await shown('.chapter')]).toEqual([1, 1]);
    });

    it("fits a phone's width", async () => {
      await page.setViewport({ width: 360, height: 740 });
      for (const name of ['index', 'scorecard', 'manual-library', 'manual-command-line', '61-network', '00-tour']) {
        await reader.open(`${name}.html`);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBeLessThanOrEqual(360);
      }
      await page.$eval('#tour-flare', (cell) => cell.scrollIntoView());
      const figure = await page.waitForSelector('#tour-flare .js-plotly-plot');
      expect(await figure.evaluate((one) => one.getBoundingClientRect().right)).toBeLessThanOrEqual(360);
      expect(await shown('#ui-sidebar')).toBe(0);
      await page.click('#ui-menu');
      expect(await shown('#ui-sidebar [aria-label="On this page"] a')).toBeGreaterThan(4);
    });
  });
