import { readdirSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { HatanakaDecoder } from '../../lib/formats/rinex/hatanaka-decoder.js';
import { readObservations } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { valuesOf } from '../support/checks.js';
import { input } from '../support/files.js';
import { describeWith, real } from '../support/needs.js';
import { epoch2, epoch3, hatanaka, header, types2, types3 } from '../support/rinex.js';
import { expectSameReading, spoil } from '../support/twins.js';

afterEach(() => void vi.restoreAllMocks());

const EVERY_SIGNAL = { signals: () => true };
const CODES = { 1: ['L1', 'S1', 'L2', 'C1', 'P2'], 3: ['L1C', 'S1C', 'L2W', 'C1C', 'C2W'] };
const spyOnPlainDecoder = () => vi.spyOn(HatanakaDecoder.prototype, 'readRecord');

/** The characters of a text that differ from the one before, with & for a new blank. */
const changes = (before, now) =>
  [...now.padEnd(before.length)]
    .map((character, i) => (character === (before[i] ?? ' ') ? ' ' : character.replace(' ', '&')))
    .join('')
    .trimEnd();

const differences = (values) => values.slice(1).map((value, i) => value - values[i]);

/** The field for the newest of a run of whole numbers: its difference of the highest order that is allowed and known. */
function packed(run, order) {
  if (run.length === 1) return `${order}&${run[0]}`;
  let values = run.slice(-order - 1);
  while (values.length > 1) values = differences(values);
  return String(values[0]);
}

/** A file with differences of every length and of several orders, and the first phase of G01 in it. */
function randomFile(version, epochs, seed, startS = 0) {
  const random = seededRandom('hatanaka', version, seed);
  const phases = [];
  let [lineBefore, runsBefore] = ['', {}];
  const body = Array.from({ length: epochs }, (_, i) => {
    const satellites = ['G07', 'G01', 'R03', 'G12'].filter((id) => id === 'G01' || random.uniform() < 0.9);
    const runs = {};
    const records = satellites.map((id) => {
      const fields = CODES[version].map((code, n) => {
        if (random.uniform() < 0.05) return '';
        const thousandths = Math.round(random.uniform(-1, 1) * 10 ** Math.floor(random.uniform(1, 13))) + 0;
        runs[id + code] = [...(runsBefore[id + code] ?? []).slice(-9), thousandths];
        return packed(runs[id + code], [3, 1, 3, 0, 5][n]);
      });
      return [...fields, ['', '', '1', '&   15', '0 4 &'][Math.floor(random.uniform(0, 5))]].join(' ').trimEnd();
    });
    phases.push(runs[`G01${CODES[version][0]}`]?.at(-1) / 1000 || Number.NaN);
    const none = Object.fromEntries(satellites.map((id) => [id, []]));
    const [opening] = (version === 1 ? epoch2 : epoch3)(startS + 30 * i, none).split('\n');
    const line = version === 1 ? opening : opening.padEnd(41) + satellites.join('');
    const written = i === 0 ? line.replace(/^ /, '&') : changes(lineBefore, line);
    [lineBefore, runsBefore] = [line, runs];
    return [written, '', ...records, ''].join('\n');
  });
  const types = version === 1 ? types2(CODES[1]) : types3('G', CODES[3]) + types3('R', CODES[3]);
  return { head: hatanaka(version) + header(version === 1 ? '2.11' : '3.04', types), body: body.join(''), phases };
}

describe.each([1, 3])('the fast reader of Hatanaka %i', (version) => {
  it.each(['\n', '\r\n'])('reads all of a sound file, with lines that end in %j', (lineEnd) => {
    const { head, body, phases } = randomFile(version, 1500, 0);
    const file = input((head + body).replaceAll('\n', lineEnd));
    const slowRecords = spyOnPlainDecoder();
    const observations = readObservations(file);
    expect([valuesOf(observations, 'G01', CODES[version][0]), observations.warnings]).toEqual([phases, []]);
    expect(slowRecords).not.toHaveBeenCalled();
    expectSameReading(file, EVERY_SIGNAL);
    expect(slowRecords).toHaveBeenCalled();
  });

  it('starts all series anew where files were joined end to end', () => {
    const [first, second] = [randomFile(version, 9, 1), randomFile(version, 20, 2, 270)];
    const file = input(first.head + first.body + second.head + second.body);
    expectSameReading(file, EVERY_SIGNAL);
    expect(valuesOf(readObservations(file), 'G01', CODES[version][0])).toEqual([...first.phases, ...second.phases]);
  });

  it('gives the values, warnings and errors of the plain decoder on spoilt files', () => {
    const random = seededRandom('spoil hatanaka', version);
    const files = Array.from({ length: 19 }, (_, seed) => randomFile(version, 5, seed));
    for (let trial = 0; trial < 700; trial++) {
      const { head, body } = files[trial % files.length];
      expectSameReading(input(head + spoil(body, random)), trial % 2 ? EVERY_SIGNAL : {}, `trial ${trial}`);
    }
  });
});

it('leaves a file with more series than the module has room for to the plain decoder', () => {
  const codes = [...'CLDS'].flatMap((kind) => [...'CWPYMNLXSDQIZAB'].map((attribute) => `${kind}1${attribute}`));
  const satellites = Array.from({ length: 90 }, (_, i) => `G${i + 10}`);
  const opening = `> 2020 01 02 00 00  0.0000000  0 90      ${satellites.join('')}\n\n`;
  const records = satellites.map((_, i) => `${codes.map(() => `3&${i + 1}`).join(' ')}\n`);
  const file = input(hatanaka(3) + header('3.04', types3('G', codes)) + opening + records.join(''));
  const slowRecords = spyOnPlainDecoder();
  expect(valuesOf(readObservations(file, EVERY_SIGNAL), 'G99', 'S1B')).toEqual([0.09]);
  expect(slowRecords).toHaveBeenCalled();
});

describeWith(['real files'], 'the fast reader on real Hatanaka files', () => {
  const files = ['formats', 'benchmark', 'baselines/netherlands-2021'].flatMap((folder) =>
    readdirSync(real(folder))
      .filter((name) => /(\.\d\dd|\.crx)(\.(gz|Z|zip))?$/i.test(name))
      .map((name) => `${folder}/${name}`),
  );

  it('has files to try', () => expect(files.length).toBeGreaterThan(5));

  it.each(files)('reads %s as the plain decoder does', (file) => expectSameReading(real(file), EVERY_SIGNAL));
});
