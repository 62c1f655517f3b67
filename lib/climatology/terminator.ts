import { toDegrees, toRadians } from '../core/angles.js';
import { subsolarPoint } from '../core/sun.js';
import { DAY_S } from '../core/time.js';
import { SUNRISE_ZENITH_DEG } from './space-weather.js';

/** Sunrise and sunset on the ground, in mean solar time, at a latitude on the day of a time. NaN in polar day and night. */
export function sunriseSunsetHours(latDeg: number, timeGpsS: number): [sunrise: number, sunset: number] {
  const sun = subsolarPoint((Math.floor(timeGpsS / DAY_S) + 0.5) * DAY_S);
  const [latRad, sunRad] = [toRadians(latDeg), toRadians(sun.latDeg)];
  const cosAngle =
    (Math.cos(toRadians(SUNRISE_ZENITH_DEG)) - Math.sin(latRad) * Math.sin(sunRad)) /
    (Math.cos(latRad) * Math.cos(sunRad));
  // Where the Sun stands at 12:00 gives the equation of time.
  const [noonHour, halfDayHours] = [12 + sun.lonDeg / 15, toDegrees(Math.acos(cosAngle)) / 15];
  return [noonHour - halfDayHours, noonHour + halfDayHours];
}
