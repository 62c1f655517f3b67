import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseGpsTime, readSoundings } from '../../lib/index.js';
import { saveCsv } from '../../lib/notebook/index.js';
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
