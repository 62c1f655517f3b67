import { expect, it } from 'vitest';
import { positionErrors, readScenario } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { arcsUnlike, baselineOf, simulatedPair } from '../support/baselines.js';
import { addFrom, expectWithin } from '../support/checks.js';

const FRACTIONS = [
  ['L2W', 0.25],
  ['L2W', -0.25],
  ['L2W', 0.5],
  ['L1C', 0.25],
];

it.each(Array.from({ length: 16 }, (_, seed) => seed))(
  'a part of a cycle on some satellites is corrected or left out, with a warning (seed %i)',
  (seed) => {
    const random = seededRandom('fractions', seed);
    const scenario = { ...readScenario(seed % 8 < 4 ? 'network-quiet' : 'network-wave'), seed };
    const ends = simulatedPair({ ...scenario, startHour: Math.floor(random.uniform(0, 20)), durationHours: 3 });
    const clean = baselineOf(ends);
    expect(clean.warnings.join()).not.toMatch(/cycle/);

    const [code, cycles] = FRACTIONS[seed % 4];
    const satellites = [...new Set(clean.arcs.filter((arc) => arc.records > 60).map((arc) => arc.satellite))];
    const shifted = satellites.filter((_, i) => i === 0 || (i > 1 && random.uniform(0, 1) < 0.3));
    for (const satellite of shifted) addFrom(ends[seed % 2].observations, satellite, code, 0, cycles);
    const baseline = baselineOf(ends);
    expect(baseline.warnings.join()).toMatch(/(Corrected|Left out) .* cycle/);
    expect([arcsUnlike(baseline, clean), baseline.fixedPercent > 50]).toEqual([0, true]);
  },
);

it.each([0.004, 0.037, -0.4])('time tags that drift %f s apart lose no epoch', (driftS) => {
  const ends = simulatedPair({ startHour: 6, durationHours: 2 });
  const clean = positionErrors(baselineOf(ends));
  // A clock that runs ahead tags the same moment later, and lengthens every code and phase by as much.
  const { observations } = ends[1];
  const [firstGpsS] = observations.epochsGpsS;
  const aheadS = (timeGpsS) => Math.round((driftS * (timeGpsS - firstGpsS)) / 7.2) / 1000;
  const perSecond = { L1: 1575.42e6, L2: 1227.6e6, C1: 299_792_458, C2: 299_792_458 };
  const tagged = (timesGpsS) => timesGpsS.map((time) => time + aheadS(time));
  const tracks = observations.tracks.map((track) => {
    const signals = Object.entries(track.signals).map(([code, { values }]) => [
      code,
      { values: values.map((value, row) => value + perSecond[code.slice(0, 2)] * aheadS(track.timeGpsS[row])) },
    ]);
    return { ...track, timeGpsS: tagged(track.timeGpsS), signals: Object.fromEntries(signals) };
  });
  const rover = { observations: { ...observations, tracks, epochsGpsS: tagged(observations.epochsGpsS) } };
  const errors = positionErrors(baselineOf([ends[0], rover]));
  expect(errors.timeGpsS).toEqual(clean.timeGpsS);
  expectWithin(errors.heightM, clean.heightM, 0.001);
});
