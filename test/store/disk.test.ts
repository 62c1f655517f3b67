import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { processArchive } from '../../lib/index.js';
import { BIN, filesUnder, scratch, startIonobook } from '../support/files.js';
import { ROOT } from '../support/needs.js';
import { cuttableDays, fill, rowsOf, withoutThreads } from '../support/stores.js';

const { folder, path } = scratch();
withoutThreads();

/** Runs the command line with a disk, in the folder `disk`, that fails after so many bytes. */
const onDisk = (disk, fault, bytes, args) =>
  startIonobook(args, {
    cwd: folder,
    env: {
      NODE_OPTIONS: `--require "${join(ROOT, 'test/support/failing-disk.cjs')}"`,
      ...{ DISK: path(disk), DISK_FAULT: fault, DISK_BYTES: String(bytes) },
    },
  });
const contentOf = (name) =>
  Object.entries(filesUnder(path(name)))
    .map(([file, bytes]) => file + bytes.toString('base64'))
    .join();

describe('process', () => {
  const { orbits, hours } = cuttableDays(path('simulated'), '2003-10-30', 3);
  fill(path('old'), { orbits, oct30: hours(11, 12) });
  fill(path('new'), { orbits, oct31: hours(35, 36), nov1: hours(59, 60) });
  beforeAll(() => processArchive([path('old')], { store: path('before') }));
  const addTo = (store, fault, bytes) => {
    cpSync(path('before'), path(store), { recursive: true });
    return onDisk(store, fault, bytes, ['process', 'new', '--out', store, '--threads', '1']);
  };

  it.each([
    ['ENOSPC', /the disk is full/],
    ['EDQUOT', /your quota is used up/],
    ['EROFS', /read-only disk/],
  ])('names %s before it computes anything', async (fault, message) => {
    const { status, stderr } = await addTo(fault, fault, 0);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^ionobook: [^\n]*\n$/)]);
    expect([message.test(stderr), contentOf(fault) === contentOf('before')]).toEqual([true, true]);
  });

  it.skipIf(process.platform === 'win32')('names a real limit on the size of files', () => {
    const args = ['-c', 'ulimit -f 4; exec "$@"', 'sh', process.execPath, BIN, 'process', 'new', '--out', 'limited'];
    const { status, stderr } = spawnSync('sh', args, { cwd: folder, encoding: 'utf8' });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^ionobook: limited: .*file size limit/)]);
    expect(contentOf('limited')).toBe('');
  });

  it('stops at a disk that fills while it writes, and leaves what was stored', async () => {
    const { status, stderr } = await addTo('filling', 'ENOSPC', 2000);
    expect([status, stderr.match(/the disk is full/g).length]).toEqual([1, 1]);
    expect(contentOf('filling') === contentOf('before')).toBe(true);
  });

  it('needs no writing where the store is up to date', async () => {
    await startIonobook(['process', 'old', '--out', 'current'], { cwd: folder });
    expect((await onDisk('', 'EROFS', 0, ['process', 'old', '--out', 'current'])).status).toBe(0);
  });

  it('loses no stored day when killed in the middle of a write, and the next run finishes the work', async () => {
    expect((await addTo('killed', 'KILL', 2000)).status).toBe(null);
    expect(Object.keys(filesUnder(path('killed'))).join()).toMatch(/draft.*lock/);
    expect(await rowsOf(path('killed'))).toEqual(await rowsOf(path('before')));
    cpSync(path('before'), path('calm'), { recursive: true });
    for (const store of ['killed', 'calm']) await processArchive([path('new')], { store: path(store) });
    expect(contentOf('killed') === contentOf('calm')).toBe(true);
  });
});

describe('a disk that fills up leaves nothing of', () => {
  it.each([
    ['init', ['init', 'init'], 300_000],
    ['simulate', ['simulate', '--duration-hours', '2', '--out', 'simulate'], 150_000],
    ['mystery', ['mystery', 'a', '--seed', 's', '--out', 'mystery'], 3_000_000],
  ])('%s', async (name, args, bytes) => {
    const { status, stderr } = await onDisk(name, 'ENOSPC', bytes, args);
    expect([status, stderr, contentOf(name)]).toEqual([1, expect.stringMatching(/^ionobook: .*disk is full/), '']);
  });
});

it('init replaces a notebook that was cut short, and never calls a broken one your own', async () => {
  const ours = readFileSync(join(ROOT, 'notebooks/00-tour.ipynb'));
  const notebooks = fill(path('cut/notebooks'), { '00-tour.ipynb': ours.subarray(0, 4096) });
  writeFileSync(join(notebooks, '20-ionosphere.ipynb'), '{"cells": [{"from": "another release');
  const { stderr } = await startIonobook(['init', path('cut')]);
  expect(stderr).toMatch(/^warning: notebooks.20-ionosphere.ipynb is not a whole notebook.*\nWrote/);
  expect(statSync(join(notebooks, '00-tour.ipynb')).size).toBe(ours.length);
});
