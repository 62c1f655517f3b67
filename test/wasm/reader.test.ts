import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { PlainDecoder } from '../../lib/formats/rinex/plain-decoder.js';
import { readObservations } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { valuesOf } from '../support/checks.js';
import { input } from '../support/files.js';
import { describeWith, REFERENCE, real } from '../support/needs.js';
import { epoch2, epoch3, header, types2, types3 } from '../support/rinex.js';
import { expectSameReading, spoil } from '../support/twins.js';

afterEach(() => void vi.restoreAllMocks());

const EVERY_SIGNAL = { signals: () => true };
const CODES = { 2: ['L1', 'L2', 'C1', 'S1', 'S2', 'P2', 'P1'], 3: ['L1C', 'L2W', 'C1C', 'S1C', 'C2W'] };

/** A file of random numbers of every size and sign, and those of G01's first phase. */
function randomFile(version, epochs, seed) {
  const random = seededRandom('reader', version, seed);
  const number = () => Math.round(random.uniform(-0.9, 9) * 10 ** Math.floor(random.uniform(2, 13))) / 1000;
  const field = () =>
    random.uniform() < 0.1 ? null : [number(), ['', '1', '45', ' 7'][Math.floor(random.uniform(0, 4))]];
  const phases = [];
  const body = Array.from({ length: epochs }, (_, i) => {
    // Lists of 11 to 13 satellites end before, at and after the end of an epoch line.
    const satellites = Array.from({ length: 11 + (i % 3) }, (_, n) => `G${String(n + 1).padStart(2, '0')}`);
    const records = Object.fromEntries(satellites.map((id) => [id, CODES[version].map(field)]));
    records.G01[0] = number();
    phases.push(records.G01[0] || Number.NaN);
    return (version === 2 ? epoch2 : epoch3)(30.25 * i, records);
  });
  const head = version === 2 ? header('2.11', types2(CODES[2])) : header('3.04', types3('G', CODES[3]));
  return { head, body: body.join(''), phases };
}

describe.each([2, 3])('the fast reader of RINEX %i', (version) => {
  it.each(['\n', '\r\n'])('reads nearly all of a tidy file, with lines that end in %j', (lineEnd) => {
    const { head, body, phases } = randomFile(version, 700, 0);
    const file = input((head + body).replaceAll('\n', lineEnd));
    const slowEpochs = vi.spyOn(PlainDecoder.prototype, 'readRecords');
    expect(valuesOf(readObservations(file), 'G01', CODES[version][0])).toEqual(phases);
    expect(slowEpochs.mock.calls.length).toBeLessThan(10);
    expectSameReading(file, EVERY_SIGNAL);
  });

  it('keeps the order of rows where runs of usual epochs take turns with others', () => {
    const random = seededRandom('turns', version);
    const phases = [];
    const body = Array.from({ length: 900 }, (_, i) => {
      const satellites = ['G03', 'G01', 'G02'].filter((id) => id === 'G01' || random.uniform() < 0.8);
      const records = Object.fromEntries(satellites.map((id) => [id, CODES[version].map((_, n) => [i + n / 8, '1'])]));
      phases.push(i || Number.NaN);
      const text = (version === 2 ? epoch2 : epoch3)(30 * i, records);
      // A plus sign is a number to the plain decoder alone. They come in a crowd, and then seldom.
      return random.uniform() < (i < 200 ? 0.5 : 0.01) ? text.replace(/ (?=\d+\.125)/, '+') : text;
    });
    const file = input(randomFile(version, 0, 0).head + body.join(''));
    const slowEpochs = vi.spyOn(PlainDecoder.prototype, 'readRecords');
    expect(valuesOf(readObservations(file), 'G01', CODES[version][0])).toEqual(phases);
    expect(slowEpochs.mock.calls.length).toBe(1 + body.slice(0, -1).filter((text) => text.includes('+')).length);
    expectSameReading(file, EVERY_SIGNAL);
  });

  it('drops and counts a satellite that stands twice in an epoch', () => {
    const { head, body } = randomFile(version, 200, 1);
    let seen = 0;
    const file = input(head + body.replaceAll('G02', (id) => (++seen % 70 === 0 ? 'G01' : id)));
    expect(readObservations(file).warnings).toEqual([expect.stringContaining('dropped 2 repeated satellite records')]);
    expectSameReading(file, EVERY_SIGNAL);
  });

  it('gives the values, warnings and errors of the plain decoder on spoilt files', () => {
    const random = seededRandom('spoil', version);
    const files = Array.from({ length: 19 }, (_, seed) => randomFile(version, 4, seed));
    for (let trial = 0; trial < 1000; trial++) {
      const { head, body } = files[trial % files.length];
      const spoilt = trial % 4 === 0 ? spoil(spoil(body, random), random) : spoil(body, random);
      expectSameReading(input(head + spoilt), trial % 2 ? EVERY_SIGNAL : {}, `trial ${trial}`);
    }
  });
});

it('the fast reader takes constellations with different numbers of wanted fields, or none', () => {
  const head = header('3.04', types3('G', CODES[3]) + types3('E', ['L1C', 'L5Q']) + types3('S', ['S1C']));
  const body = Array.from({ length: 80 }, (_, i) =>
    epoch3(30 * i, { E05: [i + 1, -i - 1], S23: [40], G01: [1, 2, 3, 4, 5 + i], E01: [7, null] }),
  );
  const file = input(head + body.join(''));
  const observations = readObservations(file, { systems: 'G,E' });
  expect(valuesOf(observations, 'E05', 'L5Q')).toEqual(body.map((_, i) => -i - 1));
  expect(valuesOf(observations, 'G01', 'C2W')).toEqual(body.map((_, i) => 5 + i));
  expectSameReading(file, { systems: 'G,E' });
});

describeWith(['real files'], 'the fast reader on real files', () => {
  const isPlainRinex = (name) => /(\.\d\do|(?<!N)\.rnx)(\.(gz|Z|zip))?$/i.test(name);
  const files = ['formats', 'benchmark', 'stations/halloween-2003', 'stations/storm-2015', '../cases'].flatMap(
    (folder) => {
      const names = folder === '../cases' && !readdirSync(REFERENCE).includes('cases') ? [] : readdirSync(real(folder));
      return names.filter(isPlainRinex).map((name) => join(folder, name));
    },
  );

  it('has files to try', () => expect(files.length).toBeGreaterThan(10));

  it.each(files)('reads %s as the plain decoder does', (file) => expectSameReading(real(file)));
});
