import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  computeRotec,
  detectEvents,
  formatGpsTime,
  parseGpsTime,
  readObservations,
  readOrbits,
} from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { addFrom, eventsOf, expectWithin } from '../support/checks.js';
import { csvRows } from '../support/files.js';
import { describeWith, real, unpublished } from '../support/needs.js';
import { filesOf, load } from './days.js';

const expected = (name) => csvRows(readFileSync(unpublished(`expected/${name}`), 'utf8'));
const key = ({ satellite, timeGpsS }) => `${satellite} ${formatGpsTime(timeGpsS)}`;

/** RoTEC of every satellite at one time. */
function at(rotec, time) {
  const timeGpsS = parseGpsTime(time);
  const arcs = rotec.arcs.filter((arc) => arc.timeGpsS.includes(timeGpsS));
  return Object.fromEntries(arcs.map((arc) => [arc.satellite, arc.rotecTecuMin[arc.timeGpsS.indexOf(timeGpsS)]]));
}

describeWith(['real files'], 'real days', () => {
  it('BRUS has the double peak of Figure 4.5, and all of G07 matches the second opinion', () => {
    const rotec = computeRotec(...load('BRUS 2003-301'));
    const [first, dip, second] = ['11:03:00', '11:04:00', '11:04:30'].map(
      (clock) => at(rotec, `2003-10-28T${clock}`).G07,
    );
    expectWithin([first, second], [4.7, 4.02], 0.05);
    expect(dip).toBeLessThan(3);
    const rows = expected('brus-2003-301-G07-rotec.csv');
    expectWithin(
      rows.map((row) => at(rotec, row.time).G07),
      rows.map((row) => Number(row.rotec_tecu_min)),
      0.002,
    );
  });

  it("ANKR keeps its flare, which trusting the receiver's flags would erase", () => {
    const peaks = (options) =>
      Object.values(at(computeRotec(...load('ANKR 2003-301'), options), '2003-10-28T11:03')).filter(
        (rate) => rate > 5.35 && rate < 5.75,
      );
    expect(peaks().length).toBeGreaterThanOrEqual(6);
    expect(peaks({ trustLossOfLock: true })).toEqual([]);
  });

  it('AMC2 keeps its storm gradient and loses its blunders', () => {
    const rotec = computeRotec(...load('AMC2 2003-303'));
    expectWithin(at(rotec, '2003-10-30T21:38:30').G28, -25.8, 0.05);
    expect(
      rotec.slips
        .filter((slip) => Math.abs(slip.wideLaneStepCycles) > 3.9e7)
        .map(key)
        .join(),
    ).toMatch(/G05 2003-10-30T05:10/);
    expectWithin(
      rotec.arcs.flatMap((arc) => [...arc.rotecTecuMin]),
      0,
      26,
    );
    // A real peak of three epochs, with a flat wide lane.
    expect(at(rotec, '2003-10-30T22:27').G11).toBeLessThan(-2);
  });

  it('BOR1 keeps its storm gradient', () => {
    expectWithin(at(computeRotec(...load('BOR1 2015-076')), '2015-03-17T16:31:30').G24, -4.7, 0.05);
  });

  it.each(['BRUS 2003-301', 'BOR1 2015-076', 'BRUX 2016-003'])('%s has the σ of the second opinion', (day) => {
    const ours = new Map(
      detectEvents(computeRotec(...load(day))).windows.map((window) => [key(window), window.sigmaRotecTecuMin]),
    );
    const rows = expected(`${day.toLowerCase().replace(' ', '-')}-sigma.csv`);
    const close = rows.filter(
      (row) =>
        Math.abs(ours.get(`${row.satellite} ${row.time}`) - row.sigma_rotec_tecu_min) <=
        0.005 + 0.05 * row.sigma_rotec_tecu_min,
    );
    console.log(`${day}: ${close.length} of ${rows.length} windows agree.`);
    expect(close.length / rows.length).toBeGreaterThanOrEqual(0.95);
  });

  it('arcs of PTBB run across midnight', () => {
    const [first, second] = ['PTBB 2010-001', 'PTBB 2010-002'].map(filesOf);
    const rotec = computeRotec(readObservations([second[0], first[0]]), readOrbits([first[1], second[1]]));
    const atMidnight = Object.values(at(rotec, '2010-01-02T00:00'));
    expect(atMidnight.length).toBeGreaterThanOrEqual(5);
    expectWithin(atMidnight, 0, 0.15);
  });

  it.each([
    ['baselines/catalonia-2010/UPC20770.11o.gz', 'baselines/catalonia-2010/brdc0770.10n.gz', { intervalS: 0 }],
    ['baselines/netherlands-2021/delf0010.21d.gz', 'baselines/netherlands-2021/brdc0010.21n.gz', {}],
  ])('the clock jumps of %s are no slips', (observationFile, orbitFile, options) => {
    const { slips } = computeRotec(readObservations(real(observationFile)), readOrbits(real(orbitFile)), options);
    expect(slips.filter((slip) => Math.abs(slip.wideLaneStepCycles) > 10 || Math.abs(slip.tecStepTecu) > 1)).toEqual(
      [],
    );
  });

  describe.each(['PTBB 2010-002', 'BRUX 2016-002'])('slips put into the quiet day %s', (day) => {
    const [observations, orbits] = load(day);
    const clean = computeRotec(observations, orbits);
    const sigmas = new Map(detectEvents(clean).windows.map((window) => [key(window), window.sigmaRotecTecuMin]));

    // The last three move the rate little, so they are harder to see and a miss does less harm.
    it.each([
      [1, 0, 0.99],
      [0, 1, 0.99],
      [1, 1, 0.99],
      [77, 60, 0.99],
      [9, 7, 0.6],
      [5, 4, 0.9],
      [4, 3, 0.9],
    ])('(%i, %i) cause no event', (cycles1, cycles2, floor) => {
      const random = seededRandom(day, cycles1, cycles2);
      const slipped = structuredClone(observations);
      const injected = new Set();
      for (const { satellite, signals, timeGpsS } of clean.arcs) {
        for (
          let row = Math.floor(random.uniform(0, 60));
          row < timeGpsS.length;
          row += Math.floor(random.uniform(30, 90))
        ) {
          const sign = random.uniform() < 0.5 ? -1 : 1;
          addFrom(slipped, satellite, signals.phase1, timeGpsS[row], sign * cycles1);
          addFrom(slipped, satellite, signals.phase2, timeGpsS[row], sign * cycles2);
          injected.add(key({ satellite, timeGpsS: timeGpsS[row] }));
        }
      }
      const rotec = computeRotec(slipped, orbits);
      const hits = rotec.slips.filter((slip) => injected.has(key(slip))).length;
      const falseAlarms = rotec.slips.length - hits;
      console.log(
        `${day} (${cycles1}, ${cycles2}): found ${hits} of ${injected.size}; ${falseAlarms} false alarms in ${clean.counts.used} differences.`,
      );
      // BRUX has a real wave at 0.099, which the mere loss of a sample can tip over the threshold.
      expect(eventsOf(detectEvents(rotec)).filter((window) => !(sigmas.get(key(window)) > 0.098))).toEqual([]);
      expect(hits / injected.size).toBeGreaterThan(floor);
      expect(falseAlarms / clean.counts.used).toBeLessThan(0.001);
    });
  });
});
