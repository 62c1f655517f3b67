import { describe, expect, it } from 'vitest';
import * as ionobook from '../../lib/index.js';
import { simulatedPair } from '../support/baselines.js';
import { expectWithin } from '../support/checks.js';

const { computeAatr, computeRotec, computeRoti, destination, knownMedian, simulate } = ionobook;
const rotecOf = (scenario, station = undefined, settings = {}) => {
  const { observations, orbits } = simulate(scenario, station);
  return computeRotec(observations, orbits, settings);
};

it('a geostationary satellite sees the true period, and GPS does not', () => {
  const scenario = {
    constellation: { geostationary: true, geostationaryLonDeg: 10 },
    waves: [{ startHour: 0, endHour: 24 }],
  };
  const { arcs } = rotecOf(scenario);
  const trialsS = Array.from({ length: 300 }, (_, i) => 300 * 1.01 ** i);
  const missOf = ({ timeGpsS, rotecTecuMin }) =>
    Math.abs(ionobook.bestSinusoid(timeGpsS.slice(0, 120), rotecTecuMin.slice(0, 120), trialsS).period / 1000 - 1);
  const moving = arcs.filter((arc) => arc.timeGpsS.length > 120);
  const fixed = moving.pop();
  expect([fixed.satellite, fixed.signals.phase2]).toEqual(['C05', 'L6I']);
  // From spherical geometry: 50.8° north and 5.64° west of the satellite.
  expectWithin(fixed.elevationDeg, 31.6, 0.1);
  expect([missOf(fixed) < 0.02, knownMedian(moving.map(missOf)) > 0.2]).toEqual([true, true]);
});

describe('ROTI and AATR', () => {
  const scenario = {
    durationHours: 3,
    receiver: { phaseNoiseMm: 0, phaseMultipathMm: 0, slipsPerDay: 0 },
    patches: [{ radiusKm: 2000, startHour: 0, endHour: 3 }],
  };
  const { observations, orbits, truth } = simulate(scenario);
  const rotec = computeRotec(observations, orbits, { minArcSamples: 1, spikeTecu: 1e12 });
  const trueRates = (fromGpsS, lengthS) =>
    truth.tracks.flatMap(({ satellite, timeGpsS, stecTecu, directions: { up } }) =>
      [...timeGpsS.keys()]
        .filter(
          (i) =>
            timeGpsS[i] >= fromGpsS &&
            timeGpsS[i] < fromGpsS + lengthS &&
            Math.min(up[i], up[i - 1]) >= Math.sin(Math.PI / 9),
        )
        .map((i) => ({
          satellite,
          rate: 2 * (stecTecu[i] - stecTecu[i - 1]),
          squaredMapping: 1 / (1 - (6371 / 6771) ** 2 * (1 - up[i] ** 2)),
        })),
    );

  it('are those of the true slant TEC', () => {
    const { timeGpsS, aatrTecuMin } = computeAatr(rotec).windows[1];
    const squares = trueRates(timeGpsS, 3600).map(({ rate, squaredMapping }) => (rate / squaredMapping) ** 2);
    expectWithin(aatrTecuMin, Math.sqrt(ionobook.knownMean(squares)), 1e-4);
    const windows = computeRoti(rotec).windows.filter((one) => one.timeGpsS === timeGpsS);
    const wanted = windows.map(({ satellite }) => {
      const rates = trueRates(timeGpsS, 300)
        .filter((one) => one.satellite === satellite)
        .map(({ rate }) => rate);
      return Math.sqrt(ionobook.knownMean(rates.map((rate) => rate ** 2)) - ionobook.knownMean(rates) ** 2);
    });
    expectWithin(
      windows.map((one) => one.rotiTecuMin),
      wanted,
      1e-5,
    );
  });
});

describe('regular gradients', () => {
  const ends = simulatedPair({ date: '2003-03-01' });
  const rotec = computeRotec(ends[0].observations, ends[0].orbits);
  const gradients = ionobook.regularGradients(rotec);

  it('are the true ones', () => {
    const tecu = ({ timeGpsS }, azimuthDeg, km) =>
      ends[0].truth.ionosphere.verticalTecTecu(
        destination(rotec.position, azimuthDeg, km),
        Float64Array.of(timeGpsS + 450),
      )[0];
    expectWithin(
      gradients.map((one) => one.vtecTecu),
      gradients.map((one) => tecu(one, 0, 0)),
      2,
    );
    expectWithin(
      gradients.map((one) => one.eastTecuPer1000Km),
      gradients.map((one) => tecu(one, 90, 470) - tecu(one, 270, 470)),
      1.6,
    );
  });

  it("give the size of a regular day's error", () => {
    const errors = ionobook.positionErrors(
      ionobook.computeBaseline(ends[0].observations, ends[1].observations, ends[0].orbits),
    );
    const [windows, regularM] = [
      ionobook.errorWindows(errors, ionobook.detectEvents(rotec)),
      ionobook.regularErrors(rotec, gradients, errors),
    ];
    expectWithin(
      knownMedian(windows.filter((one) => one.medianM > 0.008).map((one) => regularM.get(one.timeGpsS) / one.medianM)),
      1,
      0.2,
    );
  });
});

it('the risk to RTK is told hour by hour, and a gap is not calm', () => {
  const sky = (hour, sigmas) =>
    [0, 900, 1800].flatMap((start) =>
      sigmas.map((sigma) => ({ timeGpsS: 3600 * hour + start, sigmaRotecTecuMin: sigma, isEvent: sigma > 0.1 })),
    );
  const calm = new Array(6).fill(0.02);
  const windows = [
    sky(0, calm),
    sky(1, calm),
    sky(2, [0.15, ...calm]),
    sky(3, [0.4, ...calm]),
    sky(4, [0.12, 0.12, 0.12, ...calm]),
    sky(6, calm),
  ].flat();
  const spells = ionobook.rtkRisk({ windows, settings: { windowMin: 15, thresholdTecuMin: 0.1 } });
  expect(spells.map(({ level, toGpsS, satellites }) => `${level} ${toGpsS / 3600} ${satellites}`)).toEqual([
    'calm 2 0',
    'raised 3 1',
    'high 5 3',
    'unknown 6 0',
    'calm 7 0',
  ]);
});
