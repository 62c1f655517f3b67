import { describe, expect, it } from 'vitest';
import { fitOffsets, jackknifeStations, knownMean, medianByDate, parseGpsTime, shareByDate } from '../../lib/index.js';
import { blockBootstrap, memoryWithin } from '../../lib/stats/bootstrap.js';
import { fitGls } from '../../lib/stats/gls.js';
import { seededRandom } from '../../lib/stats/random.js';
import { soundErrors } from '../../lib/stats/sound-errors.js';
import { expectWithin } from '../support/checks.js';
import { armaValues } from '../support/series.js';

// Each interval says 95 %. Here it is tried on many draws whose truth is known. The manual quotes these figures.

const percentOf = (trials, holds) => 100 * knownMean(Array.from({ length: trials }, (_, seed) => Number(holds(seed))));

describe('the bootstrap of a year', () => {
  const coverage = (ar, ma, { skew = (value) => value, memory = undefined } = {}) =>
    percentOf(500, (seed) => {
      const days = armaValues(ar, ma, 360, seed).map(skew);
      const months = Array.from({ length: 12 }, (_, month) => days.slice(30 * month, 30 * month + 30));
      const resampling = {
        blockLength: 3,
        replicates: 400,
        random: seededRandom(seed),
        memory: memory ?? memoryWithin(months),
      };
      const strata = months.map((month) => month.map((value) => Float64Array.of(value)));
      const [{ low, high }] = blockBootstrap(strata, ([sum]) => [sum], resampling);
      return low < 0 && high > 0;
    });
  // Log-normal with a mean of zero, as counts of events are skewed.
  const skewed = (rho) => ({ skew: (value) => Math.exp(0.8 * value * Math.sqrt(1 - rho ** 2) - 0.32) - 1 });

  it('covers 90 % or more at day-to-day correlations up to 0.85, and 85 % for skewed days', () => {
    const plain = [0, 0.5, 0.85].map((rho) => coverage([rho], []));
    const lopsided = [0, 0.5, 0.85].map((rho) => coverage([rho], [], skewed(rho)));
    expect(Math.min(...plain, ...lopsided.slice(0, 2))).toBeGreaterThanOrEqual(90);
    expectWithin([...plain, ...lopsided], [96, 95, 91, 95, 94, 88], 1);
  });

  it('fails for a slow wander under much noise, which one day tells little of', () =>
    expectWithin(coverage([0.95], [-0.7]), 36, 1));

  it('owes that to its allowance for memory', () => expect(coverage([0.5], [], { memory: 0 })).toBeLessThan(90));
});

describe('the errors of GLS', () => {
  it('are the sound ones too, if the residuals are the AR(1) that it assumes', () => {
    const values = armaValues([0.6], [], 400, 1).map((value, i) => (i % 7 === 3 ? Number.NaN : value));
    const rows = values.map((_, day) => [1, day / 400, Math.sin(day / 30)]);
    const fit = fitGls(rows, values, 0.6);
    const { standardErrors } = soundErrors(rows, values, fit, { ar: [0.6], ma: [], variance: 1 });
    const ratios = standardErrors.map((error, i) => error / fit.standardErrors[i]);
    // GLS estimates the variance, which is given here.
    expectWithin(ratios, ratios[0], 1e-9);
    expectWithin(ratios[0], 1, 0.1);
  });

  it('are sound as the sum over all pairs of days has them', () => {
    const [phi, theta, count] = [0.9, -0.5, 60];
    const rows = Array.from({ length: count }, () => [1]);
    const values = armaValues([phi], [theta], count, 2);
    // Box and Jenkins's autocovariance of an ARMA(1,1).
    const gamma = (lag) =>
      (lag === 0 ? 1 + 2 * phi * theta + theta ** 2 : (1 + phi * theta) * (phi + theta) * phi ** (lag - 1)) /
      (1 - phi ** 2);
    const variance = knownMean(rows.flatMap((_, i) => rows.map((_, j) => gamma(Math.abs(i - j)))));
    const sound = soundErrors(rows, values, fitGls(rows, values, 0), { ar: [phi], ma: [theta], variance: 1 });
    expectWithin(sound.standardErrors[0], Math.sqrt(variance), 1e-8);
  });

  // Six years of a slow wander under much noise, a seventh of the days missing, and no true term at all.
  const fitOf = (seed, options) => {
    const random = seededRandom('gaps', seed);
    const offsets = Float64Array.from(armaValues([0.95], [-0.7], 2190, seed), (value) =>
      random.uniform() < 0.15 ? Number.NaN : Math.exp(0.1 * value),
    );
    const timeGpsS = offsets.map((_, day) => parseGpsTime('2002-01-01') + 86_400 * day);
    return fitOffsets({ offsets, timeGpsS, warnings: [] }, { maxAr: 1, maxMa: 1, ...options }).gls;
  };

  it('cover about 55 % under a longer memory, and the sound ones about 90 %', () => {
    const fits = Array.from({ length: 60 }, (_, seed) => fitOf(seed, { significance: 1 }));
    const covered = (pValuesOf) => 100 * knownMean(fits.flatMap(pValuesOf).map((p) => Number(p > 0.05)));
    expectWithin([covered((fit) => fit.pValues), covered((fit) => fit.sound.pValues)], [55, 90], 4);
  });

  it('keep false terms, most of which the sound test drops', () => {
    const kept = (soundTest) =>
      knownMean(Array.from({ length: 10 }, (_, seed) => fitOf(seed, { soundTest }).terms.length - 1));
    expect(kept(true)).toBeLessThan(kept(false) / 2);
  });
});

describe('intervals by date', () => {
  // Seven dates of unequal size, whose windows are much alike.
  const windowsOf = (seed) => {
    const random = seededRandom('dates', seed);
    return [2, 4, 8, 9, 10, 23, 27].flatMap((size, date) => {
      const weather = random.normal();
      return Array.from({ length: size }, () => ({ date, value: weather + 0.5 * random.normal() }));
    });
  };
  const covers = ({ low, high }, truth) => low <= truth && truth <= high;
  const apart = (windows) => windows.map((window, date) => ({ ...window, date }));

  it('hold a share 95 % of the time or more, and a median about 85 %; taken as independent, both fail', () => {
    const share = (prepare) =>
      percentOf(300, (seed) =>
        covers(
          shareByDate(prepare(windowsOf(seed)), ({ value }) => value > 0),
          50,
        ),
      );
    const median = (prepare) =>
      percentOf(100, (seed) =>
        covers(
          medianByDate(prepare(windowsOf(seed)), ({ value }) => value),
          0,
        ),
      );
    const [same] = [(windows) => windows];
    expect([share(same) >= 95, share(apart) < 60, median(apart) < 60]).toEqual([true, true, true]);
    expectWithin(median(same), 85, 6);
  });

  it("are Wilson's for dates of one window, and give none where there is nothing to go by", () => {
    // Newcombe (1998) has 81 of 263 as 25.53 to 36.62 %.
    const { low, high } = shareByDate(
      Array.from({ length: 263 }, (_, date) => ({ date })),
      ({ date }) => date < 81,
    );
    expectWithin([low, high], [25.53, 36.62], 0.01);
    expect([shareByDate([], () => true).value, medianByDate([{ date: 'a' }], () => 1).low]).toEqual([
      Number.NaN,
      Number.NaN,
    ]);
  });
});

it("the jackknife of a network knows that its baselines share the stations' noise", () => {
  const trials = Array.from({ length: 300 }, (_, seed) => {
    const noises = [...seededRandom('stations', seed).normals(7)];
    const baselines = noises.flatMap((one, i) =>
      noises.slice(0, i).map((other, j) => ({ reference: i, rover: j, value: one + other })),
    );
    return jackknifeStations(baselines, (some) => knownMean(some.map(({ value }) => value)));
  });
  // The mean is twice that of seven stations. Twenty-one independent baselines would give 0.31.
  expectWithin(Math.sqrt(knownMean(trials.map(({ error }) => error ** 2))), 2 / Math.sqrt(7), 0.04);
});
