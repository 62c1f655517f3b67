import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Catalogue } from '../../lib/archive/catalogue.js';
import { unpack } from '../../lib/formats/compression/unpack.js';
import { inspectFile, readObservations, readOrbits, readStationList } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { messageOf, valuesOf } from '../support/checks.js';
import { input, scratch, zip } from '../support/files.js';
import { describeWith } from '../support/needs.js';
import { epoch2, header, types2 } from '../support/rinex.js';
import { HATANAKA3, NAVIGATION2, RINEX2 } from '../support/samples.js';
import { tar } from '../support/tar.js';

const read = (bytes) => readObservations(input(bytes, 'day.tar'));
const HEAD = header('2.11', types2(['L1', 'L2']));
const hour = (number) => HEAD + epoch2(3600 * number, { G01: [number + 1, 2] });
const HOURS = { a: hour(0), b: gzipSync(hour(1)), c: hour(2) };
const hoursOf = (observations) => valuesOf(observations, 'G01', 'L1');
const run = (program, args, bytes) => execFileSync(program, args, { input: bytes, maxBuffer: 1e8 });

describe('tar', () => {
  it('keeps the files before a cut at any byte, and says that it is cut', () => {
    const whole = tar(HOURS);
    for (let length = 1100; length < whole.length - 512; length += 37) {
      const cut = read(whole.subarray(0, length));
      expect(hoursOf(cut)).toEqual([1, 2, 3].slice(0, cut.epochsGpsS.length));
      expect(cut.warnings.join(), `at byte ${length}`).toMatch(/day.tar: the file is cut short/);
    }
    expect(messageOf(() => read(whole.subarray(0, 400)))).toMatch(/tar archive that is cut short/);
  });

  it('loses only the file whose header or packing is damaged', () => {
    const whole = tar(HOURS);
    const second = whole.indexOf('ustar', 300) - 257;
    for (const [at, warning] of [
      [second + 130, /header in this tar archive is damaged/],
      [second + 512 + 40, /day.tar\/b: the compressed data is damaged.*skipped/],
    ]) {
      const damaged = read(whole.map((byte, i) => (i === at ? byte ^ 1 : byte)));
      expect([hoursOf(damaged), damaged.warnings]).toEqual([[1, 3], [expect.stringMatching(warning)]]);
    }
  });

  it('skips empty hours and foreign files, with one warning for each cause', () => {
    const found = read(tar({ x: HEAD, ...HOURS, y: HEAD, '._a': 'Mac', n1: 'note', n2: 'note', n3: 'note' }));
    expect(hoursOf(found)).toEqual([1, 2, 3]);
    expect(found.warnings).toEqual([
      expect.stringMatching(/n1.*skipped, with 2 more files like it/),
      expect.stringMatching(/x.*no observations.*1 more file like it/),
    ]);
  });

  it('holds the limits on size and depth', () => {
    const member = gzipSync(Buffer.concat([Buffer.from(RINEX2), Buffer.alloc(17e6, '\n')]));
    expect(messageOf(() => read(tar({ a: member, b: member })))).toMatch(/unpacks to more than 100 times/);
    const nested = [1, 2, 3, 4, 5].reduce((inner) => tar({ inner }), RINEX2);
    expect(messageOf(() => read(nested))).toMatch(/packed more than 3 times/);
  });
});

describeWith(['tar', 'bzip2', 'compress'], 'archives that other programs wrote', () => {
  const { path, write } = scratch();
  const deep = `${'f'.repeat(60)}/${'g'.repeat(60)}/${'h'.repeat(70)}.crx.gz`;
  write(`in/${deep}`, gzipSync(HATANAKA3));
  write('in/nav', NAVIGATION2);
  const pack = (format, name = '.') => run('tar', ['-c', `--format=${format}`, '-C', path('in'), name]);
  const random = seededRandom('bzip2');
  const LONG =
    HEAD +
    Array.from({ length: 9000 }, (_, i) => epoch2(i, { G01: [random.uniform(1, 1e8), random.uniform(1, 1e8)] })).join(
      '',
    );

  it.each(['ustar', 'gnu', 'pax'])('%s keeps a long name', (format) => {
    expect(read(pack(format))).toMatchObject({ sources: [`day.tar/${deep}`], warnings: [] });
  });

  it('the oldest form is known with no mark', () => {
    expect(readOrbits(input(pack('v7', 'nav'), 'old')).sources).toEqual(['old/nav']);
  });

  it.each(['gzip', 'bzip2', 'compress'])('a tar under %s gives its Hatanaka files and its orbits', (program) => {
    const packed = input(program === 'gzip' ? gzipSync(pack('gnu')) : run(program, ['-c'], pack('gnu')));
    expect(readObservations(packed).tracks).toEqual(read(HATANAKA3).tracks);
    expect(
      inspectFile(packed)
        .map(({ compression }) => compression.join())
        .sort(),
    ).toEqual([`${program},tar`, `${program},tar,gzip,Hatanaka 3.0`]);
  });

  it('bzip2 gives back every byte of many blocks and streams', () => {
    const streams = [LONG, '', 'a'.repeat(5000)];
    const [{ bytes, isCut }] = unpack(
      'a',
      Buffer.concat([...streams.map((text) => run('bzip2', ['-1'], text)), Buffer.alloc(9)]),
    );
    expect([bytes.toString() === streams.join(''), isCut]).toEqual([true, false]);
  });

  it('bzip2 keeps the whole blocks of a cut file, and notices a cut in its last bytes', () => {
    const [packed, truth] = [run('bzip2', ['-1'], LONG), hoursOf(read(LONG))];
    for (const [length, least] of [
      [packed.length >> 1, 3000],
      [packed.length - 2, 9000],
    ]) {
      const cut = read(packed.subarray(0, length));
      expect(cut.epochsGpsS.length).toBeGreaterThanOrEqual(least);
      expect(hoursOf(cut)).toEqual(truth.slice(0, cut.epochsGpsS.length));
      expect(cut.warnings[0]).toMatch(/ends early/);
    }
  });

  it('bzip2 never passes on a flipped bit', () => {
    const packed = run('bzip2', ['-1'], RINEX2);
    for (let at = 4; at < packed.length; at++) {
      const flipped = packed.map((byte, i) => (i === at ? byte ^ (1 << (at % 8)) : byte));
      let text = '';
      try {
        text = unpack('a', flipped)[0].bytes.toString();
      } catch (error) {
        expect(error.message).toMatch(/^a: the compressed data is damaged/);
      }
      expect(['', RINEX2], `at byte ${at}`).toContain(text);
    }
  });

  it('bzip2 refuses a bomb', () => {
    const bomb = Buffer.concat(Array(2000).fill(run('bzip2', [], Buffer.alloc(5e6, '\n'))));
    expect(messageOf(() => read(bomb))).toMatch(/unpacks to more than 100 times its size/);
  });

  it('the catalogue and lists of stations see into all of them, past the first 64 kB', () => {
    const named = (marker) => LONG.replace('TEST', marker);
    const files = [
      write('data/one', run('bzip2', [], named('AAAA'))),
      write('data/two', gzipSync(tar({ b: named('BBBB'), c: named('CCCC'), nav: NAVIGATION2 }))),
      write('data/three', zip({ d: run('bzip2', [], RINEX2) })),
    ];
    const catalogue = new Catalogue([path('data')]);
    const names = ['AAAA', 'BBBB', 'CCCC', 'TEST'];
    expect(
      catalogue
        .find('observations')
        .map(({ station }) => station)
        .sort(),
    ).toEqual(names);
    expect([catalogue.find('orbits').length, catalogue.refusals]).toEqual([1, []]);
    expect(readStationList(files).stations.map(({ name }) => name)).toEqual(names);
  });
});
