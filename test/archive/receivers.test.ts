import { describe, expect, it } from 'vitest';
import { readStations, simulate } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { input } from '../support/files.js';
import { epoch3, header, line, types3 } from '../support/rinex.js';
import { valuesByPlace, writtenDay } from '../support/written-day.js';

const SIMULATED = ['BASE', 'ROVR'].map(
  (name, i) =>
    simulate({ durationHours: 0.5 }, { name, latDeg: 50.8, lonDeg: 4.36 + 0.002 * i, heightM: 150 }).observations,
);
const at = (eastM) =>
  line(`  4000000.0000${(300_000 + eastM).toFixed(4).padStart(14)}  4940000.0000`, 'APPROX POSITION XYZ');

/** Some epochs of receiver 0 or 1, as a file. With `eastM` null it has no position. */
function piece(receiver, name, { from = 0, to = 60, marker = '', eastM = 136 * receiver, version = '2.11' } = {}) {
  const { head, epochs } = writtenDay(SIMULATED[receiver], version, {
    marker,
    position: eastM === null ? '' : at(eastM),
  });
  return input(head + epochs.slice(from, to).join(''), name);
}
const summary = (files, options) =>
  readStations(files, options).map(({ station, epochsGpsS }) => `${station} ${epochsGpsS.length}`);

describe('two receivers at the same time', () => {
  it.each([
    ['log_base.obs', 'log_rover.obs', {}, ['LOG_BASE', 'LOG_ROVER']],
    ['log_base.obs', 'log_rover.obs', { eastM: null }, ['LOG_BASE', 'LOG_ROVER']],
    ['unit1.obs', 'unit2.obs', { eastM: 0 }, ['UNIT1', 'UNIT2']],
    ['base/log.obs', 'rover/log.obs', {}, ['BASE', 'ROVER']],
    ['b.obs', 'a.obs', { marker: 'SAME' }, ['SAME-2', 'SAME']],
    ['a.obs', 'b.obs', { marker: 'Unknown', eastM: null }, ['Unknown', 'Unknown-2']],
  ])('%s and %s with %j are %j', (first, second, options, names) => {
    const stations = readStations([piece(0, first, options), piece(1, second, options)]);
    expect(stations.map(({ station }) => station)).toEqual(names);
    for (const [i, station] of stations.entries()) {
      expect(valuesByPlace(station)).toEqual(valuesByPlace(readStations(piece(i, 'alone'))[0]));
      expect(station.warnings).toEqual([expect.stringMatching(`other values at the same times.*called ${names[i]}`)]);
    }
  });

  it('are two also when far apart, when their tags never meet, and in one file', () => {
    const [base, rover] = [0, 1].map((receiver) => piece(receiver, `${receiver}`, { marker: 'SAME', eastM: null }));
    const late = input(rover.bytes.toString().replaceAll('.0000000', '.4000000'), '1');
    const far = [0, 1].map((receiver) => piece(receiver, `${receiver}`, { marker: 'SAME', eastM: 5000 * receiver }));
    for (const files of [far, [base, late], input(Buffer.concat([base.bytes, rover.bytes]))])
      expect(summary(files)).toEqual(['SAME 60', 'SAME-2 60']);
  });

  it('each get their own pieces, in any order and under names that tell nothing', () => {
    const options = { marker: 'SAME', eastM: null };
    const truths = [0, 1].map((receiver) => valuesByPlace(readStations(piece(receiver, 'whole'))[0]));
    const pieces = [0, 1].flatMap((receiver) =>
      [0, 20, 40].map((from) => piece(receiver, '', { ...options, from, to: from + 20 })),
    );
    for (let round = 0; round < 10; round++) {
      const random = seededRandom('receivers', round);
      const files = pieces
        .map(({ bytes }) => ({ bytes, name: random.uniform().toFixed(6) }))
        .sort((a, b) => a.name - b.name);
      const found = readStations(files).map(valuesByPlace);
      expect(found).toHaveLength(2);
      expect(found).toEqual(expect.arrayContaining(truths));
    }
  });
});

describe('one receiver', () => {
  it('has true repeats dropped, also between versions of RINEX', () => {
    const [station, ...others] = readStations([
      piece(0, 'log_a.obs', { to: 40 }),
      piece(0, 'log_b.rnx', { from: 20, version: '3.04' }),
    ]);
    expect([station.epochsGpsS.length, others]).toEqual([60, []]);
    expect(station.warnings).toEqual(['log_a.obs, log_b.rnx: dropped 20 repeated epochs.']);
  });

  it.each([
    ['phases that run on', 'log_early.obs', 'log_late.obs', null, { from: 30, eastM: null }],
    ['names that differ in digits', 'log_0800.obs', 'log_0900.obs', null, { from: 40, eastM: null }],
    ['the same place', 'log_early.obs', 'log_late.obs', 0, { from: 40, eastM: 8 }],
    ['names as RINEX has them', 'log_002a.20o', 'log_002b.20o', 0, { from: 40, eastM: 500 }],
  ])('with no marker name is known by %s', (_, first, second, eastM, later) => {
    expect(summary([piece(0, second, later), piece(0, first, { to: 30, eastM })])).toEqual([`LOG_ ${90 - later.from}`]);
  });

  it('may share a boundary epoch, fill a gap, or have a file for each constellation', () => {
    const marker = 'SAME';
    expect(summary([piece(0, 'a', { marker, to: 31 }), piece(1, 'b', { marker, from: 30 })])).toEqual(['SAME 60']);
    const { head, epochs } = writtenDay(SIMULATED[0], '2.11', { marker });
    const holed = input(head + [...epochs.slice(0, 20), ...epochs.slice(40)].join(''));
    expect(summary([holed, piece(0, 'b', { marker, from: 20, to: 40 })])).toEqual(['SAME 60']);
    const own = (system) =>
      input(
        header('3.04', types3(system, ['L1C'])) + [0, 1, 2, 3].map((s) => epoch3(s, { [`${system}01`]: [1] })).join(''),
      );
    expect(summary([own('G'), own('E')], { systems: 'G,E' })).toEqual(['TEST 4']);
  });

  it('keeps its name when it has moved', () => {
    const files = [piece(0, 'a', { marker: 'SAME', to: 30 }), piece(1, 'b', { marker: 'SAME', from: 30, eastM: 2000 })];
    expect(summary(files)).toEqual(['SAME 30', 'SAME 30']);
  });
});

describe('nameless receivers one after the other', () => {
  it.each([[{}], [{ eastM: null }]])('are two, whatever four letters they share (%j)', (options) => {
    const files = [
      piece(0, 'log_base.obs', { ...options, to: 30 }),
      piece(1, 'log_rover.obs', { ...options, from: 30 }),
    ];
    expect(summary(files)).toEqual(['LOG_BASE 30', 'LOG_ROVER 30']);
    expect(readStations(files)[0].warnings).toEqual([expect.stringMatching(/no marker name.*--position/)]);
    expect(summary(files, { positionEcefM: [4e6, 3e5, 4.94e6] })).toEqual(['LOG_ 60']);
  });
});
