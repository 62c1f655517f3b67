import { toRadians } from './angles.js';
import type { Geodetic } from './geodesy.js';

/** Delay of the neutral atmosphere at the zenith: Saastamoinen's formula in a standard atmosphere at 70 % humidity. */
export function zenithTroposphereM({ latDeg, heightM }: Geodetic): number {
  const pressureHpa = 1013.25 * (1 - 2.2557e-5 * heightM) ** 5.2568;
  const temperatureC = 15 - 0.0065 * heightM;
  // Magnus's formula for the saturation pressure.
  const vapourHpa = 0.7 * 6.112 * Math.exp((17.62 * temperatureC) / (243.12 + temperatureC));
  const gravity = 1 - 0.00266 * Math.cos(2 * toRadians(latDeg)) - 2.8e-7 * heightM;
  return (0.0022768 * pressureHpa) / gravity + 0.002277 * (1255 / (temperatureC + 273.15) + 0.05) * vapourHpa;
}

/** Slant over zenith delay of the neutral atmosphere (Black and Eisner 1984). */
export function troposphereMapping(sinElevation: number): number {
  return 1.001 / Math.sqrt(0.002001 + sinElevation * sinElevation);
}
