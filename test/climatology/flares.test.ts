import { expect, it } from 'vitest';
import { listSightings, quietShares, readIndices } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { input } from '../support/files.js';
import { indicesWith, stationWith, studyWith } from '../support/studies.js';
import { flareDay, goesFeed, omniYear } from '../support/xrays.js';

const DATE = '2022-01-03';
/** Sunlit from 06:00 to 18:00, near enough. */
const equator = stationWith([[DATE, '2022-01-04']], () => [0.2], { latDeg: 0 });
const omni = input(omniYear(2022, 5));
const studyUnder = (fluxes) => studyWith(equator, {}, readIndices([omni, input(goesFeed(DATE, fluxes))]));
const periodsOf = (study, weather) =>
  listSightings(study, { weather }).map(({ timeGpsS }) => (timeGpsS % 86_400) / 900);

it('a flare in the flux is space weather from the start of its rise, if it reaches M5 on the old scale', () => {
  const random = seededRandom('flares');
  for (let i = 0; i < 12; i++) {
    const peakMinute = Math.floor(random.uniform(450, 900));
    // True flux of 7.14·10⁻⁵ is M5.
    const peakWM2 = i % 2 ? random.uniform(7.2e-5, 1e-4) : random.uniform(5e-5, 7.1e-5);
    const study = studyUnder(flareDay(peakMinute, peakWM2));
    const [first, last] = [peakMinute - 10, peakMinute + 15].map((minute) => Math.floor(minute / 15));
    const periods = periodsOf(study, 'space weather');
    if (i % 2 === 0) expect(periods).toEqual([]);
    else
      expect([periods[0], periods.at(-1)]).toEqual([
        first,
        expect.toBeOneOf([last, Math.floor((peakMinute + 14) / 15)]),
      ]);
    expect(study.warnings).toEqual([]);
  }
});

it('a gap in the flux by day is unknown, and a flare by night is nothing', () => {
  const fluxes = flareDay(60, 1e-3).map((flux, minute) =>
    (minute >= 607 && minute < 648) || minute > 1300 ? 0 : flux,
  );
  const study = studyUnder(fluxes);
  expect([periodsOf(study, 'unknown'), periodsOf(study, 'space weather')]).toEqual([[40, 41, 42], []]);
  expect(study.warnings).toEqual([
    expect.stringMatching(/unknown for 3 of 96 periods.*Lacking: flares on 1 day \(2022\)/),
  ]);
});

it('a year after the last list of flares has statistics with no flux at all, and says what they lack', () => {
  const indices = indicesWith({ kp: [['2019-05-01', '2019-05-02', 6]], hasFlareList: false });
  const yearOf = (year) => stationWith([[`${year}-01-01`, `${year + 1}-01-01`]], () => [0.2], { latDeg: 0 });
  const study = studyWith(yearOf(2019), {}, indices);
  const percents = quietShares(study, 'month').map(({ percent }) => percent);
  expect(percents[0]).toBeCloseTo((100 * 31) / 364);
  expect(study.warnings).toEqual([
    expect.stringMatching(/Flares could not be left out of 17\d{3} of 34944 quiet periods \(2019\).*--from 2019-01-01/),
  ]);
  // Up to 2016 there is a list to be had, and its lack is not passed over.
  expect(studyWith(yearOf(2016), {}, indices).warnings).toEqual([
    expect.stringMatching(/unknown for 17\d{3} of 35136/),
  ]);
});
