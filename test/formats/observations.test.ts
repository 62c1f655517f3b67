import { describe, expect, it } from 'vitest';
import { formatGpsTime, inspectFile, readObservations, readStations } from '../../lib/index.js';
import { expectWithin, messageOf, trackOf, valuesOf } from '../support/checks.js';
import { input } from '../support/files.js';
import { epoch2, epoch3, event, header, line, types2, types3 } from '../support/rinex.js';
import { HATANAKA1, HATANAKA3, RINEX2, RINEX3 } from '../support/samples.js';

const read = (text, options) => readObservations(input(text), options);
const clocks = ({ epochsGpsS }) => Array.from(epochsGpsS, (time) => formatGpsTime(time).slice(11));
const TWO = types2(['L1', 'L2']);
const THREE = types3('G', ['L1C', 'L2W']);

// The same cases in each version of the format.
const DIALECTS = [
  {
    version: '2.11',
    major: 2,
    epoch: epoch2,
    types: TWO,
    swapped: types2(['S1', 'S2', 'D1', 'D2', 'L2', 'L1']),
    L1: 'L1',
    L2: 'L2',
  },
  ...['3.04', '4.01'].map((version) => ({
    version,
    major: 3,
    epoch: epoch3,
    types: THREE,
    swapped: types3('G', ['S1C', 'S2W', 'D1C', 'D2W', 'L2W', 'L1C']),
    L1: 'L1C',
    L2: 'L2W',
  })),
];

describe.each(DIALECTS)('RINEX $version', ({ version, major, epoch, types, swapped, L1, L2 }) => {
  const file = (...body) => header(version, types) + body.join('');
  const one = (seconds, options) => epoch(seconds, { G01: [seconds + 1, seconds + 2] }, options);

  describe('event-flag records', () => {
    it.each([2, 3, 4, 5])('steps over a dateless flag %i, even where its comments look like epochs', (flag) => {
      const comments = line(one(3000).split('\n')[0], 'COMMENT') + line('', 'COMMENT');
      const observations = read(file(one(0), event(major, flag, comments), one(30)));
      expect(clocks(observations)).toEqual(['00:00:00', '00:00:30']);
      expect(valuesOf(observations, 'G01', L1)).toEqual([1, 31]);
    });

    it('takes flag 1 as data, and flag 6 as none', () => {
      const observations = read(file(one(0), one(0, { flag: 6 }), one(30, { flag: 1 }), one(45, { flag: 6 })));
      expect(valuesOf(observations, 'G01', L1)).toEqual([1, 31]);
      expect(observations.warnings).toEqual([]);
    });

    it('follows a new list of types', () => {
      const observations = read(file(one(0), event(major, 4, swapped), epoch(30, { G01: [9, 9, 9, 9, 32, 31] })));
      expect([valuesOf(observations, 'G01', L1), valuesOf(observations, 'G01', L2)]).toEqual([
        [1, 31],
        [2, 32],
      ]);
    });

    it('gives what follows a new marker to that station', () => {
      const text = file(one(0), event(major, 3, line('NEXT', 'MARKER NAME')), one(30));
      expect(readStations(input(text)).map((station) => [station.station, ...clocks(station)])).toEqual([
        ['TEST', '00:00:00'],
        ['NEXT', '00:00:30'],
      ]);
      expect(messageOf(() => read(text))).toMatch(/more than one station: TEST, NEXT/);
    });

    it('reads files that were joined end to end', () => {
      const observations = read(file(one(0)) + header(version, swapped) + epoch(30, { G01: [9, 9, 9, 9, 32, 31] }));
      expect(valuesOf(observations, 'G01', L1)).toEqual([1, 31]);
      expect(observations.warnings).toEqual([]);
    });
  });

  it('takes blank, zero and a cut tail alike as missing', () => {
    const observations = read(
      file(epoch(0, { G01: [0, 5] }), epoch(30, { G01: [null, 6] }), epoch(60, { G01: [7, null] })),
    );
    expect(valuesOf(observations, 'G01', L1)).toEqual([Number.NaN, Number.NaN, 7]);
    expect(valuesOf(observations, 'G01', L2)).toEqual([5, 6, Number.NaN]);
  });

  it('reads only bit 0 of the loss-of-lock digit, and never as a decimal', () => {
    const digits = [' ', '0', '1', '2', '3', '4', '5', '7'];
    const observations = read(file(...digits.map((digit, i) => epoch(i, { G01: [[-123456789.123, `${digit}9`], 1] }))));
    const { values, lossOfLock } = trackOf(observations, 'G01').signals[L1];
    expect([...lossOfLock]).toEqual([0, 0, 1, 0, 1, 0, 1, 1]);
    expectWithin(values, -123456789.123, 0);
  });

  it('has no limit on satellites or their numbers', () => {
    const records = Object.fromEntries(Array.from({ length: 63 }, (_, i) => [`G${i + 37}`, [i + 1, 1]]));
    const observations = read(file(epoch(0, records), epoch(30, records)));
    expect(observations.tracks.map((track) => track.signals[L1].values[1])).toEqual(
      Object.values(records).map(([value]) => value),
    );
  });

  it('keeps fractions of a second', () => {
    const { epochsGpsS } = read(file(one(15.188), one(45.1875)));
    expectWithin(
      epochsGpsS.map((time) => time % 60),
      [15.188, 45.1875],
      1e-6,
    );
  });

  it('sorts epochs, and drops and counts repeats', () => {
    const observations = read(file(one(60), one(0), one(30), one(30)));
    expect(valuesOf(observations, 'G01', L1)).toEqual([1, 31, 61]);
    expect(observations.warnings).toEqual(['test.rnx: dropped 1 repeated epoch.']);
  });

  it('drops and counts a satellite that stands twice in an epoch', () => {
    const observations = read(file(epoch(0, { G01: [1, 2], 'G 1': [3, 4] })));
    expect(valuesOf(observations, 'G01', L1)).toEqual([1]);
    expect(observations.warnings).toEqual(['test.rnx: dropped 1 repeated satellite record.']);
  });

  describe('missing or unexpected header records', () => {
    it('infers the interval, whatever the header says, and allows one epoch', () => {
      const misleading = header(version, types + line('     1.000', 'INTERVAL'));
      expect(inspectFile(input(misleading + [0, 15, 30, 90].map((s) => one(s)).join('')))[0].intervalS).toBe(15);
      expect(inspectFile(input(file(one(0))))[0]).toMatchObject({ epochs: 1, intervalS: null });
    });

    it('passes over records that it does not know', () => {
      const extra = line('    18    18  1929     7GPS', 'LEAP SECONDS') + line('?', 'NO SUCH RECORD');
      expect(read(header(version, extra + types) + one(0)).warnings).toEqual([]);
    });

    it.each([
      '',
      line('        0.0000        0.0000        0.0000', 'APPROX POSITION XYZ'),
      line('', 'APPROX POSITION XYZ'),
    ])('takes an absent or zero position as unknown, and accepts another', (position) => {
      const text = header(version, types, { position }) + one(0);
      expect(read(text).positionEcefM).toBeUndefined();
      expect(read(text, { positionEcefM: [6_378_137, 0, 0] }).positionEcefM).toEqual([6_378_137, 0, 0]);
    });

    it('names a station with no marker after its file', () => {
      expect(readObservations(input(header(version, types, { marker: '' }) + one(0), 'x/abcd0020.20o')).station).toBe(
        'ABCD',
      );
    });

    it.each([
      ['GPS', '00:00:00'],
      ['GLO', '00:00:18'],
      ['BDT', '00:00:14'],
    ])('turns %s time into GPS time', (system, expected) => {
      const first = line(`  2020     1     2     0     0    0.0000000     ${system}`, 'TIME OF FIRST OBS');
      expect(clocks(read(header(version, types + first) + one(0)))).toEqual([expected]);
    });
  });
});

describe('RINEX 2 only', () => {
  it('follows continuation lines of types and data, and counts an empty line as five blanks', () => {
    const codes = ['S1', 'S2', 'D1', 'D2', 'L1', 'S5', 'D5', 'L5', 'C5', 'C7', 'P2', 'L2'];
    const record = (base) => [null, null, null, null, base, null, null, null, null, null, base + 1, base + 2];
    const observations = read(
      header('2.11', types2(codes)) + epoch2(0, { G01: record(10), G02: codes.map(() => null), G03: record(30) }),
    );
    expect(['L1', 'P2', 'L2'].map((code) => valuesOf(observations, 'G03', code)[0])).toEqual([30, 31, 32]);
    expect(valuesOf(observations, 'G02', 'L2')).toEqual([Number.NaN]);
  });

  it('takes a blank letter as GPS', () => {
    const { tracks } = read(header('2', TWO, { system: ' ' }) + epoch2(0, { '  7': [1, 2], ' 12': [1, 2] }));
    expect(tracks.map((track) => track.satellite)).toEqual(['G07', 'G12']);
  });

  it.each([
    ['80', 1980],
    ['95', 1995],
    ['00', 2000],
    [' 3', 2003],
    ['79', 2079],
  ])('reads the year "%s" as %i', (year, full) => {
    const [time] = read(
      header('2.11', TWO) + epoch2(0, { G01: [1, 2] }, { year }).replace('  1  2', '  2  2'),
    ).epochsGpsS;
    expect(formatGpsTime(time)).toBe(`${full}-02-02T00:00:00`);
  });
});

describe('RINEX 3 only', () => {
  it('follows continuation lines of types, and divides by scale factors', () => {
    const codes = [...'ABCDEFGHIJKLM'].map((letter) => `S1${letter}`).concat('L1C', 'L2W');
    const text = header('3.05', types3('G', codes) + line('G   10   1 L2W', 'SYS / SCALE FACTOR'));
    const observations = read(text + epoch3(0, { G01: codes.map((_, i) => i) }));
    expect([valuesOf(observations, 'G01', 'L1C'), valuesOf(observations, 'G01', 'L2W')]).toEqual([[13], [1.4]]);
  });

  it('decodes only the wanted signals', () => {
    expect(read(RINEX3).tracks.map((track) => [track.satellite, ...Object.keys(track.signals)].join())).toEqual([
      'G01,L1C,L2W,C1C,C2W',
      'G12,L1C,L2W,C1C,C2W',
    ]);
    expect(valuesOf(read(RINEX3, { signals: (system) => system === 'E' }), 'E11', 'L1X')).toEqual([1e8, 1e8, 1e8, 1e8]);
  });

  it('reads GLONASS with or without channel numbers, and leaves it out by default', () => {
    for (const channels of ['', line('  1 R01  0', 'GLONASS SLOT / FRQ #')]) {
      const text =
        header('3.04', THREE + types3('R', ['L1C', 'L2C']) + channels) +
        epoch3(0, { R01: [1, 2], R09: [1, 2], G01: [3, 4] });
      expect(read(text).tracks.map((track) => track.satellite)).toEqual(['G01']);
      expect(inspectFile(input(text))[0].satellites).toEqual({ G: 1, R: 2 });
    }
  });
});

describe('Hatanaka', () => {
  it('adds up differences of rising order, and keeps flags until they change', () => {
    const observations = read(HATANAKA1);
    expect(clocks(observations)).toEqual(['00:00:00', '00:00:30', '00:01:00', '00:01:30', '00:02:00']);
    expect(valuesOf(observations, 'G01', 'L1')).toEqual([100, 101, 103.5, 107, 112]);
    expect(valuesOf(observations, 'G01', 'L2')).toEqual([-80, -80.5, -81, -81.5, -82]);
    expect([...trackOf(observations, 'G01').signals.L1.lossOfLock]).toEqual([1, 0, 0, 0, 0]);
    expect([...trackOf(observations, 'G01').signals.L2.lossOfLock]).toEqual([0, 0, 1, 1, 1]);
  });

  it('starts a satellite anew after one missed epoch', () => {
    const observations = read(HATANAKA1);
    expect(valuesOf(observations, 'G02', 'L1')).toEqual([200, 202, 300, 299]);
    expect(valuesOf(observations, 'G02', 'L2')).toEqual([160, Number.NaN, 260, 260.001]);
    expect([...trackOf(observations, 'G02').signals.L2.lossOfLock]).toEqual([1, 0, 0, 0]);
  });

  it('refuses to go on from a stale value', () => {
    const observations = read(HATANAKA1.replace('3&300000', '300'));
    expect(valuesOf(observations, 'G02', 'L1')).toEqual([200, 202]);
    expect(observations.warnings[0]).toMatch(/line 22: a Hatanaka difference has no value to start from.*all the rest/);
  });

  it('reads version 3, with a clock line and an event', () => {
    const restart = '> 2020 01 02 00 01 30.0000000  0  1      G01\n\n3&7000 3&8000\n';
    const observations = read(HATANAKA3 + event(3, 4, line('splice', 'COMMENT')) + restart);
    expect(valuesOf(observations, 'G01', 'L1C')).toEqual([100, 101, 103.5, 7]);
    expect(observations.warnings).toEqual([]);
  });

  it('warns when the data ends before the header says', () => {
    const last = line('  2020     1     2    23    59   30.0000000     GPS', 'TIME OF LAST OBS');
    const text = HATANAKA3.replace(line('', 'END OF HEADER'), last + line('', 'END OF HEADER'));
    expect(read(text).warnings[0]).toMatch(/ends at 2020-01-02T00:01:00, but the header promises 2020-01-02T23:59:30/);
  });
});

describe('files as people save them', () => {
  const withComment = (text, comment) => text.replace(line('TEST', 'MARKER NAME'), (marker) => comment + marker);
  const accents = 'Liège ±0.5 °C';
  const FORMS = {
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    'CR alone': (text) => text.replaceAll('\n', '\r'),
    'a byte-order mark': (text) => `\uFEFF${text}`,
    'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'Latin-1 accents': (text) => Buffer.from(withComment(text, line(accents, 'COMMENT')), 'latin1'),
    'UTF-8 accents': (text) => withComment(text, line(accents, 'COMMENT')),
    'trailing blank lines': (text) => `${text}\n   \n\n`,
    'padding to 80 columns': (text) => text.replace(/^.*$/gm, (row) => row.padEnd(80)),
    'a DOS end-of-file mark': (text) => `${text}\x1a`,
  };
  const SAMPLES = Object.entries({ RINEX2, RINEX3, HATANAKA1, HATANAKA3 });

  it.each(Object.keys(FORMS))('%s changes nothing', (form) => {
    for (const [name, text] of SAMPLES) expect(read(FORMS[form](text)), name).toEqual(read(text));
  });

  it('needs no last line end on a plain file', () => {
    for (const text of [RINEX2, RINEX3]) expect(read(text.trimEnd())).toEqual(read(text));
  });

  it('reads an accented marker, whether its writer counted bytes or characters', () => {
    const text = RINEX2.replace('TEST ', 'LIÈGE');
    for (const form of [text, Buffer.from(text, 'latin1'), text.replace('LIÈGE ', 'LIÈGE')])
      expect(read(form).station).toBe('LIÈGE');
  });
});

describe('wavelength factors', () => {
  const factors = (content) => line(content, 'WAVELENGTH FACT L1/2');
  const all = (seconds) => epoch2(seconds, { G01: [1, 2], G09: [1, 2], G12: [1, 2], R01: [1, 2] });
  const halved = ({ tracks }) =>
    tracks.flatMap(({ satellite, signals }) =>
      Object.keys(signals).flatMap((code) => (signals[code].isHalfCycle ? [`${satellite} ${code}`] : [])),
    );

  it.each([
    ['', []],
    [factors('     1     1'), []],
    [factors('     1     2'), ['G01 L2', 'G09 L2', 'G12 L2']],
    [factors('     2     0     0'), ['G01 L1', 'G09 L1', 'G12 L1']],
    [factors('     1     1') + factors('     1     2     2   G 9    12'), ['G09 L2', 'G12 L2']],
    [factors('     1     2') + factors('     1     1     2   G09   G12'), ['G01 L2']],
  ])('marks the GPS phases that %j gives a factor of 2', (records, expected) => {
    expect(halved(read(header('2.11', records + TWO) + all(0), { systems: 'G,R' }))).toEqual(expected);
  });

  it('keeps a factor that an event, or one of the joined files, gives', () => {
    const changed = header('2.11', TWO) + all(0) + event(2, 4, factors('     1     2     1   G12')) + all(30);
    const joined = readObservations([input(header('2.11', TWO) + all(60)), input(changed)]);
    expect(halved(joined)).toEqual(['G12 L2']);
    expect(valuesOf(joined, 'G12', 'L2')).toEqual([2, 2, 2]);
  });
});
