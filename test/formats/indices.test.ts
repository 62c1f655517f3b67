import { describe, expect, it } from 'vitest';
import { parseGpsTime, readIndices } from '../../lib/index.js';
import { input } from '../support/files.js';
import { DST_PAGE, DST_WDC, FLARES, KP_CSV, KP_GFZ, KP_WDC, OMNI2, XRAYS } from '../support/samples.js';

const read = (...texts) => readIndices(texts.map((text) => input(text)));
const at = (indices, name, ...clocks) => clocks.map((clock) => indices.at(name, parseGpsTime(`2020-12-01T${clock}`)));

describe('each format gives its values, and fill values as unknown', () => {
  it.each(Object.entries({ DST_WDC, DST_PAGE, OMNI2 }))('Dst from %s', (_, text) => {
    expect(at(read(text), 'dstNt', '00:00', '01:59:59', '02:00', '03:00')).toEqual([-100, -101, -102, Number.NaN]);
  });

  it.each(Object.entries({ KP_WDC, KP_GFZ, KP_CSV }))('Kp from %s, in exact thirds', (_, text) => {
    const indices = read(text.replaceAll('\n', '\r\n'));
    expect(at(indices, 'kp', '00:00', '03:00', '08:59', '09:00', '12:00')).toEqual([
      1 / 3,
      2 / 3,
      1,
      26 / 3,
      Number.NaN,
    ]);
    expect(indices.at('kp', parseGpsTime('2020-12-02'))).toBeNaN();
    expect(indices.warnings).toEqual([]);
  });

  it('sunspots keep their two scales apart, and a day goes before its month', () => {
    const indices = read(
      '2020;12;2020.958;  23.1; 1.0; 9;1\n',
      '2020;12;01;2020.917;  84; 1.0; 9;1\n2020;12;02;2020.919;  -1; -1.0; 0;1\n',
      '202012  2020.958    15.5  \n',
    );
    const on = (name, date) => indices.at(name, parseGpsTime(date));
    expect([
      on('sunspotsV2', '2020-12-01'),
      on('sunspotsV2', '2020-12-02'),
      on('sunspotsV1', '2020-12-31'),
      on('sunspotsV1', '2021-01-01'),
    ]).toEqual([84, 23.1, 15.5, Number.NaN]);
  });

  it('X-ray flux', () => {
    expect(at(read(XRAYS), 'xrayFluxWM2', '00:00:30', '00:01')).toEqual([2.5e-6, Number.NaN]);
  });
});

it('a flare may run past midnight, and no list is not the same as no flare', () => {
  const between = (from, to) => read(FLARES, FLARES).flaresBetween(parseGpsTime(from), parseGpsTime(to));
  expect(between('2020-12-02T00:15', '2020-12-02T00:30')).toMatchObject([
    { peakGpsS: parseGpsTime('2020-12-02T00:05'), fluxWM2: 17.2e-4 },
  ]);
  expect(between('2020-06-01', '2020-06-02')).toEqual([]);
  expect(between('2020-12-31', '2021-01-02')).toBeUndefined();
});

it('a damaged line is dropped, with its number', () => {
  const indices = read(DST_WDC + DST_WDC.replace('*01', '*02').slice(0, 50));
  expect(indices.warnings).toEqual([expect.stringMatching(/line 2: .*Dropped that line/)]);
  expect(indices.at('dstNt', parseGpsTime('2020-12-02'))).toBeNaN();
});
