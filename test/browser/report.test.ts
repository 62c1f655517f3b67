import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { readScenario, simulate, writeSimulation } from '../../lib/index.js';
import { launchBrowser, MARKS, watchedPage } from '../support/browser.js';
import { ionobook, scratch } from '../support/files.js';
import { describeWith } from '../support/needs.js';

const { folder, path, write } = scratch();
const HOSTILE = '</script><img src=x onerror=alert(1)> $a$';

function report(scenario) {
  const { observationFile, navigationFile } = writeSimulation(simulate(scenario), folder);
  const renamed = write(
    'own.rnx',
    readFileSync(observationFile, 'latin1').replace(/^.{60}(?=MARKER NAME)/m, HOSTILE.padEnd(60)),
  );
  return ionobook('report', renamed, '--nav', navigationFile, '--out', path('report.html'));
}

describeWith(['Chromium'], 'ionobook report', () => {
  it.each([
    [
      'a storm',
      readScenario('storm'),
      /RTK was at risk in \d+ of the 24 hours.*2003-10-30, 19:00 to 24:00: high risk/s,
      5,
    ],
    ['a calm day', readScenario('quiet'), /No irregularity threatened RTK in the 24 hours/, 5],
    ['five minutes', { durationHours: 0.1 }, /too little data to judge.*could not be worked out/s, 0],
  ])('makes one whole page of %s, in which names stay text', async (_, scenario, words, figures) => {
    expect(report(scenario).status).toBe(0);
    const browser = await launchBrowser();
    try {
      const { page, problems } = await watchedPage(browser);
      page.on(
        'request',
        (request) => /report\.html$|^data:|^blob:/.test(request.url()) || problems.push(request.url()),
      );
      await page.goto(pathToFileURL(path('report.html')).href);
      for (const figure of await page.locator('.figure').all())
        await figure.locator(MARKS).first().waitFor({ state: 'attached' });
      const text = await page.locator('main').innerText();
      expect([
        text.includes(HOSTILE),
        text.includes('Simulated'),
        text.includes(folder),
        /NaN|undefined/.test(text),
      ]).toEqual([true, true, false, false]);
      expect(text).toMatch(words);
      expect([await page.locator('.figure').count(), await page.locator('img').count(), problems]).toEqual([
        figures,
        0,
        [],
      ]);
    } finally {
      await browser.close();
    }
  });
});
