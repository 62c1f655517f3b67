import { describe, expect, it } from 'vitest';
import { combineIndices } from '../../lib/core/indices.js';
import { eventsByCause, listSightings, occurrenceRates, quietShares, studyOf, varyStudy } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { expectWithin, messageOf } from '../support/checks.js';
import { indicesWith, stationWith, studyWith } from '../support/studies.js';

const LEAP_YEAR = [['2004-01-01', '2005-01-01']];
/** Two satellites; the first has an event in the listed periods. */
const eventsAt = (times, more, spans = LEAP_YEAR) =>
  stationWith(spans, (text) => [times.includes(text) ? 0.2 : 0.02, 0.02], more);
const sharesOf = (study, split) =>
  Object.fromEntries(
    quietShares(study, split).flatMap((row) =>
      row.station === 'mean' && row.percent !== 0 ? [[row.bin, Number(row.percent.toFixed(6))]] : [],
    ),
  );

describe('the share of disturbed time', () => {
  it('counts a period once, on its own side of New Year, and a leap year as 366 days', () => {
    const twice = ['2003-12-31T23:45', '2004-01-01T00:00', '2004-02-29T12:00', '2004-12-31T23:45'];
    const station = stationWith([['2003-01-01', '2005-01-01']], (text) => (twice.includes(text) ? [0.2, 0.3] : [0.02]));
    const [first, , second] = occurrenceRates(studyWith(station));
    expect([first.year, first.observedDays, second.year, second.observedDays]).toEqual([2003, 365, 2004, 366]);
    expectWithin([first.percent, second.percent], [100 / 35_040, 300 / 35_136], 1e-12);
  });

  it('is over observed time, is a mean of the stations that have enough, and follows the threshold', () => {
    const noon = (text) => [text.endsWith('12:00') ? 0.15 : 0.02];
    const study = studyWith([
      stationWith(LEAP_YEAR, (text) => [text.endsWith(':00') ? 0.3 : 0.02], { station: 'FULL' }),
      stationWith([['2004-03-01', '2004-08-01']], noon, { station: 'HALF' }),
      stationWith([['2004-03-01', '2004-03-04']], noon, { station: 'THIN' }),
    ]);
    const [full, half, thin, mean] = occurrenceRates(study).map((row) => row.percent);
    expectWithin([full, half, mean], [25, 100 / 96, (25 + 100 / 96) / 2], 1e-12);
    expect(thin).toBeNaN();
    expect(occurrenceRates(varyStudy(study, { thresholdTecuMin: 0.2 }))[1].percent).toBe(0);
    expect(messageOf(() => varyStudy(study, { maxKp: 3 }))).toMatch(/maxKp/);
  });

  it('has the interval of a binomial for independent days, and a wider one for runs of days, at any length of block', () => {
    const widthFor = (runDays, blockDays) => {
      const station = stationWith(LEAP_YEAR, (_, time) => [
        seededRandom('run', Math.floor(time / 86_400 / runDays)).uniform() < 0.5 ? 0.2 : 0,
      ]);
      const [{ lowPercent, highPercent }] = occurrenceRates(studyWith(station, { replicates: 2000, blockDays }));
      return highPercent - lowPercent;
    };
    expectWithin(widthFor(1, 1), 2 * 1.96 * 100 * Math.sqrt(0.25 / 366), 0.8);
    // Runs of four days leave a quarter as many trials.
    for (const blockDays of [1, 5]) expect(widthFor(4, blockDays)).toBeGreaterThan(1.9 * widthFor(1, 1));
  });
});

describe('quiet time', () => {
  const times = [
    '01-01T12:00',
    '01-02T12:00',
    '01-03T12:00',
    '01-04T12:00',
    '01-05T12:00',
    '01-06T00:00',
    '01-07T12:00',
  ].map((time) => `2004-${time}`);
  const weathers = (indices, options) =>
    listSightings(studyWith(eventsAt(times), options, indices))
      .map((event) => event.weather[0])
      .join('');
  const day = (number, value) => [`2004-01-0${number}`, `2004-01-0${number + 1}`, value];

  it('ends with Kp over 4, or Dst beyond 50, or a strong flare by day', () => {
    const flares = [
      ['2004-01-05T12:10', '2004-01-05T12:40', 5e-5],
      ['2004-01-06T00:00', '2004-01-06T00:30', 1e-3],
      ['2004-01-07T12:00', '2004-01-07T12:30', 4e-5],
    ];
    const indices = indicesWith({
      kp: [day(1, 4), day(2, 4.33)],
      dstNt: [day(1, -50), day(3, -51), day(4, 51)],
      flares,
    });
    expect(weathers(indices)).toBe('qssssqq');
    expect(eventsByCause(studyWith(eventsAt(times, { constellation: 25 }), {}, indices))[0]).toMatchObject({
      ...{ quiet: expect.closeTo(3 / 25), spaceWeather: expect.closeTo(4 / 25), unknown: 0 },
    });
  });

  it('is never assumed where an index is missing', () => {
    expect(weathers(combineIndices([]))).toBe('uuuuuuu');
    const noFlares = indicesWith({ kp: [day(2, 7)], hasFlareList: false });
    expect([weathers(noFlares), weathers(noFlares, { ignoreFlares: true })]).toEqual(['usuuuqu', 'qsqqqqq']);
    const study = studyWith(eventsAt(times), {}, combineIndices([]));
    expect(study.warnings[0]).toMatch(/unknown for 35136 of 35136 periods/);
    expect(quietShares(study, 'season').every((row) => Number.isNaN(row.percent))).toBe(true);
  });

  it('names the index that is missing, and can do without Dst if told to', () => {
    const calm = [{ fromGpsS: 0, toGpsS: 2e9, value: 1 }];
    const kpOnly = combineIndices([
      { source: 'kp', values: { kp: calm }, flares: [], flareSpanGpsS: [0, 2e9], warnings: [] },
    ]);
    expect([weathers(kpOnly), weathers(kpOnly, { ignoreDst: true })]).toEqual(['uuuuuuu', 'qqqqqqq']);
    expect(studyWith(eventsAt(times), {}, kpOnly).warnings).toEqual([
      expect.stringMatching(
        /Lacking: Dst on 366 days \(2004\)\. .*--from 2004-01-01 --to 2004-12-31", or set ignoreDst\./,
      ),
    ]);
  });

  it('of real windows is not judged by simulated indices', () => {
    expect(messageOf(() => studyOf({ evidence: 'observed' }, combineIndices([], 'simulated')))).toMatch(
      /simulated indices/,
    );
  });
});

describe('shares of quiet-time events', () => {
  const dates = ['01-01', '02-29', '03-20', '03-21', '06-20', '06-21', '09-21', '12-20', '12-21', '12-31'];
  const noons = dates.map((date) => `2004-${date}T12:00`);

  it('put both ends of a year in its winter, and turn the seasons round in the south', () => {
    expect(sharesOf(studyWith(eventsAt(noons)), 'season')).toEqual({ winter: 50, spring: 20, summer: 10, autumn: 20 });
    expect(sharesOf(studyWith(eventsAt(noons, { latDeg: -40 })), 'season')).toEqual({
      summer: 50,
      autumn: 20,
      winter: 10,
      spring: 20,
    });
    expect(sharesOf(studyWith(eventsAt(noons)), 'month')).toEqual({ 1: 10, 2: 10, 3: 20, 6: 20, 9: 10, 12: 30 });
  });

  it('scale up a month that is half observed, and give up on one that is not observed', () => {
    const until = (date) =>
      studyWith(
        eventsAt(['2004-01-05T12:00', '2004-04-05T12:00'], {}, [
          ['2004-01-01', date],
          ['2004-05-01', '2005-01-01'],
        ]),
      );
    expect(sharesOf(until('2004-04-16'), 'month')).toEqual({ 1: 33.333333, 4: 66.666667 });
    expect(sharesOf(until('2004-04-01'), 'month')[1]).toBeNaN();
  });

  it('go by mean solar time at the station', () => {
    const study = studyWith(eventsAt(['2004-01-05T00:00', '2004-01-06T10:30', '2004-07-01T06:00'], { lonDeg: -82.5 }));
    expect(sharesOf(study, 'hour of winter')).toEqual({ 18: 50, 5: 50 });
    expect(sharesOf(study, 'hour of summer')).toEqual({ 0: 100 });
  });

  it('tell WD and SN by their edges, which can be set', () => {
    const times = [
      ...['02-29T15:45', '11-01T08:00', '12-31T12:00'],
      ...['06-21T20:00', '09-21T03:45'],
      ...['03-01T12:00', '10-31T12:00', '01-10T16:00', '09-22T01:00', '07-01T04:00'],
    ].map((time) => `2004-${time}`);
    expect(sharesOf(studyWith(eventsAt(times)), 'kind')).toEqual({ WD: 30, SN: 20, other: 50 });
    expect(sharesOf(studyWith(eventsAt(times), { winterDay: { from: '10-01', to: '03-31' } }), 'kind').WD).toBe(50);
    expect(sharesOf(studyWith(eventsAt(['2004-07-01T12:00', '2004-01-01T01:00'], { latDeg: -40 })), 'kind')).toEqual({
      WD: 50,
      SN: 50,
    });
    expect(messageOf(() => studyWith(eventsAt([]), { summerNight: { from: 'June' } }))).toMatch(
      /summerNight.from must be a month and a day/,
    );
  });

  it("but an event's own kind goes by the time at its pierce point", () => {
    const study = studyWith(eventsAt(['2004-01-05T07:30'], { ippLonDeg: 7.5 }));
    expect(sharesOf(study, 'kind')).toEqual({ other: 100 });
    expect(listSightings(study)).toMatchObject([
      { kind: 'WD', ippHour: 8.125, satellite: 'G01', day: { dayOfYear: 5 } },
    ]);
  });
});
