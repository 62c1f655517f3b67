import { describe, expect, it } from 'vitest';
import { csvNumber, csvText } from '../../lib/formats/csv.js';
import { Lines } from '../../lib/formats/lines.js';
import { MALFORMED, parseNumber, readObservation } from '../../lib/formats/numbers.js';
import { viewOf } from '../../lib/platform/bytes.js';
import { seededRandom } from '../../lib/stats/random.js';

const parse = (text) => parseNumber(Buffer.from(`9${text}9`), 1, text.length + 1);

describe('parseNumber', () => {
  it('gives the very number that JavaScript does', () => {
    const random = seededRandom('numbers');
    for (let i = 0; i < 5000; i++) {
      const value = random.normal() * 10 ** random.uniform(-25, 10);
      for (const text of [value.toFixed(3), value.toExponential(12), value.toExponential(17)]) {
        expect(parse(`  ${text.replace('e', 'D')}`)).toBe(Number(text));
      }
    }
  });

  it('tells blank from malformed', () => {
    expect([parse(''), parse('    ')]).toEqual([Number.NaN, Number.NaN]);
    for (const text of ['-', '.', '1 2', '1.2.3', '0x10', '1D', '1D+999', 'NaN', 'Infinity', '12\0'])
      expect(parse(text), text).toBe(MALFORMED);
  });
});

it('the quick reading of an observation gives the same number, or leaves it to parseNumber', () => {
  const random = seededRandom('observations');
  const out = new Float64Array(1);
  const quickly = (bytes, from) => (readObservation(viewOf(bytes), from, out, 0) ? out[0] : Number.NaN);
  for (let i = 0; i < 20_000; i++) {
    const text = (random.uniform(-0.99, 0.99) * 10 ** random.uniform(-3, 9)).toFixed(3).padStart(14);
    expect(quickly(Buffer.from(`9${text}9`), 1)).toBe(Math.abs(Number(text)) >= 1000 ? Number(text) : Number.NaN);
    const harmed = Buffer.from(text);
    harmed[i % 14] = Math.floor(i % 3 ? random.uniform(32, 70) : random.uniform(0, 256));
    expect([Number.NaN, parseNumber(harmed, 0, 14)]).toContainEqual(quickly(harmed, 0));
  }
});

describe('CSV fields', () => {
  it('keeps text as text in a spreadsheet', () => {
    expect(['=1+1', '+A', ' -2', '@SUM', 'A,"B"', 'a\nb', 'BRUS'].map(csvText)).toEqual([
      "'=1+1",
      "'+A",
      "' -2",
      "'@SUM",
      '"A,""B"""',
      'a?b',
      'BRUS',
    ]);
  });

  it('writes no negative zero and no NaN', () => {
    expect([-0.00001, -0.5, Number.NaN].map((value) => csvNumber(value, 3))).toEqual(['0.000', '-0.500', '']);
  });
});

it('lines end where their line feeds are, whatever bytes lie between', () => {
  const random = seededRandom('lines');
  for (let i = 0; i < 2000; i++) {
    const bytes = Buffer.from(
      Array.from({ length: i % 60 }, () => (random.uniform() < 0.08 ? 10 : [0, 9, 11, 32, 65, 138, 255][i % 7])),
    );
    const [lines, found] = [new Lines('any', bytes), []];
    while (lines.next()) found.push(lines.text());
    expect(found).toEqual(
      bytes
        .toString('latin1')
        .match(/[^\n]*\n|[^\n]+/g)
        ?.map((line) => line.replace('\n', '')) ?? [],
    );
  }
});
