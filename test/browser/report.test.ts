import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { destination, readScenario, simulate, writeSimulation } from '../../lib/index.js';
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
    [-35, 149],
    [78, 15],
  ])(
    'of three stations at %i°, %i° has a map that holds every point, and whose slider moves them',
    async (latDeg, lonDeg) => {
      const station = { latDeg, lonDeg };
      for (const azimuthDeg of [0, 120, 240]) {
        const place = { name: `N${azimuthDeg}`, ...destination(station, azimuthDeg, 15) };
        writeSimulation(
          simulate({ station, startHour: 10, durationHours: 3, waves: [{}] }, place),
          path(`at ${latDeg}`),
        );
      }
      expect(ionobook('report', path(`at ${latDeg}`), '--out', path('network.html')).status).toBe(0);
      const browser = await launchBrowser();
      try {
        const { page, problems } = await watchedPage(browser);
        await page.goto(pathToFileURL(path('network.html')).href);
        const map = page.locator('.figure', { hasText: 'Map of dTEC' });
        await map.locator(MARKS).first().waitFor({ state: 'attached' });
        const shown = () => map.evaluate(({ data }) => data[1].lat.join());
        const before = await shown();
        await map.locator('.slider-rail-touch-rect').click({ position: { x: 12, y: 10 }, force: true });
        await expect.poll(shown).not.toBe(before);
        const outside = await map.evaluate(({ layout, _fullLayout }) => {
          const { projection, bounds } = _fullLayout.geo._subplot;
          const isInside = (point) => point.every((px, axis) => px >= bounds[0][axis] && px <= bounds[1][axis]);
          return layout.sliders[0].steps.flatMap(({ args: [{ lat, lon }] }) =>
            lat[1].filter((one, i) => !isInside(projection([lon[1][i], one]))),
          );
        });
        expect([outside, problems]).toEqual([[], []]);
      } finally {
        await browser.close();
      }
    },
  );

  it.each([
    [
      'a storm',
      readScenario('storm'),
      /RTK was at risk in \d+ of the 24 hours.*2003-10-30, 19:00 to 24:00: high risk/s,
      6,
    ],
    ['a calm day', readScenario('quiet'), /No irregularity threatened RTK in the 24 hours/, 6],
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
