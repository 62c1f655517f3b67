import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import {
  detectEvents,
  knownMedian,
  listSightings,
  loadStudy,
  northwardPercent,
  occurrenceRates,
  quietShares,
} from '../../lib/index.js';
import { readClaims } from '../../lib/scorecard/published.js';
import { expectWithin } from '../support/checks.js';
import { scratch } from '../support/files.js';
import { describeWith } from '../support/needs.js';

const { folder } = scratch();
beforeAll(() => void vi.stubEnv('IONOBOOK_DATA', folder));
afterAll(() => void vi.unstubAllEnvs());

const NONE = { perDay: 0 };
const only = (daytimeWaves, month = '2002-01') =>
  loadStudy({
    climate: { spaceWeather: 0, nightPatches: NONE, otherWaves: NONE, daytimeWaves },
    ...{ stations: ['BRUS'], firstMonth: month, lastMonth: month, replicates: 0, minCoverage: 0.05 },
  });

describe('the analysis finds a change in the simulator of', () => {
  it('the hour', async () => {
    for (const peakHour of [5, 18]) {
      const events = listSightings(await only({ peakHour }));
      expectWithin(knownMedian(events.map((event) => event.ippHour)), peakHour, 1);
    }
  });

  it('the season', async () => {
    const counts = [];
    for (const peakDayOfYear of [15, 196])
      for (const month of ['2002-01', '2002-07'])
        counts.push(listSightings(await only({ peakDayOfYear }, month)).length);
    expect(counts.map((count) => (count > 200 ? 'many' : count < 20 ? 'few' : count))).toEqual([
      'many',
      'few',
      'few',
      'many',
    ]);
  });

  it('the direction of travel', async () => {
    expect(northwardPercent(listSightings(await only({ azimuthDeg: 180 })))).toBeGreaterThan(75);
    expect(northwardPercent(listSightings(await only({ azimuthDeg: 0 })))).toBeLessThan(35);
  });

  it('the rate, down to none', async () => {
    const rateAt = async (perDay) =>
      occurrenceRates(await only({ perDay, hourSpread: 12, seasonDays: 1000 }))[0].percent;
    expectWithin((await rateAt(3)) / (await rateAt(1)), 3, 1);
    const calm = await only(NONE);
    expect(listSightings(calm).length).toBeLessThan(0.001 * calm.stations[0].windows.timeGpsS.length);
  });
});

it('a study goes back to the RoTEC behind a simulated window', async () => {
  const study = await only({ peakHour: 5 });
  const event = listSightings(study).reduce((a, b) => (a.sigmaRotecTecuMin > b.sigmaRotecTecuMin ? a : b));
  const again = detectEvents(study.rotecAt('BRUS', event.timeGpsS)).windows.find(
    (window) => window.timeGpsS === event.timeGpsS && window.satellite === event.satellite,
  );
  expectWithin(again.sigmaRotecTecuMin / event.sigmaRotecTecuMin, 1, 0.05);
});

// The book has made the decade by then.
describeWith(['the book'], 'the default decade', () => {
  it('stands in for Belgium: rates within a factor of about two, WD dominant, SN small', {
    timeout: 900_000,
  }, async () => {
    const study = await loadStudy({ store: 'simulated', stations: ['BRUS'], replicates: 0 });
    const means = (rows) => rows.filter((row) => row.station === 'mean');
    const { published } = readClaims().find((claim) => claim.id === 'table-4.2');
    expectWithin(
      means(occurrenceRates(study)).map((row, i) => Math.log2(row.percent / published[i])),
      new Array(10).fill(0),
      Math.log2(2.1),
    );
    const kinds = means(quietShares(study, 'kind'));
    const [wd, sn, other] = ['WD', 'SN', 'other'].map((kind) =>
      kinds.reduce((sum, row) => sum + (row.bin === kind ? row.perSatellite : 0), 0),
    );
    expect([wd > sn + other, sn < 0.1 * (wd + sn + other), study.basis.evidence]).toEqual([true, true, 'simulated']);
  });
});
