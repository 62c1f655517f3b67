import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { joined, textOf } from '../../lib/kernel/notebook.js';
import { openReader } from '../support/live.js';
import { BROWSERS, describeWith, IS_THOROUGH, ROOT } from '../support/needs.js';

// Changing a page of the book: its parameters and its code.

const PAGE = '40-carrier-phase-to-rotec.html';
const HOSTILE = '"><img src=x onerror=alert(1)></script>';

for (const [kind, program] of Object.entries(BROWSERS))
  describeWith([kind, 'the book'], `a live page in ${kind}`, () => {
    let reader;
    let page;
    beforeAll(async () => {
      reader = await openReader(kind, program, join(ROOT, 'book'));
      ({ page } = reader);
    });
    afterEach(async () => {
      await page.evaluate(() => localStorage.clear());
      expect(reader.problems.splice(0)).toEqual([]);
    });
    afterAll(() => reader.close());

    const inOneBrowser = kind === 'Chromium' || IS_THOROUGH ? it : () => {};
    const output = (id) => reader.text(`#${id} .outputs`);
    const typedIn = (selector) => page.$eval(selector, ({ value }) => value);
    const search = () => page.evaluate(() => location.search);
    const epochs = async () => Number(/(\d+) epochs/.exec(await output('arc'))[1]);

    it.each(['disk', 'server'])('runs with a changed value, which its address shares, from a %s', async (from) => {
      await reader.open(PAGE, from);
      expect(await reader.run()).toMatch(/^Done in/);
      const before = await epochs();
      expect(await reader.text('#ui-notes')).toMatch(/real files that do not come with the book/);
      await reader.fill('#field-cutoffDeg', '40');
      expect(await page.$eval('#arc .outputs', ({ dataset }) => dataset.state)).toBe('stale');
      await page.keyboard.press('Enter');
      expect([await reader.settled(), await search()]).toEqual([expect.stringMatching(/^Done in/), '?cutoffDeg=40']);
      const after = await epochs();
      expect(after).toBeLessThan(0.8 * before);

      await reader.open(`${PAGE}?cutoffDeg=40`, from);
      await reader.settled();
      expect([await typedIn('#field-cutoffDeg'), await epochs()]).toEqual(['40', after]);
      await page.click('#ui-reset');
      await page.waitForFunction(() => document.readyState === 'complete' && document.querySelector('.recorded'));
      expect([await typedIn('#field-cutoffDeg'), await search()]).toEqual(['20', '']);
    });

    inOneBrowser('refuses a value beyond its limits, at its field', async () => {
      await reader.open(PAGE);
      await reader.fill('#field-cutoffDeg', '95');
      expect(await reader.run()).toMatch(/cannot be used/);
      expect(await reader.text('#field-cutoffDeg-fault')).toBe('Elevation cut-off must be from 0 to 89, not "95".');
      expect(await page.evaluate(() => document.activeElement.id)).toBe('field-cutoffDeg');
    });

    it('takes only values from a link, and those as text', async () => {
      const given = { cutoffDeg: 'alert(1)', [HOSTILE]: '1', ['__proto__']: '{}', observationFiles: 'a', source: '1' };
      await reader.open(`${PAGE}?${new URLSearchParams(Object.entries(given))}`);
      expect(await reader.settled()).toMatch(/address has values that cannot be used/);
      expect(await reader.texts('#ui-notes li')).toEqual(
        Object.keys(given).map(() => expect.stringMatching(/left out/)),
      );
      await reader.open(`${PAGE}?${new URLSearchParams({ satellite: `${HOSTILE}'; alert(1); '` })}`);
      await reader.settled();
      expect([await typedIn('#field-satellite'), await page.$('img[src=x]')]).toEqual([
        expect.stringContaining(HOSTILE),
        null,
      ]);
    });

    inOneBrowser('shows an error at its cell, keeps edits over a reload, and downloads them', async () => {
      await reader.open(PAGE);
      expect(await reader.runCell('#alpha', 'const alphaMPerTecu: number = misspelt;')).toMatch(/error stopped/);
      expect(await output('alpha')).toBe('ReferenceError: misspelt is not defined');
      await reader.run();
      expect(await page.$eval('#geometry-free .outputs', (one) => [one.dataset.state, one.textContent])).toEqual([
        'skipped',
        '',
      ]);
      await reader.runCell('#alpha', "import { nothing } from 'ionobook';");
      expect(await output('alpha')).toMatch(/has nothing named nothing/);
      await reader.runCell('#alpha', "import { readFileSync } from 'node:fs';");
      expect(await output('alpha')).toMatch(/cannot be imported in a browser/);

      const source = "const alphaMPerTecu = 0.10504595;\nconsole.log('<b>', { rows: time.length > 0 })";
      await reader.runCell('#alpha', source);
      await page.reload();
      expect(await typedIn('#alpha textarea')).toBe(source);
      await reader.fill('#field-windowMin', '20');
      await reader.runCell('#alpha');
      const { cells } = await reader.notebook();
      const alpha = cells.find(({ id }) => id === 'alpha');
      expect([joined(alpha.source), alpha.outputs.map(textOf)]).toEqual([source, ['<b> { rows: true }\n']]);
      expect(joined(cells[2].source)).toContain('Object.assign(parameters, {"windowMin":20}');
      await page.click('#alpha .tools button');
      expect(await typedIn('#alpha textarea')).toContain('40.3e16');
    });

    inOneBrowser('follows an edit of the parameters as code', async () => {
      await reader.open(PAGE);
      await page.click('.as-code summary');
      await reader.runCell(
        '#parameters',
        (await typedIn('#parameters textarea')).replace('cutoffDeg: 20', 'cutoffDeg: 35'),
      );
      expect([await typedIn('#field-cutoffDeg'), await search()]).toEqual(['35', '']);
    });

    inOneBrowser(
      "lets an exercise be done with the lesson's names, and works out an answer when it is opened",
      async () => {
        await reader.open(PAGE);
        await reader.runCell(
          '.cell.own',
          "import { toDataFrame } from 'ionobook/danfo';\ntoDataFrame(library).elevationDeg.median() > cutoffDeg",
        );
        expect(await reader.text('.cell.own .outputs')).toBe('true\n');
        await reader.run();
        expect(await reader.text('details.answer .outputs')).toBe('');
        await page.click('details.answer summary');
        await page.waitForSelector('details.answer .output');
        expect(await reader.settled()).toMatch(/^Done in/);
        expect((await reader.notebook()).cells.filter(({ id }) => id.startsWith('own-'))).toHaveLength(1);
      },
    );

    it('stops an endless loop, and runs again afterwards', async () => {
      await reader.open('90-mapping-functions.html');
      await reader.fill('#imports textarea', "console.log('going');\nfor (;;);");
      await page.click('#ui-run');
      await page.waitForSelector('#imports .output');
      expect(await page.$eval('#ui-progress', ({ hidden, value }) => [hidden, value])).toEqual([false, 1]);
      await page.click('#ui-stop');
      expect([await reader.settled(), await output('imports')]).toEqual([
        'Stopped.',
        expect.stringMatching(/going\s+Stopped/),
      ]);
      await page.$eval('#imports .tools button', (undo) => undo.click());
      expect(await reader.run()).toMatch(/^Done in/);
    });

    it.each(['disk', 'server'])('lets no cell open a connection, from a %s', async (from) => {
      await reader.open('90-mapping-functions.html', from);
      await reader.runCell('#imports', `await fetch('http://127.0.0.1:${reader.port}/leak', { mode: 'no-cors' })`);
      expect(await output('imports')).toMatch(/^TypeError/);
      expect(reader.asked.filter(({ isOurs }) => !isOurs)).toEqual([]);
      reader.problems.length = 0;
    });
  });
