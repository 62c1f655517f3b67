import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { processArchive, readStore, simulate, writeSimulation } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { filesUnder, scratch } from '../support/files.js';
import { asEarlierRelease, asFormat1, cuttableDays, fill, rewrite, rowsOf, withoutThreads } from '../support/stores.js';

const { path, write } = scratch();
withoutThreads();

// Two hours on each side of the midnight from 28 to 29 October, in hourly files; then two noons, in two months.
const { orbits, hours } = cuttableDays(path('simulated'), '2003-10-28', 5);
const hourly = Object.fromEntries([22, 23, 24, 25].map((hour) => [`h${hour}`, hours(hour, hour + 1)]));
const FILES = { orbits, ...hourly, oct31: hours(83, 85), nov1: hours(107, 109) };
const without = (...names) => Object.fromEntries(Object.entries(FILES).filter(([name]) => !names.includes(name)));
const far = cuttableDays(path('far'), '2003-10-28', 5, { latDeg: 40 });
const on = (rows, ...dates) => rows.filter((row) => dates.some((date) => row.includes(` 2003-${date}`)));

let [count, all] = [0, []];
const run = (store, files, options = {}) => processArchive([fill(path('inputs'), files)], { store, ...options });
const emptyStore = () => path(`store ${++count}`);
function fullStore() {
  const store = emptyStore();
  cpSync(path('full'), store, { recursive: true });
  return store;
}
const bytesOf = (store) => Object.entries(filesUnder(store)).map(([name, bytes]) => name + bytes.toString('base64'));
const expectUntouched = (store, like = path('full')) => expect(`${bytesOf(store)}` === `${bytesOf(like)}`).toBe(true);

beforeAll(async () => {
  await run(path('full'), FILES);
  all = await rowsOf(path('full'));
  for (const date of ['10-28', '10-29', '10-31', '11-01']) expect(on(all, date).length).toBeGreaterThan(20);
});

it.each([60, 120])('least counts follow a step of %i s, unless they are given', async (intervalS) => {
  writeSimulation(simulate({ durationHours: 3, intervalS }), path(`slow ${intervalS}`));
  const windowsWith = async (settings) => {
    const { folder } = await processArchive([path(`slow ${intervalS}`)], { store: emptyStore(), settings });
    return (await readStore(folder).catch(() => undefined))?.stations[0].vtecMeanTecu.filter(Number.isFinite).length;
  };
  expect(await windowsWith({})).toBeGreaterThan(60);
  expect(await windowsWith({ minWindowSamples: 16 })).toBeUndefined();
});

describe('a run only adds and replaces', () => {
  it.each([
    ['a month', without('nov1'), /Kept 1 station-month with no inputs in these folders: AAAA 2003-11/],
    ['a day', without('oct31'), /Kept 1 day as stored, since the observations .*: AAAA 2003-10-31/],
    ['one hourly file', without('h23'), /Kept 1 day as stored, since the observations .*: AAAA 2003-10-28/],
    ['the day before', without('h22', 'h23'), /neighbouring day .*: AAAA 2003-10-29/],
    ['the day after', without('h24', 'h25'), /neighbouring day .*: AAAA 2003-10-28/],
    ['half of a file', { ...FILES, oct31: hours(83, 84) }, /observations .*: AAAA 2003-10-31/],
    ['half of a packed file', { ...FILES, oct31: gzipSync(FILES.oct31).subarray(0, 30_000) }, /AAAA 2003-10-31/],
    ['a file, to junk', { ...FILES, oct31: '<html>' }, /AAAA 2003-10-31/],
    ['some satellites', { ...FILES, oct31: FILES.oct31.replace(/^(G1\d).{50,}/gm, '$1') }, /AAAA 2003-10-31/],
    [
      'the codes',
      { ...FILES, oct31: FILES.oct31.replace(/^(G\d\d.{48}).{16}/gm, `$1${' '.repeat(16)}`) },
      /2003-10-31/,
    ],
    ['the later orbits', { ...FILES, orbits: orbits.slice(0, orbits.search(/^G\d\d 2003 10 30/m)) }, /AAAA 2003-10-31/],
  ])('keeps every value when it has lost %s', async (_, files, warning) => {
    const store = fullStore();
    const report = await run(store, files);
    expect(report.warnings.join('\n')).toMatch(warning);
    expect([report.removed, report.pruned, report.failures]).toEqual([0, [], []]);
    expect(await rowsOf(store)).toEqual(all);
  });

  it('does not compute again to find that nothing can be added, and says the same', async () => {
    const [store, progress] = [fullStore(), vi.fn()];
    const first = await run(store, without('h23'));
    expect((await run(store, without('h23'), { progress })).warnings).toEqual(
      expect.arrayContaining(first.warnings.filter((one) => one.startsWith('Kept'))),
    );
    expect(progress).not.toHaveBeenCalled();
    expectUntouched(store);
  });

  it('fails for want of orbits with the store untouched, even when told to prune', async () => {
    const store = fullStore();
    for (const prune of [false, true])
      expect((await run(store, without('orbits', 'nov1'), { prune })).failures[0]).toMatch(/^No orbit file covers/);
    expectUntouched(store);
  });

  it('keeps the months of a disk that is not mounted, and of a link that leads nowhere', async () => {
    const [store, first, second] = [fullStore(), fill(path('disk 1'), without('nov1')), fill(path('disk 2'), {})];
    symlinkSync(path('absent'), `${first}/november`);
    const { warnings } = await processArchive([first, second], { store });
    expect(warnings.join('\n')).toMatch(/lead nowhere: november.*are empty: disk 2.*AAAA 2003-11/s);
    await expect(processArchive([first], { store, prune: true })).rejects.toThrow(/november: leads nowhere/);
    rmSync(`${first}/november`);
    await expect(processArchive([first, second], { store, prune: true })).rejects.toThrow(/disk 2: is empty/);
    expect(await rowsOf(store)).toEqual(all);
  });

  it('adds a day to a month whose other inputs are gone, and is as a fresh store once they are back', async () => {
    const store = emptyStore();
    await run(store, without('oct31'));
    const before = await rowsOf(store);
    await run(store, { orbits, oct31: FILES.oct31 });
    expect(await rowsOf(store)).toEqual([...on(before, '10-'), ...on(all, '10-31'), ...on(before, '11-')]);
    await run(store, FILES);
    expectUntouched(store);
  });

  it('adds later hours to a day whose earlier ones are gone', async () => {
    const store = emptyStore();
    await run(store, { orbits, early: hours(80, 82) });
    const before = await rowsOf(store);
    await run(store, { orbits, oct31: FILES.oct31 });
    expect(await rowsOf(store)).toEqual([...before, ...on(all, '10-31')]);
    await run(store, { orbits, oct31: FILES.oct31, more: hours(85, 86) });
    expect(await rowsOf(store)).toEqual(expect.arrayContaining(before));
  });

  it('replaces days from files that were renamed, joined and packed', async () => {
    const store = fullStore();
    const files = {
      nav: gzipSync(orbits),
      a: gzipSync(hours(22, 24)),
      b: hours(24, 26),
      c: hours(83, 86),
      d: FILES.nov1,
    };
    const report = await run(store, files, { settings: { cutoffDeg: 25 } });
    expect([report.computed, report.failures, report.warnings.filter((one) => /Kept/.test(one))]).toEqual([2, [], []]);
    expect((await readStore(store)).settings.cutoffDeg).toBe(25);
  });

  it('after an upgrade, makes anew what it has inputs for, keeps the rest, and says so when read', async () => {
    const store = fullStore();
    for (const month of ['10', '11']) await rewrite(`${store}/AAAA/2003-${month}.parquet`, asEarlierRelease);
    await run(store, without('h22', 'oct31'));
    expect(await rowsOf(store)).toEqual(all);
    expect((await readStore(store)).warnings.join()).toContain('made by 2 versions of ionobook');
    await run(store, FILES);
    expectUntouched(store);
  });

  it('loses no window in any order of runs on any files, and ends as a fresh store', async () => {
    const random = seededRandom('archive');
    const store = emptyStore();
    let keys = [];
    for (let round = 0; round < 8; round++) {
      const files = Object.entries(without('orbits')).flatMap(([name, text]) => {
        const draw = random.uniform(0, 1);
        return draw < 0.4 ? [] : [[name, draw < 0.55 ? text.slice(0, text.length * random.uniform(0.5, 1)) : text]];
      });
      await run(store, { orbits, nov1: FILES.nov1, ...Object.fromEntries(files) });
      const now = (await rowsOf(store)).map((row) => row.split(' ', 3).join());
      expect([keys.filter((key) => !now.includes(key)), new Set(now).size]).toEqual([[], now.length]);
      keys = now;
    }
    await run(store, FILES);
    expectUntouched(store);
  });

  it('keeps the days of two runs that write one month at once', async () => {
    const store = emptyStore();
    const folders = [fill(path('one'), { orbits, ...hourly }), fill(path('two'), { orbits, oct31: FILES.oct31 })];
    await Promise.all(folders.map((folder) => processArchive([folder], { store })));
    expect(await rowsOf(store)).toEqual(on(all, '10-'));
  });
});

describe('a part of format 1', () => {
  async function oldStore(files) {
    const store = emptyStore();
    await run(store, files);
    await rewrite(`${store}/AAAA/2003-10.parquet`, asFormat1);
    return store;
  }

  it('takes a new day, keeps its own, and is made anew when all its inputs are there', async () => {
    const store = await oldStore({ orbits, ...hourly });
    await run(store, without('h23', 'nov1'));
    expect(await rowsOf(store)).toEqual(on(all, '10-'));
    await run(store, FILES);
    expectUntouched(store);
  });

  it('is not touched when there is nothing to add', async () => {
    const store = await oldStore(without('nov1'));
    const before = bytesOf(store);
    expect((await run(store, without('h22', 'h23', 'nov1'))).warnings.join()).toMatch(/which days.*AAAA 2003-10-29/);
    expect(bytesOf(store).join() === before.join()).toBe(true);
  });
});

describe('settings', () => {
  it('are never mixed in a file', async () => {
    const store = fullStore();
    const { failures } = await run(store, without('oct31'), { settings: { cutoffDeg: 30 }, lastMonth: '2003-10' });
    expect(failures).toEqual([expect.stringMatching(/cutoffDeg 20, not 30.*2003-10-31.*--prune/)]);
    expectUntouched(store);
  });

  it('that differ between months are named by the run and on reading', async () => {
    const store = fullStore();
    const message = /AAAA 2003-11 was made with other settings or data than AAAA 2003-10 \(cutoffDeg 30, not 20\)/;
    const { warnings } = await run(store, { orbits, nov1: FILES.nov1 }, { settings: { cutoffDeg: 30 } });
    expect(warnings.join()).toMatch(message);
    await expect(readStore(store)).rejects.toThrow(message);
    expect(await rowsOf(store, { lastMonth: '2003-10' })).toEqual(on(all, '10-'));
  });

  it('agree in any order, and where an earlier release lacked one that is at its default', async () => {
    const store = fullStore();
    await rewrite(`${store}/AAAA/2003-10.parquet`, ({ settings: { spikeTecu, ...rest }, ...metadata }) =>
      asFormat1({ ...metadata, settings: Object.fromEntries(Object.entries(rest).reverse()) }),
    );
    expect((await readStore(store)).settings).toEqual((await readStore(path('full'))).settings);
  });
});

describe('one name at two places', () => {
  it('does not replace the days of the first', async () => {
    const store = fullStore();
    const { warnings } = await run(store, { orbits, oct31: far.hours(82, 86) });
    expect(warnings.join()).toMatch(/from another place: AAAA 2003-10-31/);
    expectUntouched(store);
  });

  it('does not replace them from the roof next door either', async () => {
    const store = fullStore();
    const { latDeg } = (await readStore(store)).stations[0].position;
    const nextDoor = cuttableDays(path('next door'), '2003-10-28', 4, { latDeg: latDeg + 0.002 });
    const { warnings } = await run(store, { orbits, oct31: nextDoor.hours(83, 85) });
    expect(warnings.join()).toMatch(/from another place: AAAA 2003-10-31/);
    expectUntouched(store);
  });

  it('is stored as a move if the times differ, and says so when read', async () => {
    const store = fullStore();
    await run(store, { orbits, oct30: far.hours(59, 61) });
    const rows = await rowsOf(store);
    expect([on(rows, '10-30').length > 20, rows.filter((row) => !row.includes('10-30T'))]).toEqual([true, all]);
    // 10.8° of latitude.
    expect((await readStore(store)).warnings[0]).toMatch(/AAAA is not one place: from 2003-10-30 .* 1(19|20)\d km/);
  });

  it('never counts a satellite twice', async () => {
    const store = emptyStore();
    const { warnings } = await run(store, { orbits, oct31: FILES.oct31, other: far.hours(83, 84) });
    expect(warnings.join()).toMatch(/left out \d+ windows of other, from 40.000°/);
    expect(await rowsOf(store)).toEqual(on(all, '10-31'));
  });
});

describe('pruning', () => {
  it('lists what it removes, and leaves what a fresh run would', async () => {
    const [store, fresh, files] = [fullStore(), emptyStore(), without('h22', 'h23', 'nov1')];
    await run(store, files);
    const { pruned, removed } = await run(store, files, { prune: true });
    expect([removed, ...pruned]).toEqual([
      1,
      expect.stringMatching(/^AAAA 2003-10-28: removed/),
      expect.stringMatching(/^AAAA 2003-10-29: made anew from less/),
      `AAAA 2003-11: removed with its ${on(all, '11-').length} windows, since its inputs are gone.`,
    ]);
    await run(fresh, files);
    expectUntouched(store, fresh);
  });

  it('keeps to its stations, months and shard', async () => {
    const other = { orbits, other: FILES.oct31.replace(/^AAAA/m, 'BBBB') };
    const left = async (options) => {
      const store = fullStore();
      await run(store, other, { prune: true, ...options });
      return ['10', '11'].filter((month) => existsSync(`${store}/AAAA/2003-${month}.parquet`)).join();
    };
    expect(await left({ stations: ['BBBB'] })).toBe('10,11');
    expect(await left({ stations: ['aaaa'] })).toBe('');
    expect([await left({ firstMonth: '2003-11' }), await left({ lastMonth: '2003-10' })]).toEqual(['10', '11']);
    expect([await left({ shard: [1, 2] }), await left({ shard: [2, 2] })].sort()).toEqual(['10', '11']);
  });

  it('removes no month in a run that gives no windows', async () => {
    const store = fullStore();
    const { failures } = await run(store, { orbits, short: hours(83, 83.05) }, { prune: true });
    expect(failures).toEqual(['No month was removed, since the run gave no windows.']);
    expectUntouched(store);
  });
});

describe('what else is in the store', () => {
  it('is neither touched nor read, even by pruning', async () => {
    const store = fullStore();
    for (const name of ['backup', 'BACKUP', 'AAAA-OLD', 'AAAA.bak', 'AAAA/old', 'old/AAAA'])
      cpSync(path('full/AAAA'), `${store}/${name}`, { recursive: true });
    cpSync(path('full/AAAA/2003-10.parquet'), `${store}/AAAA/2003-09.parquet`);
    for (const name of ['BACKUP/2003-12.parquet', 'AAAA/notes.txt', 'AAAA/2003-10.parquet.bak', 'README'])
      write(`store ${count}/${name}`, 'mine');
    const before = bytesOf(store);
    const { warnings, failures } = await run(store, FILES, { prune: true });
    expect([failures, warnings.join()]).toEqual([[], expect.stringContaining('Passed over 10 files')]);
    expect(bytesOf(store).join() === before.join()).toBe(true);
    expect(await rowsOf(store)).toEqual(all);
    rmSync(`${store}/AAAA/2003-11.parquet`);
    expect((await readStore(store)).warnings[0]).toMatch(/Passed over .*backup.2003-11.parquet/);
  });

  it('is not written over', async () => {
    const store = fullStore();
    cpSync(`${store}/AAAA/2003-10.parquet`, `${store}/AAAA/2003-11.parquet`);
    expect((await run(store, FILES)).failures).toEqual([expect.stringContaining('is in its way')]);
    expect(readFileSync(`${store}/AAAA/2003-11.parquet`).equals(readFileSync(`${store}/AAAA/2003-10.parquet`))).toBe(
      true,
    );
  });

  it('is named if it is a station on a disk that is not mounted', async () => {
    const store = fullStore();
    symlinkSync(path('absent'), `${store}/BBBB`);
    expect((await readStore(store)).warnings[0]).toMatch(/BBBB: .*leads nowhere/);
    await expect(run(store, { orbits, other: FILES.oct31.replace(/^AAAA/m, 'BBBB') })).rejects.toThrow(/leads nowhere/);
  });
});

it('a store is not given the name of a file, unless it has one', async () => {
  for (const name of ['x.parquet', 'x.CSV'])
    await expect(run(path(name), FILES)).rejects.toThrow(/is the name of a file, but a store is a folder/);
  expect(existsSync(path('x.parquet'))).toBe(false);
  mkdirSync(path('x.parquet'));
  expect((await run(path('x.parquet'), { orbits, nov1: FILES.nov1 })).computed).toBe(1);
});
