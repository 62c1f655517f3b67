import { sampleStandardDeviation } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { joinStations } from '../../lib/core/join.js';
import {
  computeRotec,
  cutArcs,
  detectEvents,
  formatGpsTime,
  parseGpsTime,
  polynomialTrend,
  readScenario,
  simulate,
  strongestArc,
  thinShellMapping,
} from '../../lib/index.js';
import { eventsOf, expectWithin, messageOf, trackOf } from '../support/checks.js';

const CLEAN = { phaseNoiseMm: 0, codeNoiseM: 0, phaseMultipathMm: 0, slipsPerDay: 0 };
const day = simulate({ ...readScenario('flare'), receiver: CLEAN });
const rotec = computeRotec(day.observations, day.orbits);
const flareArc = strongestArc(rotec, 'G07');

/** A copy of the day with only the epochs that pass a test. */
function keeping(observations, keeps) {
  const tracks = observations.tracks.map(({ satellite, timeGpsS, signals }) => {
    const filter = (column) => column.filter((_, row) => keeps(timeGpsS[row]));
    const kept = Object.entries(signals).map(([code, { values }]) => [code, { values: filter(values) }]);
    return { satellite, timeGpsS: filter(timeGpsS), signals: Object.fromEntries(kept) };
  });
  return { ...observations, epochsGpsS: observations.epochsGpsS.filter(keeps), tracks };
}
const without = (from, to) => keeping(day.observations, (time) => time < parseGpsTime(from) || time > parseGpsTime(to));
const passesAtNoon = (result) =>
  result.arcs.filter(
    (arc) =>
      arc.satellite === 'G07' && arc.timeGpsS[0] >= flareArc.timeGpsS[0] && arc.timeGpsS[0] <= flareArc.timeGpsS.at(-1),
  );

describe('computeRotec', () => {
  it("recovers the simulator's rate, stamped and mapped at the later epoch", () => {
    for (const arc of rotec.arcs) {
      const truth = trackOf(day.truth, arc.satellite);
      const expected = arc.timeGpsS.map((time) => {
        const row = truth.timeGpsS.indexOf(time);
        return (
          (2 * (truth.stecTecu[row] - truth.stecTecu[row - 1])) /
          thinShellMapping((Math.acos(truth.directions.up[row]) * 180) / Math.PI, 400)
        );
      });
      expectWithin(arc.dvtecTecuMin, expected, 1e-5);
      const trend = polynomialTrend(arc.timeGpsS, expected, 3);
      expectWithin(
        arc.rotecTecuMin,
        expected.map((rate, i) => rate - trend[i]),
        1e-5,
      );
      expect(Math.min(...arc.elevationDeg)).toBeGreaterThanOrEqual(20);
    }
    expect(rotec.slips).toEqual([]);
  });

  it('accounts for every record', () => {
    const { observations, orbits } = simulate({ intervalS: 10, durationHours: 5, receiver: { slipsPerDay: 20 } });
    observations.tracks[0].signals.L2W.values.fill(Number.NaN);
    const { counts, arcs } = computeRotec(observations, orbits);
    const sum = (values) => values.reduce((a, b) => a + b);
    expect(sum(Object.values(counts))).toBe(sum(observations.tracks.map((track) => track.timeGpsS.length)));
    expect(counts.used).toBe(sum(arcs.map((arc) => arc.timeGpsS.length)));
    expect(Math.min(counts.thinned, counts.belowCutoff, counts.afterGap, counts.slip)).toBeGreaterThan(0);
  });

  it('loses one difference to a gap, and splits an arc only past 30 minutes', () => {
    const [bridged, ...none] = passesAtNoon(
      computeRotec(without('2003-10-28T12:00:30', '2003-10-28T12:29:30'), day.orbits),
    );
    expect(none).toEqual([]);
    expect(bridged.timeGpsS).toHaveLength(flareArc.timeGpsS.length - 59 - 1);
    const split = passesAtNoon(computeRotec(without('2003-10-28T12:00:30', '2003-10-28T12:30:00'), day.orbits));
    expect(split.map((arc) => arc.arc - flareArc.arc)).toEqual([0, 1]);
  });

  it('needs 30 differences for an arc', () => {
    const run = (epochs) =>
      computeRotec(
        keeping(day.observations, (time) => time < day.observations.epochsGpsS[epochs]),
        day.orbits,
      );
    expect(run(30)).toMatchObject({ arcs: [], warnings: [expect.stringMatching(/no arc has the 30 differences/)] });
    expect(run(31).arcs.length).toBeGreaterThan(3);
  });

  it('gives the same from 5 s data as from 30 s data', () => {
    const [fast, slow] = [5, 30].map((intervalS) => simulate({ intervalS, durationHours: 2, receiver: CLEAN }));
    const [thinned, plain] = [fast, slow].map(({ observations, orbits }) => computeRotec(observations, orbits).arcs);
    expect(thinned.map((arc) => arc.timeGpsS)).toEqual(plain.map((arc) => arc.timeGpsS));
    for (const [i, arc] of thinned.entries()) expectWithin(arc.rotecTecuMin, plain[i].rotecTecuMin, 1e-6);
    expect(computeRotec(fast.observations, fast.orbits, { intervalS: 0 })).toMatchObject({
      intervalS: 5,
      warnings: [expect.stringMatching(/step is 5 s/)],
    });
  });

  it('divides by the true step', () => {
    const late = parseGpsTime('2003-10-28T11:03');
    const observations = structuredClone(day.observations);
    for (const times of [observations.epochsGpsS, ...observations.tracks.map((track) => track.timeGpsS)])
      times[times.indexOf(late)] += 3;
    const row = flareArc.timeGpsS.indexOf(late);
    expectWithin(
      strongestArc(computeRotec(observations, day.orbits), 'G07').dvtecTecuMin[row],
      (flareArc.dvtecTecuMin[row] * 30) / 33,
      0.005,
    );
  });

  it('runs arcs across midnight, whatever the order of the days, and drops the repeated epoch', () => {
    const { observations, orbits } = simulate({ startHour: 21, durationHours: 6 });
    const midnight = parseGpsTime('2003-10-29');
    const [joined] = joinStations([
      keeping(observations, (time) => time >= midnight),
      keeping(observations, (time) => time <= midnight),
    ]);
    expect(computeRotec(joined, orbits).arcs).toEqual(computeRotec(observations, orbits).arcs);
    expect(joined.warnings.join()).toMatch(/dropped 1 repeated epoch/);
  });

  it.each(
    Object.entries({ cutoffDeg: 30, shellHeightKm: 300, polynomialDegree: 1, minArcSamples: 400, intervalS: 60 }),
  )('heeds %s', (name, value) => {
    expect(computeRotec(day.observations, day.orbits, { [name]: value }).arcs).not.toEqual(rotec.arcs);
  });

  it('refuses a setting that is unknown or out of range', () => {
    expect(messageOf(() => computeRotec(day.observations, day.orbits, { cutoff: 10 }))).toMatch(
      /"cutoff" is not a setting.*cutoffDeg/,
    );
    expect(messageOf(() => computeRotec(day.observations, day.orbits, { cutoffDeg: Number.NaN }))).toMatch(
      /cutoffDeg must be a number from 0 to 89, not NaN/,
    );
  });
});

describe('the choice of signals', () => {
  /** The day with a second L2 signal for G07, a quarter cycle and a bias away from the first. */
  function withCivilL2(hasW, hasX) {
    const observations = structuredClone(day.observations);
    const { signals, timeGpsS } = trackOf(observations, 'G07');
    const only = (values, has, offset) => ({
      values: values.map((value, row) => (has(timeGpsS[row]) ? value + offset : Number.NaN)),
    });
    signals.L2X = only(signals.L2W.values, hasX, 1000.25);
    signals.L2W = only(signals.L2W.values, hasW, 0);
    return computeRotec(observations, day.orbits);
  }
  const noon = parseGpsTime('2003-10-28T12:00');

  it('is made for each satellite', () => {
    const result = withCivilL2(
      () => false,
      () => true,
    );
    expect(new Set(result.arcs.map((arc) => `${arc.satellite === 'G07'} ${arc.signals.phase2}`))).toEqual(
      new Set(['true L2X', 'false L2W']),
    );
  });

  it('holds through a dropout', () => {
    const [arc, ...rest] = passesAtNoon(
      withCivilL2(
        (time) => time !== noon,
        () => true,
      ),
    );
    expect([arc.signals.phase2, arc.timeGpsS.length, rest]).toEqual(['L2W', flareArc.timeGpsS.length - 2, []]);
  });

  it('starts a new arc on a change', () => {
    const result = withCivilL2(
      (time) => time < noon,
      (time) => time >= noon,
    );
    expect(passesAtNoon(result).map((arc) => arc.signals.phase2)).toEqual(['L2W', 'L2X']);
    expect(result.slips).toEqual([]);
  });
});

describe('observations that give no arcs', () => {
  const explain = (observations, orbits = day.orbits, options = {}) =>
    messageOf(() => cutArcs(observations, orbits, options));

  it('each get their own reason', () => {
    const singleFrequency = structuredClone(day.observations);
    for (const { signals } of singleFrequency.tracks) signals.L2W.values.fill(Number.NaN);
    expect(explain(singleFrequency)).toMatch(/no carrier phase on both L1 and L2.*dual-frequency/);
    expect(explain({ ...day.observations, tracks: [] })).toMatch(/no GPS phases or codes/);
    expect(explain({ ...day.observations, positionEcefM: undefined }, day.orbits, { trustGeometry: true })).toMatch(
      /no station position.*--position/,
    );
    expect(explain({ ...day.observations, evidence: 'observed' })).toMatch(/is observed, but the orbits.*simulated/);
    expect(explain(without('2003-10-28T00:01', '2003-10-29'), day.orbits, { cutoffDeg: 89 })).toMatch(
      /above the cut-off of 89°/,
    );
  });

  it.each(['2003-10-27', '2003-10-29', '2003-11-05'])(
    'include orbits of %s, though a neighbouring day covers the first or last hours',
    (date) => {
      expect(explain(day.observations, simulate({ ...day.scenario, date }).orbits)).toMatch(
        /covers 2003-10-28.*same day/,
      );
    },
  );
});

describe('detectEvents', () => {
  const midnight = parseGpsTime('2004-01-01');
  const tableOf = (seconds, rates, options) =>
    detectEvents(
      {
        ...rotec,
        arcs: [
          {
            satellite: 'G01',
            timeGpsS: Float64Array.from(seconds, (s) => midnight + s),
            rotecTecuMin: Float64Array.from(rates),
          },
        ],
      },
      options,
    );

  it('takes the sample deviation in windows of the clock, by the rounded stamp', () => {
    const { windows, thinWindows } = tableOf([-30, -0.002, 30, 899.4, 899.998, 930], [9, 1, 2, 6, 0, 0.1], {
      minWindowSamples: 2,
    });
    expect(windows.map((window) => [formatGpsTime(window.timeGpsS), window.samples, window.isEvent])).toEqual([
      ['2004-01-01T00:00:00', 3, true],
      ['2004-01-01T00:15:00', 2, false],
    ]);
    expectWithin(
      windows.map((window) => window.sigmaRotecTecuMin),
      [Math.sqrt(7), Math.sqrt(0.005)],
      1e-12,
    );
    expect(thinWindows).toBe(1);
  });

  it('needs 20 samples, and a σ above the threshold and not at it', () => {
    const seconds = Array.from({ length: 20 }, (_, i) => 30 * i);
    const rates = seconds.map(Math.sin);
    const [{ sigmaRotecTecuMin }] = tableOf(seconds, rates).windows;
    expectWithin(sigmaRotecTecuMin, sampleStandardDeviation(rates), 1e-12);
    expect(tableOf(seconds.slice(1), rates).windows).toEqual([]);
    expect(eventsOf(tableOf(seconds, rates, { thresholdTecuMin: sigmaRotecTecuMin }))).toEqual([]);
  });
});
