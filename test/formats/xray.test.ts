import { gzipSync } from 'node:zlib';
import { afterEach, expect, it, vi } from 'vitest';
import { findIndices, parseGpsTime, readIndices } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { messageOf } from '../support/checks.js';
import { input, scratch } from '../support/files.js';
import { flareDay, goesFeed, goesNetcdf } from '../support/xrays.js';

const { path, write } = scratch();
const DATE = '2022-03-04';
const read = (...contents) => readIndices(contents.map((content) => input(content, 'flux')));
const minutes = (indices, count, date = DATE) =>
  Array.from(indices.sampled('xrayFluxWM2', parseGpsTime(date), parseGpsTime(date) + 60 * count, 60).values);
const inMillionths = (values) => values.map((value) => Number((1e6 * value).toFixed(4)));
const csv = (rows) =>
  `data:\ntime_tag,A_QUAL_FLAG,A_FLUX,B_QUAL_FLAG,B_FLUX\n${rows.map(([clock, flag, flux]) => `${DATE} ${clock},0,1.0E-09,${flag},${flux}\n`).join('')}`;

afterEach(() => void vi.unstubAllEnvs());

it('averages the good samples of each minute, and counts the rest', () => {
  const indices = read(
    csv([
      ['00:00:00.333', 0, '1.0E-06'],
      ['00:00:58.100', 0, '3.0E-06'],
      ['00:00:59.900', 8388608, '9.0E-04'],
      ['00:01:02.000', 0, '-99999'],
      ['00:02:02.000', 99999, '5.0E-06'],
    ]),
  );
  expect(inMillionths(minutes(indices, 3))).toEqual([2, Number.NaN, Number.NaN]);
  expect(indices.warnings).toEqual([expect.stringContaining('left out 3 of 5 X-ray samples')]);
});

it('does not take a number that lost its exponent for a flare', () => {
  const whole = csv([0, 1].map((minute) => [`00:0${minute}:00.0`, 0, '0.15E-06']));
  for (let lost = 2; lost < 8; lost++) expect(minutes(read(whole.slice(0, -lost)), 2)).toEqual([1.5e-7, Number.NaN]);
});

it('brings true flux to the scale of the classes, by the flags of its own product', async () => {
  const netcdf = await goesNetcdf(DATE, [1e-5, 2e-5, 3e-5, 4e-5, -9999], (minute) => [0, 1, 2, 4, 0][minute]);
  for (const bytes of [netcdf, gzipSync(netcdf)])
    expect(inMillionths(minutes(read(bytes), 5))).toEqual([7, Number.NaN, Number.NaN, 28, Number.NaN]);
  const feed = (satellite) => inMillionths(minutes(read(goesFeed(DATE, [1e-5, 0, null, 1e-9], satellite)), 4));
  expect([feed(18), feed(15)]).toEqual([7, 10].map((first) => [first, Number.NaN, Number.NaN, Number.NaN]));
});

it('fills the gaps of one file from the next, and takes five-minute averages last', () => {
  const coarse = `time_tag,xs,xl\n${DATE} 00:00:00.000,0,9e-06\n${DATE} 00:05:00.000,0,8e-06\n`;
  const indices = read(coarse, goesFeed(DATE, [1e-6, 0, 0], 15), goesFeed(DATE, [2e-6, 2e-6], 15));
  expect(inMillionths(minutes(indices, 11))).toEqual([1, 2, 9, 9, 9, 8, 8, 8, 8, 8, Number.NaN]);
});

it('refuses a file that is cut anywhere, and reads the next one', async () => {
  const random = seededRandom('cuts');
  const [netcdf, feed] = [await goesNetcdf(DATE, flareDay()), Buffer.from(goesFeed(DATE, flareDay()))];
  for (const whole of [netcdf, feed, netcdf, feed]) {
    const part = whole.subarray(0, Math.floor(random.uniform(0.5, 0.99) * whole.length));
    expect(messageOf(() => read(part))).toMatch(/^flux: is .* damaged or cut short. Download it again/);
  }
  expect(inMillionths(minutes(read(netcdf), 1))).toEqual([0.7]);
});

it('is found in the data folder, among other JSON', async () => {
  write('data/feed.json', goesFeed(DATE, [1e-5]));
  write('data/deep/day', await goesNetcdf('2022-03-05', [2e-5]));
  write('data/scenario.json', '{ "seed": 2 }');
  vi.stubEnv('IONOBOOK_DATA', path('data'));
  const indices = findIndices(DATE, '2022-03-05');
  expect(inMillionths([DATE, '2022-03-05'].flatMap((date) => minutes(indices, 1, date)))).toEqual([7, 14]);
  expect(findIndices('2022-03-06').sources).toEqual([]);
});
