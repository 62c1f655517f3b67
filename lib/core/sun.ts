import { toDegrees, toRadians } from './angles.js';
import { localAxes } from './geodesy.js';
import { calendarToGpsS, DAY_S, offsetToGpsS } from './time.js';

const J2000_S = calendarToGpsS(2000, 1, 1, 12);

/** The point with the Sun overhead, good to about 0.01° (the Astronomical Almanac's low-precision formulas). */
export function subsolarPoint(timeGpsS: number): { latDeg: number; lonDeg: number } {
  const days = (timeGpsS - offsetToGpsS('UTC', timeGpsS) - J2000_S) / DAY_S;
  const anomalyRad = toRadians(357.528 + 0.9856003 * days);
  const centreDeg = 1.915 * Math.sin(anomalyRad) + 0.02 * Math.sin(2 * anomalyRad);
  const longitudeRad = toRadians(280.46 + 0.9856474 * days + centreDeg);
  const obliquityRad = toRadians(23.439 - 4e-7 * days);
  const rightAscensionRad = Math.atan2(Math.cos(obliquityRad) * Math.sin(longitudeRad), Math.cos(longitudeRad));
  const lonDeg = toDegrees(rightAscensionRad) - (280.46061837 + 360.98564736629 * days);
  return {
    latDeg: toDegrees(Math.asin(Math.sin(obliquityRad) * Math.sin(longitudeRad))),
    lonDeg: lonDeg - 360 * Math.round(lonDeg / 360),
  };
}

/** The angle between the Sun and the vertical at a place. It rises at 90.83°, with refraction and its own radius. */
export function sunZenithDeg(place: { readonly latDeg: number; readonly lonDeg: number }, timeGpsS: number): number {
  const [up, sun] = [localAxes(place).up, localAxes(subsolarPoint(timeGpsS)).up];
  return toDegrees(Math.acos(Math.min(1, up[0] * sun[0] + up[1] * sun[1] + up[2] * sun[2])));
}
