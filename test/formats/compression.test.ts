import { execFileSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { unpack } from '../../lib/formats/compression/unpack.js';
import { simulatedObservationText } from '../../lib/formats/rinex/write-observations.js';
import { inspectFile, readObservations, readOrbits, simulate } from '../../lib/index.js';
import { messageOf } from '../support/checks.js';
import { input, scratch, zip } from '../support/files.js';
import { describeWith } from '../support/needs.js';
import { NAVIGATION2, RINEX2 } from '../support/samples.js';

const read = (bytes) => readObservations(input(bytes, 'misleading.txt'));
const LONG = Buffer.from([...simulatedObservationText(simulate({ durationHours: 6 }).observations)].join(''));
const BOMB = Buffer.concat([Buffer.from(RINEX2), Buffer.alloc(40e6, '\n')]);

function expectWholeEpochsOfCut(packed) {
  const [whole, cut] = [read(LONG), read(packed.subarray(0, packed.length >> 1))];
  expect(cut.epochsGpsS.length).toBeGreaterThan(300);
  expect(cut.warnings.join()).toMatch(/line \d+: .*cut short/);
  const { values } = cut.tracks[0].signals.L2W;
  expect(values).toEqual(
    whole.tracks
      .find((track) => track.satellite === cut.tracks[0].satellite)
      .signals.L2W.values.subarray(0, values.length),
  );
}

describe('gzip and zip', () => {
  const { write } = scratch();

  it.each([
    ['gzip', gzipSync(RINEX2)],
    ['gzip in two members', Buffer.concat([gzipSync(RINEX2.slice(0, 700)), gzipSync(RINEX2.slice(700))])],
    ['zip', zip({ 'a.20o': RINEX2 })],
    ['stored zip', zip({ 'a.20o': RINEX2 }, 0)],
    ['gzip in a zip from a Mac', zip({ 'day/': '', '__MACOSX/._a': 'x', 'day/a.gz': gzipSync(RINEX2) })],
  ])('%s is known by content', (_, bytes) => {
    expect(read(bytes)).toMatchObject({ tracks: read(RINEX2).tracks, warnings: [] });
  });

  it('takes observations and orbits from one archive, and reports what else is in it', () => {
    const archive = input(zip({ 'a.20n': NAVIGATION2, 'a.20o': RINEX2, 'notes.txt': 'Hello' }), 'day.zip');
    expect(readObservations(archive)).toMatchObject({
      sources: ['day.zip/a.20o'],
      warnings: [expect.stringMatching(/notes.txt.*skipped/)],
    });
    expect(readOrbits(archive).sources).toEqual(['day.zip/a.20n']);
    expect(inspectFile(archive).map(({ kind }) => kind)).toEqual(['navigation', 'observation']);
  });

  it('keeps the whole epochs of a cut download', () => {
    expectWholeEpochsOfCut(gzipSync(LONG));
    expectWholeEpochsOfCut(zip({ a: LONG }));
  });

  it('refuses a wrong checksum', () => {
    for (const [packed, at] of [
      [gzipSync(RINEX2), -6],
      [zip({ a: RINEX2 }, 0), 900],
    ]) {
      packed[(at + packed.length) % packed.length] ^= 1;
      expect(messageOf(() => read(packed))).toMatch(/compressed data is damaged/);
    }
  });

  it.each([
    ['gzip', () => gzipSync(BOMB)],
    ['zip', () => zip({ a: BOMB })],
    ['nested', () => gzipSync(gzipSync(BOMB))],
    ['many members', () => zip(Object.fromEntries([...'abcd'].map((name) => [name, BOMB.subarray(0, 10e6)])))],
  ])('refuses a bomb: %s', (_, make) => {
    expect(messageOf(() => read(make()))).toMatch(/unpacks to more than 100 times its size/);
  });

  it('refuses endless layers', () => {
    expect(messageOf(() => read(gzipSync(gzipSync(gzipSync(gzipSync(RINEX2))))))).toMatch(/packed more than 3 times/);
  });

  it('refuses a file past the size limit without reading it', () => {
    const file = write('huge.rnx', RINEX2);
    truncateSync(file, 2.5e9);
    expect(messageOf(() => readObservations(file))).toMatch(/huge.rnx: holds more than 2 GB.*Split it/);
  });
});

describeWith(['compress'], 'Unix compress', () => {
  const compress = (bytes, bits = 16) =>
    execFileSync('compress', ['-c', '-f', `-b${bits}`], { input: bytes, maxBuffer: 1e8 });

  it.each([10, 12, 16])('gives back every byte at %i bits', (bits) => {
    const bytes = Buffer.concat([LONG, Buffer.alloc(5000, 'a'), gzipSync(LONG), LONG]);
    expect(unpack('a.Z', compress(bytes, bits))[0].bytes.equals(bytes)).toBe(true);
  });

  it('keeps the whole epochs of a cut download', () => expectWholeEpochsOfCut(compress(LONG)));

  it('refuses a bomb', () => {
    expect(messageOf(() => read(compress(BOMB)))).toMatch(/unpacks to more than/);
  });
});
