import { createRequire } from 'node:module';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { seededRandom } from '../../lib/stats/random.js';
import { scratch } from '../support/files.js';
import { describeWith, real } from '../support/needs.js';

// Each claim of skill in docs/claims.md is put twice: with the ingredient that it credits, and without.

const ionobook = createRequire(import.meta.url)('ionobook');
const { computeRotec, detectEvents, knownMedian, simulate } = ionobook;
const { folder } = scratch();
afterEach(() => void vi.unstubAllEnvs());

/** One and the same claim must hold for the first value and fail for the second. */
function expectOwedTo(claim, withIt, withoutIt) {
  expect([claim(withIt), claim(withoutIt)], JSON.stringify([withIt, withoutIt])).toEqual([true, false]);
}

const rotecOf = ({ observations, orbits }) => computeRotec(observations, orbits);
function baselineOn(request, stations) {
  const day = ionobook.loadNetworkDay({ ...request, stations, stationList: 'simulated' });
  const [hub, ...others] = stations.map(day.observe);
  const baselines = others.map((other) => ionobook.computeBaseline(hub.observations, other.observations, hub.orbits));
  return { baselines, errors: ionobook.positionErrors(baselines[0]), rotec: rotecOf(hub) };
}
const windowsOf = ({ errors, rotec }) => ionobook.errorWindows(errors, detectEvents(rotec));
const NO_GRADIENTS = { eastTecuPer1000Km: 0, northTecuPer1000Km: 0 };
function regularSkills(days, ...zeros) {
  const smooth = days.map(({ rotec }) => ionobook.regularGradients(rotec));
  return zeros.map((own) => {
    const regularM = days.flatMap(({ rotec, errors }, i) => [
      ...ionobook.regularErrors(
        rotec,
        smooth[i].map((value) => ({ ...value, ...own })),
        errors,
      ),
    ]);
    return ionobook.predictionSkill(days.flatMap(windowsOf), new Map(regularM)).gradients;
  });
}

describe('in simulation', () => {
  const WAVE_DAY = ionobook.readScenario('network-wave');

  it('the regular error foretells days of six years by its level, and not by its gradients', () => {
    const days = ionobook
      .spreadOver(ionobook.datesFrom('2003-05-04', 2068), 16)
      .map((date) => baselineOn({ date }, ['GILL', 'LEEU']));
    const [whole, level, gradients] = regularSkills(days, {}, NO_GRADIENTS, { vtecTecu: 0 });
    expectOwedTo((skill) => skill > 0.8 * whole && skill > 0.15, level, gradients);
  });

  it("σ foretells a baseline's error, and I95 rises, by the waves", () => {
    const [wavy, calm] = [WAVE_DAY, { ...WAVE_DAY, waves: [] }].map((scenario) =>
      baselineOn({ date: scenario.date, scenario }, ['DIKS', 'OOST', 'PITT']),
    );
    expectOwedTo((r) => r > 0.5, ...[wavy, calm].map((one) => ionobook.fitErrorToSigma(windowsOf(one)).r));
    const highest = ({ baselines }) => Math.max(...ionobook.i95Index(...baselines).map(({ i95Ppm }) => i95Ppm));
    expectOwedTo((ppm) => ppm > 3, highest(wavy), highest(calm));
  });

  it("a network's errors point along a wave, by that wave", async () => {
    const [wavy, calm] = await Promise.all(
      [[{ azimuthDeg: 100 }], []].map(async (waves) => {
        const scenario = { formatVersion: 2, startHour: 10, durationHours: 3, waves };
        const day = ionobook.loadNetworkDay({ date: '2004-12-24', scenario, stationList: 'simulated' });
        const { baselines } = await ionobook.processNetwork({ ...day, links: day.links.slice(0, 20) }, { threads: 1 });
        return ionobook.fitAzimuth(baselines.map((one) => ionobook.summariseErrors(one)));
      }),
    );
    expectOwedTo(({ axisDeg, pValue }) => Math.abs(axisDeg - 100) < 10 && pValue < 0.001, wavy, calm);
  });

  it('RoTEC repeats after a sidereal day, by multipath', () => {
    const repeat = (phaseMultipathMm) => {
      const scenario = { ...ionobook.readScenario('quiet'), receiver: { phaseMultipathMm } };
      const days = ['2009-08-11', '2009-08-12'].map((date) => rotecOf(simulate({ ...scenario, date })));
      return knownMedian(ionobook.nextDayCorrelations(...days));
    };
    expectOwedTo((r) => r > 0.2, repeat(1.5), repeat(0));
  });

  it('events keep to northward tracks, by the motion of the waves', () => {
    const northward = (...azimuthsDeg) => {
      const headings = azimuthsDeg.flatMap((azimuthDeg) => {
        const rotec = rotecOf(simulate({ waves: [{ azimuthDeg, amplitudeTecu: 0.4, startHour: 0, endHour: 24 }] }));
        const events = detectEvents(rotec).windows.filter(({ isEvent }) => isEvent);
        return events.map(({ satellite, timeGpsS }) => {
          const arc = rotec.arcs.find((one) => one.satellite === satellite && one.timeGpsS.at(-1) > timeGpsS);
          const row = arc.timeGpsS.findIndex((time) => time >= timeGpsS);
          return { headingDeg: ionobook.piercePointMotion(arc, 400).headingDeg[row] };
        });
      });
      return ionobook.northwardPercent(headings);
    };
    expectOwedTo((percent) => percent > 75, northward(180), northward(0, 90, 180, 270));
  });

  it('the classifier knows a noisy patch, by its short periods', () => {
    const rotec = rotecOf(simulate(ionobook.readScenario('night')));
    const events = detectEvents(rotec).windows.filter(({ isEvent }) => isEvent);
    const noisy = (smoothingEpochs) => {
      const arcs = rotec.arcs.map((arc) => ({
        ...arc,
        rotecTecuMin: ionobook.runningMean(arc.rotecTecuMin, smoothingEpochs),
      }));
      const patterns = events.map(
        (one) => ionobook.classifyPattern({ ...rotec, arcs }, one.satellite, one.timeGpsS + 450)?.pattern,
      );
      return patterns.filter((pattern) => pattern === 'noise').length / events.length;
    };
    expectOwedTo((share) => share > 0.6, noisy(1), noisy(11));
  });
});

describeWith(['the book'], 'in the simulated decade', () => {
  const winter = () => {
    vi.stubEnv('IONOBOOK_DATA', folder);
    return ionobook.loadStudy({ store: 'simulated', stations: ['BRUS'], firstMonth: '2002-01', lastMonth: '2004-12' });
  };

  it('the stripes have the slope of the sky, by the order of the days', async () => {
    const map = ionobook.dayHourMap(await winter(), 2002);
    const random = seededRandom('days');
    const shuffled = map.events
      .map((day) => [random.uniform(), day])
      .sort(([a], [b]) => a - b)
      .map(([, day]) => day);
    const peakOf = (own) => {
      const { slopeMinDay, correlations } = ionobook.stripeSlope(own);
      return { slopeMinDay, height: Math.max(...correlations) };
    };
    expectOwedTo(
      ({ slopeMinDay, height }) => Math.abs(slopeMinDay + 4) < 0.5 && height > 0.02,
      peakOf(map),
      peakOf({ ...map, events: shuffled }),
    );
  });

  it('the first component is diluted, by the calm days', async () => {
    const { days } = ionobook.splitSeries(ionobook.smoothSeries(ionobook.meanSigmaSeries(await winter())));
    const swing = ({ centred }) => Math.hypot(...centred);
    const share = (some) => ionobook.analyseDays(some).eigenvalues[0] / some.length;
    const liveliest = [...days].sort((a, b) => swing(b) - swing(a)).slice(0, days.length / 3);
    expectOwedTo((own) => own < 0.35, share(days), share(liveliest));
  });
});

describeWith(['real files'], 'on real files', () => {
  it('the regular error has skill on GARR–MATA by its level, and no long baseline gains by the gradients', () => {
    vi.stubEnv('IONOBOOK_DATA', real('baselines'));
    const pairs = [
      { date: '2010-03-18', stations: ['GARRAF', 'MATA'] },
      { date: '2021-01-01', stations: ['DELFT-16', 'ZEGV'] },
      { date: '2021-01-01', stations: ['ROVN', 'WSRA'] },
    ];
    const skills = ionobook
      .loadBaselines({ pairs })
      .baselines.map((one) => regularSkills([one], {}, NO_GRADIENTS, { vtecTecu: 0 }));
    expectOwedTo((skill) => skill > 0.35, skills[0][1], skills[0][2]);
    expect(skills.map(([whole, level]) => level > whole)).toEqual([true, true, true]);
  });

  describe('the model of foF2', () => {
    let cycle;
    function errors(year, variant) {
      vi.stubEnv('IONOBOOK_DATA', real('indices'));
      cycle ??= ionobook.loadSolarCycle();
      const options = { indices: cycle.indices, quietOnly: true, maxAr: 1, maxMa: 1, maxStep: 30, ...variant };
      const { steps } = ionobook.validateModel(cycle.series, year, options);
      return [steps[0], steps[29]].map(({ relativeRmsPercent }) => relativeRmsPercent);
    }

    it('does better a day ahead than a month ahead, by its ARMA', () =>
      expectOwedTo(([day, month]) => day < month - 3, errors(2004, {}), errors(2004, { maxAr: 0, maxMa: 0 })));

    it('does better at solar maximum, by the stretch of its shape', () =>
      expectOwedTo(([day]) => day < 21, errors(2000, { stretch: true }), errors(2000, {})));

    // These two claims fail the trial, and so the manual does not make them.
    it('owes little of the gain of its solar term to the flux, and most to the loss of the polynomial', () => {
      const [cubic, flat, flux] = [{}, { trendDegree: 0 }, { trend: 'flux' }].map(
        (variant) => errors(2004, variant)[1],
      );
      expect((cubic - flat) / (cubic - flux)).toBeGreaterThan(0.85);
    });

    it('owes the gain of its Kp term to fitting the stormy days too, and not to Kp', () => {
      const [[quiet], [all], [kp]] = [{}, { quietOnly: false }, { quietOnly: false, kpTerm: true }].map((variant) =>
        errors(2000, variant),
      );
      expect([quiet - kp > 1, Math.abs(all - kp) < 0.3]).toEqual([true, true]);
    });
  });
});
