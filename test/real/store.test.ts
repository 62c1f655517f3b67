import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { processArchive } from '../../lib/index.js';
import { scratch } from '../support/files.js';
import { describeWith, real, unpublished } from '../support/needs.js';
import { fill, rowsOf, withoutThreads } from '../support/stores.js';

const { path } = scratch();
const filesOf = (folder, ...names) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(real(`stations/${folder}/${name}`))]));

describeWith(['real files'], 'a store of real days', () => {
  withoutThreads();

  it('keeps the VTEC that it made with a bias file which is gone', async () => {
    const files = filesOf('ptbb-2010', 'ptbb0010.10o.gz', 'igs15645.sp3.gz', 'igsg0010.10i.gz');
    const [inputs, store] = [fill(path('ptbb'), files), path('biased')];
    await processArchive([inputs], { store });
    const before = await rowsOf(store);
    rmSync(join(inputs, 'igsg0010.10i.gz'));
    expect((await processArchive([inputs], { store })).warnings.join()).toMatch(/biases .* are gone: PTBB 2010-01-01/);
    expect(await rowsOf(store)).toEqual(before);
    await processArchive([inputs], { store, prune: true });
    expect(await rowsOf(store)).not.toEqual(before);
  });

  it("adds a day to the first release's month, and keeps its 569 windows", async () => {
    const store = path('released');
    cpSync(unpublished('released/0503a66/store'), store, { recursive: true });
    const before = await rowsOf(store);
    // The storm day of AMC2, under the name of the stored station.
    const { 'amc23030.03o.gz': packed, ...orbits } = filesOf('halloween-2003', 'amc23030.03o.gz', 'brdc3030.03n.gz');
    const renamed = gunzipSync(packed)
      .toString('latin1')
      .replace(/^.{60}(?=MARKER NAME)/m, 'BRUS'.padEnd(60));
    const { warnings } = await processArchive([fill(path('storm'), { renamed, ...orbits })], { store });
    const after = await rowsOf(store);
    expect([before.length, after.slice(0, 569), after.length > 1000]).toEqual([569, before, true]);
    expect(warnings.join()).toMatch(/BRUS is not one place: from 2003-10-30/);
  });
});
