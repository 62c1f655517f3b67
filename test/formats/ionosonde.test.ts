import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseGpsTime, readSoundings } from '../../lib/index.js';
import { saveCsv } from '../../lib/notebook/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { messageOf } from '../support/checks.js';
import { scratch } from '../support/files.js';

const { path, write } = scratch();
const read = (text, options) => readSoundings(write('soundings.csv', text), options);
const EXPECTED = {
  timeGpsS: Float64Array.of(parseGpsTime('2008-09-04T22:15'), parseGpsTime('2008-09-14T00:20')),
  foEsMhz: Float64Array.of(3.2, Number.NaN),
  spreadMhz: Float64Array.of(0.6, 0.25),
};
const PLAIN = 'time,foEs,FF\n2008-09-04T22:15,3.2,0.6\n2008-09-14T00:20,,0.25\n';

it.each([
  ['plain', PLAIN],
  ['a table with a row of units', PLAIN.replace('\n', '\nUT,MHz,MHz\n')],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN.replaceAll('\n', '\r\n')}`, 'utf16le')],
  [
    'a continental spreadsheet',
    'Dourbes, été\n\nDate;Time;foEs (MHz);Frequency spread [MHz]\n04.09.2008;22:15;3,2;0,6\n;;;\n14.09.2008;0:20;NA;0,25',
  ],
  ['an American one, backwards', 'FF,"foEs",Time\n.25,-,9/14/2008 12:20 AM\n0.6,3.2,"9/4/2008 10:15:00 PM"'],
  ['a time zone and a serial', 'time\tfoEs\tdfS\n2008-09-05 00:15+02:00\t3.2\t0.6\n39705.0138889\t999.9\t0.25'],
  [
    'GIRO',
    '# made up\n#Time  CS  foEs QD  FF QD\n2008-09-04T22:15:00.000Z 90 3.20 // 0.60 //\n2008-09-14T00:20:00.000Z 90 --- __ 0.25 //\n',
  ],
])('reads soundings from %s', (_, text) => {
  expect(read(text)).toMatchObject(EXPECTED);
});

it.each([
  ['time,foEs\n04/09/2008 22:15,3', /line 2: "04\/09\/2008 22:15" may have its day or its month first/],
  ['time,foEs\n2008-09-04,3', /line 2: .* is not a date with a time/],
  ['time,foEs\n\n2008-09-04 22:15,3200', /line 3: "3200" is not a frequency/],
  ['time,foEs\n2008-09-04 22:15,3,2', /line 2: has more values than the header/],
  ['time,foEs,foEs\n2008-09-04 22:15,3,2', /line 1: has two columns/],
  ['time,foEs\n"2008-09-04 22:15,3', /quotation mark/],
  ['time,foEs\n', /has no soundings/],
  ['1990 1 1 0 0 0 NaN 2.5\n', /rows of numbers with no header/],
  ['# STATUS: ERROR', /error message of GIRO/],
])('refuses %j', (text, message) => {
  expect(messageOf(() => read(text))).toMatch(message);
});

it('takes the order of dates and the position from options', () => {
  const position = { latDeg: 1, lonDeg: 2 };
  const found = read('time,foEs,FF\n04/09/2008 22:15,3,', { dateOrder: 'day first', position });
  expect(found).toMatchObject({ timeGpsS: EXPECTED.timeGpsS.slice(0, 1), position, spreadMhz: undefined });
  expect(found.warnings).toEqual([expect.stringContaining('no values of FF')]);
});

it('a table is saved with its evidence, unknowns empty and text inert', async () => {
  const { DataFrame } = await import('ionobook/danfo');
  const frame = new DataFrame([
    { name: '=1+1', 'σ, mean': -0.5 },
    { name: 'BRUS', 'σ, mean': Number.NaN },
  ]);
  saveCsv(frame, path('table.csv'), { evidence: 'simulated' });
  expect(readFileSync(path('table.csv'), 'utf8')).toBe(
    '\ufeffname,"σ, mean",evidence\n\'=1+1,-0.5,simulated\nBRUS,,simulated\n',
  );
});

const GIRO_ROWS = '\n# Time  CS  foEs QD\n2008-09-04T22:15:00.000Z 90 3.20 //\n';

it('takes the place from either header of GIRO, in any quarter of the Earth', () => {
  const random = seededRandom('places');
  for (let i = 0; i < 40; i++) {
    const [latDeg, lonDeg] = [90, 179].map((most) => Number(random.uniform(-most, most).toFixed(2)));
    const lat = i % 2 ? `${latDeg} N` : `${Math.abs(latDeg)} ${latDeg < 0 ? 'S' : 'N'}`;
    const lon = i % 3 ? `${((lonDeg + 360) % 360).toFixed(2)} E` : `${Math.abs(lonDeg)} ${lonDeg < 0 ? 'W' : 'E'}`;
    const place = i % 5 ? `( ${lat}   ${lon} )` : `${lat.replace(' ', '')} ${lon.replace(' ', '')}`;
    const { position } = read(`# Location: GEO ${place}, URSI-Code XX123, NEW TOWN${GIRO_ROWS}`);
    expect(position).toEqual({ latDeg, lonDeg: expect.closeTo(lonDeg, 6) });
  }
});

it('never puts an ionosonde at Dourbes in silence', () => {
  expect(read(PLAIN).warnings).toEqual([expect.stringContaining('taken to be at Dourbes')]);
  for (const place of ['38°00′ north', '138.0 N 23.5 E']) {
    const text = `# Location: GEO ( ${place} ), URSI-Code AT138${GIRO_ROWS}`;
    expect(messageOf(() => read(text))).toMatch(/place of the ionosonde cannot be read. Set position/);
    expect(read(text, { position: { latDeg: 38, lonDeg: 23 } }).position.latDeg).toBe(38);
  }
  const moved = read(`# Location: GEO 10N 20E${GIRO_ROWS}`, { position: { latDeg: 19, lonDeg: 20 } });
  expect(moved.warnings.join()).toMatch(/puts the ionosonde 100\d km from the position that was set/);
});

it("reads SWPC's lists, where a row with no value is no sounding", () => {
  const list = [
    ':Product: Town_iono.txt',
    '#   New Town S34W059 made up',
    '# YR MO DA  HHMM  foF2 D foEs fbEs',
    '2008 09 04  2215   4.5 3000  3.2  1.7',
    '2008 09 04  2230  -1.0 3000 -1.0 -1.0',
    '2008 09 14  0020   4.4 3000 -1.0 -1.0',
  ].join('\r\n');
  const found = read(list);
  expect(found).toMatchObject({ ...EXPECTED, spreadMhz: undefined, position: { latDeg: -34, lonDeg: -59 } });
  expect(found.warnings.join()).toMatch(/left out 1 row with no value.*to a whole degree/);
  expect(messageOf(() => read(list.slice(0, -8)))).toMatch(/line 6: has 3 values where the header names 4/);
});
