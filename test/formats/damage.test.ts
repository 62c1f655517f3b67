import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { simulatedNavigationText } from '../../lib/formats/rinex/write-navigation.js';
import { simulatedObservationText } from '../../lib/formats/rinex/write-observations.js';
import {
  computeRotec,
  detectEvents,
  IonobookError,
  inspectFile,
  readObservations,
  readOrbits,
  simulate,
} from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { messageOf, valuesOf } from '../support/checks.js';
import { input, zip } from '../support/files.js';
import { header, line, navigationHeader, types2 } from '../support/rinex.js';
import * as samples from '../support/samples.js';
import { tar } from '../support/tar.js';

const { RINEX2, RINEX3, HATANAKA1, HATANAKA3, NAVIGATION2, SP3 } = samples;
const read = (text) => readObservations(input(text));

describe('cut files', () => {
  it.each(Object.entries({ RINEX2, RINEX3, HATANAKA1, HATANAKA3 }))(
    '%s, cut at any byte, keeps only true values',
    (_, text) => {
      const whole = read(text);
      const bodyStart = text.indexOf('END OF HEADER') + 14;
      let epochsBefore = 0;
      let silentCuts = 0;
      for (let length = 1; length < text.length; length++) {
        let cut;
        try {
          cut = read(text.slice(0, length));
        } catch (error) {
          expect(error).toBeInstanceOf(IonobookError);
          expect(epochsBefore, `an error at byte ${length} lost whole epochs`).toBe(0);
          continue;
        }
        expect(length).toBeGreaterThan(bodyStart);
        expect(cut.epochsGpsS.length).toBeGreaterThanOrEqual(epochsBefore);
        epochsBefore = cut.epochsGpsS.length;
        for (const track of whole.tracks) {
          const rows = track.timeGpsS.filter((time) => time <= cut.epochsGpsS.at(-1)).length;
          for (const code of Object.keys(track.signals)) {
            expect(valuesOf(cut, track.satellite, code), `at byte ${length}`).toEqual([
              ...track.signals[code].values.subarray(0, rows),
            ]);
          }
        }
        // Only a cut between two epochs, give or take white space, can go unseen.
        if (cut.warnings.length === 0) silentCuts += text[length - 1] === '\n' ? 1 : 0;
        else
          expect(cut.warnings[0]).toMatch(
            new RegExp(`^test.rnx, line ${text.slice(0, length).replace(/\n$/, '').split('\n').length}: .*cut short`),
          );
        if (cut.warnings.length === 0)
          expect(text.slice(0, length).split('\n').at(-1).trim() === '' || text[length] === '\n').toBe(true);
      }
      expect(silentCuts).toBe(whole.epochsGpsS.length - 1);
    },
  );

  it('does not take half a number, even with a line end after it', () => {
    const observations = read(`${RINEX3.slice(0, RINEX3.lastIndexOf('20000003.5') + 5)}\n`);
    expect(observations.epochsGpsS).toHaveLength(3);
  });

  it('sees through the zeros that a broken download leaves', () => {
    const observations = read(RINEX2.slice(0, -20) + '\0'.repeat(500));
    expect(observations.epochsGpsS).toHaveLength(3);
    expect(observations.warnings[0]).toMatch(/cut short/);
  });

  it('keeps the whole records of cut orbit files', () => {
    const broadcast = inspectFile(input(NAVIGATION2.slice(0, -100)))[0];
    expect(broadcast.satellites).toEqual({ G: 2 });
    expect(broadcast.warnings).toEqual([expect.stringMatching(/line 25: .*cut short.*record of line 19/)]);
    expect(inspectFile(input(SP3.slice(0, -30)))[0].warnings.join()).toMatch(/line 40: .*no EOF line/);
  });
});

describe('damage in mid-file', () => {
  const edit = (text, number, change) =>
    text
      .split('\n')
      .flatMap((row, i) => (i + 1 === number ? change(row) : [row]))
      .join('\n');
  const seconds = ({ epochsGpsS }) => Array.from(epochsGpsS, (time) => time % 3600);

  it('costs one epoch, and names the line', () => {
    const observations = read(edit(RINEX3, 12, (row) => [row.replace('0030', '0x30')]));
    expect(seconds(observations)).toEqual([0, 60, 90]);
    expect(observations.warnings).toEqual([
      'test.rnx, line 12: columns 4 to 17 hold "100000x30.125", which is not a number. Dropped 4 lines from line 11 on and read on.',
    ]);
  });

  it.each([14, 15, 16, 17, 18, 19])(
    'never gives one satellite the values of another when line %i is lost or doubled',
    (number) => {
      for (const change of [() => [], (row) => [row, row]]) {
        const observations = read(edit(RINEX2, number, change));
        expect(seconds(observations)).toEqual([0, 60, 90]);
        expect(valuesOf(observations, 'G12', 'L1')).toEqual([1e8 + 0.5, 1e8 + 60.5, 1e8 + 90.5]);
      }
    },
  );

  it('gives up on a file that is damaged throughout', () => {
    const body = RINEX3.slice(RINEX3.indexOf('> 2020')).replaceAll('G12', '???');
    expect(messageOf(() => read(RINEX3 + body.repeat(30)))).toMatch(/line 26: "\?\?\?" stands where.*More than 100/);
  });
});

describe('files of the wrong kind', () => {
  it.each([
    ['', /^test.rnx: is empty/],
    [' \n\n', /is empty/],
    [gzipSync(''), /is empty/],
    ['\n<!DOCTYPE html><html>Log in</html>', /is an HTML or XML page.*download/],
    ['version https://git-lfs.github.com/spec/v1\n', /Git LFS pointer/],
    ['BZh91AY&SY', /is cut short before any data/],
    [Buffer.from('\xfd7zXZ\0', 'latin1'), /xz.*Unpack it/],
    ['time,value\n', /line 1: is neither RINEX nor SP3/],
    [navigationHeader('2.11', 'M'), /meteorological/],
    [RINEX3.replace('3.04', '5.00'), /version "5.00"/],
    [RINEX2.slice(0, 200), /line 3: .*no END OF HEADER/],
    [header('2.11', types2(['L1'])), /a header but no observations/],
    [header('2.11', ''), /no observation types/],
    [header('2.11', line('     3    L1    L2', '# / TYPES OF OBSERV')), /announces 3 observation types but lists 2/],
    [NAVIGATION2, /is a navigation file, but was given as observations.*swapped/],
    [SP3, /is an SP3 orbit file, but was given as observations/],
  ])('names the cause (%#)', (content, cause) => {
    expect(messageOf(() => read(content))).toMatch(cause);
  });

  it('keeps control characters out of its messages', () => {
    expect(messageOf(() => read(RINEX3.replace('3.04', '\x1b[2J')))).toContain('"?[2J"');
  });
});

describe('mutated files', () => {
  function mutate(original, random) {
    let bytes = Buffer.from(original);
    const pick = (count) => Math.floor(random.uniform(0, count));
    for (let changes = 1 + pick(4); changes > 0; changes--) {
      const [at, size] = [pick(bytes.length), 1 + pick(90)];
      const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
      const words = ['\n', ' ', '&', '>', '-', '9', '999', '.', 'D+99', 'E', '*', '\0', '9&', '1e308', '__proto__'];
      const word = Buffer.from(words[pick(words.length)]);
      const kinds = [
        [before, Buffer.of(pick(256)), after.subarray(1)],
        [before, word, after.subarray(word.length)],
        [before, word, after.subarray(word.length)],
        [before, word, after],
        [before, after.subarray(size)],
        [before, after.subarray(0, size), after],
        [before, bytes.subarray(pick(bytes.length))],
      ];
      bytes = Buffer.concat(kinds[pick(kinds.length)]);
    }
    return bytes;
  }

  /** Runs a step on mutants, and gives how many it accepted. Any error that is not ours fails the test. */
  function accepted(name, original, rounds, step) {
    let count = 0;
    for (let round = 0; round < rounds * Number(process.env.IONOBOOK_FUZZ ?? 1); round++) {
      try {
        step(input(mutate(original, seededRandom(name, round))));
        count++;
      } catch (error) {
        if (!(error instanceof IonobookError)) throw new Error(`${name}, round ${round}`, { cause: error });
      }
    }
    return count;
  }

  const texts = Object.entries(samples).filter(([, sample]) => typeof sample === 'string');
  it.each([...texts, ['zip', zip({ a: RINEX2, b: SP3 }, 0)], ['gzip', gzipSync(RINEX3)], ['tar', tar({ a: RINEX3 })]])(
    '%s is read or refused by us',
    (name, sample) => {
      expect(accepted(name, sample, 1000, inspectFile)).toBeGreaterThan(0);
    },
  );

  it('a .Z stream is read or refused by us', () => {
    // Every byte as its own 9-bit code, which is valid until the dictionary has 512 entries.
    const codes = [...Buffer.from(navigationHeader('3.04') + 'J01\n'.repeat(20))];
    const stream = codes.reduce((bits, code, i) => bits | (BigInt(code) << BigInt(9 * i)), 0n);
    const packed = Buffer.concat([
      Buffer.of(0x1f, 0x9d, 0x90),
      Buffer.from(stream.toString(16).padStart(2 * Math.ceil((9 * codes.length) / 8), '0'), 'hex').reverse(),
    ]);
    expect(inspectFile(input(packed))[0].compression).toEqual(['compress']);
    expect(accepted('compress', packed, 1000, inspectFile)).toBeGreaterThan(0);
  });

  it('never lead the pipeline to a foreign error or a NaN', () => {
    const { observations, orbits, ephemerides } = simulate({ durationHours: 0.3, constellation: { satellites: 12 } });
    const run = (someObservations, someOrbits) => {
      const { windows } = detectEvents(computeRotec(someObservations, someOrbits));
      expect(windows.filter((window) => !Number.isFinite(window.sigmaRotecTecuMin))).toEqual([]);
    };
    const [observationText, orbitText] = [
      simulatedObservationText(observations),
      simulatedNavigationText(ephemerides),
    ].map((text) => [...text].join(''));
    expect(
      accepted('observations', observationText, 300, (file) => run(readObservations(file), orbits)),
    ).toBeGreaterThan(100);
    expect(accepted('orbits', orbitText, 300, (file) => run(observations, readOrbits(file)))).toBeGreaterThan(100);
  });
});
