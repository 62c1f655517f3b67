import { describe, expect, it } from 'vitest';
import { inspectFile, readObservations, readOrbits } from '../../lib/index.js';
import { messageOf, valuesOf } from '../support/checks.js';
import { input } from '../support/files.js';
import { epoch2, epoch3, gpsRecord, header, line, navigationHeader, sp3, types2, types3 } from '../support/rinex.js';
import { circleKm, NAVIGATION2, SP3 } from '../support/samples.js';

const read = (text, options) => readObservations(input(text), options);
const codesOf = ({ tracks }) => tracks.map(({ signals }) => Object.keys(signals).join(' '));

describe('GPS L5', () => {
  const file = (withL2, withL5 = 20) =>
    header('3.04', types3('G', ['L1C', 'L2W', 'L5Q'])) +
    Array.from({ length: 20 }, (_, i) => epoch3(i, { G01: [1, i < withL2 ? 2 : null, i < withL5 ? 5 : null] })).join(
      '',
    );

  it.each([
    [0, /has no GPS L2 phase, so L1 is paired with L5/],
    [1, /L2 phase in only 1 of 20 records, so L1 is paired with L5/],
  ])('is read with no option where %i of 20 records have L2', (withL2, warning) => {
    const found = read(file(withL2));
    expect([codesOf(found), found.warnings]).toEqual([['L1C L2W L5Q'], [expect.stringMatching(warning)]]);
    expect(read(file(withL2), { gpsL5: true }).warnings).toEqual([]);
  });

  it.each([
    [20, 20],
    [12, 20],
    [5, 8],
    [0, 0],
  ])('is left where %i records have L2 and %i have L5', (withL2, withL5) => {
    const found = read(file(withL2, withL5));
    expect([codesOf(found), found.warnings]).toEqual([['L1C L2W'], []]);
  });
});

describe('codes of other versions', () => {
  it('RINEX 2.12 has letters for the civil signals', () => {
    const text =
      header('2.12', types2(['CA', 'LA', 'LB', 'CC', 'LC', 'LD', 'L2'])) +
      epoch2(0, { G01: [1, 2, 3, 4, 5, 6, 7], R01: [1, 2, 3, 4, 5, 6, 7] });
    const found = read(text, { systems: 'G,R' });
    expect(codesOf(found)).toEqual(['C1C L1C L1X C2X L2X L2', 'C1C L1C L2C L2']);
    expect([valuesOf(found, 'G01', 'L2X'), valuesOf(found, 'R01', 'L2C')]).toEqual([[5], [6]]);
  });

  it.each([
    ['3.02', 'L1I L7I', 'L2I L7I'],
    ['3.02', 'L1X L7X', 'L2X L7X'],
    ['3.02', 'L1I L1P L5P', 'L2I L1P L5P'],
    ['3.03', 'L1D L7I', 'L1D L7I'],
    ['3.03', 'L2I L1X', 'L2I L1X'],
    ['3.03', 'L1X L5X', 'L1X L5X'],
    ['3.04', 'L1X L7I', 'L1X L7I'],
    ['3.04', 'L1I L7I', 'L2I L7I'],
  ])("BeiDou's codes in %s, %s, are today's %s", (version, listed, present) => {
    const text = header(version, types3('C', listed.split(' '))) + epoch3(0, { C20: [1, 2] });
    expect(codesOf(read(text, { systems: 'C' }))).toEqual([present]);
  });

  it("BeiDou's B1I is found under either band of RINEX 2", () => {
    const text = header('2.11', types2(['L1', 'L2'])) + epoch2(0, { C20: [7, null], C21: [null, 8] });
    const found = read(text, { systems: 'C' });
    expect([valuesOf(found, 'C20', 'L2'), valuesOf(found, 'C21', 'L2')]).toEqual([[7], [8]]);
  });

  it.each(['# P', '#  '])('SP3 that begins "%s" is version a', (opening) => {
    expect(inspectFile(input(SP3.replace('#cP', opening)))[0]).toMatchObject({ kind: 'sp3', version: 'a', epochs: 12 });
  });
});

describe('orbits of other systems', () => {
  const named = (type, system = '') => navigationHeader('2.12', type.padEnd(20) + system);
  const lettered = (letter) => gpsRecord(3).replace('G05', `${letter}05`);
  const GPS = input(NAVIGATION2, 'gps');
  const OTHERS = {
    'GLONASS with no records': [named('GLONASS NAV DATA'), 'GLONASS'],
    'GLONASS full of damage': [navigationHeader('3.04', `${'N'.padEnd(20)}R`) + '???\n'.repeat(200), 'GLONASS'],
    SBAS: [named('H: GEO NAV MSG DATA') + gpsRecord(2), 'SBAS'],
    QZSS: [named('J') + lettered('J'), 'QZSS'],
    'QZSS as type N': [named('N: GNSS NAV DATA', 'J: QZSS') + lettered('J'), 'QZSS'],
    NavIC: [navigationHeader('3.04') + lettered('I'), 'NavIC'],
    'Galileo as type E': [named('E') + gpsRecord(2), 'Galileo'],
    'Galileo as type N': [named('N: GNSS NAV DATA', 'E: Galileo') + lettered('E'), 'Galileo'],
    'Galileo as type N, with no letters': [named('NAVIGATION DATA', 'GALILEO') + gpsRecord(2), 'Galileo'],
    'BeiDou as type C': [named('C: BDS NAV DATA') + gpsRecord(2), 'BeiDou'],
    'SP3 of Galileo': [sp3('c', 12, (seconds) => ({ E05: circleKm(seconds) })), 'Galileo'],
  };
  const [, time] = readOrbits(GPS).spanGpsS;
  const positionOf = (orbits, satellite) => [...orbits.positionsEcefM(satellite, Float64Array.of(time))];

  it.each(Object.keys(OTHERS))('%s is fatal only where there is nothing else', (name) => {
    const [text, system] = OTHERS[name];
    const orbits = readOrbits([input(text, 'other'), GPS], { systems: 'G' });
    expect(positionOf(orbits, 'G05')).toEqual(positionOf(readOrbits(GPS), 'G05'));
    expect(orbits.warnings).toEqual([expect.stringContaining(`other: has only records of ${system}`)]);
    expect(messageOf(() => readOrbits(input(text), { systems: 'G' }))).toContain(
      `no GPS LNAV orbits, only other records of ${system}`,
    );
  });

  it.each(Object.keys(OTHERS).filter((name) => name.startsWith('Galileo')))('%s is read when asked for', (name) => {
    // The same elements, under a slightly different constant of gravity.
    const found = positionOf(readOrbits(input(OTHERS[name][0]), { systems: 'E' }), 'E05');
    expect(Math.hypot(...positionOf(readOrbits(GPS), 'G05').map((value, axis) => value - found[axis]))).toBeLessThan(1);
  });

  it('says which system was asked for in vain', () => {
    expect(readOrbits([GPS, input(SP3)], { systems: 'G,E,R,C' }).warnings).toEqual([
      expect.stringMatching(/has no orbits of Galileo, BeiDou, whose satellites are left out/),
    ]);
  });

  it('follows the headers of RINEX 2 files that were joined end to end', () => {
    const joined = `${OTHERS.SBAS[0]}${NAVIGATION2}${line('', 'END OF HEADER')}`;
    expect(inspectFile(input(joined))[0].satellites).toEqual({ G: 3 });
  });
});
