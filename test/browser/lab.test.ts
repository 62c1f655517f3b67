import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchBrowser, MARKS, watchedPage } from '../support/browser.js';
import { BIN, scratch } from '../support/files.js';
import { describeWith, ROOT } from '../support/needs.js';
import { notebookOf } from '../support/notebooks.js';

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
    await page.goto(`${address.origin}/lab/workspaces/${FOLDER}/tree/${FOLDER}/${name}${address.search}&reset`);
    await page.getByText('TypeScript (ionobook) | Idle').waitFor();
    const cell = (text) => page.locator('.jp-CodeCell', { hasText: text }).first();
    const run = async (text) => {
      await cell(text).locator('.cm-content').click();
      await page.keyboard.press('Control+Enter');
    };
    return { page, problems, cell, run };
  }

  it('asks for its token', async () => {
    expect((await fetch(`${address.origin}/api/contents`)).status).toBe(403);
  });

  it('redraws the tour when a parameter is changed', async () => {
    const { page, problems, cell } = await open('00-tour.ipynb');
    await page.setViewportSize({ width: 1280, height: 9000 });
    const runAll = async () => {
      await page.getByRole('menuitem', { name: 'Run', exact: true }).click();
      await page.getByText('Run All Cells', { exact: true }).click();
    };
    const plot = cell('Two hours of a simulated wave').locator('.js-plotly-plot');
    const peak = () => plot.evaluate(({ data }) => Math.max(...data.flatMap(({ y }) => [...y])));
    await runAll();
    await plot.locator(MARKS).first().waitFor();
    const before = await peak();
    await cell('Where one station looks').locator('.coastlines path').waitFor();
    await cell('five strongest').locator('table td').first().waitFor();
    await page.getByText('Cut-offs: 7 of 7').waitFor();

    await cell('const parameters').locator('.cm-line', { hasText: 'waveAmplitudeTecu' }).click();
    for (const key of ['End', 'Shift+Home']) await page.keyboard.press(key);
    await page.keyboard.insertText('waveAmplitudeTecu: 2.1,');
    await runAll();
    await expect.poll(async () => (await peak()) / before, { timeout: 90_000 }).toBeGreaterThan(2);
    await plot.locator(MARKS).first().waitFor();
    expect(problems).toEqual([]);
  });

  it('draws figures in any order, after a reload, and in its own export', async () => {
    const figure = (name, trace) => `({ data: [${trace}], layout: { title: { text: '${name}' } } })`;
    const cells = [figure('upper', '{ y: [1, 3, 2] }'), figure('lower', "{ type: 'scattergeo', lat: [50], lon: [4] }")];
    writeFileSync(join(ROOT, FOLDER, 'order.ipynb'), JSON.stringify(notebookOf(...cells)));
    const { page, problems, cell, run } = await open('order.ipynb');
    await page.setViewportSize({ width: 1280, height: 1600 });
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
