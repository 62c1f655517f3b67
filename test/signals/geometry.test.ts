import { describe, expect, it } from 'vitest';
import { thinEpochs } from '../../lib/arcs/sampling.js';
import { localAxes } from '../../lib/core/geodesy.js';
import { directionsOf } from '../../lib/core/sky.js';
import { ecefToGeodetic, thinShellMapping } from '../../lib/index.js';
import { piercePoints } from '../../lib/signals/shell.js';
import { traceRays } from '../../lib/simulation/rays.js';
import { seededRandom } from '../../lib/stats/random.js';
import { expectWithin } from '../support/checks.js';

describe('pierce points', () => {
  it('agree with a ray traced by vectors, at the poles and the date line too', () => {
    const random = seededRandom('pierce');
    for (let i = 0; i < 400; i++) {
      const station = {
        latDeg: i % 4 ? random.uniform(-90, 90) : 88,
        lonDeg: i % 3 ? random.uniform(-180, 180) : 179.5,
        heightM: 0,
      };
      const look = {
        elevationDeg: Float64Array.of(random.uniform(0, 90)),
        azimuthDeg: Float64Array.of(random.uniform(0, 360)),
      };
      const { vertical, mapping } = traceRays(station, Float64Array.of(0), directionsOf(look), 6771);
      const axes = localAxes(station);
      const up = [0, 1, 2].map((k) =>
        ['east', 'north', 'up'].reduce((sum, axis) => sum + vertical[axis][0] * axes[axis][k], 0),
      );
      const { ippLatDeg, ippLonDeg } = piercePoints(station, look, 400);
      expectWithin(ippLatDeg, (Math.asin(up[2]) * 180) / Math.PI, 1e-8);
      expectWithin(ippLonDeg, ecefToGeodetic(up).lonDeg, 1e-7);
      expectWithin(thinShellMapping(90 - look.elevationDeg[0], 400), mapping[0], 1e-10);
    }
  });
});

describe('thinning', () => {
  const every = (step, count, first = 0) => Array.from({ length: count }, (_, i) => first + i * step);
  const thin = (times, intervalS = 30) => [...thinEpochs(Float64Array.from(times), intervalS)];

  it('keeps the epochs on the grid of faster data', () => {
    expect(thin(every(1, 113, 7))).toEqual([30, 60, 90]);
    expect(thin(every(15, 5, -0.002))).toEqual([-0.002, 29.998, 59.998]);
    expect(thin(every(10, 9, 5))).toEqual([25, 55, 85]);
  });

  it('leaves data at the step or slower alone, on the grid or not', () => {
    for (const times of [every(30, 9, 15.188), every(60, 9, 7), [14.999, 45.001, 74.999]])
      expect(thin(times)).toEqual(times);
    expect(thin(every(1, 9), 0)).toEqual(every(1, 9));
  });

  it('drops a stray last epoch once the next day follows it', () => {
    expect(thin([0, 30, 59, 60, 90])).toEqual([0, 30, 60, 90]);
  });
});
