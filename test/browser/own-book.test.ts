import { afterAll, beforeAll, expect, it } from 'vitest';
import { simulatedDecade } from '../../dist/index.js';
import { scratch, startIonobook } from '../support/files.js';
import { openReader } from '../support/live.js';
import { CHROMIUM, describeWith } from '../support/needs.js';
import { notebookOf } from '../support/notebooks.js';

const { folder, path, write } = scratch();

describeWith(['Chromium'], "a reader's own notebook on a store of their own", () => {
  let reader;
  beforeAll(async () => {
    // Another seed than the simulator's own, so that only the copy can give these numbers.
    const month = { firstMonth: '2002-01', lastMonth: '2002-01', stations: ['DOUR'], climate: { seed: 5 } };
    await simulatedDecade({ ...month, store: path('data/store') });
    const notebook = notebookOf(
      "const parameters = { station: 'DOUR', store: '' };",
      `import { listSightings } from 'ionobook'; import { openStudy } from 'ionobook/notebook';
       const study = await openStudy({ ...parameters, firstMonth: '2002-01', lastMonth: '2002-01' });`,
      'listSightings(study, { everyWindow: true }).reduce((sum, one) => sum + one.ippLatDeg * one.sigmaRotecTecuMin, 0)',
    );
    notebook.cells[0].metadata.tags = ['parameters'];
    write('notebooks/my <b> "own" #1.ipynb', JSON.stringify(notebook));
    const { status, stderr } = await startIonobook(['book'], { cwd: folder, env: { IONOBOOK_DATA: '' } });
    expect(status, stderr).toBe(0);
    reader = await openReader('Chromium', CHROMIUM, path('book'));
  });
  afterAll(() => reader.close());

  it('runs from the copy, refuses what that lacks, and simulates in the page when asked to', async () => {
    const sum = async () => (await reader.text('#cell-2 .outputs')).trim();
    await reader.open('index.html');
    await Promise.all([reader.page.waitForNavigation(), reader.page.click('.cards a')]);
    const inNode = await sum();
    expect(Number(inNode)).toBeGreaterThan(1000);
    expect([await reader.run(), await sum()]).toEqual([expect.stringMatching(/^Done in/), inNode]);

    await reader.fill('#field-station', 'DENT');
    await reader.run();
    expect([await reader.text('#cell-1 .fault'), await sum()]).toEqual([
      expect.stringMatching(/has DOUR, and not DENT/),
      '',
    ]);

    await reader.page.select('#field-store', 'simulated');
    expect(await reader.run()).toMatch(/^Done in/);
    expect(await reader.text('#cell-1 .outputs')).toMatch(/Simulating months: 1 of 1.*Simulated/s);
    expect(Math.abs(Math.log((await sum()) / inNode))).toSatisfy((apart) => apart > 0 && apart < 0.7);
    expect(reader.problems).toEqual([]);
  });
});
