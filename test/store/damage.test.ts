import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { inspectFile, processArchive, readStore, simulatedDecade } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { DamageError, Part } from '../../lib/store/part.js';
import { scratch } from '../support/files.js';
import { describeWith, PYARROW_PYTHON } from '../support/needs.js';
import { asFormat1, cuttableDays, fill, flipBit, rewrite, rowsOf, withoutThreads } from '../support/stores.js';

const { path } = scratch();
withoutThreads();

const { orbits, hours } = cuttableDays(path('simulated'), '2003-10-30', 3);
const FILES = { orbits, oct30: hours(11, 12), oct31: hours(35, 36), nov1: hours(59, 60) };
const run = (store, files = FILES) => processArchive([fill(path('inputs'), files)], { store });
const opens = (bytes) =>
  Part.open('part', bytes).then(
    () => true,
    (error) => (error instanceof DamageError ? false : Promise.reject(error)),
  );

let [count, whole, all] = [0, Buffer.alloc(0), []];
function copy() {
  const store = path(`store ${++count}`);
  cpSync(path('full'), store, { recursive: true });
  return { store, file: `${store}/AAAA/2003-10.parquet`, names: () => readdirSync(`${store}/AAAA`).sort() };
}
/** Where the σ of a row is in the file. */
const placeOfSigma = (row) => whole.indexOf(Buffer.from(Float32Array.of(Number(all[row].split(' ')[4])).buffer));

beforeAll(async () => {
  await run(path('full'));
  [whole, all] = [readFileSync(path('full/AAAA/2003-10.parquet')), await rowsOf(path('full'))];
});

describe('reading', () => {
  it('finds a flipped bit in every byte of a part, and any cut', async () => {
    const missed = [];
    for (let byte = 0; byte < whole.length; byte++) {
      const bytes = Buffer.from(whole);
      bytes[byte] ^= 1 << (byte % 8);
      if (await opens(bytes)) missed.push(byte);
    }
    for (let length = 0; length < whole.length; length += 37)
      if (await opens(whole.subarray(0, length))) missed.push(length);
    expect([missed, await opens(whole)]).toEqual([[], true]);
  });

  it('is as strict in inspect', () => {
    const { file } = copy();
    expect(JSON.stringify(inspectFile(file))).toContain('by its checksum');
    flipBit(file, placeOfSigma(0));
    expect(() => inspectFile(file)).toThrow(/damaged/);
  });

  it('takes any other version digit for damage, in either format', async () => {
    const { file } = copy();
    await rewrite(file, asFormat1);
    for (const bytes of [whole, readFileSync(file)]) {
      const at = bytes.indexOf('"formatVersion":') + 16;
      for (let digit = 48; digit < 58; digit++)
        expect(await opens(Buffer.from(bytes).fill(digit, at, at + 1))).toBe(digit === bytes[at]);
    }
  });

  it('finds the blocks of damage that leave impossible values in format 1', async () => {
    const { file } = copy();
    await rewrite(file, asFormat1);
    const [bytes, random] = [readFileSync(file), seededRandom('blocks')];
    const starts = Array.from({ length: 100 }, () => Math.floor(random.uniform(4, placeOfSigma(0) + 500)));
    let missed = 0;
    for (const start of starts) {
      const damaged = Buffer.from(bytes);
      for (let i = 0; i < 64; i++) damaged[start + i] = random.uniform(0, 256);
      if (await opens(damaged)) missed++;
    }
    expect([missed, await opens(bytes)]).toEqual([0, true]);
  });
});

describe('process', () => {
  it('rebuilds a part from its inputs, wherever the damage is, and leaves nothing else', async () => {
    const { store, file, names } = copy();
    const places = ['"formatVersion"', '"fingerprint":"xx', 'crc32-of-file', 'sigma_rotec'].map(
      (text) => whole.lastIndexOf(text.replace('xx', '')) + text.length,
    );
    const harms = [0, 9, placeOfSigma(0), ...places, whole.length - 6].map((byte) => () => flipBit(file, byte));
    for (const harm of [...harms, () => writeFileSync(file, whole.subarray(0, 1000))]) {
      harm();
      await expect(readStore(store)).rejects.toThrow(/2003-10.parquet: .*damaged/);
      const { warnings, failures } = await run(store);
      expect([failures, warnings.join()]).toEqual([[], expect.stringContaining('was damaged, and has been rebuilt')]);
      expect([readFileSync(file).equals(whole), names()]).toEqual([true, ['2003-10.parquet', '2003-11.parquet']]);
    }
  });

  it('rebuilds the damaged day from its inputs, and keeps the sound day that has none', async () => {
    const { store, file, names } = copy();
    flipBit(file, placeOfSigma(0));
    expect((await run(store, { orbits, oct30: FILES.oct30 })).failures).toEqual([]);
    expect([await rowsOf(store), names().length]).toEqual([all, 2]);
  });

  it.each([
    ['some', { orbits, oct31: FILES.oct31 }],
    ['no', { orbits, nov1: FILES.nov1 }],
  ])('with %s inputs of the month, loses only the damaged day, keeps the file, and says so', async (_, files) => {
    const { store, file, names } = copy();
    const damaged = flipBit(file, placeOfSigma(0));
    const { failures } = await run(store, files);
    expect(failures).toEqual([
      expect.stringMatching(/1 day could not be rebuilt whole: 2003-10-30. It is kept as _2003/),
    ]);
    expect(await rowsOf(store)).toEqual(all.filter((row) => !row.includes('10-30T')));
    expect(readFileSync(`${store}/AAAA/${names()[2]}`).equals(damaged)).toBe(true);
    expect((await readStore(store)).warnings[0]).toMatch(/AAAA 2003-10: days may be missing/);
    await run(store);
    expect(readFileSync(file).equals(whole)).toBe(true);
  });

  it('keeps a file of which nothing can be trusted, whatever is rebuilt', async () => {
    for (const files of [{ oct31: FILES.oct31 }, { nov1: FILES.nov1 }]) {
      const { store, file, names } = copy();
      const damaged = flipBit(file, whole.indexOf('"days"') + 2);
      const { warnings, failures } = await run(store, { orbits, ...files });
      expect([...warnings, ...failures].join()).toContain('it is not known which days it held');
      expect(readFileSync(`${store}/AAAA/${names().at(-1)}`).equals(damaged)).toBe(true);
      expect((await readStore(store)).warnings[0]).toMatch(/days may be missing/);
    }
  });

  it('mends a part with no inputs if its values are sound', async () => {
    const { store, file } = copy();
    flipBit(file, 1);
    expect((await run(store, { orbits, nov1: FILES.nov1 })).failures).toEqual([]);
    expect(readFileSync(file).equals(whole)).toBe(true);
  });

  it('leaves a store with a part of a later format alone', async () => {
    const { store, file } = copy();
    await rewrite(file, (metadata) => ({ ...metadata, formatVersion: 7 }));
    const later = readFileSync(file);
    for (const use of [readStore, run]) await expect(use(store)).rejects.toThrow(/has store format 7.*Update ionobook/);
    expect(readFileSync(file).equals(later)).toBe(true);
  });
});

it('a damaged month of the simulated decade is made again as it loads', async () => {
  const options = { store: path('decade'), stations: ['BRUS'], firstMonth: '2009-02', lastMonth: '2009-02' };
  const load = () => simulatedDecade({ ...options, settings: { cutoffDeg: 70 } });
  await load();
  const file = path('decade/BRUS/2009-02.parquet');
  const sound = readFileSync(file);
  flipBit(file, sound.length >> 1);
  await load();
  expect([readFileSync(file).equals(sound), readdirSync(path('decade/BRUS'))]).toEqual([true, ['2009-02.parquet']]);
});

describeWith(['pyarrow'], 'pyarrow', () => {
  it('reads both formats as one table, and passes over what was set aside', async () => {
    const { store, file } = copy();
    flipBit(file, placeOfSigma(0));
    await run(store, { orbits, nov1: FILES.nov1 });
    await rewrite(`${store}/AAAA/2003-11.parquet`, asFormat1);
    const script = 'import sys, pyarrow.parquet as pq; print(pq.read_table(sys.argv[1]).num_rows)';
    const rows = Number(execFileSync(PYARROW_PYTHON, ['-c', script, store], { encoding: 'utf8' }));
    expect(rows).toBe(all.filter((row) => !row.includes('10-30T')).length);
  });
});
