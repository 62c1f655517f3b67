import { describe, expect, it } from 'vitest';
import { lookAngles } from '../../lib/core/sky.js';
import { ecefToGeodetic, geodeticToEcefM } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { expectWithin } from '../support/checks.js';

describe('geodesy', () => {
  it('has the axes of WGS 84', () => {
    expectWithin(geodeticToEcefM({ latDeg: 0, lonDeg: 90, heightM: 10 }), [0, 6_378_147, 0], 1e-6);
    expectWithin(geodeticToEcefM({ latDeg: -90, lonDeg: 0, heightM: 0 }), [0, 0, -6_356_752.3142], 1e-4);
    expectWithin(ecefToGeodetic([0, 0, 6_356_752.3142]).heightM, 0, 1e-4);
  });

  it('converts back and forth anywhere', () => {
    const random = seededRandom('geodesy');
    for (let i = 0; i < 300; i++) {
      const place = {
        latDeg: random.uniform(-90, 90),
        lonDeg: random.uniform(-180, 180),
        heightM: random.uniform(-400, 9000),
      };
      const back = ecefToGeodetic(geodeticToEcefM(place));
      expectWithin([back.latDeg, back.lonDeg], [place.latDeg, place.lonDeg], 1e-10);
      expectWithin(back.heightM, place.heightM, 1e-5);
    }
  });

  it('counts azimuth from north through east', () => {
    const radiusM = 6_378_137;
    const targets = [
      [radiusM, 0, 5],
      [radiusM + 5, 5, 0],
      [radiusM - 5, -5, 0],
      [Number.NaN, 0, 0],
    ];
    const { elevationDeg, azimuthDeg } = lookAngles([radiusM, 0, 0], Float64Array.from(targets.flat()));
    expectWithin(elevationDeg.subarray(0, 3), [0, 45, -45], 1e-9);
    expectWithin(azimuthDeg.subarray(0, 3), [0, 90, 270], 1e-9);
    expect(elevationDeg[3]).toBeNaN();
  });
});
