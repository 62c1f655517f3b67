import { describe, expect, it } from 'vitest';
import { groundDistanceKm } from '../../lib/core/sphere.js';
import * as ionobook from '../../lib/index.js';
import { piercePoints } from '../../lib/signals/shell.js';
import { seededRandom } from '../../lib/stats/random.js';
import { expectWithin } from '../support/checks.js';
import { at, stationWith, studyWith } from '../support/studies.js';

const { amplitudePercent, classifyPattern, dayHourMap, gradeJet, gradeMountains, ionosondeView, stripeSlope } =
  ionobook;
const point = (ippLatDeg, ippLonDeg, timeGpsS = 0) => ({ ippLatDeg, ippLonDeg, timeGpsS });

it('amplitudes, and their errors as a small change of the background gives them', () => {
  const window = { vtecMinTecu: 9, vtecMaxTecu: 11, vtecMeanTecu: 10, vtecDeviationTecu: 0.7 };
  expect([amplitudePercent(window), amplitudePercent(window, 'deviation')]).toEqual([20, 7]);
  expect(amplitudePercent({ ...window, vtecMeanTecu: -0.1 })).toBeNaN();
  expectWithin(
    ionobook.amplitudeErrorPercent(2, 10, 0.001),
    20 - amplitudePercent({ ...window, vtecMeanTecu: 10.001 }),
    1e-6,
  );
});

it('distributions leave out what is unknown', () => {
  const values = [0, 1, 1, 3, Number.NaN];
  expect(ionobook.cumulativePercent(values, [-1, 1, 3])).toEqual([0, 75, 100]);
  expect(ionobook.histogram(values, 1, 3)).toEqual({ x: [0.5, 1.5, 2.5], y: [25, 50, 0] });
  expect([ionobook.knownMedian(values), ionobook.knownMedian(values, 5)]).toEqual([1, Number.NaN]);
});

it('cases are the strongest and a repeatable draw from the rest, and north is north', () => {
  const events = [10, 80, 100, 180, 260, 350].map((headingDeg) => ({ headingDeg, sigmaRotecTecuMin: headingDeg }));
  const { strongest, random } = ionobook.pickCases(events, 4, 7);
  expect(strongest.map((one) => one.headingDeg)).toEqual([350, 260, 180, 100]);
  expect(new Set(random)).toEqual(new Set(events.slice(0, 2)));
  expect(ionobook.pickCases(events, 2, 7)).toEqual(ionobook.pickCases(events, 2, 7));
  expect(ionobook.northwardPercent(events)).toBe(50);
});

it('sunrise and sunset are where the Sun crosses the horizon', () => {
  for (const date of ['2003-11-03', '2004-02-11', '2004-06-21']) {
    const hours = ionobook.sunriseSunsetHours(50.8, at(date));
    expectWithin(
      hours.map((hour) => ionobook.sunZenithDeg({ latDeg: 50.8, lonDeg: 0 }, at(date) + 3600 * hour)),
      90.83,
      0.1,
    );
  }
  expect(ionobook.sunriseSunsetHours(80, at('2004-01-01'))[0]).toBeNaN();
});

describe('the stripes', () => {
  const mapOf = (slopeMinDay, end) => {
    const random = seededRandom('stripes');
    const station = stationWith([['2004-01-01', end]], (_, time) => {
      const minute = (time % 86_400) / 60 - slopeMinDay * Math.floor((time - at('2004-01-01')) / 86_400);
      return [random.uniform() < (Math.abs(minute - 600) < 15 || Math.abs(minute - 790) < 15 ? 0.6 : 0.02) ? 0.2 : 0];
    });
    return dayHourMap(studyWith(station), 2004);
  };
  it.each([-4, 0, 2.5])('have the slope of %d minutes a day that was drawn', (slope) => {
    expectWithin(stripeSlope(mapOf(slope, '2004-04-01')).slopeMinDay, slope, 0.2);
  });
  it('have none in a few days, and a gap is no zero', () => {
    const map = mapOf(-4, '2004-01-06');
    expect([stripeSlope(map).slopeMinDay, map.events[5][0], map.events.length]).toEqual([Number.NaN, Number.NaN, 366]);
  });
});

describe('grades', () => {
  it('of the jet: above a node of 50 m/s, within 1000 km of one, or further', () => {
    const [latDeg, lonDeg] = [
      Float64Array.from({ length: 61 }, (_, i) => 80 - i),
      Float64Array.from({ length: 360 }, (_, i) => i),
    ];
    const speedMS = new Float32Array(61 * 360).fill(49.9).fill(50, 30 * 360 + 358, 30 * 360 + 359);
    const winds = { at: (time) => (time === 0 ? { latDeg, lonDeg, speedMS } : undefined) };
    // Nine degrees of latitude are 1000.8 km.
    const points = [point(50.4, -2.3), point(41.1, -2), point(41, -2), point(25, -2), point(10, 0), point(50, -2, 1)];
    const grades = gradeJet(points, winds);
    expect(grades).toEqual(['strong', 'weak', 'none', 'unknown', 'unknown', 'unknown']);
    expect(ionobook.gradeShares(grades)).toMatchObject({ graded: 3, unknown: 3, weakPercent: 100 / 3 });
    expect(gradeJet(points.slice(0, 1), winds, { jetSpeedMS: 60 })).toEqual(['none']);
  });

  it('of mountains: Mont Blanc, Grossglockner and Aneto; Milan and Brussels; Edinburgh', () => {
    const places = [
      [45.83, 6.86],
      [47.07, 12.69],
      [42.63, 0.66],
      [45.46, 9.19],
      [50.85, 4.35],
      [55.95, -3.19],
    ];
    expect(gradeMountains(places.map((place) => point(...place)))).toEqual([
      'strong',
      'strong',
      'strong',
      'weak',
      'weak',
      'none',
    ]);
  });
});

describe('the classifier', () => {
  const random = seededRandom('pattern');
  const verdict = (waveSize, noiseSize, length = 121) => {
    const timeGpsS = Float64Array.from({ length }, (_, i) => 30 * i);
    const rotecTecuMin = timeGpsS.map(
      (time) => waveSize * Math.sin(time / 150) + noiseSize * Math.sin(time / 14 + 0.1 * random.normal()),
    );
    return classifyPattern({ intervalS: 30, arcs: [{ satellite: 'G01', timeGpsS, rotecTecuMin }] }, 'G01', 1800);
  };
  it('goes by the share of power at short periods', () => {
    const verdicts = [verdict(3, 1), verdict(1, 1), verdict(1, 3)];
    expect(verdicts.map((one) => one.pattern)).toEqual(['wave', 'both', 'noise']);
    expectWithin(
      verdicts.map((one) => one.noiseShare),
      [0.1, 0.5, 0.9],
      0.02,
    );
    expect([verdict(1, 1, 20), verdict(0, 0)]).toEqual([undefined, undefined]);
  });
});

describe('the ionosonde', () => {
  const station = { latDeg: 50.8, lonDeg: 4.6 };
  const look = { elevationDeg: Float64Array.of(45), azimuthDeg: Float64Array.of(180) };
  const pierce = (heightKm) => Object.values(piercePoints(station, look, heightKm)).map(([value]) => value);
  const event = { ...point(...pierce(400), 10_000), elevationDeg: 45 };
  const soundings = {
    position: ionobook.DOURBES,
    timeGpsS: Float64Array.of(6399, 6400, 10_000, 13_600, 13_601),
    foEsMhz: Float64Array.of(9, 2, Number.NaN, 3.2, 9),
    spreadMhz: Float64Array.of(2, 0.1, 0.5, Number.NaN, 2),
  };

  it('is asked within an hour, and vouches within 100 km of where the ray crosses each layer', () => {
    const view = ionosondeView(station, event, soundings);
    expect(view).toMatchObject({
      soundings: 3,
      foEsMinMhz: 0,
      foEsMaxMhz: 3.2,
      spreadF: 'weak',
      isENear: true,
      isFNear: false,
    });
    expectWithin(view.eDistanceKm, Math.abs(pierce(100)[0] - 50.1) * 111.195, 0.01);
    expectWithin(groundDistanceKm(station, ionobook.DOURBES), 77.8, 0.1);
    expect(
      [0, 1.1].map(
        (spanHours) => ionosondeView(station, { ...event, timeGpsS: 6400 }, soundings, { spanHours }).spreadF,
      ),
    ).toEqual(['none', 'strong']);
  });

  it('knows nothing with no sounding, or no such column', () => {
    const unknown = { foEsMaxMhz: Number.NaN, spreadF: 'unknown' };
    expect(ionosondeView(station, { ...event, timeGpsS: 99_000 }, soundings)).toMatchObject(unknown);
    expect(ionosondeView(station, event, { position: station, timeGpsS: soundings.timeGpsS })).toMatchObject(unknown);
  });
});
