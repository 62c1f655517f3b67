import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { codeOf } from '../../lib/kernel/notebook.js';
import { readNotebook } from '../../lib/kernel/notebook-file.js';
import { launchBrowser, MARKS, watchedPage } from '../support/browser.js';
import { BIN, scratch } from '../support/files.js';
import { describeWith, ROOT } from '../support/needs.js';
import { notebookOf } from '../support/notebooks.js';

const TOUR = join(ROOT, 'notebooks/00-tour.ipynb');

async function isInView(locator) {
  const box = (await locator.count()) > 0 ? await locator.boundingBox() : null;
  return box !== null && box.y >= 0 && box.y < locator.page().viewportSize().height;
}

describeWith(['Chromium'], 'JupyterLab', () => {
  // Lab saves as it goes, so it gets copies.
  const FOLDER = `lab-test-${process.pid}`;
  const { path, write } = scratch();
  let lab;
  let address;
  let browser;

  beforeAll(async () => {
    mkdirSync(path('home'));
    cpSync(join(ROOT, 'notebooks'), join(ROOT, FOLDER), { recursive: true });
    lab = spawn(process.execPath, [BIN, 'lab', '--no-browser', '--port', '18888'], {
      cwd: ROOT,
      env: { ...process.env, HOME: path('home') },
    });
    address = await new Promise((resolve, reject) => {
      let log = '';
      lab.on('exit', () => reject(new Error(log)));
      lab.stderr.on('data', (text) => {
        log += text;
        const [found] = /http:\/\/127\.0\.0\.1:\d+\/\S*token=\w+(?=\s)/.exec(log) ?? [];
        if (found) resolve(new URL(found));
      });
    });
    browser = await launchBrowser();
  });

  afterAll(async () => {
    await browser?.close();
    lab.kill('SIGTERM');
    await once(lab, 'exit');
    rmSync(join(ROOT, FOLDER), { recursive: true });
    expect(readdirSync(path('home'))).toEqual([]);
  });

  async function open(name) {
    const { page, problems } = await watchedPage(browser);
    const replies = [];
    page.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => String(payload).includes('execute_reply') && replies.push(payload)),
    );
    await page.goto(`${address.origin}/lab/workspaces/${FOLDER}/tree/${FOLDER}/${name}${address.search}&reset`);
    await page.getByText('TypeScript (ionobook) | Idle').waitFor();
    const cell = (text) => page.locator('.jp-CodeCell', { hasText: text }).first();
    const run = async (text) => {
      await cell(text).locator('.cm-content').click();
      await page.keyboard.press('Control+Enter');
    };
    const runAll = async () => {
      await page.getByRole('menuitem', { name: 'Run', exact: true }).click();
      await page.locator('#jp-mainmenu-run').getByText('Run All Cells', { exact: true }).click();
    };
    const setLine = async (name, text) => {
      await cell('const parameters').locator('.cm-line', { hasText: name }).click();
      for (const key of ['End', 'Shift+Home']) await page.keyboard.press(key);
      await page.keyboard.insertText(text);
    };
    return { page, problems, replies, cell, run, runAll, setLine };
  }

  async function openNew(name, cells, height) {
    writeFileSync(join(ROOT, FOLDER, name), JSON.stringify(notebookOf(...cells)));
    const opened = await open(name);
    await opened.page.setViewportSize({ width: 1280, height });
    return opened;
  }

  it('asks for its token', async () => {
    expect((await fetch(`${address.origin}/api/contents`)).status).toBe(403);
  });

  it('runs the tour with its answers folded, redraws it with another value, and shows a wrong one', async () => {
    const { page, problems, replies, cell, runAll, setLine } = await open('00-tour.ipynb');
    const isIdle = () => page.getByText('TypeScript (ionobook) | Idle').waitFor();
    const plot = cell('const waveRotec').locator('.js-plotly-plot');
    const peak = () => plot.evaluate(({ data }) => Math.max(...data.flatMap(({ y }) => [...y])));

    // The view stays where the reader was.
    await runAll();
    await expect.poll(() => replies.length, { timeout: 90_000 }).toBe(codeOf(readNotebook(TOUR)).length);
    expect(await isInView(page.getByRole('heading', { name: 'A ten-minute tour' }))).toBe(true);

    await page.setViewportSize({ width: 1280, height: 14_000 });
    await plot.locator(MARKS).first().waitFor();
    const before = await peak();
    await cell('Where one station looks').locator('.coastlines path').waitFor();
    await cell('five strongest').locator('table td').first().waitFor();
    await page.getByText('Cut-offs: 7 of 7').waitFor();
    const summary = cell('const rotec = ').locator('.jp-OutputArea');
    expect(await summary.innerText()).toMatch(/span.*arcs.*below the cut-off/s);
    expect((await summary.boundingBox()).height).toBeLessThan(500);

    await setLine('waveAmplitudeTecu', 'waveAmplitudeTecu: 2.1,');
    await runAll();
    await expect.poll(async () => (await peak()) / before, { timeout: 90_000 }).toBeGreaterThan(2);
    await page.getByText('Cut-offs: 7 of 7').waitFor();
    await isIdle();
    // Three answers, each of prose, code and output. They have run, and none is to be seen.
    expect(await page.locator('.jp-InputPlaceholder').count()).toBe(6);
    expect(await page.locator('.jp-OutputPlaceholder').count()).toBe(3);
    expect(await page.locator('table', { hasText: 'falsePercent' }).isVisible()).toBe(false);
    for (const part of ['Input', 'Output'])
      await page.locator(`.jp-${part}Placeholder .jp-Placeholder-content`).last().click();
    await page.locator('table', { hasText: 'falsePercent' }).waitFor();

    await page.setViewportSize({ width: 1280, height: 700 });
    await setLine('cutoffDeg', "cutoffDeg: '30',");
    await runAll();
    await expect
      .poll(() => isInView(page.getByText('The parameter cutoffDeg is text')), { timeout: 60_000 })
      .toBe(true);
    expect(problems).toEqual([]);
  });

  it("draws a reader's first plots, helps inside a call, and stops an endless loop", async () => {
    const cells = [
      "import { plot } from 'ionobook/figures'; import { computeRotec } from 'ionobook'; plot([1, 2, 3], [1, 4, 9])",
      "({ data: [{ type: 'bar', y: [3, 1] }] })",
      "for (;;) console.log('again');",
      'computeRotec(',
    ];
    const { page, problems, cell, run } = await openNew('first.ipynb', cells, 2400);
    await run('ionobook/figures');
    await cell('ionobook/figures').locator('.js-line').waitFor();
    await run("'bar'");
    await cell("'bar'").locator('.point').first().waitFor();

    await cell('computeRotec(').locator('.cm-content').click();
    for (const key of ['End', 'Shift+Tab']) await page.keyboard.press(key);
    await page.locator('.jp-Tooltip', { hasText: 'observations: Observations' }).waitFor();
    await page.keyboard.press('Escape');

    await run('for (;;)');
    await cell('for (;;)').getByText('A cell shows at most').waitFor();
    await page.getByRole('button', { name: 'Interrupt the kernel' }).click();
    const error = cell('for (;;)').locator('.jp-OutputArea-output', { hasText: 'Interrupted' });
    expect((await error.innerText()).trim()).toBe(
      'Interrupted: the cell was stopped. What earlier cells made is still there.',
    );
    await page.getByText('TypeScript (ionobook) | Idle').waitFor();
    expect(problems).toEqual([]);
  });

  it('draws figures in any order, after a reload, and in its own export', async () => {
    const figure = (name, trace) => `({ data: [${trace}], layout: { title: { text: '${name}' } } })`;
    const cells = [figure('upper', '{ y: [1, 3, 2] }'), figure('lower', "{ type: 'scattergeo', lat: [50], lon: [4] }")];
    const { page, problems, cell, run } = await openNew('order.ipynb', cells, 1600);
    await run('lower');
    await cell('lower').locator('.coastlines path').waitFor();
    await run('upper');
    await cell('upper').locator('.js-line').waitFor();

    const saved = page.waitForResponse(
      (response) => response.request().method() === 'PUT' && response.url().includes('contents'),
    );
    await page.keyboard.press('Control+s');
    await saved;
    await page.reload();
    await cell('lower').locator('.coastlines path').waitFor();

    const exported = await fetch(`${address.origin}/nbconvert/html/${FOLDER}/order.ipynb${address.search}`);
    await page.goto(pathToFileURL(write('exported.html', await exported.text())).href);
    await page.locator('.figure .coastlines path').waitFor();
    await page.locator('.figure .js-line').waitFor();
    expect(problems).toEqual([]);
  });
});
