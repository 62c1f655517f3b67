import { describe, expect, it } from 'vitest';
import { computeRotec, detectEvents, parseGpsTime, readScenario, simulate, strongestArc } from '../../lib/index.js';
import { addFrom, eventsOf, expectWithin } from '../support/checks.js';

const SKY = {
  constellation: readScenario('flare').constellation,
  startHour: 10,
  durationHours: 4,
  receiver: { slipsPerDay: 0, codeMultipathM: 0 },
};
const quiet = simulate(SKY);
const NOON = parseGpsTime('2003-10-28T12:00');
const SATELLITES = quiet.observations.tracks.map((track) => track.satellite);

function screened(change, options) {
  const observations = structuredClone(quiet.observations);
  change(observations);
  return computeRotec(observations, quiet.orbits, options);
}
function slip(observations, satellite, time, [cycles1, cycles2], lasts = true) {
  addFrom(observations, satellite, 'L1C', time, cycles1, lasts);
  addFrom(observations, satellite, 'L2W', time, cycles2, lasts);
}
const found = ({ slips }) =>
  slips.map(({ satellite, timeGpsS, foundBy }) => `${satellite} ${timeGpsS - NOON} ${foundBy}`);
const baseline = screened(() => {});
const inViewAtNoon = baseline.arcs.filter((arc) => arc.timeGpsS.includes(NOON)).length;

describe('a slip', () => {
  it.each([
    [1, 0],
    [0, 1],
    [9, 7],
    [77, 60],
    [5, 4],
    [1, 1],
    [-2, -2],
    [0, 0.5],
  ])('of (%d, %d) costs one difference and causes no event', (...cycles) => {
    const rotec = screened((observations) => slip(observations, 'G07', NOON, cycles));
    expect(rotec.slips.map(({ satellite, timeGpsS }) => [satellite, timeGpsS])).toEqual([['G07', NOON]]);
    expect(rotec.counts.used).toBe(baseline.counts.used - 1);
    expect(eventsOf(detectEvents(rotec))).toEqual([]);
  });

  it.each([
    [1, 1],
    [1, 0],
  ])('of (%i, %i) on every satellite at once is not taken for a flare', (...cycles) => {
    const rotec = screened(
      (observations) => SATELLITES.map((satellite) => slip(observations, satellite, NOON, cycles)),
      { wideLaneJumpCycles: 1e9 },
    );
    expect(rotec.slips).toHaveLength(inViewAtNoon);
  });

  it('is found beside another', () => {
    const rotec = screened((observations) =>
      [0, 30].map((seconds) => slip(observations, 'G07', NOON + seconds, [1, 1])),
    );
    expect(found(rotec)).toEqual(['G07 0 spike', 'G07 30 spike']);
  });

  it.each([1, -1])('is found once two larger ones, to its side %i, no longer hide it', (side) => {
    const slips = [1, 4, 16].map((cycles, i) => ({ seconds: 30 * side * i || 0, cycles }));
    const rotec = screened((observations) =>
      slips.map(({ seconds, cycles }) => slip(observations, 'G07', NOON + seconds, [cycles, cycles])),
    );
    expect(found(rotec).sort()).toEqual(slips.map(({ seconds }) => `G07 ${seconds} spike`).sort());
  });

  it('is found at either end of an arc', () => {
    const { timeGpsS } = strongestArc(baseline, 'G07');
    const ends = [timeGpsS[0], timeGpsS.at(-1)];
    expect(
      screened((observations) => ends.map((time) => slip(observations, 'G07', time, [1, 1]))).slips.map(
        (one) => one.timeGpsS,
      ),
    ).toEqual(ends);
  });

  it('is found without codes, with a warning', () => {
    const rotec = screened((observations) => {
      for (const { signals } of observations.tracks) delete signals.C2W;
      slip(observations, 'G07', NOON, [1, 0]);
    });
    expect(found(rotec)).toEqual(['G07 0 spike']);
    expect(rotec.warnings.join()).toMatch(/only the spike test/);
  });

  it.each([
    [1, 1],
    [4e7, 0],
    [2, 0],
  ])('that lasts one epoch, (%i, %i), costs both its differences', (...cycles) => {
    const { slips } = screened((observations) => slip(observations, 'G07', NOON, cycles, false));
    expect(slips.map(({ timeGpsS }) => timeGpsS - NOON)).toEqual([0, 30]);
  });
});

describe('no slip', () => {
  const MILLISECOND_M = 299_792.458;

  it.each([
    ['in the codes alone', 0],
    ['in codes and phases', 1],
  ])('is a clock jump %s', (_, inPhase) => {
    const rotec = screened((observations) => {
      for (const satellite of SATELLITES) {
        for (const code of ['C1W', 'C2W']) addFrom(observations, satellite, code, NOON, -MILLISECOND_M);
        slip(observations, satellite, NOON, [-1_575_420 * inPhase, -1_227_600 * inPhase]);
      }
    });
    expect(rotec.slips).toEqual([]);
    expectWithin(strongestArc(rotec, 'G07').rotecTecuMin, strongestArc(baseline, 'G07').rotecTecuMin, 1e-5);
  });

  it('is one bad code', () => {
    expect(screened((observations) => addFrom(observations, 'G07', 'C1W', NOON, 6, false)).slips).toEqual([]);
  });

  it('is a flag, unless flags are trusted', () => {
    const flag = ({ tracks }) =>
      tracks.map(({ signals, timeGpsS }) => signals.L2W.lossOfLock.set(timeGpsS.map((time) => Number(time === NOON))));
    expect(screened(flag).slips).toEqual([]);
    expect(screened(flag, { trustLossOfLock: true }).slips).toHaveLength(inViewAtNoon);
  });

  it.each([1.5, 0.02])('is a flare that rises in %d minutes', (riseMin) => {
    const { observations, orbits } = simulate({ ...SKY, flares: [{ hour: 11.996, amplitudeTecu: 3, riseMin }] });
    const rotec = computeRotec(observations, orbits);
    expect(rotec.slips).toEqual([]);
    expect(eventsOf(detectEvents(rotec)).length).toBeGreaterThanOrEqual(inViewAtNoon - 1);
  });
});

it.each([1, 2, 3])("nearly all of the simulator's slips are found under a wave, and little else (seed %i)", (seed) => {
  const { observations, orbits, truth } = simulate({ ...readScenario('wave'), seed, receiver: { slipsPerDay: 25 } });
  const rotec = computeRotec(observations, orbits);
  const key = ({ satellite, timeGpsS }) => `${satellite} ${timeGpsS}`;
  const injected = new Set(truth.slips.map(key));
  const left = truth.slips.filter(({ satellite, timeGpsS }) =>
    rotec.arcs.some((arc) => arc.satellite === satellite && arc.timeGpsS.includes(timeGpsS)),
  );
  expect(rotec.slips.length).toBeGreaterThan(120);
  expect(left.filter(({ cycles1 }) => Math.abs(cycles1) !== 9)).toEqual([]);
  expect(rotec.slips.filter((one) => !injected.has(key(one))).length).toBeLessThan(10);
});
