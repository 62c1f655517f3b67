import { expect, it } from 'vitest';
import { DataError, shortList, shortName } from '../../lib/core/errors.js';
import { describeSources } from '../../lib/core/observations.js';

it.each([
  ['/data/2003/301/brus3010.03o.gz', 'brus3010.03o.gz'],
  ['C:\\data\\brus3010.03o', 'brus3010.03o'],
  ['/data/day.zip/obs/brus3010.03o', 'day.zip/obs/brus3010.03o'],
  ['/data/day.tar.gz/brus301a00.03o', 'day.tar.gz/brus301a00.03o'],
  ['/data/store/BRUS/2003-10.parquet', 'BRUS/2003-10.parquet'],
  ['/data/rinex/', 'rinex'],
  ['http://localhost/a/b.gz', 'http://localhost/a/b.gz'],
  ['/', '/'],
])('%s is shown as %s', (path, name) => expect(shortName(path)).toBe(name));

it('a message has the short name, and the error keeps the path for programs', () => {
  const error = new DataError({ file: '/data/2003/a.rnx', line: 3 }, 'is wrong.', 'Mend it.');
  expect([error.message, error.file]).toEqual(['a.rnx, line 3: is wrong. Mend it.', '/data/2003/a.rnx']);
});

it('long lists are cut', () => {
  const long = [1, 2, 3].map((day) => `/data/BRUX00BEL_R_201600${day}0000_01D_30S_MO.crx.gz`);
  expect(describeSources(long)).toBe('BRUX00BEL_R_20160010000_01D_30S_MO.crx.gz and 2 more files');
  expect(describeSources(['/a/b.03o', '/a/c.03o'])).toBe('b.03o, c.03o');
  expect(shortList(['a', 'b', 'c'], 2)).toBe('a, b and 1 more');
});
