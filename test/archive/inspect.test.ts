import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { inspectFile, simulate, writeSimulation } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { messageOf } from '../support/checks.js';
import { input, scratch, zip } from '../support/files.js';
import { ROOT } from '../support/needs.js';
import { flareDay, goesFeed } from '../support/xrays.js';

const { path } = scratch();
const inspect = (content) => inspectFile(input(content, 'file'));
const SERIES = 'time,value\n2008-09-04T22:15,1\n2008-09-04T22:30,2\n';
const STATIONS = 'name,lat,lon\nHOME,50,4\nAWAY,51,5\n';
const SAMPLES = [
  [SERIES, { kind: 'series', epochs: 2, intervalS: 900 }],
  ['2008-09-04 22:15;1,5\n2008-09-04 22:30;2,5\n', { kind: 'series', epochs: 2 }],
  [
    'time,satellite,x,evidence\n2008-09-04T22:15,G01,1,simulated\n2008-09-04T22:15,G02,2,simulated\n',
    { kind: 'table', evidence: 'simulated', details: { rows: '2' } },
  ],
  ['time,foEs\n2008-09-04T22:15,3\n', { kind: 'soundings', positionEcefM: null, details: { holds: 'foEs' } }],
  [STATIONS, { kind: 'stations', details: { holds: '2 stations: HOME, AWAY' } }],
  [
    goesFeed('2022-03-04', flareDay(20, 2e-4).slice(0, 30)),
    { kind: 'indices', details: { peak: 'X1.4 at 2022-03-04T00:20' } },
  ],
  ['// mine\n{ "date": "2011-11-24", "waves": [{}], }', { kind: 'scenario', evidence: 'simulated' }],
  ['{ "seed": 4, "spaceWeather": 0 }', { kind: 'climate', details: { seed: '4' } }],
  [readFileSync(`${ROOT}/data/mirrors.json`, 'utf8'), { kind: 'mirrors', version: '1' }],
  [
    '{"formatVersion":1,"file":"a","url":"http://127.0.0.1/a","sha256":"00"}\n'.repeat(2),
    { kind: 'downloads', details: { holds: '2 downloads' } },
  ],
];

it.each(SAMPLES.map(([text, found]) => [found.kind, text, found]))('knows %s, packed or not', (_, text, found) => {
  expect(inspect(text)).toMatchObject([found]);
  expect(inspect(gzipSync(text))).toMatchObject([{ ...found, compression: ['gzip'] }]);
});

it.each([
  [`${SERIES}2008-09-04T22:45,much\n`, /line 4: "much" is not a plain number/],
  ['{ "date": "2011-11-24", "wave": [] }', /"wave" is not a setting/],
  ['{\n"date" "2011-11-24" }', /line 2: is not valid JSON/],
  ['{ "name": "other" }', /JSON of no kind that we read/],
  ['1990 1 1 NaN 2.5\n', /rows of numbers with no header/],
  ['PAR1 and no more', /Parquet file that is damaged/],
  ['CDF\x01\0\0', /NetCDF file that is damaged/],
  ['Notes\nThe station has x y z here\nand time goes by\n', /is neither RINEX/],
])('says what is wrong with %j', (text, message) => {
  expect(messageOf(() => inspect(text))).toMatch(message);
});

it('says when it has guessed the encoding of names', () => {
  const [{ warnings }] = inspect(Buffer.from(STATIONS.replace('HOME', 'Liège'), 'latin1'));
  expect(warnings).toEqual([expect.stringMatching(/UTF-8/)]);
});

it('has no fault of its own on a damaged file of any kind', () => {
  const random = seededRandom('damage');
  const outcomes = SAMPLES.flatMap(([text]) =>
    Array.from({ length: 40 }, () => {
      const bytes = Buffer.from(text);
      bytes[Math.floor(random.uniform(0, bytes.length))] = random.uniform(0, 256);
      try {
        return inspect(bytes).length > 0 && 'read';
      } catch (error) {
        return error.name;
      }
    }),
  );
  expect(new Set(outcomes)).toEqual(new Set(['read', 'DataError']));
});

const files = writeSimulation(simulate({ durationHours: 0.2 }), path('day'));
const [observations, navigation] = [files.observationFile, files.navigationFile].map((file) =>
  readFileSync(file, 'latin1'),
);

it('describes every member of an archive that it knows, and names the others', () => {
  const found = inspect(zip({ nav: navigation, list: STATIONS, notes: 'Dear reader' }));
  expect(found.map(({ kind }) => kind)).toEqual(['navigation', 'stations']);
  expect(found[0].warnings).toEqual([expect.stringMatching(/notes.*skipped/)]);
  expect(inspect(zip({ list: STATIONS, notes: 'Dear reader' }))[0].warnings).toEqual([
    expect.stringMatching(/notes.*skipped/),
  ]);
});

it('asks for any pair of carriers, and for no position', () => {
  const withTypes = (change) => observations.replace(/.*SYS \/ # \/ OBS TYPES/, change);
  const warningsOf = (text) => inspect(text)[0].warnings;
  const l1L5 = withTypes((line) => line.replace(/([CL])2\w/g, '$15Q'));
  expect([l1L5, l1L5.replace(/^G(?=\d\d| {3})/gm, 'E')].flatMap(warningsOf)).toEqual([]);
  expect(warningsOf(withTypes((line) => line.replace(/L2/g, 'D2')))).toEqual([
    expect.stringMatching(/No satellite has phases/),
  ]);
  const placeless = observations.replace(/.*APPROX POSITION XYZ.*\n/, '');
  expect(warningsOf(placeless)).toEqual([expect.stringMatching(/will be found from the codes/)]);
});
