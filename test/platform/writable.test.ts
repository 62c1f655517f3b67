import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { requireFolder, requireWritable } from '../../lib/platform/node/writable.js';
import { remembered } from '../../lib/platform/remembered.js';
import { scratch } from '../support/files.js';

const { path, write } = scratch();

it('requireWritable takes files and folders, there or not, and leaves nothing', () => {
  write('disk/file', 'mine');
  for (const name of ['disk', 'disk/file', 'disk/new/deeper/file']) requireWritable(path(name), 2_000_000);
  expect([readdirSync(path('disk')), readFileSync(path('disk/file'), 'utf8')]).toEqual([['file'], 'mine']);
});

it('requireWritable names the cause', () => {
  const file = write('file', '');
  symlinkSync(path('absent'), path('link'));
  expect(() => requireWritable(path('new'), 1e18)).toThrow(/the disk is full: about .* MB are needed/);
  expect(() => requireWritable(path('file/below'))).toThrow(/is not a folder/);
  expect(() => requireWritable(path('link/below'))).toThrow(/link: is a link that leads nowhere/);
  expect(() => requireFolder(file)).toThrow(/is a file, not a folder/);
});

it('a cached result with a flipped bit is made again', async () => {
  let made = 0;
  const get = () => remembered(path('cache'), 'key', 1, async () => new Float64Array(100).fill(++made));
  expect([(await get())[50], (await get())[50]]).toEqual([1, 1]);
  const bytes = readFileSync(path('cache/key'));
  bytes[400] ^= 1;
  writeFileSync(path('cache/key'), bytes);
  expect([...new Set(await get())]).toEqual([2]);
});
