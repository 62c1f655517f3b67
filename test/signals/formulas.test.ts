import { describe, expect, it } from 'vitest';
import * as ionobook from '../../lib/index.js';
import { expectWithin } from '../support/checks.js';

const {
  delayMPerTecu,
  geometricMapping,
  L1_HZ,
  L2_HZ,
  piercePointDistanceKm,
  profileTecTecu,
  thickShellMapping,
  thinShellMapping,
} = ionobook;
const degrees = (last) => Array.from({ length: last }, (_, i) => i + 1);

describe("the thesis's numbers", () => {
  it('for the delay and the geometry-free phase', () => {
    expectWithin(
      [L1_HZ, L2_HZ].map((hz) => 100 * delayMPerTecu(hz)),
      [16.2, 26.7],
      0.05,
    );
    expectWithin(ionobook.tecuPerMetre(ionobook.GPS_L1_L2), 9.5196, 5e-5);
  });

  it('for the thin shell, in the right order', () => {
    expectWithin(
      [300, 500].map((heightKm) => thinShellMapping(70, heightKm)),
      [2.267, 2.038],
      5e-4,
    );
  });

  it('for the differences between mapping functions', () => {
    const models = [
      [350, 400].map((h) => (z) => thinShellMapping(z, h)),
      [500, 600].map((top) => (z) => thickShellMapping(z, 200, top)),
      [
        [75, 700],
        [100, 600],
      ].map((layer) => (z) => geometricMapping(z, ...layer)),
    ];
    const pairs = models.flatMap((firsts, i) =>
      models
        .slice(i + 1)
        .flat()
        .flatMap((second) => firsts.map((first) => [first, second])),
    );
    const largest = (last) =>
      Math.max(...pairs.flatMap(([a, b]) => degrees(last).map((z) => Math.abs(1 / a(z) - 1 / b(z)))));
    expect(pairs).toHaveLength(12);
    expectWithin([largest(70), largest(90)], [0.0145, 0.0285], 0.0005);
  });

  it('for the distance of pierce points', () => {
    expectWithin(
      degrees(70).map((z) => piercePointDistanceKm(z, 100) / piercePointDistanceKm(z, 400)),
      0.275,
      0.025,
    );
  });

  it('of Table 4.9, to the printed digits', () => {
    const tecTecu = degrees(8).map((i) =>
      profileTecTecu(() => ionobook.electronDensityPerM3(2e6 * i), 100, 105).toFixed(2),
    );
    expect(tecTecu).toEqual(['0.02', '0.10', '0.22', '0.40', '0.62', '0.89', '1.22', '1.59']);
  });
});

describe('physics', () => {
  const layer = { peakPerM3: 1e12, peakHeightKm: 300, scaleHeightKm: 50 };

  it('has the textbook frequencies', () => {
    expectWithin(ionobook.plasmaFrequencyHz(1e12), 8.9787e6, 100);
    expectWithin(ionobook.gyroFrequencyHz(1e9), 27.99249e9, 1e3);
  });

  it.each([0, 60, 80])('gives a Chapman layer its closed-form TEC with the Sun at %i°', (zenithDeg) => {
    const expected = (Math.sqrt(2 * Math.PI * Math.E * Math.cos((zenithDeg * Math.PI) / 180)) * 1e12 * 50e3) / 1e16;
    expectWithin(
      profileTecTecu((h) => ionobook.chapmanDensityPerM3(layer, h, zenithDeg)),
      expected,
      1e-5,
    );
  });

  it('turns a thick layer into the thin shell as it shrinks', () => {
    expectWithin(
      degrees(90).map((z) => thickShellMapping(z, 400, 400)),
      degrees(90).map((z) => thinShellMapping(z, 400)),
      1e-12,
    );
  });
});

describe('combinations', () => {
  const all = ionobook.linearCombinations();

  it('have their well-known wavelengths and noise', () => {
    expectWithin(
      [all.wideLane, all.narrowLane, all.ionosphereFree].map((one) => one.wavelengthM),
      [0.8619, 0.107, 0.0063],
      5e-5,
    );
    expectWithin(
      [all.ionosphereFree, all.wideLane, all.geometryFree].map((one) => one.noiseM(1)),
      [2.98, 5.74, 1.41],
      0.005,
    );
  });

  it.each(Object.keys(all))('%s answers to range and TEC as it says', (name) => {
    const [rangeM, tecTecu] = [2e7, 30];
    const [delay1M, delay2M] = [L1_HZ, L2_HZ].map((hz) => (40.3e16 * tecTecu) / hz ** 2);
    const data = {
      carriers: ionobook.GPS_L1_L2,
      phase1Cycles: Float64Array.of((rangeM - delay1M) / ionobook.L1_WAVELENGTH_M),
      phase2Cycles: Float64Array.of((rangeM - delay2M) / ionobook.L2_WAVELENGTH_M),
      code1M: Float64Array.of(rangeM + delay1M),
      code2M: Float64Array.of(rangeM + delay2M),
    };
    expectWithin(
      ionobook.combineM(data, all[name]),
      all[name].rangeFactor * rangeM + all[name].ionosphereMPerTecu * tecTecu,
      1e-6,
    );
  });
});

describe('pierce-point motion', () => {
  const motion = (times, lats, lons) =>
    ionobook.piercePointMotion(
      { timeGpsS: Float64Array.from(times), ippLatDeg: Float64Array.from(lats), ippLonDeg: Float64Array.from(lons) },
      400,
    );
  const DEGREE_M = (6771e3 * Math.PI) / 180;

  it('is westward across the date line', () => {
    const { speedMS, headingDeg } = motion([0, 30, 60], [60, 60, 60], [-179.95, 179.95, 179.85]);
    expectWithin(speedMS, (0.05 * DEGREE_M) / 30, 0.01);
    expectWithin(headingDeg, 270, 0.05);
  });

  it('does not reach across a gap', () => {
    expectWithin(
      motion([0, 30, 1000, 1030], [0, 0.01, 5, 5.02], [0, 0, 0, 0]).speedMS,
      [1, 1, 2, 2].map((n) => (n * 0.01 * DEGREE_M) / 30),
      0.01,
    );
  });
});
