import { toRadians } from '../core/angles.js';
import { newColumn } from '../core/columns.js';
import { subsolarPoint } from '../core/sun.js';
import { calendarToGpsS, DAY_S } from '../core/time.js';
import { along, type Rays } from './rays.js';
import { cosTurns, sinTurns } from './shapes.js';

/** The cosine of the Sun's zenith angle at each pierce point, now and at that day's noon; and the sine of its latitude. */
export interface Sunlight {
  readonly cosZenith: Float64Array;
  readonly cosNoonZenith: Float64Array;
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

/** Sunlight as it was `lagS` earlier, for rows from `start` up to `end`; row 0 of the result is `start`. */
export function sunlightOn(rays: Rays, lagS: number, start: number, end: number): Sunlight {
  const [xAxis, yAxis, zAxis] = [rays.toLocal([1, 0, 0]), rays.toLocal([0, 1, 0]), rays.toLocal([0, 0, 1])];
  const [cosZenith, cosNoonZenith, sinLat] = [newColumn(end - start), newColumn(end - start), newColumn(end - start)];
  for (let row = start; row < end; ) {
    // Within a day, the Sun's declination and its lead on the clock change as good as linearly.
    const day = Math.floor((rays.timeGpsS[row] - lagS) / DAY_S);
    const { sinDeclination: sinToday, offsetTurns: turnsToday } = sunOfDay(day);
    const { sinDeclination: sinNext, offsetTurns: turnsNext } = sunOfDay(day + 1);
    do {
      const share = (rays.timeGpsS[row] - lagS) / DAY_S - day;
      const sin = sinToday + share * (sinNext - sinToday);
      const cos = Math.sqrt(1 - sin * sin);
      const lonTurns = turnsToday + share * (turnsNext - turnsToday - 1);
      const x = along(rays.vertical, row, xAxis);
      const y = along(rays.vertical, row, yAxis);
      const z = along(rays.vertical, row, zAxis);
      cosZenith[row - start] = cos * (x * cosTurns(lonTurns) + y * sinTurns(lonTurns)) + sin * z;
      cosNoonZenith[row - start] = cos * Math.sqrt(x * x + y * y) + sin * z;
      sinLat[row - start] = z;
    } while (++row < end && rays.timeGpsS[row] - lagS < (day + 1) * DAY_S);
  }
  return { cosZenith, cosNoonZenith, sinLat };
}
