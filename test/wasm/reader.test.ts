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
import { expectSameReading } from '../support/twins.js';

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

/** One slip of the kind that editors, transfers and receivers make. */
function spoil(text, random) {
  const at = Math.floor(random.uniform(0, text.length));
  const [start, end] = [text.lastIndexOf('\n', at) + 1, text.indexOf('\n', at + 1) + 1 || text.length];
  const character = ' 0159-+.,*GRE>D\t\0\r\n'[Math.floor(random.uniform(0, 19))];
  // Half of the changes go to the start of a line, where dates and satellites stand.
  const place = random.uniform() < 0.5 ? at : Math.min(end - 1, start + Math.floor(random.uniform(0, 36)));
  const ways = [
    text.slice(0, place) + character + text.slice(place + 1),
    text.slice(0, place) + character + text.slice(place + 1),
    text.slice(0, place) + character + text.slice(place),
    text.slice(0, place) + text.slice(place + 1),
    text.slice(0, place) + text.slice(end - 1),
    text.slice(0, start) + text.slice(end),
    text.slice(0, end) + text.slice(start),
    text.slice(0, place),
  ];
  return ways[Math.floor(random.uniform(0, ways.length))];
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
