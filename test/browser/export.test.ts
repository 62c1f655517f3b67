import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { crc32 } from 'node:zlib';
import { afterEach, expect, it, vi } from 'vitest';
import { colourGrid, plot, saveFigure, withSlider } from '../../lib/figures/index.js';
import { SIMULATED } from '../../lib/index.js';
import { launchBrowser, watchedPage } from '../support/browser.js';
import { csvRows, scratch } from '../support/files.js';
import { describeWith, ROOT } from '../support/needs.js';

const { path } = scratch();
const OPTIONS = { title: 'Squares & <b>cubes', x: 'Time (min)', y: 'σ (TECU/min)', basis: SIMULATED };
const powers = (top) => plot([1, 2, 3], { square: [1, 4, 9], '=cube': [1, Number.NaN, top] }, OPTIONS);
const rowsOf = (file) => csvRows(readFileSync(file, 'utf8').replace('\ufeff', ''));
afterEach(() => void vi.unstubAllEnvs());

/** Its width in pixels and its dots per inch, from chunks whose checksums hold. */
function pngFacts(file) {
  const bytes = readFileSync(file);
  const at = bytes.indexOf('pHYs');
  expect(bytes.readUInt32BE(at + 13)).toBe(crc32(bytes.subarray(at, at + 13)));
  return [bytes.readUInt32BE(16), Math.round(0.0254 * bytes.readUInt32BE(at + 4))];
}

it('the CSV has each point with its axes and evidence, and no formula', async () => {
  await saveFigure(powers(27), path('new folder/a.csv'));
  const rows = rowsOf(path('new folder/a.csv'));
  expect(rows.map(({ y }) => y)).toEqual(['1', '4', '9', '1', '27']);
  expect(rows[4]).toEqual({
    ...{ series: "'=cube", x_axis: 'Time (min)', x: '3' },
    ...{ y_axis: 'σ (TECU/min)', y: '27', evidence: 'simulated' },
  });
});

it("a grid's CSV has each cell", async () => {
  const values = [
    [5, 6],
    [7, 8],
  ];
  await saveFigure(
    colourGrid({ ...OPTIONS, xValues: [1, 2], yValues: [10, 20], values, colourTitle: 'z' }),
    path('grid.csv'),
  );
  expect(rowsOf(path('grid.csv')).map(({ x, y, value }) => `${x} ${y} ${value}`)).toEqual([
    '1 10 5',
    '2 10 6',
    '1 20 7',
    '2 20 8',
  ]);
});

it('with no browser, a figure is saved as HTML, and a picture gets a clear message', async () => {
  vi.stubEnv('PATH', path('nothing'));
  vi.stubEnv('IONOBOOK_CHROMIUM', '');
  await saveFigure(powers(27), path('a.html'));
  expect(readFileSync(path('a.html'), 'utf8')).toContain('square');
  await expect(saveFigure(powers(27), path('none.png'))).rejects.toThrow(/neither was found.*\.html/);
  vi.stubEnv('IONOBOOK_CHROMIUM', path('no such program'));
  await expect(saveFigure(powers(27), path('none.png'))).rejects.toThrow(/no such program could not draw/);
  await expect(saveFigure(powers(27), path('none.jpg'))).rejects.toThrow(/must end in \.html, \.csv, \.svg/);
  expect(existsSync(path('none.png'))).toBe(false);
});

describeWith(['Chromium'], 'a figure for a paper', () => {
  it('is saved as SVG, PNG and PDF by a plain script', () => {
    const script = `import { plot, saveFigure } from 'ionobook/figures';
      for (const file of process.argv.slice(1))
        await saveFigure(plot([1, 2], [3, 4], { title: 'σ & <b>more' }), file, { widthPx: 480, heightPx: 384 });`;
    const [svg, png, pdf] = ['svg', 'png', 'pdf'].map((ending) => path(`a.${ending}`));
    execFileSync(process.execPath, ['--input-type=module', '-e', script, svg, png, pdf], { cwd: ROOT });
    expect(readFileSync(svg, 'utf8')).toMatch(/^<svg .*width="480".*js-line.*σ &amp; &#60;b&#62;more/s);
    expect(pngFacts(png)).toEqual([1500, 300]);
    // One page of five inches by four, in points, with no bitmap in it.
    const printed = readFileSync(pdf, 'latin1');
    expect([printed.match(/MediaBox \[[^\]]*\]/g), printed.includes('/Subtype /Image')]).toEqual([
      ['MediaBox [0 0 360 288]'],
      false,
    ]);
  });

  it("is saved from the toolbar, at the slider's step", async () => {
    await saveFigure(withSlider('Top', [27, 50], [powers(27), powers(50)]), path('slider.html'));
    const browser = await launchBrowser();
    try {
      const { page, problems } = await watchedPage(browser);
      await page.goto(pathToFileURL(path('slider.html')).href);
      const rail = page.locator('.slider-rail-touch-rect');
      await rail.click({ position: { x: (await rail.boundingBox()).width - 5, y: 10 } });
      await page.waitForFunction(() => document.querySelector('.js-plotly-plot').data[1].y[2] === 50);
      const save = async (title) => {
        const [download] = await Promise.all([page.waitForEvent('download'), page.getByLabel(title).click()]);
        await download.saveAs(path(download.suggestedFilename()));
        return path(download.suggestedFilename());
      };
      expect(await save('as CSV')).toBe(path('squares-b-cubes.csv'));
      expect(rowsOf(path('squares-b-cubes.csv')).at(-1).y).toBe('50');
      expect(readFileSync(await save('as SVG'), 'utf8')).toMatch(/^<svg .*js-line.*Simulated/s);
      const { width } = await page.locator('.js-plotly-plot').boundingBox();
      expect(pngFacts(await save('as PNG'))).toEqual([expect.closeTo((width * 300) / 96, -1), 300]);
      expect(problems).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
