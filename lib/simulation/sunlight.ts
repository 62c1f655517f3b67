import { toRadians } from '../core/angles.js';
import { newColumn } from '../core/columns.js';
import { subsolarPoint } from '../core/sun.js';
import { calendarToGpsS, DAY_S } from '../core/time.js';
import type { Rays } from './rays.js';
import { cosAt, sinAt, tablePlace } from './shapes.js';

/** The cosine of the Sun's zenith angle at each pierce point, and the sine of its latitude. */
export interface Sunlight {
  readonly cosZenith: Float64Array;
  readonly sinLat: Float64Array;
}

const YEAR_S = 365.2422 * DAY_S;
const MID_JANUARY_GPS_S = calendarToGpsS(2000, 1, 15);

/** A whole number in the middle of each January. */
export function yearsFromMidwinter(timeGpsS: number): number {
  return (timeGpsS - MID_JANUARY_GPS_S) / YEAR_S;
}

/** The Sun at a midnight: the sine of its declination, and how far it is from its mean place, in turns. */
function sunOfDay(day: number): { sinDeclination: number; offsetTurns: number } {
  const { latDeg, lonDeg } = subsolarPoint(day * DAY_S);
  return { sinDeclination: Math.sin(toRadians(latDeg)), offsetTurns: ((lonDeg + 360) % 360) / 360 };
}

/**
 * Sunlight as it was `lagS` earlier, for rows from `start` up to `end`; row 0 of the result is `start`. If a column
 * `noon` is given, it gets the cosine of the zenith angle at each day's noon.
 */
export function sunlightOn(rays: Rays, lagS: number, start: number, end: number, noon?: Float64Array): Sunlight {
  const [xEast, xNorth, xUp] = rays.toLocal([1, 0, 0]);
  const [yEast, yNorth, yUp] = rays.toLocal([0, 1, 0]);
  const [zEast, zNorth, zUp] = rays.toLocal([0, 0, 1]);
  const { timeGpsS } = rays;
  const { east, north, up } = rays.vertical;
  const cosZenith = newColumn(end - start);
  const sinLat = newColumn(end - start);
  for (let row = start; row < end; ) {
    // Within a day, the Sun's declination and its lead on the clock change as good as linearly.
    const day = Math.floor((timeGpsS[row] - lagS) / DAY_S);
    const { sinDeclination: sinToday, offsetTurns: turnsToday } = sunOfDay(day);
    const { sinDeclination: sinNext, offsetTurns: turnsNext } = sunOfDay(day + 1);
    do {
      const share = (timeGpsS[row] - lagS) / DAY_S - day;
      const sin = sinToday + share * (sinNext - sinToday);
      const cos = Math.sqrt(1 - sin * sin);
      const lon = tablePlace(turnsToday + share * (turnsNext - turnsToday - 1));
      const x = east[row] * xEast + north[row] * xNorth + up[row] * xUp;
      const y = east[row] * yEast + north[row] * yNorth + up[row] * yUp;
      const z = east[row] * zEast + north[row] * zNorth + up[row] * zUp;
      cosZenith[row - start] = cos * (x * cosAt(lon) + y * sinAt(lon)) + sin * z;
      sinLat[row - start] = z;
      if (noon) noon[row - start] = cos * Math.sqrt(x * x + y * y) + sin * z;
    } while (++row < end && timeGpsS[row] - lagS < (day + 1) * DAY_S);
  }
  return { cosZenith, sinLat };
}
