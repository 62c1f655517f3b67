import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { max } from 'simple-statistics';
import { expect, it } from 'vitest';
import { channelOf } from '../../lib/arcs/glonass-channel.js';
import * as ionobook from '../../lib/index.js';
import { expectWithin } from '../support/checks.js';
import { ionobook as command, csvRows, scratch } from '../support/files.js';
import { describeWith, real } from '../support/needs.js';
import { cellOf, runNotebook, textOf } from '../support/notebooks.js';
import { rtklibOrbits } from '../support/rtklib.js';

const { computeRotec, knownMedian, parseGpsTime, readObservations, readOrbits } = ionobook;
const folder = scratch();
const ALL = { systems: 'G,E,R,C' };
const MIXED = real('formats/ESBC00DNK_R_20201770000_01D_MN.rnx.gz');
const BELE = ['BELE00BRA_R_20240100000_01D_30S_MO.crx.gz', 'BRDC00IGS_R_20240100000_01D_MN.rnx.gz'].map((name) =>
  real(`benchmark/${name}`),
);
const satellitesOf = (system, count) =>
  Array.from({ length: count }, (_, i) => system + String(i + 1).padStart(2, '0'));

function missesM(one, other, satellites, timesGpsS) {
  return satellites
    .flatMap((satellite) => {
      const [a, b] = [one, other].map((orbits) => orbits.positionsEcefM(satellite, timesGpsS));
      return Array.from(timesGpsS, (_, i) => Math.hypot(...[0, 1, 2].map((axis) => a[3 * i + axis] - b[3 * i + axis])));
    })
    .filter(Number.isFinite);
}

describeWith(['real files'], 'other constellations', () => {
  it.each(['G', 'E', 'R'])('have broadcast orbits within 10 m of SP3: %s', (system) => {
    const timesGpsS = Float64Array.from({ length: 280 }, (_, i) => parseGpsTime('2020-06-25') + 300 * i + 100);
    const misses = missesM(
      readOrbits(MIXED, ALL),
      readOrbits(real('formats/GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz')),
      satellitesOf(system, 36),
      timesGpsS,
    );
    expect([misses.length > 2500, max(misses) < 10]).toEqual([true, true]);
  });

  it('have the same GLONASS orbits in RINEX 2 as in 3, and are read from RINEX 4', () => {
    const [two, three] = [
      'formats/dlf10010.21g',
      'baselines/netherlands-2021/CBW100NLD_R_20210010000_01D_MN.rnx.gz',
    ].map((name) => readOrbits(real(name), ALL));
    expectWithin(missesM(two, three, satellitesOf('R', 24), Float64Array.of(parseGpsTime('2021-01-01T00:00'))), 0, 3);
    const four = readOrbits(real('formats/KMS300DNK_R_20221591000_01H_MN.rnx.gz'), ALL);
    const { arcs } = computeRotec(readObservations(real('formats/KMS300DNK_R_20221591000_01H_30S_MO.crx'), ALL), four, {
      minArcSamples: 5,
    });
    expect([[...new Set(arcs.map((arc) => arc.satellite[0]))].join(''), four.warnings]).toEqual(['CEGR', []]);
  });

  it('show the GLONASS channels of the header in their phases', () => {
    const tracks = readObservations(BELE[0], { systems: 'R' }).tracks;
    expect(tracks.map((track) => channelOf({ ...track, channel: undefined }))).toEqual(
      tracks.map((track) => track.channel),
    );
    expect(new Set(tracks.map((track) => track.channel)).size).toBeGreaterThan(10);
  });

  it('agree with GPS on VTEC at BELE, with published biases and without', () => {
    const [observations, orbits] = [readObservations(BELE[0], ALL), readOrbits(BELE[1], ALL)];
    for (const biases of [undefined, ionobook.readBiases(real('formats/CAS0OPSRAP_20240100000_01D_01D_DCB.BIA.gz'))]) {
      const { arcs } = ionobook.computeTec(observations, orbits, { biases });
      const afternoon = (system) =>
        knownMedian(
          arcs
            .filter((arc) => arc.satellite[0] === system)
            .flatMap((arc) => [
              ...arc.vtecTecu.filter(
                (_, i) => Math.abs((arc.timeGpsS[i] % 86_400) - 17 * 3600) < 5400 && arc.elevationDeg[i] > 45,
              ),
            ]),
        );
      expectWithin([...'ERC'].map(afternoon), afternoon('G'), 3);
    }
  });

  it('give the same rate on L5 as on L2, and leave GPS alone unless asked', () => {
    const rows = (...more) => csvRows(command('rotec', BELE[0], '--nav', BELE[1], ...more).stdout);
    const [plain, all] = [rows(), rows('--systems', 'G,E,R,C', '--gps-l5')];
    expect([plain, all].map((own) => [...new Set(own.map((row) => row.satellite[0]))].sort().join(''))).toEqual([
      'G',
      'CEGR',
    ]);
    const onL5 = new Map(all.map((row) => [row.time + row.satellite, row.dvtec_tecu_min]));
    const misses = plain
      .map((row) => Math.abs(row.dvtec_tecu_min - onL5.get(row.time + row.satellite)))
      .filter((miss) => miss > 0);
    expect([misses.length > 5000, knownMedian(misses) < 0.03]).toEqual([true, true]);
    expect(command('rotec', BELE[0], '--nav', BELE[1], '--systems', 'G,X')).toMatchObject({ status: 2 });
  });

  it("give BELE's night a high ROTI and AATR, and its day none", () => {
    for (const [name, column, night, day] of [
      ['roti', 'roti_tecu_min', 3, 0.5],
      ['aatr', 'aatr_tecu_min', 0.6, 0.3],
    ]) {
      const rows = csvRows(command(name, BELE[0], '--nav', BELE[1]).stdout);
      const highest = (hours) => max(rows.filter((row) => hours.test(row.time)).map((row) => Number(row[column])));
      expect([highest(/T0[01]/) > night, highest(/T1[0-6]/) < day]).toEqual([true, true]);
    }
  });

  it('all see the wave over BRUX in the notebook, two of them with orbits', async () => {
    const text = textOf(cellOf(await runNotebook('70-constellations', {}, real('stations/brux-2016')), 'real'));
    expect(text).toMatch(/GPS\t31\t.*\t633\t13\t.*Galileo\t8\t.*GLONASS\t23\t.*\t498\t14\t.*BeiDou\t9\tL2I\+L7I/s);
  });
});

describeWith(['real files', 'RTKLIB'], 'BeiDou, which the SP3 file lacks', () => {
  it("has RTKLIB's orbits, geostationary and inclined ones too", () => {
    const orbits = readOrbits(MIXED, ALL);
    const timeGpsS = parseGpsTime('2020-06-25T12:10');
    const satellites = satellitesOf('C', 35).filter((name) =>
      orbits.positionsEcefM(name, Float64Array.of(timeGpsS - 1800, timeGpsS)).every(Number.isFinite),
    );
    const theirs = rtklibOrbits(
      folder,
      satellites,
      '2020 06 25 12 10',
      folder.write('mixed.20p', gunzipSync(readFileSync(MIXED))),
    );
    expect(satellites).toEqual(expect.arrayContaining(['C05', 'C06', 'C12']));
    expect(theirs).toHaveLength(satellites.length);
    const misses = theirs.map(({ time, positionM }, i) =>
      Math.hypot(
        ...orbits
          .positionsEcefM(satellites[i], Float64Array.of(parseGpsTime(time)))
          .map((value, axis) => value - positionM[axis]),
      ),
    );
    expectWithin(misses, 0, 0.01);
  });
});
