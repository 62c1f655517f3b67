import { describe, expect, it } from 'vitest';
import { openDocuments } from '../../lib/formats/document.js';
import { parseNavigationFile } from '../../lib/formats/rinex/navigation.js';
import { formatGpsTime, parseGpsTime, readOrbits } from '../../lib/index.js';
import { expectWithin, messageOf } from '../support/checks.js';
import { input } from '../support/files.js';
import { fortran, gpsRecord, navigationHeader, sp3 } from '../support/rinex.js';
import { circleKm, NAVIGATION2, NAVIGATION3, NAVIGATION4, RINEX2, SP3 } from '../support/samples.js';

const parse = (text) => parseNavigationFile(openDocuments('test.nav', Buffer.from(text))[0]);
const file = (...records) => navigationHeader('3.04') + records.map((options) => gpsRecord(3, options)).join('');
const at = (texts, time, satellite = 'G05') => [
  ...readOrbits([texts].flat().map((text) => input(text))).positionsEcefM(
    satellite,
    Float64Array.of(parseGpsTime(time)),
  ),
];
const UNKNOWN = [Number.NaN, Number.NaN, Number.NaN];

describe('navigation files', () => {
  it('put each number in its place, the same in RINEX 2, 3 and 4', () => {
    const { ephemerides } = parse(NAVIGATION2);
    expect(ephemerides[0]).toMatchObject({
      satellite: 'G05',
      referenceTimeGpsS: parseGpsTime('2020-01-02T02:00'),
      clockBiasS: -1.5e-4,
      crsM: -20.5,
      eccentricity: 0.01,
      nodeRad: -2.25,
      perigeeRad: 0.75,
      groupDelayS: -1.1e-8,
      fitIntervalS: 14_400,
    });
    expect(parse(NAVIGATION3).ephemerides).toEqual(ephemerides);
    expect(parse(NAVIGATION4).ephemerides).toEqual(ephemerides);
    expect(parse(NAVIGATION2.replaceAll('\n', '\r\n') + NAVIGATION2).ephemerides).toEqual([
      ...ephemerides,
      ...ephemerides,
    ]);
  });

  it.each([...'DdEe'])('accept the exponent letter %s, with no leading zero and no space between fields', (letter) => {
    const write = (value) => {
      const [mantissa, exponent] = fortran(value).split('D');
      const power = Number(exponent) + 1;
      return `${mantissa[0]}.${mantissa.slice(1).replace('.', '')}${letter}${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
    };
    expect(parse(file({ write })).ephemerides).toEqual(parse(file({})).ephemerides);
  });

  it('read blank and absent fields as zero, without shifting the others', () => {
    const write = (value) => ([0, 1, 4].includes(value) ? ' '.repeat(19) : fortran(value));
    const [ephemeris] = parse(file({ write })).ephemerides;
    expect(ephemeris).toMatchObject({ health: 0, groupDelayS: -1.1e-8, fitIntervalS: 14_400, clockDriftRateSPerS2: 0 });
  });

  it('count the records of other constellations, of any length', () => {
    const other = (id, lines) => `${id} 2020 01 02 00 00 00${fortran(1)}\n${`    ${fortran(1)}\n`.repeat(lines)}`;
    const three = parse(navigationHeader('3.05') + other('R01', 4) + gpsRecord(3) + other('S20', 3) + other('E01', 7));
    expect(three).toMatchObject({
      ephemerides: [{ satellite: 'G05' }],
      otherRecords: { R: 1, S: 1, E: 1 },
      warnings: [],
    });
    const four = parse(
      `${NAVIGATION4}> EPH G05 CNAV\n${other('G05', 8)}> ION G05 LNAV\n    2020 01 02\n> EPH C01 D2\n${other('C01', 7)}`,
    );
    expect(four).toMatchObject({ ephemerides: { length: 3 }, otherRecords: { G: 1, C: 1 }, warnings: [] });
    expect(messageOf(() => readOrbits(input(navigationHeader('3.05') + other('R01', 4))))).toMatch(/no GPS.*GLONASS/);
  });

  it('lose only the record that is damaged', () => {
    const { ephemerides, warnings } = parse(
      NAVIGATION3.split('\n')
        .filter((_, i) => i !== 5)
        .join('\n'),
    );
    expect(ephemerides.map(({ satellite }) => satellite)).toEqual(['G06', 'G07']);
    expect(warnings).toEqual([expect.stringMatching(/line 10: .*too short.*record of line 3/)]);
  });

  it('are not taken from an observation file', () => {
    expect(messageOf(() => readOrbits(input(RINEX2)))).toMatch(/is an observation file, but was given as orbits/);
  });
});

describe('weeks', () => {
  it.each([2087, 2087 - 2048, 2086])(
    'take second zero as the start of the right week, though the field says %i',
    (week) => {
      const [ephemeris] = parse(file({ date: [2020, 1, 4, 23, 59, 44], toe: 0, week })).ephemerides;
      expect(formatGpsTime(ephemeris.referenceTimeGpsS)).toBe('2020-01-05T00:00:00');
    },
  );

  it('turn over with no jump in position', () => {
    const text = file({ date: [2020, 1, 5, 0, 0, 0], toe: 0, week: 2087 });
    expectWithin(at(text, '2020-01-04T23:59:59.99'), at(text, '2020-01-05T00:00:00.01'), 80);
  });
});

describe('the choice of message', () => {
  const later = { date: [2020, 1, 2, 4, 0, 0], toe: 360_000, anomaly: 3 };

  it('is the nearest, and the earlier of two as near', () => {
    expect(at(file(later, {}), '2020-01-02T03:00')).toEqual(at(file({}), '2020-01-02T03:00'));
    expect(at(file(later, {}), '2020-01-02T03:01')).toEqual(at(file(later), '2020-01-02T03:01'));
  });

  it('is the first of duplicates', () => {
    expect(at(file({}, { anomaly: 2 }), '2020-01-02T02:10')).toEqual(at(file({}), '2020-01-02T02:10'));
  });

  it('is never stale', () => {
    expect(at(file({}), '2020-01-02T04:00')).not.toEqual(UNKNOWN);
    expect(at(file({}), '2020-01-02T04:48')).toEqual(UNKNOWN);
    expect(at(file({ fit: 6 }), '2020-01-02T04:48')).not.toEqual(UNKNOWN);
  });

  it('is never unhealthy', () => {
    expect(at(file({ health: 63 }), '2020-01-02T02:10')).toEqual(UNKNOWN);
    expect(at(file({ health: 1 }, later), '2020-01-02T02:10')).toEqual(at(file(later), '2020-01-02T02:10'));
  });
});

describe('SP3', () => {
  const circleM = (seconds) => circleKm(seconds).map((km) => 1000 * km);

  it.each([
    ['a', '  5', 'ccc'],
    ['c', 'G05', 'GPS'],
    ['d', 'G05', 'GPS'],
  ])('version %s interpolates to millimetres', (version, id, system) => {
    const text = sp3(version, 16, (seconds) => ({ [id]: circleKm(seconds) }), system);
    expectWithin(at(text, '2020-01-02T01:52:30'), circleM(6750), 0.003);
  });

  it('reaches 15 minutes past its end and no further', () => {
    expectWithin(at(SP3, '2020-01-02T02:59:30'), circleM(10_770), 2);
    expect(at(SP3, '2020-01-02T03:01')).toEqual(UNKNOWN);
  });

  it('bridges one unknown position, but not two hours of them', () => {
    const without = (from, to) =>
      sp3('c', 32, (seconds) => ({ G05: seconds >= from && seconds <= to ? [0, 0, 0] : circleKm(seconds) }));
    expectWithin(at(without(14_400, 14_400), '2020-01-02T04:00'), circleM(14_400), 0.01);
    expect(at(without(10_800, 18_000), '2020-01-02T04:00')).toEqual(UNKNOWN);
    expect(readOrbits(input(without(0, 900))).warnings).toEqual(['test.rnx: marks 2 positions as unknown.']);
  });

  it('turns UTC into GPS time', () => {
    expectWithin(
      at(
        sp3('d', 12, (seconds) => ({ G05: circleKm(seconds) }), 'UTC'),
        '2020-01-02T01:00:18',
      ),
      circleM(3600),
      0.001,
    );
  });

  it('goes before broadcast, which fills what it lacks', () => {
    expect(at([NAVIGATION2, SP3], '2020-01-02T01:00')).toEqual(at(SP3, '2020-01-02T01:00'));
    expect(at([SP3, NAVIGATION2], '2020-01-02T03:30')).toEqual(at(NAVIGATION2, '2020-01-02T03:30'));
  });
});
