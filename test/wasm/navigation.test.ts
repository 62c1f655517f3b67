import { readdirSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { openInput } from '../../lib/archive/read.js';
import { Lines } from '../../lib/formats/lines.js';
import { parseNavigationFile } from '../../lib/formats/rinex/navigation.js';
import { readFields } from '../../lib/formats/rinex/navigation-fields.js';
import { seededRandom } from '../../lib/stats/random.js';
import { input } from '../support/files.js';
import { describeWith, real } from '../support/needs.js';
import { gpsRecord, navigationHeader } from '../support/rinex.js';
import { expectSameOutcome, spoil } from '../support/twins.js';

afterEach(() => void vi.restoreAllMocks());

/** A field in one of the forms that writers use, and its value. */
function randomField(random, i) {
  if (i % 11 === 10) return [' '.repeat(19), 0];
  const exponent = Math.floor(random.uniform(-25, 10));
  const units = ['0', '', String(i % 10)][i % 3];
  const mantissa = `${random.uniform() < 0.5 ? '-' : ''}${units}${random.uniform(0, 0.99).toFixed(12).slice(1)}`;
  const power = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return [`${mantissa}${'DEde'[i % 4]}${power}`.padStart(19), Number(`${mantissa}e${power}`)];
}

it.each(['\n', '\r\n'])(
  'the fast reader of navigation records gives the numbers that JavaScript does, with %j',
  (lineEnd) => {
    const random = seededRandom('navigation');
    const slowNumbers = vi.spyOn(Lines.prototype, 'number');
    for (let trial = 0; trial < 300; trial++) {
      const fields = Array.from({ length: 32 }, (_, i) => randomField(random, trial + i));
      const text = fields
        .map(([field], i) => (i % 4 === 0 ? '    ' : '') + field + (i % 4 === 3 ? lineEnd : ''))
        .join('');
      const lines = new Lines('any', Buffer.from(`${text.replace(/ +$/gm, '')}next`));
      lines.next();
      expect([...readFields(lines, 4, 30).subarray(1, 30)]).toEqual(fields.slice(1, 30).map(([, value]) => value));
      lines.next();
      expect([lines.line, lines.text()]).toEqual([9, 'next']);
    }
    expect(slowNumbers).not.toHaveBeenCalled();
  },
);

it('a field with any byte changed gives the number or the error that it does without WebAssembly', () => {
  const random = seededRandom('navigation bytes');
  for (let i = 0; i < 5000; i++) {
    const bytes = Buffer.from(`${' '.repeat(23)}${randomField(random, i)[0]}\n`);
    bytes[23 + (i % 19)] = Math.floor(i % 5 ? random.uniform(32, 70) : random.uniform(0, 256));
    expectSameOutcome(
      () => {
        const lines = new Lines('any', bytes);
        lines.next();
        return readFields(lines, 4, 2)[1];
      },
      JSON.stringify(bytes.toString('latin1')),
    );
  }
});

const messagesIn = (file) => () => openInput(file).map((document) => parseNavigationFile(document, 'GERC'));

describe.each([2, 3])('spoilt navigation files of RINEX %i', (version) => {
  it('give the messages, warnings and errors that they do without WebAssembly', () => {
    const random = seededRandom('spoil navigation', version);
    const head = navigationHeader(version === 2 ? '2.11' : '3.04');
    const body = gpsRecord(version).repeat(3);
    expect(messagesIn(input(head + body))()[0].ephemerides).toHaveLength(3);
    for (let trial = 0; trial < 600; trial++)
      expectSameOutcome(messagesIn(input(head + spoil(body, random))), `trial ${trial}`);
  });
});

describeWith(['real files'], 'real navigation files', () => {
  const files = ['formats', 'benchmark'].flatMap((folder) =>
    readdirSync(real(folder))
      .filter((name) => /(\.\d\d[ngp]|N\.rnx)(\.gz)?$/i.test(name))
      .map((name) => `${folder}/${name}`),
  );

  it('are there to try', () => expect(files.length).toBeGreaterThan(3));

  it.each(files)('%s is read the same without WebAssembly', (file) => expectSameOutcome(messagesIn(real(file))));
});
