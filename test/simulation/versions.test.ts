import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { computeRotec, detectEvents, estimateAr1, parseGpsTime, simulate, simulatedDecade } from '../../lib/index.js';
import { resolveClimate } from '../../lib/simulation/climate.js';
import { ionosphereOf } from '../../lib/simulation/ionosphere.js';
import { resolveScenario } from '../../lib/simulation/scenario.js';
import { dayFactor } from '../../lib/simulation/variability.js';
import { seededRandom } from '../../lib/stats/random.js';
import { eventsOf, expectWithin, rms } from '../support/checks.js';
import { scratch } from '../support/files.js';

const { folder, path } = scratch();
beforeAll(() => void vi.stubEnv('IONOBOOK_DATA', folder));
afterAll(() => void vi.unstubAllEnvs());

const sigmasOf = async (climate, month) => {
  const options = { climate, stations: ['BRUS'], firstMonth: month, lastMonth: month, store: path('store') };
  return [...(await simulatedDecade(options)).stations[0].sigmaRotecTecuMin];
};
const skyOf = (scenario) => ionosphereOf(resolveScenario({ formatVersion: 2, ...scenario }));
const BRUSSELS = { latDeg: 50.8, lonDeg: 4.36 };
const hoursFrom = (time, count) => Float64Array.from({ length: 120 * count }, (_, i) => parseGpsTime(time) + 30 * i);

// The numbers are those of release 0503a66.
describe('version 1, named or not,', () => {
  it('gives the scenario that it always gave', () => {
    const scenario = {
      date: '2002-02-01',
      durationHours: 2,
      startHour: 11,
      waves: [{}],
      patches: [{ startHour: 11, endHour: 12 }],
    };
    for (const version of [{}, { formatVersion: 1 }]) {
      const { observations, truth } = simulate({ ...scenario, ...version });
      expectWithin(
        [observations.tracks[0].signals.L2W.values[100], truth.tracks[2].stecTecu[50]],
        [82488955.23308232, 73.65087162741862],
        1e-6,
      );
    }
  });

  it('gives the climate that it always gave', async () => {
    const sigmas = await sigmasOf({ seed: 3 }, '2002-07');
    expect([sigmas.length, sigmas.filter((sigma) => sigma > 0.1).length]).toEqual([17_667, 103]);
    expectWithin(
      sigmas.reduce((sum, sigma) => sum + sigma),
      319.700358,
      1e-4,
    );
    expect([resolveClimate({}).formatVersion, resolveClimate().formatVersion]).toEqual([1, 2]);
  });
});

describe('version 2', () => {
  it('has no event without irregularities, even in the winter of solar maximum', async () => {
    const none = { perDay: 0 };
    const climate = { formatVersion: 2, spaceWeather: 0, daytimeWaves: none, nightPatches: none, otherWaves: none };
    expect((await sigmasOf(climate, '2002-01')).filter((sigma) => sigma > 0.1)).toEqual([]);
    const stronger = simulate({ formatVersion: 2, date: '2002-01-10', variability: { weakWaves: 3 } });
    expect(eventsOf(detectEvents(computeRotec(stronger.observations, stronger.orbits))).length).toBeGreaterThan(10);
  });

  it('has the same sky in whichever run a time is met, and another for another seed', () => {
    const times = hoursFrom('2008-11-05T22:00', 4);
    const [own, earlier, other] = [
      { date: '2008-11-05' },
      { date: '2008-11-01' },
      { date: '2008-11-05', variability: { seed: 2 } },
    ].map((scenario) => skyOf(scenario).verticalTecTecu(BRUSSELS, times));
    expect(earlier).toEqual(own);
    expect(rms(other.map((value, i) => value - own[i]))).toBeGreaterThan(0.1);
  });

  it('has days that resemble the day before, by as much as it is told', () => {
    for (const memory of [0, 0.5, 0.85]) {
      const factors = Array.from({ length: 3000 }, (_, day) =>
        dayFactor({ seed: 1, dayToDay: 1, memory }, 'waves', day),
      );
      expectWithin(estimateAr1(factors.map(Math.log)), memory, 0.04);
    }
  });

  it('is positive and has no step, at any place, date and solar activity', () => {
    const random = seededRandom('anywhere');
    for (let trial = 0; trial < 60; trial++) {
      const place = { latDeg: random.uniform(-90, 90), lonDeg: random.uniform(-180, 180) };
      const scenario = { station: place, background: { solarFluxSfu: random.uniform(60, 400) } };
      const times = hoursFrom('2002-01-01T12:00', 24).map((time) => time + 86_400 * 6 * trial);
      const smooth = skyOf({ ...scenario, variability: { weakWaves: 0 } }).verticalTecTecu(place, times);
      const whole = skyOf(scenario).verticalTecTecu(place, times);
      const bends = whole.slice(2).map((value, i) => Math.abs(value - 2 * whole[i + 1] + whole[i]));
      expect([Math.min(...smooth) > 0, Math.max(...bends) < 0.03]).toEqual([true, true]);
    }
  });
});
