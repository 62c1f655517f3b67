import { describe, expect, it } from 'vitest';
import { subsolarPoint } from '../../lib/core/sun.js';
import { calendarToGpsS, commonestStepS, offsetToGpsS } from '../../lib/core/time.js';
import { formatGpsTime, parseGpsTime } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { expectWithin, messageOf } from '../support/checks.js';

describe('GPS time', () => {
  it('puts the two week rollovers on their published dates', () => {
    expect(parseGpsTime('1999-08-22')).toBe(1024 * 604_800);
    expect(parseGpsTime('2019-04-07')).toBe(2048 * 604_800);
  });

  it('reads back what it writes', () => {
    const random = seededRandom('time');
    for (let i = 0; i < 500; i++) {
      const timeGpsS = Math.floor(random.uniform(0, 3e9));
      expect(parseGpsTime(formatGpsTime(timeGpsS))).toBe(timeGpsS);
    }
  });

  it('rounds to the second, across a year end too', () => {
    expect(formatGpsTime(parseGpsTime('2003-12-31T23:59:59.996'))).toBe('2004-01-01T00:00:00');
    expect(formatGpsTime(parseGpsTime('2003-12-31T23:59:59.5'), true)).toBe('2003-12-31T23:59:59.500');
  });

  it('knows no 29 February in a common year', () => {
    expect(calendarToGpsS(2003, 2, 29)).toBeNaN();
    expect(calendarToGpsS(2004, 3, 1) - calendarToGpsS(2004, 2, 29)).toBe(86_400);
    expect(messageOf(() => parseGpsTime('28/10/2003'))).toMatch(/not a GPS time.*2003-10-28/);
  });

  it.each([
    ['1980-06-01', 0],
    ['2003-10-28', 13],
    ['2016-12-31', 17],
    ['2017-01-01', 18],
  ])('on %s is %i s ahead of UTC', (date, seconds) => {
    expect(offsetToGpsS('UTC', parseGpsTime(date))).toBe(seconds);
  });

  it('finds the commonest step through jitter and gaps', () => {
    expect(commonestStepS(Float64Array.of(0, 29.999, 60, 90.001, 600, 601))).toBe(30);
    expect(commonestStepS(Float64Array.of(5))).toBeUndefined();
  });
});

describe('the Sun', () => {
  it('stands over the tropic at the solstice and the equator at the equinox', () => {
    expectWithin(subsolarPoint(parseGpsTime('2010-06-21T11:28')).latDeg, 23.44, 0.01);
    expectWithin(subsolarPoint(parseGpsTime('2010-03-20T17:32')).latDeg, 0, 0.01);
  });

  it('is 16.4 minutes early on 3 November', () => {
    expectWithin(subsolarPoint(parseGpsTime('2010-11-03T12:00:15')).lonDeg, -16.4 / 4, 0.02);
  });
});
