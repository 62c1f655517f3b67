import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { dayNumber } from '../../lib/core/time.js';
import { parseGpsTime, simulatedDecade } from '../../lib/index.js';
import { resolveClimate } from '../../lib/simulation/climate.js';
import { simulateIndices } from '../../lib/simulation/own-indices.js';
import { messageOf } from '../support/checks.js';
import { filesUnder, scratch } from '../support/files.js';
import { describeWith, real } from '../support/needs.js';
import { expectSameBits } from '../support/twins.js';

const { folder, path } = scratch();
beforeEach(() => void vi.stubEnv('IONOBOOK_DATA', folder));
afterEach(() => void vi.unstubAllEnvs());

const month = (name, more = {}) =>
  simulatedDecade({ firstMonth: name, lastMonth: name, stations: ['BRUS'], store: path('store'), ...more });
const eventTimes = ({ stations: [own] }, threshold = 0.1) =>
  [...own.timeGpsS].filter((_, i) => own.sigmaRotecTecuMin[i] > threshold);

describe('the simulated decade', () => {
  it('is labelled, is made once, and has its winter waves by day and near solar maximum', async () => {
    const progress = vi.fn();
    const winter = await month('2002-01', { progress });
    expect(winter).toMatchObject({ evidence: 'simulated', indices: 'simulated' });
    expect(new Set(winter.stations[0].timeGpsS).size).toBe(31 * 96);
    expect(progress).toHaveBeenLastCalledWith(1, 1);
    progress.mockClear();
    expect((await month('2002-01', { progress })).stations[0].satellite).toEqual(winter.stations[0].satellite);
    expect(progress).not.toHaveBeenCalled();

    const hours = eventTimes(winter).map((time) => (time % 86_400) / 3600);
    expect(hours.filter((hour) => hour >= 8 && hour < 16).length).toBeGreaterThan(0.7 * hours.length);
    expect(hours.length).toBeGreaterThan(3 * eventTimes(await month('2009-01')).length);
  });

  it('has the same month whatever was computed before it in the same memory', async () => {
    const run = (firstMonth, store) => month('2002-03', { firstMonth, store: path(store), threads: 1 });
    const monthsOf = (store) =>
      Object.entries(filesUnder(path(store))).filter(([name]) => /2002-03.*parquet$/.test(name));
    await run('2002-03', 'alone');
    await run('2002-02', 'after');
    expect(monthsOf('alone')).toHaveLength(1);
    expectSameBits(monthsOf('after'), monthsOf('alone'));
  });

  it('has no events but those of its climate', async () => {
    const none = { perDay: 0 };
    const climate = { spaceWeather: 0, daytimeWaves: none, nightPatches: none, otherWaves: none };
    expect(eventTimes(await month('2009-01', { climate })).length).toBeLessThan(5);
    expect(messageOf(() => resolveClimate({ nightPatches: { perDay: -1 } }))).toMatch(/nightPatches.perDay/);
  });

  it('has indices of its own that do not depend on the span asked for', () => {
    const day = dayNumber('2003-06-15');
    const [short, long] = [2, 200].map((reach) => simulateIndices(day - reach, day + reach, 1));
    for (const name of ['kp', 'dstNt', 'solarFluxSfu']) {
      expect(short.at(name, day * 86_400)).not.toBeNaN();
      expect(short.at(name, day * 86_400)).toBe(long.at(name, day * 86_400));
    }
  });
});

describeWith(['real files'], 'with real indices', () => {
  it('the simulator has its worst hours in the storm of 20 November 2003', async () => {
    vi.stubEnv('IONOBOOK_DATA', real('indices/omni2'));
    const store = await month('2003-11');
    expect(store).toMatchObject({ evidence: 'simulated', indices: 'observed' });
    const { timeGpsS, sigmaRotecTecuMin } = store.stations[0];
    const worstGpsS = timeGpsS[sigmaRotecTecuMin.indexOf(Math.max(...sigmaRotecTecuMin))];
    expect(Math.abs(worstGpsS - parseGpsTime('2003-11-20T20:00'))).toBeLessThan(8 * 3600);
  });
});
