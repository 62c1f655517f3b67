import { describe, expect, it } from 'vitest';
import * as ionobook from '../../lib/index.js';
import {
  arcsUnlike,
  baselineOf,
  QUIET_RECEIVER,
  simulatedDay,
  simulatedPair,
  trueDifference,
  wrongArcs,
} from '../support/baselines.js';
import { addFrom, expectWithin, messageOf } from '../support/checks.js';
import { ionobook as command, csvRows, scratch } from '../support/files.js';

const { doubleDifferences, positionErrors, readScenario } = ionobook;
const { path, write } = scratch();
const SHORT = { startHour: 6, durationHours: 6 };

describe('ambiguities', () => {
  it.each(['network-quiet', 'network-wave', 'network-storm'])('are right on %s', (scenario) => {
    const day = simulatedDay(scenario);
    const totals = { arcs: 0, fixed: 0, wrong: 0 };
    for (const { reference, rover } of day.links.filter(
      (_, i) => i % Number(process.env.IONOBOOK_EVERY_LINK ?? 12) === 0,
    )) {
      const ends = [reference, rover].map(day.observe);
      const baseline = baselineOf(ends);
      totals.arcs += baseline.arcs.length;
      totals.fixed += baseline.arcs.filter((arc) => arc.integers).length;
      totals.wrong += wrongArcs(baseline, ends);
      expect(baseline.fixedPercent).toBeGreaterThan(99);
    }
    console.log(scenario, totals);
    expect(totals.wrong / totals.fixed).toBeLessThanOrEqual(0.005);
  });

  it('are left out, and not guessed, as noise grows and sessions shrink', () => {
    const totals = { doubtful: 0, fixed: 0, wrong: 0 };
    for (let seed = 0; seed < 36; seed++) {
      const receiver = {
        phaseNoiseMm: 1 + (seed % 3),
        codeNoiseM: 0.3 * (1 + (seed % 4)),
        codeMultipathM: 1,
        phaseMultipathMm: 4,
        wetDelayMm: 15,
        slipsPerDay: 10,
      };
      const scenario = {
        ...readScenario('network-storm'),
        seed,
        receiver,
        startHour: 18,
        durationHours: [0.25, 0.5, 1, 3][Math.floor(seed / 9)],
      };
      const ends = simulatedPair(scenario);
      const baseline = baselineOf(ends);
      for (const fate of ['doubtful', 'fixed']) totals[fate] += baseline.arcs.filter((arc) => arc.fate === fate).length;
      totals.wrong += wrongArcs(baseline, ends);
    }
    expect(Math.min(totals.doubtful, totals.fixed)).toBeGreaterThan(100);
    expect(totals.wrong / totals.fixed).toBeLessThanOrEqual(0.005);
  });

  it('correct half a cycle, even on the best arc, and survive blunders, clock jumps and a wrong header', () => {
    const ends = simulatedPair(SHORT);
    const clean = baselineOf(ends);
    const [best, other] = [...clean.arcs].sort((a, b) => b.records - a.records);
    const { observations } = ends[1];
    addFrom(observations, best.satellite, 'L2W', 0, 0.5);
    addFrom(observations, other.satellite, 'L1C', other.timeGpsS[100], 4e7, false);
    addFrom(observations, other.satellite, 'C1W', other.timeGpsS[200], 1e4, false);
    // A jump of a microsecond in the codes alone.
    for (const { satellite } of observations.tracks)
      for (const code of ['C1C', 'C1W', 'C2W']) addFrom(observations, satellite, code, other.timeGpsS[150], 299.8);
    const positionEcefM = observations.positionEcefM.map((value) => value + 60);
    const baseline = baselineOf([ends[0], { observations: { ...observations, positionEcefM } }]);
    expect(baseline.warnings.join()).toMatch(new RegExp(`Corrected .*${best.satellite}.*half a cycle on L2`));
    expect([arcsUnlike(baseline, clean), baseline.fixedPercent > 95]).toEqual([0, true]);
    expectWithin(baseline.roverEcefM, observations.positionEcefM, 0.02);
  });
});

describe('the error', () => {
  const storm = simulatedPair({ ...readScenario('network-storm'), receiver: QUIET_RECEIVER });
  const baseline = baselineOf(storm);

  it('is zero with no ionosphere and no noise', () => {
    const errors = positionErrors(
      baselineOf(simulatedPair({ ...SHORT, receiver: QUIET_RECEIVER, background: { scale: 0 } })),
    );
    expect(errors.counts.solved).toBeGreaterThan(400);
    expectWithin(errors.distanceM, 0, 1e-6);
  });

  it('comes from the true delays, of over half a metre', () => {
    const differences = doubleDifferences(baseline);
    for (const { satellite, reference, timeGpsS, delayM } of differences) {
      const stecTecu = (name, time) => trueDifference(storm, name, time, 'stecTecu');
      expectWithin(
        delayM,
        timeGpsS.map((time) => 0.162372 * (stecTecu(satellite, time) - stecTecu(reference, time))),
        1e-4,
      );
    }
    expect(new Set(differences.map((one) => one.reference)).size).toBeGreaterThan(5);
    expect(Math.max(...differences.flatMap((one) => [...one.delayM]))).toBeGreaterThan(0.5);
  });

  it('does not depend on the reference satellite', () => {
    const usual = positionErrors(baseline);
    for (const referenceSatellite of ['G03', 'G11', 'G27']) {
      expect(doubleDifferences(baseline, { referenceSatellite })).not.toEqual(doubleDifferences(baseline));
      for (const name of ['northM', 'eastM', 'heightM', 'rdop'])
        expectWithin(positionErrors(baseline, { referenceSatellite })[name], usual[name], 1e-9);
    }
  });

  it('is a step towards the side from which the phases come early', () => {
    const arcs = baseline.arcs.map((arc) => ({
      ...arc,
      delayM: arc.delayM.map((old, i) => 0 * old + 0.1 * arc.north[i] - 0.3 * arc.up[i] + 7),
    }));
    const { northM, eastM, heightM, pdop, counts } = positionErrors({ ...baseline, arcs });
    for (const [values, wanted] of [
      [northM, 0.1],
      [eastM, 0],
      [heightM, -0.3],
    ])
      expectWithin(values, wanted, 1e-9);
    expect([Math.max(...pdop) <= 5, counts.solved + counts.poorGeometry + counts.tooFewSatellites]).toEqual([
      true,
      2880,
    ]);
  });
});

describe('antennas', () => {
  const line = (text, label) => `${text.padEnd(60)}${label}\n`;
  const frequency = (code, upMm, tiltMm) =>
    `${line(`   ${code}`, 'START OF FREQUENCY')}${line(`0 0 ${upMm}`, 'NORTH / EAST / UP')}   NOAZI 0 0\n${[0, 180, 360].map((deg) => `${String(deg).padStart(8)} 0 ${deg === 180 ? tiltMm : 0}\n`).join('')}${line(`   ${code}`, 'END OF FREQUENCY')}`;
  const antenna = (type, ...second) =>
    `${line('', 'START OF ANTENNA')}${line(type, 'TYPE / SERIAL NO')}${line('180', 'DAZI')}${line('0 90 90', 'ZEN1 / ZEN2 / DZEN')}${frequency('G01', 0, 0)}${frequency('G02', ...second)}${line('', 'END OF ANTENNA')}`;
  const text =
    line('     1.4', 'ANTEX VERSION / SYST') +
    antenna('PLAIN           NONE', 0, 0) +
    antenna('ODD             NONE', 20, 9);
  const ends = simulatedPair({ ...SHORT, receiver: QUIET_RECEIVER, background: { scale: 0 } });
  for (const [i, { directions }] of ends[1].truth.tracks.entries()) {
    const { east, north, up } = directions;
    const { values } = ends[1].observations.tracks[i].signals.L2W;
    for (const row of up.keys())
      values[row] +=
        (-0.02 * up[row] +
          0.009 * (Math.abs(Math.atan2(east[row], north[row])) / Math.PI) * (Math.acos(up[row]) / (Math.PI / 2))) /
        ionobook.L2_WAVELENGTH_M;
  }
  const withTypes = (type) =>
    baselineOf(
      ends.map((end, i) => ({
        ...end,
        observations: { ...end.observations, antenna: { type: i ? type : 'PLAIN', offsetM: [0, 0, 0] } },
      })),
      {
        antennas: ionobook.readAntennas(write('a.atx', text)),
      },
    );

  it.each([
    ['ODD             NONE', 0, /^$/],
    ['ODD             DOME', 0, /"ODD NONE" stands in/],
    ['OTHER', 0.03, /neither end is corrected/],
  ])('%s leaves a height error of %f m', (type, heightM, warning) => {
    const baseline = withTypes(type);
    expectWithin(ionobook.knownMean(positionErrors(baseline).heightM), heightM, heightM ? 0.01 : 1e-5);
    expect(baseline.warnings.join()).toMatch(warning);
  });

  it('are refused from a damaged file', () => {
    expect(messageOf(() => ionobook.readAntennas(write('b.atx', text.replace('180 0 9', '180 0'))))).toMatch(
      /line \d+: should hold 2 numbers/,
    );
    expect(messageOf(() => ionobook.readAntennas(write('c.atx', 'hello')))).toMatch(/not an ANTEX file/);
  });
});

describe('ionobook baseline', () => {
  let count = 0;
  const files = (changes, name = 'ROVR', latDeg = 50.9) =>
    ionobook.writeSimulation(
      ionobook.simulate({ startHour: 6, durationHours: 2, ...changes }, { name, latDeg }),
      path(String(count++)),
    );
  const { observationFile, navigationFile } = files({}, 'BASE', 50.8);
  const run = (rover, ...more) => command('baseline', observationFile, rover, '--nav', navigationFile, ...more);

  it('writes the errors and a summary, whatever the two rates', () => {
    const [same, faster, other] = [30, 5, 20].map((intervalS) => run(files({ intervalS }).observationFile));
    expect(same.stdout).toMatch(/^time,north_m,east_m,height_m,distance_m,pdop,satellites,/);
    expect(same.stderr).toMatch(
      /BASE–ROVR \(simulated\): 11.12\d km.*100.0 % of the records.*of 240 common epochs.*ppm/s,
    );
    expect([faster.stderr, other.stderr]).toEqual([
      expect.stringContaining('of 240 common'),
      expect.stringContaining('of 120 common'),
    ]);
    const means = [same, faster, other].map(({ stdout }) =>
      ionobook.knownMean(csvRows(stdout).map((row) => Number(row.north_m))),
    );
    expectWithin(means, means[0], 0.002);
  });

  it('finds a rover that is far from its header by its codes', () => {
    const [right, moved] = [0, 900].map((headerErrorM) => run(files({ receiver: { headerErrorM } }).observationFile));
    expect(moved.stderr).toMatch(/from where the codes put the station.*codes. position was used/);
    const heightsM = ({ stdout }) => csvRows(stdout).map((row) => Number(row.height_m));
    expectWithin(heightsM(moved), heightsM(right), 0.001);
  });

  it.each([
    [
      'another day',
      () => run(files({ date: '2003-10-29' }).observationFile),
      /no epoch in common: they cover 2003-10-28T06.*2003-10-29T06/,
    ],
    ['other hours', () => run(files({ startHour: 9 }).observationFile), /no epoch in common/],
    ['other seconds', () => run(files({ startHour: 6 + 15 / 3600 }).observationFile), /same seconds/],
    ['the same file twice', () => run(observationFile), /are the same observations/],
    [
      'too few satellites',
      () => run(files({ constellation: { satellites: 7 } }).observationFile),
      /no epoch with 4 fixed satellites/,
    ],
    [
      'a rover far from a header that is to be trusted',
      () => run(files({ receiver: { headerErrorM: 900 } }).observationFile, '--trust-geometry'),
      /contradict by \d+ m.*--rover-position/,
    ],
  ])('refuses %s', (_, attempt, message) => {
    expect(attempt()).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  });
});
