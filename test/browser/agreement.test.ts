import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { KeptRuns } from '../../lib/book/kept-runs.js';
import { nameOf, notebookFiles, readNotebook } from '../../lib/kernel/notebook-file.js';
import { compareRuns } from '../support/agreement.js';
import { openReader } from '../support/live.js';
import { BROWSERS, describeWith, IS_THOROUGH, ROOT } from '../support/needs.js';

/** Engines round sines and logarithms differently in the last bit, and phases are differences of numbers near 1e8. */
const TOLERANCE = 1e-5;
/** This figure shows the epochs that the DOP filter drops, where a PDOP of thousands magnifies that rounding. */
const WIDER = { 'figure-6-3': 1e-4 };
const SLOWEST = /^(53|54|61|62|73)/;

const cell = (text) => ({ cells: [{ id: 'a', outputs: [{ text }] }] });

it('the comparison lets rounding pass, and nothing else', () => {
  const parts = (one, other) => compareRuns(cell(one), cell(other), TOLERANCE).differences.length > 0;
  expect([parts('σ is 1.263', 'σ is 1.264'), parts('0.0100001', '0.0100004'), parts('2.5', '2.501')]).toEqual([
    false,
    false,
    false,
  ]);
  expect([parts('1.263', '1.265'), parts('98 events', '99 events'), parts('G07', 'G08'), parts('2', '2.4')]).toEqual([
    true,
    true,
    true,
    true,
  ]);
});

// The two browsers take the notebooks in turn, and one opens them from the disk and one from a server.
for (const [turn, [kind, program]] of Object.entries(BROWSERS).entries())
  describeWith([kind, 'the book', 'an empty data folder'], `a run in ${kind} gives the kernel's numbers`, () => {
    let reader;
    beforeAll(async () => {
      reader = await openReader(kind, program, join(ROOT, 'book'));
    });
    afterAll(() => reader.close());

    const files = notebookFiles(ROOT).filter(
      (file, i) => IS_THOROUGH || (i % 2 === turn && !SLOWEST.test(nameOf(file))),
    );
    it.each(files.map((file) => [nameOf(file), file]))('on %s', async (name, file) => {
      // Elsewhere than in CI, the book's run will do without the kernel.
      const kernels = new KeptRuns(ROOT).find(file, readNotebook(file), Boolean(process.env.IONOBOOK_SKIP_NOTHING));
      expect(kernels, 'Run "npm start -- --kernel" first.').toBeDefined();
      await reader.open(`${name}.html`, turn === 0 ? 'disk' : 'server');
      await reader.page.$$eval('details.answer', (folds) => folds.map((fold) => fold.setAttribute('open', '')));
      expect(await reader.run()).toMatch(/^Done in/);
      const { numbers, differences } = compareRuns(await reader.notebook(), kernels, TOLERANCE, WIDER);
      expect([...differences, ...reader.problems]).toEqual([]);
      expect(numbers).toBeGreaterThan(100);
    });
  });
