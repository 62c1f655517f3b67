import { spawnSync } from 'node:child_process';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import * as ionobook from '../../lib/index.js';
import { csvRows, scratch, zip } from '../support/files.js';
import { openReader } from '../support/live.js';
import { BROWSERS, describeWith, ROOT, real } from '../support/needs.js';
import { KP_CSV, RINEX2 } from '../support/samples.js';
import { tar } from '../support/tar.js';

const { path } = scratch();
const [OBSERVATIONS, ORBITS] = ['brus3010.03o.gz', 'brdc3010.03n.gz'].map((name) =>
  real(`stations/halloween-2003/${name}`),
);
const fileOf = (file) => [basename(file), readFileSync(file)];
const HOSTILE = '<img src=x onerror=alert(1)>';

/** What a library makes of a file, or its error. It is run in Node and in the page. */
function outcomeOf(library, name, bytes) {
  try {
    return JSON.stringify(library.inspectFile({ name, bytes }));
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

function awkwardFiles() {
  const packedBy = (program) => spawnSync(program, ['-c'], { input: RINEX2.repeat(3) }).stdout;
  const whole = {
    plain: Buffer.from(RINEX2),
    gz: gzipSync(RINEX2),
    bz2: packedBy('bzip2'),
    Z: packedBy('compress'),
    zip: zip({ 'a.rnx': RINEX2, 'kp.csv': KP_CSV }),
    tgz: gzipSync(tar({ 'a.rnx': RINEX2 })),
    utf16: Buffer.from(`\ufeff${RINEX2}`, 'utf16le'),
    csv: Buffer.from('"time","Liège"\n"2020-01-01T00:00","1"\n"2020-01-01T00:15","2"\n', 'latin1'),
  };
  const flipped = (bytes) => bytes.map((byte, at) => (at === bytes.length >> 1 ? byte ^ 4 : byte));
  return [
    ...Object.entries(whole).flatMap(([name, bytes]) => [
      [name, bytes],
      [`cut.${name}`, bytes.subarray(0, Math.floor(0.8 * bytes.length))],
      [`flipped.${name}`, flipped(bytes)],
    ]),
    ['empty', Buffer.alloc(0)],
    ['bomb', gzipSync(Buffer.alloc(40e6))],
  ];
}

for (const [kind, program] of Object.entries(BROWSERS))
  describeWith([kind, 'the book', 'real files', 'bzip2', 'compress'], `a reader's files in ${kind}`, () => {
    let reader;
    beforeAll(async () => {
      reader = await openReader(kind, program, join(ROOT, 'book'));
    });
    afterEach(() =>
      expect([...reader.problems.splice(0), ...reader.asked.filter(({ isOurs }) => !isOurs)]).toEqual([]),
    );
    afterAll(() => reader.close());

    it.each(['disk', 'server'])("dropped on notebook 40 give the flare's two peaks, from a %s", async (from) => {
      await reader.open('40-carrier-phase-to-rotec.html', from);
      expect(await reader.drop(fileOf(OBSERVATIONS))).toMatch(/^Now add the orbits/);
      expect(await reader.drop(fileOf(ORBITS))).toMatch(/^Done in/);
      expect(await reader.page.$('.recorded:not(.answer *)')).toBeNull();
      expect(await reader.text('#load .outputs')).toMatch(/^Observed at BRUS/);
      const peaks = (await reader.texts('.outputs')).find((text) => text.includes('The two highest peaks'));
      expect(peaks).toMatch(/4\.70\d.*4\.0(1[5-9]|2[0-4])/s);
    });

    it('make the report of "Your station" and its CSV, from one archive with no telling name', async () => {
      writeFileSync(path('mine'), zip({ a: readFileSync(ORBITS), b: readFileSync(OBSERVATIONS) }));
      await reader.open('index.html');
      await Promise.all([reader.page.waitForNavigation(), reader.page.click('.doors a[href^="74"]')]);
      expect(await reader.choose(path('mine'))).toMatch(/^Done in/);
      const { windows } = ionobook.detectEvents(
        ionobook.computeRotec(ionobook.readObservations(OBSERVATIONS), ionobook.readOrbits(ORBITS)),
      );
      const rows = csvRows(await reader.download('windows.csv'));
      expect([rows.length, rows[0].evidence]).toEqual([windows.length, 'observed']);
      expect(
        Math.max(...rows.map((row, i) => Math.abs(row.sigmaRotecTecuMin - windows[i].sigmaRotecTecuMin))),
      ).toBeLessThan(1e-6);
      writeFileSync(path('report.html'), await reader.download('report.html'));
      await reader.page.goto(`file://${path('report.html')}`);
      await reader.page.waitForSelector('.js-plotly-plot .gtitle');
      expect(await reader.text('h1')).toContain('BRUS');
      expect(reader.problems.splice(0).filter((problem) => !problem.endsWith('report.html'))).toEqual([]);
    });

    it('stay text, in their names and their markers', async () => {
      const text = gunzipSync(readFileSync(OBSERVATIONS)).toString('latin1');
      const marked = text.replace(/^.{60}(?=MARKER NAME)/m, HOSTILE.padEnd(60));
      await reader.open('74-your-station.html');
      expect(await reader.drop([HOSTILE, gzipSync(marked)], [`${HOSTILE}.txt`, HOSTILE], fileOf(ORBITS))).toMatch(
        /^Done in/,
      );
      await reader.page.$eval('#sigma', (cell) => cell.scrollIntoView());
      await reader.page.waitForSelector('#sigma .gtitle-subtitle');
      for (const place of [
        '#ui-held',
        '#ui-held .fault',
        '#load .outputs',
        '#sigma .gtitle-subtitle',
        '#report .outputs',
      ])
        expect((await reader.text(place)).toLowerCase()).toContain(HOSTILE);
      expect(await reader.page.$('main img')).toBeNull();
    });

    it("that are damaged or too large get Node's errors", async () => {
      const damaged = Buffer.from(readFileSync(OBSERVATIONS));
      damaged[damaged.length - 9000] ^= 1;
      writeFileSync(path('damaged.gz'), damaged);
      writeFileSync(path('huge.rnx'), RINEX2);
      truncateSync(path('huge.rnx'), 2.1e9);
      const errorOf = (name) => {
        try {
          ionobook.readObservations(path(name));
        } catch ({ message }) {
          return message;
        }
      };
      await reader.open('40-carrier-phase-to-rotec.html');
      expect(await reader.choose(path('huge.rnx'))).toMatch(/^None of these files/);
      expect(await reader.text('#ui-held .fault')).toBe(errorOf('huge.rnx'));
      await reader.page.click('#ui-held button');
      await reader.settled();
      expect(await reader.choose(path('damaged.gz'), ORBITS)).toMatch(/error stopped/);
      expect(await reader.text('#load .outputs')).toBe(`DataError: ${errorOf('damaged.gz')}`);
    });

    it('are read by ionobook/browser, in a page of its own, as in Node', async () => {
      const files = awkwardFiles();
      await reader.open('credits.html', 'server');
      const found = await reader.page.evaluate(
        async (source, judge, given) => {
          const library = await new Function('url', 'return import(url)')(
            URL.createObjectURL(new Blob([source], { type: 'text/javascript' })),
          );
          const outcome = new Function(`return ${judge}`)();
          const [name] = await library.addFiles([new File([new Uint8Array(given[1][1])], 'chosen.gz')]);
          const rotec = library.simulateRotec();
          return {
            outcomes: given.map(([own, bytes]) => outcome(library, own, new Uint8Array(bytes))),
            rest: [
              library.readObservations(name).station,
              library.figures.plotRotec(rotec).data.length > 0,
              'Buffer' in globalThis,
            ],
          };
        },
        readFileSync(join(ROOT, 'dist/assets/ionobook.js'), 'utf8'),
        String(outcomeOf),
        files.map(([name, bytes]) => [name, [...bytes]]),
      );
      expect(found.outcomes).toEqual(files.map(([name, bytes]) => outcomeOf(ionobook, name, bytes)));
      expect(found.outcomes.filter((text) => text.startsWith('DataError')).length).toBeGreaterThan(6);
      expect(found.rest).toEqual(['TEST', true, false]);
    });
  });
