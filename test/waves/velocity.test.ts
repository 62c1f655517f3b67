import { describe, expect, it } from 'vitest';
import {
  acceptedWaves,
  computeRotec,
  destination,
  knownMedian,
  measureWaves,
  simulate,
  summariseWaves,
} from '../../lib/index.js';
import { searchBeams } from '../../lib/waves/beam.js';
import { expectWithin, messageOf } from '../support/checks.js';
import { HOME, missOf, randomTrial, rotecsAt, runTrial } from '../support/wave-trials.js';

const TRIANGLE = [
  [180, 25],
  [270, 27],
];
const placesAt = (offsets) => [HOME, ...offsets.map((offset) => destination(HOME, ...offset))];
const skyOf = (waves, more = {}) => ({ startHour: 9, durationHours: 6, waves, ...more });
const watch = (waves, offsets = TRIANGLE, more = {}) =>
  measureWaves(rotecsAt(placesAt(offsets), skyOf(waves, more), { shellHeightKm: 350 }));
const shareOf = (items, test) => items.filter(test).length / items.length;
const WAVE = { speedMS: 160, azimuthDeg: 150, wavelengthKm: 200 };

describe('over a triangle', () => {
  it.each([
    [160, 150, 200],
    [100, 225, 120],
    [300, 20, 400],
    [220, 290, 250],
  ])(
    'a wave of %i m/s towards %i° at %i km is found, and not without the motion of the pierce points',
    (speedMS, azimuthDeg, wavelengthKm) => {
      const waves = [{ speedMS, azimuthDeg, wavelengthKm }];
      const found = acceptedWaves(watch(waves));
      expect(found.length).toBeGreaterThan(15);
      const isGood = ({ speedShare, azimuthDeg, wavelengthKm: missKm }) =>
        speedShare < 0.1 && azimuthDeg < 10 && missKm < 0.1 * wavelengthKm;
      expect(shareOf(found, (one) => isGood(missOf(one, { waves })))).toBeGreaterThan(0.85);
      expectWithin(knownMedian(found.map((one) => one.periodMin)) / (wavelengthKm / speedMS / 0.06), 1, 0.03);
      expect(shareOf(found, (one) => Math.abs(one.apparentSpeedMS / speedMS - 1) < 0.1)).toBeLessThan(0.5);
    },
  );

  it('a thin wave has its true amplitude', () => {
    const found = acceptedWaves(watch([{ ...WAVE, amplitudeTecu: 0.3, thicknessKm: 0 }]));
    expectWithin(knownMedian(found.map((one) => one.amplitudeTecu)), 0.3, 0.015);
  });

  it('a station 300 km away changes nothing', () => {
    expect(watch([WAVE], [...TRIANGLE, [40, 300]])).toEqual(watch([WAVE]));
  });

  it('stations may have different steps, and slips', () => {
    const rotecs = [30, 20, 60].flatMap((intervalS, i) =>
      rotecsAt([placesAt(TRIANGLE)[i]], skyOf([WAVE], { intervalS, seed: i, receiver: { slipsPerDay: 20 } }), {
        shellHeightKm: 350,
      }),
    );
    const { measured, speedMS, azimuthDeg } = summariseWaves(measureWaves(rotecs));
    expect(measured).toBeGreaterThan(15);
    expectWithin([speedMS, azimuthDeg], [160, 150], 6);
  });

  it.each([
    ['no wave', [], TRIANGLE, {}],
    [
      'stations in line',
      [{}],
      [
        [90, 20],
        [270, 30],
      ],
      {},
    ],
    [
      'too uncertain',
      [{}],
      [
        [180, 1],
        [270, 1],
      ],
      {},
    ],
    [
      'several waves fit',
      [{}],
      [
        [180, 59],
        [240, 59],
      ],
      {},
    ],
    [
      'stations too far apart',
      [{}],
      [
        [180, 160],
        [270, 170],
      ],
      {},
    ],
    ['records unlike', [{ amplitudeTecu: 0.02 }], TRIANGLE, { receiver: { phaseNoiseMm: 6 } }],
  ])('"%s" is a reason to refuse', (refusal, waves, offsets, more) => {
    const { refusals, measured, windows } = summariseWaves(watch(waves, offsets, more));
    expect([refusals[refusal] > 3, measured < windows / 2]).toEqual([true, true]);
  });

  it('a flare, which reaches all stations at once, is no wave', () => {
    const { measured } = summariseWaves(watch([], TRIANGLE, { flares: [{}] }));
    expect(measured).toBe(0);
  });

  it('there must be three stations', () => {
    const { observations, orbits } = simulate({ durationHours: 1 });
    expect(messageOf(() => measureWaves([computeRotec(observations, orbits)]))).toMatch(/three stations/);
  });
});

describe('aliases', () => {
  const DUTCH = [
    [51.99, 4.39],
    [52.14, 4.84],
    [52.61, 6.11],
    [52.91, 6.6],
    [50.76, 5.68],
  ].map(([latDeg, lonDeg]) => ({ latDeg, lonDeg }));

  it.each([60, 150, 240, 330])('of a wave towards %i° over five Dutch stations are never given', (azimuthDeg) => {
    const sky = skyOf([{ ...WAVE, azimuthDeg }]);
    for (const minWavelengthKm of [60, 150]) {
      const windows = measureWaves(rotecsAt(DUTCH, sky), { minWavelengthKm });
      expect(windows.length).toBeGreaterThan(30);
      expect(acceptedWaves(windows).filter((one) => missOf(one, sky).isWrong)).toEqual([]);
    }
  });

  it.each([
    [30, 60, false],
    [80, 60, true],
    [80, 150, false],
  ])('over sides of %i km, looking down to %i km, exist: %s', (sideKm, minWavelengthKm, hasAlias) => {
    const pointsKm = [
      [0, 0],
      [sideKm, 0],
      [0, sideKm],
    ];
    const { best, rivalMisfit } = searchBeams(
      pointsKm,
      pointsKm.map(([eastKm]) => (2 * Math.PI * eastKm) / 250),
      minWavelengthKm,
    );
    expect([best.misfit < 0.05, rivalMisfit < 0.05]).toEqual([true, hasAlias]);
  });
});

describe('over random networks', () => {
  const seeds = Array.from({ length: Number(process.env.IONOBOOK_WAVE_TRIALS ?? 200) }, (_, seed) => seed);
  const percent = (items, test) => Number((100 * shareOf(items, test)).toFixed(1));
  const judged = (trials) =>
    trials.flatMap(({ windows, scenario }) =>
      acceptedWaves(windows).map((found) => ({ found, miss: missOf(found, scenario), waves: scenario.waves.length })),
    );

  it('few answers are wrong, the errors cover the truth, and compact networks answer often', () => {
    const trials = seeds.map((seed) => ({ ...runTrial(seed), rotecs: undefined }));
    const answers = judged(trials);
    const compact = trials
      .filter(({ widthKm, isStrungOut }) => widthKm <= 50 && !isStrungOut)
      .flatMap(({ windows }) => windows);
    const errors = {
      speedMS: 'speedErrorMS',
      azimuthDeg: 'azimuthErrorDeg',
      wavelengthKm: 'wavelengthErrorKm',
      periodMin: 'periodErrorMin',
    };
    const covered = Object.entries(errors).map(([name, error]) =>
      [1, 2].map((sigmas) => percent(answers, ({ found, miss }) => miss[name] <= sigmas * found[error])),
    );
    const figures = {
      answers: answers.length,
      wrong: percent(answers, ({ miss }) => miss.isWrong),
      wrongUnderOneAndTwoWaves: [1, 2].map((count) =>
        percent(
          answers.filter(({ waves }) => waves === count),
          ({ miss }) => miss.isWrong,
        ),
      ),
      compactAnswered: percent(compact, ({ refusal }) => !refusal),
      covered,
    };
    console.log(JSON.stringify(figures));
    expect(figures.answers).toBeGreaterThan(1500);
    expect(figures.wrong).toBeLessThanOrEqual(1);
    expect(figures.compactAnswered).toBeGreaterThanOrEqual(50);
    expectWithin(
      covered.map(([one]) => one),
      76,
      12,
    );
    expectWithin(
      covered.map(([, two]) => two),
      95,
      4,
    );
  });

  it('weak waves are confirmed by other satellites, which is far safer than wider limits', () => {
    const trials = seeds
      .filter((seed) => seed % 4 === 0)
      .map((seed) => {
        const waves = randomTrial(seed).scenario.waves.map((wave) => ({
          ...wave,
          amplitudeTecu: wave.amplitudeTecu / 8,
        }));
        return runTrial(seed, { waves, receiver: { phaseNoiseMm: 1.5 }, durationHours: 5 });
      });
    const limits = { maxSpeedErrorPercent: 60, maxAzimuthErrorDeg: 15 };
    const [usual, wider] = [
      trials,
      trials.map((trial) => ({ ...trial, windows: measureWaves(trial.rotecs, limits) })),
    ].map(judged);
    const confirmed = usual.filter(({ found }) => found.isConfirmed);
    const wrong = [usual, confirmed, wider].map((answers) => percent(answers, ({ miss }) => miss.isWrong));
    console.log(JSON.stringify({ weak: usual.length, confirmed: confirmed.length, wider: wider.length, wrong }));
    expect(confirmed.length).toBeGreaterThan(50);
    expect([wrong[1] < 5, wrong[2] > 2 * wrong[0]]).toEqual([true, true]);
  });

  it('quiet skies give none', () => {
    const windows = seeds.slice(0, 60).flatMap((seed) => {
      const receiver = seed % 3 ? {} : { phaseNoiseMm: 0, phaseMultipathMm: 0 };
      return runTrial(seed, { waves: [], receiver }).windows;
    });
    expect([windows.length > 1000, acceptedWaves(windows)]).toEqual([true, []]);
  });
});
