import { describe, expect, it } from 'vitest';
import { groundDistanceKm } from '../../lib/core/sphere.js';
import { plotKeogram, plotMap } from '../../lib/figures/index.js';
import {
  bestSinusoid,
  computeDtec,
  computeRotec,
  computeRoti,
  destination,
  dtecField,
  keogram,
  knownMean,
  loadNetworkDay,
  measureWaves,
  parseGpsTime,
  rotiField,
  snapshots,
  summariseWaves,
} from '../../lib/index.js';
import { expectWithin, messageOf, rms } from '../support/checks.js';
import { HOME, rotecsAt } from '../support/wave-trials.js';

const WAVE = { amplitudeTecu: 0.5, wavelengthKm: 240, speedMS: 200, azimuthDeg: 150, thicknessKm: 0 };
const scenario = { date: '2004-12-24', startHour: 10, durationHours: 3, waves: [WAVE] };

describe('the simulated network of 66', () => {
  const day = loadNetworkDay({ date: scenario.date, scenario, stationList: 'simulated' });
  const rotecs = day.stations
    .map(({ name }) => day.observe(name))
    .map(({ observations, orbits }) => computeRotec(observations, orbits, { shellHeightKm: 350 }));
  const field = dtecField(rotecs.map((rotec) => computeDtec(rotec)));

  /** The true wave, from the distance ahead of the simulator's origin. */
  const trueTecu = (aheadKm, timeGpsS) =>
    0.5 * Math.cos((2 * Math.PI * (aheadKm - 0.2 * (timeGpsS - parseGpsTime('2004-12-24T09:00')))) / 240);

  it("has a keogram of the true wave's crests along its direction, and not across it", () => {
    const missesOf = (azimuthDeg) => {
      const { timeGpsS, distanceKm, values } = keogram(field, { origin: HOME, azimuthDeg, reachKm: 500, widthKm: 600 });
      return values
        .flatMap((row, i) => [...row.map((value, k) => value - trueTecu(distanceKm[i], timeGpsS[k]))])
        .filter(Number.isFinite);
    };
    expect(missesOf(150).length).toBeGreaterThan(1000);
    expect([rms(missesOf(150)) < 0.1, rms(missesOf(60)) > 0.3]).toEqual([true, true]);
  });

  it('has snapshots that show its wavelength, at the pierce points and on a grid', () => {
    const ahead = destination(HOME, 150, 90 * 111.195);
    for (const cellDeg of [0, 0.25]) {
      const [{ latDeg, lonDeg, values }, ...others] = snapshots(field, { from: '11:30', to: '11:30', cellDeg });
      const aheadKm = latDeg.map(
        (lat, i) => 6721 * Math.cos(groundDistanceKm(ahead, { latDeg: lat, lonDeg: lonDeg[i] }) / 6371),
      );
      const { period, amplitude } = bestSinusoid(
        aheadKm,
        values,
        Array.from({ length: 200 }, (_, i) => 100 + 2 * i),
      );
      expect([others, period, amplitude > 0.35]).toEqual([[], 240, true]);
    }
  });

  it('is split into groups, which all find the wave', () => {
    const waves = measureWaves(rotecs);
    const { measured, windows, speedMS, azimuthDeg } = summariseWaves(waves);
    expect([new Set(waves.flatMap(({ stations }) => stations)).size > 55, measured > 0.7 * windows]).toEqual([
      true,
      true,
    ]);
    expectWithin([speedMS, azimuthDeg], [200, 150], 4);
  });

  it('has a map of ROTI with the values of the index', () => {
    const [snapshot] = snapshots(rotiField(rotecs), { from: '11:02', to: '11:03', stepMin: 2.5 }).slice(-1);
    const wanted = rotecs.flatMap((rotec) =>
      computeRoti(rotec).windows.filter(({ timeGpsS }) => timeGpsS === parseGpsTime('2004-12-24T11:00')),
    );
    expect(snapshot.values.length).toBe(wanted.length);
    expectWithin(knownMean(snapshot.values), knownMean(wanted.map(({ rotiTecuMin }) => rotiTecuMin)), 1e-12);
  });

  it('has a map that keeps within its number of points', () => {
    const pointsOf = ({ layout }) => layout.sliders[0].steps.reduce((sum, { args }) => sum + args[0].lat[1].length, 0);
    const [whole, small] = [plotMap(field), plotMap(field, { maxPoints: 2000 })];
    expect([pointsOf(whole) > 8000, pointsOf(small) < 2200]).toEqual([true, true]);
    expect([whole.data[1].name, small.data[1].name]).toEqual(['pierce points at 350 km', 'mean in cells of 0.5°']);
  });

  it('says which times and satellites there are', () => {
    expect(messageOf(() => plotMap(field, { from: '20:00' }))).toMatch(/Choose from 2004-12-24T10:20.*G\d\d/);
  });
});

it.each([
  [-17, 179.9],
  [89.5, 20],
])('maps and keograms hold at latitude %f, longitude %f', (latDeg, lonDeg) => {
  const centre = { latDeg, lonDeg };
  const places = [0, 120, 240].map((azimuthDeg) => destination(centre, azimuthDeg, 20));
  const rotecs = rotecsAt(places, { ...scenario, station: centre }, { shellHeightKm: 350 });
  const field = dtecField(rotecs.map((rotec) => computeDtec(rotec)));
  const rings = keogram(field);
  expect([groundDistanceKm(rings.origin, centre) < 1, rings.distanceKm[0] > 0, rings.distanceKm.at(-1) < 900]).toEqual([
    true,
    true,
    true,
  ]);
  expect(
    groundDistanceKm(
      centre,
      (({ lat, lon }) => ({ latDeg: lat, lonDeg: lon }))(plotMap(field, { cellDeg: 0.5 }).layout.geo.center),
    ),
  ).toBeLessThan(1);
  expect(plotKeogram(rings).data[0].x[0]).toMatch(/^2004-12-24T10:2/);
  expectWithin(summariseWaves(measureWaves(rotecs)).speedMS, 200, 8);
});
