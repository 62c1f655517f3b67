import { readdirSync, writeFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import * as ionobook from '../../lib/index.js';
import { remembered } from '../../lib/platform/remembered.js';
import { seededRandom } from '../../lib/stats/random.js';
import { baselineOf, simulatedDay } from '../support/baselines.js';
import { expectWithin, messageOf } from '../support/checks.js';
import { filesUnder, scratch } from '../support/files.js';

const {
  buildNetwork,
  fitAzimuth,
  fitLength,
  loadNetworkDay,
  positionErrors,
  processNetwork,
  readStationList,
  summariseErrors,
} = ionobook;
const { path, write } = scratch();
afterEach(() => vi.unstubAllEnvs());

describe('the built-in network', () => {
  const day = simulatedDay('network-quiet');

  it("has the thesis's size, and its named baselines", () => {
    expect([day.stations.length, day.links.length, day.basis.evidence]).toEqual([66, 161, 'simulated']);
    expectWithin(ionobook.knownMean(day.links.map((link) => link.lengthKm)), 24.7, 0.1);
    const named = {
      'AARS HERE': [24.8, 0],
      'ANTW HERE': [27.5, 90],
      'DIKS OOST': [22.3, 0],
      'DIKS PITT': [23.7, 90],
      'KAIN ZWEV': [21.7, 0],
      'MENE ZWEV': [17.9, 90],
      'GILL LEEU': [11.3, 45],
    };
    for (const [names, [lengthKm, axisDeg]] of Object.entries(named)) {
      const link = day.links.find(({ reference, rover }) => [reference, rover].sort().join(' ') === names);
      expectWithin([link.lengthKm, Math.sin(((link.azimuthDeg - axisDeg) * Math.PI) / 180)], [lengthKm, 0], 0.02);
    }
  });

  it.each([30, 100, 160])('shows the direction of a wave towards %i°', async (azimuthDeg) => {
    const wave = simulatedDay({ startHour: 10, durationHours: 3, waves: [{ azimuthDeg }] });
    const { baselines } = await processNetwork({ ...wave, links: wave.links.filter((_, i) => i % 4 === 0) });
    const fit = fitAzimuth(baselines.map((one) => summariseErrors(one)));
    expectWithin(fit.axisDeg, azimuthDeg, 5);
    expect(fit.pValue).toBeLessThan(0.001);
  });
});

describe('a network of files', () => {
  const scenario = { date: '2004-03-01', startHour: 10, durationHours: 3 };
  const places = { AAAA: [50, 4], BBBB: [50.2, 4], CCCC: [50, 4.3], DDDD: [50.2, 4.31], FARR: [52, 4] };
  for (const [name, [latDeg, lonDeg]] of Object.entries(places))
    ionobook.writeSimulation(
      ionobook.simulate({ ...scenario, receiver: { maskDeg: name === 'DDDD' ? 45 : 5 } }, { name, latDeg, lonDeg }),
      path('made'),
    );
  // Without the simulator's mark, so that they take the path of real files.
  for (const [name, bytes] of Object.entries(filesUnder(path('made'))))
    write(`data/${name}`, bytes.toString().replace(/^SIMULATED.*\n/gm, ''));

  it('takes over from the simulator, gives what single baselines give, and screens a poor station', async () => {
    vi.stubEnv('IONOBOOK_DATA', path('data'));
    const day = loadNetworkDay(scenario);
    expect([day.basis, day.links.length]).toEqual([
      expect.objectContaining({ evidence: 'observed', isThesisData: false }),
      5,
    ]);
    const { baselines, failures } = await processNetwork(day, { threads: 2 });
    expect(failures).toEqual([]);
    expectWithin(
      baselines[0].heightM,
      positionErrors(baselineOf([baselines[0].reference, baselines[0].rover].map(day.observe))).heightM,
      1e-9,
    );
    const { kept, rejected } = ionobook.screenBaselines(baselines.map((one) => summariseErrors(one)));
    expect([kept, rejected].map((some) => [...new Set(some.map(({ station }) => station.includes('DDDD')))])).toEqual([
      [false],
      [true],
    ]);
    expect(loadNetworkDay({ date: '2004-03-02' }).basis.evidence).toBe('simulated');

    writeFileSync(path('data/aaaa0610.04o'), 'spoilt');
    const after = await processNetwork(day);
    expect(after.failures.map(({ reason }) => reason)).toEqual(
      day.links.filter((link) => link.reference === 'AAAA').map(() => expect.stringContaining('aaaa0610.04o')),
    );
  });
});

it('a cache keeps the newest results, and makes a damaged one again', async () => {
  let runs = 0;
  const get = (key) => remembered(path('cache'), key, 2, async () => Float64Array.of(++runs));
  expect([...(await get('a')), ...(await get('a'))]).toEqual([1, 1]);
  write('cache/a', 'junk');
  expect([...(await get('a')), ...(await get('b')), ...(await get('c'))]).toEqual([2, 3, 4]);
  expect(readdirSync(path('cache'))).toHaveLength(2);
});

describe('station lists', () => {
  const read = (text) => readStationList(write('list.txt', text)).stations;

  it.each([
    'id,lat,lon,height\nBRUS,50.7978,4.3592,149.7',
    'Station;Latitude (deg);Longitude (deg);Height (m)\r\nBRUS;50,7978;4,3592;149,7',
    'name,x,y,z\nBRUS,4027893.85,307045.69,4919475.04',
    'Sta Lat(deg) Long(deg) Hgt(m) X(m) Y(m) Z(m) Dtbeg Dtend Dtmod NumSol StaOrigName\nBRUS 50.7978 4.3592 149.7 4027893.85 307045.69 4919475.04 1994-04-26 2012-02-13 2020-01-01 6000',
    'name;x;y;z\nBRUS;4,027,893.85;307.045,69;4 919 475,04',
    'BRUS  50.7978 -355.6408  149.7',
  ])('are read from %j', (text) => {
    const [{ name, latDeg, lonDeg, heightM }] = read(text);
    expect(name).toBe('BRUS');
    expectWithin([latDeg, lonDeg, heightM / 1000], [50.7978, 4.3592, 0.1497], 1e-4);
  });

  it.each([
    ['id,lat,lon\nA,95,4', /line 2: has no position on the ground/],
    ['id,lat,lon\nA,50,4\na,51,4', /line 3: "a" is also on line 2/],
    ['id,lat,lon\nA,50 47 52,4', /not a plain number/],
    ['id,lat,lon,x,y,z\nA,4.36,50.8,4027893,307045,4919475', /contradict/],
    ['id,lat,lon,first_day\nA,50,4,04/05/2003', /could be two/],
    ['id,lat\nA,50', /no header/],
  ])('refuse %j', (text, message) => expect(messageOf(() => read(text))).toMatch(message));

  it('give a network of any shape: in a line, over the date line, with twins and closed stations', () => {
    const list = (...places) =>
      places.map(([latDeg, lonDeg, more], i) => ({ name: `S${i}`, latDeg, lonDeg, heightM: 0, ...more }));
    const count = (...places) => buildNetwork(list(...places), { date: '2005-01-01' }).links.length;
    expect(count([50, 4], [50.1, 4], [50.2, 4], [50.3, 4])).toBe(3);
    expect(count([-17, 179.9], [-17, -179.9], [-17.1, 180])).toBe(3);
    expect(count([50, 4], [50, 4.0001], [50.1, 4], [50, 4.1, { lastDate: '2004-12-31' }])).toBe(1);
    expect([count(), count([50, 4])]).toEqual([0, 0]);
  });
});

describe('statistics', () => {
  const summaryOf = (lengthKm, azimuthDeg, meanM, sigmaM) => {
    const spread = { meanM, sigmaM, ppm: (1000 * sigmaM) / lengthKm };
    return { lengthKm, azimuthDeg, height: spread, distance: spread };
  };

  it('weight by the variance, as statsmodels does', () => {
    const fit = fitLength(
      [
        [10, 0.001, 0.01],
        [20, 0.004, 0.02],
        [30, 0.002, 0.02],
        [40, 0.009, 0.05],
      ].map(([km, ...rest]) => summaryOf(km, 0, ...rest)),
      'height',
      'meanM',
    );
    expectWithin(
      [fit.interceptM, fit.ppm, fit.ppmError, fit.pValue],
      [-0.0001916, 0.1309144, 0.0948283, 0.3014633],
      1e-6,
    );
    expectWithin([ionobook.usableLengthKm(0.4, 67), ionobook.usableLengthKm(0.4, 95)], [25, 12.76], 0.01);
  });

  it('find a direction in noise as often as they say', () => {
    const pValues = Array.from({ length: 400 }, (_, seed) => {
      const random = seededRandom('azimuths', seed);
      return fitAzimuth(
        Array.from({ length: 12 }, () => summaryOf(20, random.uniform(0, 360), 0, 0.02 + 0.002 * random.normal())),
      ).pValue;
    });
    expectWithin(ionobook.cumulativePercent(pValues, [0.05, 0.5]), [5, 50], 4);
  });

  it('give I95 as the gradient of a planted plane', () => {
    const planted = (lengthKm, azimuthDeg) => {
      const timeGpsS = Float64Array.of(0, 30);
      const arc = (satellite, up, ppm) => ({
        ...{ satellite, firstEpoch: 0, timeGpsS, up: timeGpsS.map(() => up) },
        delayM: timeGpsS.map(() => 5 + 1e-3 * ppm * lengthKm * Math.cos(((azimuthDeg - 70) * Math.PI) / 180)),
      });
      return {
        station: 'T',
        lengthKm,
        azimuthDeg,
        referenceEcefM: [1, 2, 3],
        epochsGpsS: timeGpsS,
        arcs: [arc('G01', 0.9, 1), arc('G02', 0.5, 4)],
      };
    };
    expectWithin(ionobook.i95Index(planted(20, 10), planted(30, 300))[0].i95Ppm, 3, 1e-9);
    expect(ionobook.i95Index(planted(20, 10), planted(30, 190))).toMatchObject([
      { isAlongOnly: true, i95Ppm: expect.closeTo(1.5) },
    ]);
  });

  it('add up RTK intensity by the hour', () => {
    const windows = [
      [0, 0.05],
      [900, 0.09],
      [900, 0.22],
      [3600, 2],
    ].map(([timeGpsS, sigmaRotecTecuMin]) => ({ timeGpsS, sigmaRotecTecuMin }));
    expect(ionobook.rtkIntensity({ windows }).map((hour) => hour.intensity)).toEqual([5, 9]);
  });

  it('fit the error to σ, with little weight on a scattered window', () => {
    const timeGpsS = Float64Array.from({ length: 120 }, (_, i) => 30 * i);
    const sigmas = [0.02, 0.04, 0.06, 0.08];
    const distanceM = timeGpsS.map(
      (_, i) => 2 * (0.002 + 0.2 * sigmas[Math.floor(i / 30)] + (i >= 90 ? 0.01 * (i % 30) : 0)),
    );
    const table = {
      settings: { windowMin: 15 },
      windows: sigmas.flatMap((sigma, i) =>
        [0.5, 1.5].map((share) => ({ timeGpsS: 900 * i, sigmaRotecTecuMin: share * sigma })),
      ),
    };
    const windows = ionobook.errorWindows({ timeGpsS, distanceM, pdop: timeGpsS.map(() => 2) }, table);
    const { slope, interceptM } = ionobook.fitErrorToSigma(windows);
    expectWithin(
      [slope, 10 * interceptM, ionobook.fitErrorToSigma(windows.slice(0, 3), 'centred').slope],
      [0.2, 0.02, 0.2],
      0.006,
    );
  });
});
