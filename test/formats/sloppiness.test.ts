import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { IonobookError, readObservations, simulate } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { messageOf, valuesOf } from '../support/checks.js';
import { input, zip } from '../support/files.js';
import { describeWith } from '../support/needs.js';
import { epoch2, epoch3, event, header, line, types2, types3 } from '../support/rinex.js';
import { HATANAKA1, HATANAKA3 } from '../support/samples.js';
import { tar } from '../support/tar.js';
import { valuesByPlace, writtenDay, wrongPlaces } from '../support/written-day.js';

const read = (text, options) => readObservations(input(text), options);
const ROUNDS = Number(process.env.IONOBOOK_FUZZ ?? 1);
// Enough satellites for RINEX 2's list to need a second line in some epochs only.
const { observations } = simulate({ durationHours: 0.5, startHour: 3.5, receiver: { maskDeg: 1 } });
const DAYS = ['2.11', '3.04', '4.01'].map((version) => {
  const day = writtenDay(observations, version);
  return { version, at: version < '3' ? 0 : 3, ...day, truth: valuesByPlace(read(day.head + day.epochs.join(''))) };
});

const recount = (by) => (text, at) =>
  text.slice(0, at + 29) + String(Number(text.slice(at + 29, at + 32)) + by).padStart(3) + text.slice(at + 32);
const firstLine = (change) => (text) => text.replace(/^.*/, change);

/** What writers do to an epoch, and what is said of it. */
const HABITS = {
  'one satellite too many': [recount(1), /another number of satellites/],
  'five satellites too many': [recount(5), /another number of satellites/],
  'one satellite too few': [recount(-1), /another number of satellites/],
  'no satellites announced': [(text, at) => `${text.slice(0, at + 29)}  0${text.slice(at + 32)}`, /another number/],
  'a column short': [(text, at) => text.slice(0, at + 26) + text.slice(at + 27), /not in their columns/],
  'a column long': [(text, at) => `${text.slice(0, at + 26)} ${text.slice(at + 26)}`, /not in their columns/],
  'all a column left': [firstLine((row) => row.replace(' ', '')), /not in their columns/],
  'all a column right': [firstLine((row) => ` ${row}`), /not in their columns/],
  'no padding': [firstLine((row) => row.replace(/ +/g, ' ')), /not in their columns/],
  'three decimals': [firstLine((row) => row.replace('.0000000', '.000')), /not in their columns/],
  'nine decimals': [firstLine((row) => row.replace('.0000000', '.000000000')), /not in their columns/],
  'a stray comment': [(text) => text + line('restart', 'COMMENT'), /comment stands between epochs/],
};

describe.each(DAYS)('sloppy RINEX $version', ({ version, at, head, epochs, truth }) => {
  it.each(Object.keys(HABITS))('%s, in all epochs or in one, costs nothing and has one warning', (habit) => {
    const [change, warning] = HABITS[habit];
    for (const isHit of [() => true, (i) => i === 0, (i) => i === 30]) {
      const found = read(head + epochs.map((text, i) => (isHit(i) ? change(text, at) : text)).join(''));
      expect(valuesByPlace(found)).toEqual(truth);
      expect(found.warnings).toEqual([expect.stringMatching(warning)]);
    }
  });

  it('does not count sloppy epochs as damage', () => {
    const [epoch, types] = at ? [epoch3, types3('G', ['L1C'])] : [epoch2, types2(['L1'])];
    const body = Array.from({ length: 300 }, (_, i) => recount(1)(epoch(i, { G01: [i + 1] }), at));
    const found = read(header(version, types) + body.join(''));
    expect(found.epochsGpsS).toHaveLength(300);
    expect(found.warnings).toEqual([expect.stringMatching(/^test.rnx, line 6: .*\(300 epochs in all\)/)]);
  });

  it.each([3, 5, 13, 0, ''])('takes the four listed types where %j are announced', (count) => {
    const found = read(head.replace(/ {4}4 /, `${String(count).padStart(5)} `) + epochs.join(''));
    expect(valuesByPlace(found)).toEqual(truth);
    expect(found.warnings).toEqual([expect.stringMatching(/line 4: the header announces .* but lists 4/)]);
  });

  it('refuses a list of types that the records do not bear out', () => {
    const [lacking, spare] = at
      ? [head.replace('L1C C2W L2W', 'C2W L2W    '), head.replace('L1C C2W L2W    ', 'L1C C1W C2W L2W')]
      : [head.replace('L1    P2    L2', 'P2    L2      '), head.replace('P2    L2      ', 'P1    P2    L2')];
    expect(messageOf(() => read(lacking + epochs.join('')))).toMatch(/announces 4 .* lists 3, and the records do not/);
    expect(messageOf(() => read(spare + epochs.join('')))).toMatch(/announces 4 .* lists 5, and the records do not/);
  });

  it.each([0, 1, 3])('reads the two lines of an event that announces %i', (count) => {
    const lines = line('splice', 'COMMENT') + line('LATER', 'MARKER NAME');
    const text = event(at ? 3 : 2, 4, lines).replace('4  2', `4  ${count}`);
    const found = read(head + text + epochs.join(''));
    expect([found.station, valuesByPlace(found)]).toEqual(['LATER', truth]);
    expect(found.warnings).toEqual([expect.stringMatching(/another number of header lines/)]);
  });

  it.each([(row) => row.replace(' 4', '4'), (row) => row.replace(' 4', '  4')])(
    'reads an event out of its columns',
    (shift) => {
      const found = read(
        head + epochs[0] + shift(event(at ? 3 : 2, 4, line('', 'COMMENT'))) + epochs.slice(1).join(''),
      );
      expect(valuesByPlace(found)).toEqual(truth);
      expect(found.warnings).toEqual([expect.stringMatching(/not in their columns/)]);
    },
  );

  it('does not take an epoch line that has lost a digit for a sloppy one', () => {
    for (const lost of [/(?<= )3(?=0\.0000000)/, /\d(?= 30\.0000000)/]) {
      const found = read(head + epochs.map((text, i) => (i === 11 ? text.replace(lost, '') : text)).join(''));
      expect(wrongPlaces(valuesByPlace(found), truth)).toEqual([]);
      expect(found.warnings).toEqual([expect.stringMatching(/out of step.*Dropped/)]);
    }
  });

  it('does not take lost lines for a wrong count', () => {
    const rows = epochs.slice(0, 8).join('').split('\n');
    const opens = (row) => row.includes('.0000000');
    const [third, fourth, fifth] = rows.flatMap((row, i) => (opens(row) ? [i] : [])).slice(2);
    for (let from = third + 1; from <= fourth; from++) {
      for (let to = fourth + 1; to < fifth; to++) {
        // Losing as many lines as an epoch has leaves nothing to see.
        if (to - from === fourth - third) continue;
        const found = read(head + [...rows.slice(0, from), ...rows.slice(to)].join('\n'));
        expect(wrongPlaces(valuesByPlace(found), truth), `lines ${from} to ${to}`).toEqual([]);
        expect(found.warnings.join()).toMatch(/Dropped/);
      }
    }
  });
});

describe('other sloppy forms', () => {
  const [rinex2, { head, epochs, truth }] = DAYS;

  it('RINEX 2 lists of satellites run over two lines in this day, and over one', () => {
    expect(new Set(rinex2.epochs.map((text) => /\n {32}G/.test(text))).size).toBe(2);
  });

  it('passes over blank lines, and records of a constellation with no types', () => {
    const spaced = read(head + epochs.join('').replaceAll('\n', '\n\n'));
    const foreign = read(head + epochs.map((text) => `${recount(1)(text, 3)}S23  38000000.000\n`).join(''));
    expect([spaced, foreign].map(valuesByPlace)).toEqual([truth, truth]);
    expect([spaced.warnings, foreign.warnings]).toEqual([
      [expect.stringMatching(/blank line/)],
      [expect.stringMatching(/no observation types for this constellation.*60 records/)],
    ]);
  });

  it('joins a list of types whose every line has the count', () => {
    const codes = [...'ABCDEFGHIJKLM'].map((letter) => `S1${letter}`).concat('L1C');
    const text = header('3.04', types3('G', codes).replace('       L1C', 'G   14 L1C'));
    expect(valuesOf(read(text + epoch3(0, { G01: codes.map((_, i) => i) })), 'G01', 'L1C')).toEqual([13]);
  });

  it('takes a miscounted list in a Hatanaka file only where the records prove it', () => {
    for (const [text, from, to] of [
      [HATANAKA1, '     3    L1', '     2    L1'],
      [HATANAKA3, 'G    2', 'G    1'],
      [HATANAKA3, 'G    2', 'G    3'],
    ]) {
      const found = read(text.replace(from, to));
      expect([found.tracks, found.warnings.length]).toEqual([read(text).tracks, 1]);
    }
    expect(messageOf(() => read(HATANAKA1.replace('L1    S1    L2', 'L1    L2      ')))).toMatch(
      /announces 3.*lists 2/,
    );
  });

  it('has one warning for the many files of a sloppy writer', () => {
    const files = [0, 20, 40].map((from) => {
      const body = epochs.slice(from, from + 20).map((text) => recount(1)(text, 3));
      return input(head + body.join(''), `${from}.rnx`);
    });
    expect(readObservations(files).warnings).toEqual([expect.stringMatching(/^0.rnx.*holds for 2 more files/)]);
  });
});

describeWith(['bzip2'], 'a simulated day with random sloppiness, damage and packing', () => {
  const bzip2 = (bytes) => execFileSync('bzip2', ['-1'], { input: bytes });
  const STREAMS = [(bytes) => bytes, gzipSync, gzipSync, bzip2];

  it('is the clean day, or has only its values and says what was lost', () => {
    const outcomes = { clean: 0, warned: 0, refused: 0 };
    for (let round = 0; round < 100 * ROUNDS; round++) {
      const random = seededRandom('sloppy', round);
      const pick = (list) => list[Math.floor(random.uniform(0, list.length))];
      const { at, head, epochs, truth } = pick(DAYS);
      const [[change], share] = [pick(Object.values(HABITS)), pick([0.05, 0.5, 1])];
      const texts = epochs.map((text) => (random.uniform() < share ? change(text, at) : text));
      const harm = pick(['none', 'none', 'line', 'cut']);
      if (harm === 'line') {
        const hit = pick([...texts.keys()].slice(0, -1));
        const rows = texts[hit].split('\n');
        rows.splice(pick([...rows.keys()].filter((row) => /\d\.\d/.test(rows[row]))), 1);
        texts[hit] = rows.join('\n');
      }
      const own = pick([head, head, head.replace(/ {4}4 /, `    ${pick([3, 5])} `)]);
      const [inner, archive] = [pick(STREAMS), pick([undefined, tar, zip])];
      const halves = [texts.slice(0, 25), texts.slice(25)].map((some) => own + some.join(''));
      const whole = pick(STREAMS)(
        archive ? archive({ a: inner(halves[0]), b: inner(halves[1]) }) : own + texts.join(''),
      );
      const bytes = Buffer.from(whole).subarray(
        0,
        harm === 'cut' ? Math.floor(random.uniform(0.2, 0.9) * whole.length) : undefined,
      );

      let found;
      try {
        found = read(bytes);
      } catch (error) {
        expect(error, `round ${round}`).toBeInstanceOf(IonobookError);
        expect([round, harm]).toEqual([round, 'cut']);
        outcomes.refused++;
        continue;
      }
      const values = valuesByPlace(found);
      expect(wrongPlaces(values, truth), `round ${round}`).toEqual([]);
      if (Object.keys(values).length === Object.keys(truth).length) outcomes.clean++;
      else {
        expect(found.warnings.join(), `round ${round}`).toMatch(/Dropped|cut short|ends early|another number/);
        // A last epoch that alone has too few records cannot be told from a cut.
        if (harm === 'none') expect(found.epochsGpsS.length, `round ${round}`).toBeGreaterThanOrEqual(58);
        outcomes.warned++;
      }
    }
    expect(outcomes.clean).toBeGreaterThan(40 * ROUNDS);
    expect(outcomes.warned).toBeGreaterThan(20 * ROUNDS);
  });
});
