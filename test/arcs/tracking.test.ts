import { describe, expect, it } from 'vitest';
import {
  computeRotec,
  detectEvents,
  L1_WAVELENGTH_M,
  L2_WAVELENGTH_M,
  readScenario,
  simulate,
} from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { addFrom, eventsOf } from '../support/checks.js';

const calm = (options = {}) => simulate({ durationHours: 4, receiver: { slipsPerDay: 0 }, ...options });
const badSteps = ({ slips }) => slips.filter(({ foundBy }) => foundBy === 'bad tracking');

/** The cycles that each kind of bad tracking adds to L1 and L2 in one step. */
const FAULTS = {
  'jumps on L2': (random, size) => [0, size * random.normal()],
  'jumps on L1': (random, size) => [size * random.normal(), 0],
  'equal slips on both': (random, size) => Array(2).fill(Math.round(4 * size * random.normal())),
  'L2 running away': (random, size) => [0, 1 + size + 0.05 * random.normal()],
  'slips at every other epoch': (random, size, row) => [0, (row % 2) * Math.ceil(size + Math.abs(random.normal()))],
};

describe.each(Object.entries(FAULTS))('%s, anywhere in an arc,', (kind, fault) => {
  it('give no event, and are counted', () => {
    let foundInRuns = 0;
    for (let seed = 0; seed < 12; seed++) {
      const random = seededRandom(kind, seed);
      const day = calm({ seed, startHour: seed });
      const clean = computeRotec(day.observations, day.orbits);
      const { satellite, timeGpsS } = clean.arcs.filter((arc) => arc.timeGpsS.length > 100)[seed % 3];
      const length = seed % 4 === 3 ? timeGpsS.length : Math.floor(random.uniform(6, 60));
      const first = [0, timeGpsS.length - length, Math.floor(random.uniform(0, timeGpsS.length - length)), 0][seed % 4];
      const observations = structuredClone(day.observations);
      const size = 10 ** random.uniform(-0.3, 1);
      for (let row = first; row < first + length; row++) {
        const cycles = fault(random, size, row);
        for (const [i, phase] of ['L1C', 'L2W'].entries())
          addFrom(observations, satellite, phase, timeGpsS[row], cycles[i]);
      }
      // Receivers that lose a carrier often lose its code as well.
      if (seed % 2)
        observations.tracks.find((track) => track.satellite === satellite).signals.C2W.values.fill(Number.NaN);

      const rotec = computeRotec(observations, day.orbits);
      expect(eventsOf(detectEvents(rotec)), `seed ${seed}`).toEqual([]);
      expect(
        rotec.slips.filter((slip) => slip.satellite !== satellite),
        `seed ${seed}`,
      ).toEqual(clean.slips.filter((slip) => slip.satellite !== satellite));
      expect(clean.counts.used - rotec.counts.used, `seed ${seed}`).toBeLessThan(length + 35);
      if (badSteps(rotec).length >= 5)
        expect(rotec.warnings.join()).toMatch(new RegExp(`of bad tracking.*of ${satellite}`));
      foundInRuns += badSteps(rotec).length;
    }
    expect(foundInRuns).toBeGreaterThan(50);
  });
});

it.each([1, -1])('in rough ionosphere, a small fault brings another on its side %i under suspicion', (side) => {
  const day = calm();
  const { satellite, timeGpsS } = computeRotec(day.observations, day.orbits).arcs.find(
    (arc) => arc.timeGpsS.length > 100,
  );
  const foundAmong = (faults) => {
    const observations = structuredClone(day.observations);
    const add = (row, cycles) =>
      ['L1C', 'L2W'].map((phase, i) => addFrom(observations, satellite, phase, timeGpsS[row], cycles[i]));
    // Up and down by 0.3 TECU at each step, among which a slip of 0.5 TECU is no spike.
    for (let row = 20; row < 90; row++) {
      const delayL1M = 0.1624 * 0.3 * (-1) ** row;
      add(row, [-delayL1M / L1_WAVELENGTH_M, (-delayL1M * (77 / 60) ** 2) / L2_WAVELENGTH_M]);
    }
    for (const [rows, cycles] of faults) add(55 + side * rows, [cycles, cycles]);
    return computeRotec(observations, day.orbits)
      .slips.map((slip) => side * (timeGpsS.indexOf(slip.timeGpsS) - 55) || 0)
      .sort((a, b) => a - b);
  };
  const [large, near, far] = [
    [0, 20],
    [6, 1],
    [12, 1],
  ];
  expect(foundAmong([large, far])).toEqual([0]);
  expect(foundAmong([large, near, far])).toEqual([0, 6, 12]);
});

describe('ionosphere, however rough, is kept:', () => {
  it('steps as wild as bad tracking, if they move the two carriers as electrons do', () => {
    const day = calm();
    const observations = structuredClone(day.observations);
    const { satellite, timeGpsS } = computeRotec(day.observations, day.orbits).arcs.find(
      (arc) => arc.timeGpsS.length > 100,
    );
    const random = seededRandom('electrons');
    for (const time of timeGpsS.subarray(20, 90)) {
      const delayL1M = 0.1624 * 5 * random.normal();
      const delayL2M = delayL1M * (L2_WAVELENGTH_M / L1_WAVELENGTH_M) ** 2;
      const changes = {
        L1C: -delayL1M / L1_WAVELENGTH_M,
        L2W: -delayL2M / L2_WAVELENGTH_M,
        C1C: delayL1M,
        C1W: delayL1M,
        C2W: delayL2M,
      };
      for (const [code, change] of Object.entries(changes)) addFrom(observations, satellite, code, time, change);
    }
    const rotec = computeRotec(observations, day.orbits);
    expect(badSteps(rotec)).toEqual([]);
    expect(eventsOf(detectEvents(rotec)).length).toBeGreaterThanOrEqual(2);
  });

  it.each(['flare', 'storm', 'night', 'wave'])('the simulated %s', (name) => {
    const scenario = readScenario(name);
    const { observations, orbits } = simulate({ ...scenario, receiver: { ...scenario.receiver, slipsPerDay: 0 } });
    const rotec = computeRotec(observations, orbits);
    expect(badSteps(rotec)).toEqual([]);
    expect(eventsOf(detectEvents(rotec)).length).toBeGreaterThan(0);
  });

  it.each([
    [
      'a header that is 400 m off',
      (observations) =>
        Object.assign(observations, { positionEcefM: observations.positionEcefM.map((axisM) => axisM + 230) }),
    ],
    [
      'satellite clocks that wander by metres, as they were made to until 2000',
      (observations) => {
        for (const { satellite, signals, timeGpsS } of observations.tracks) {
          const random = seededRandom('dither', satellite);
          const [first, second] = [random.uniform(0, 7), random.uniform(0, 7)];
          const wanderM = timeGpsS.map((time) => 25 * Math.sin(time / 70 + first) + 10 * Math.sin(time / 31 + second));
          const scales = { L1C: 1 / L1_WAVELENGTH_M, L2W: 1 / L2_WAVELENGTH_M, C1C: 1, C1W: 1, C2W: 1 };
          for (const [code, scale] of Object.entries(scales))
            signals[code].values = signals[code].values.map((value, row) => value + scale * wanderM[row]);
        }
      },
    ],
  ])('a storm, with %s', (_, spoil) => {
    const { observations, orbits } = simulate(readScenario('storm'));
    const before = eventsOf(detectEvents(computeRotec(observations, orbits))).length;
    const spoilt = structuredClone(observations);
    spoil(spoilt);
    const rotec = computeRotec(spoilt, orbits);
    expect(eventsOf(detectEvents(rotec)).length).toBe(before);
    expect(badSteps(rotec).length).toBeLessThan(0.001 * rotec.counts.used);
  });
});

it('codes that drift against the phases cost nothing, and slips are still found', () => {
  for (let seed = 0; seed < 6; seed++) {
    const random = seededRandom('drift', seed);
    const day = calm({ seed, durationHours: 2, receiver: { slipsPerDay: 10 } });
    const speedMS = (seed % 2 ? -1 : 1) * 10 ** random.uniform(-0.5, 2.3);
    const observations = structuredClone(day.observations);
    const startGpsS = observations.epochsGpsS[0];
    const driftM = (time) => speedMS * (time - startGpsS + Math.sin(time / 100));
    for (const { signals, timeGpsS } of observations.tracks)
      for (const code of ['C1C', 'C1W', 'C2W'])
        signals[code].values = signals[code].values.map((codeM, row) => codeM + driftM(timeGpsS[row]));
    const [clean, rotec] = [day.observations, observations].map((one) => computeRotec(one, day.orbits));
    const placesOf = ({ slips }) => slips.map(({ satellite, timeGpsS }) => `${satellite} ${timeGpsS}`);
    expect(placesOf(rotec), `seed ${seed}`).toEqual(
      expect.arrayContaining(placesOf(clean).filter((_, i) => Math.abs(clean.slips[i].tecStepTecu) > 0.4)),
    );
    expect(rotec.counts.used / clean.counts.used, `seed ${seed}`).toBeGreaterThan(0.99);
    expect(rotec.warnings).toEqual([expect.stringMatching(/codes drift against its phases/)]);
  }
});
