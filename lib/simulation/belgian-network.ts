import { toRadians } from '../core/angles.js';
import { ecefToGeodetic, geodeticToEcefM, movedM, type Place } from '../core/geodesy.js';
import { groundDistanceKm } from '../core/sphere.js';
import { seededRandom } from '../stats/random.js';
import type { SimulatedStation } from './scenario.js';

/** The thesis's three stations, at the positions of its Figure 4.3. */
export const BELGIAN_STATIONS: readonly SimulatedStation[] = [
  { name: 'BRUS', latDeg: 50.8, lonDeg: 4.36, heightM: 150 },
  { name: 'DENT', latDeg: 50.93, lonDeg: 3.4, heightM: 65 },
  { name: 'DOUR', latDeg: 50.09, lonDeg: 4.59, heightM: 280 },
];

/** Near the towns of their names, each with its partners at the lengths and directions of Table 6.1 and section 6.3. */
const HUBS: readonly (readonly [
  string,
  Place,
  ...(readonly [name: string, lengthKm: number, azimuthDeg: number])[],
])[] = [
  ['HERE', { latDeg: 51.18, lonDeg: 4.83 }, ['AARS', 24.8, 180], ['ANTW', 27.5, 270]],
  ['DIKS', { latDeg: 51.03, lonDeg: 2.87 }, ['OOST', 22.3, 0], ['PITT', 23.7, 90]],
  ['ZWEV', { latDeg: 50.8, lonDeg: 3.34 }, ['KAIN', 21.7, 180], ['MENE', 17.9, 270]],
  ['GILL', { latDeg: 50.84, lonDeg: 4.34 }, ['LEEU', 11.3, 225]],
];

/** Our own sketch of Belgium, as latitude and longitude in turn. */
const OUTLINE = [
  51.08, 2.56, 51.36, 3.35, 51.22, 3.9, 51.36, 4.25, 51.48, 4.5, 51.46, 5.05, 51.27, 5.3, 51.15, 5.83, 50.77, 5.68,
  50.72, 6.05, 50.33, 6.38, 50.15, 6.08, 49.85, 5.75, 49.56, 5.85, 49.52, 5.48, 49.8, 4.87, 50.1, 4.8, 49.96, 4.5,
  49.98, 4.18, 50.28, 4.15, 50.35, 3.7, 50.52, 3.3, 50.76, 3.1, 50.72, 2.85, 50.82, 2.62,
];
const STATIONS = 66;
// Chosen among a few dozen for the number and the mean length of the baselines.
const CANDIDATES = 300;
const SEED = 6;

function isInBelgium({ latDeg, lonDeg }: Place): boolean {
  let isInside = false;
  for (let i = 0; i < OUTLINE.length; i += 2) {
    const [lat1, lon1, lat2, lon2] = [0, 1, 2, 3].map((k) => OUTLINE[(i + k) % OUTLINE.length]);
    if (lat1 > latDeg !== lat2 > latDeg && lonDeg < lon1 + ((lon2 - lon1) * (latDeg - lat1)) / (lat2 - lat1))
      isInside = !isInside;
  }
  return isInside;
}

/** From the coast up to the Ardennes. */
function heightAtM({ latDeg, lonDeg }: Place): number {
  return Math.round(60 + 200 * Math.max(0, 50.9 - latDeg + 0.2 * (lonDeg - 4.4)));
}

function namedStations(): SimulatedStation[] {
  return HUBS.flatMap(([name, place, ...partners]) => {
    const hub = { name, ...place, heightM: heightAtM(place) };
    const others = partners.map(([own, lengthKm, azimuthDeg]) => {
      const stepM = [Math.sin, Math.cos, (): number => 0].map((part) => 1000 * lengthKm * part(toRadians(azimuthDeg)));
      return { name: own, ...ecefToGeodetic(movedM(geodeticToEcefM(hub), stepM)), heightM: hub.heightM };
    });
    return [hub, ...others];
  });
}

/**
 * A made-up network with the size and density of the Belgian Dense Network: the stations that the thesis names, and
 * then one after another in the largest hole, more densely in Flanders.
 */
export function simulatedNetwork(): SimulatedStation[] {
  const random = seededRandom(SEED, 'network');
  const stations = [...BELGIAN_STATIONS, ...namedStations()];
  const candidates = Array.from({ length: CANDIDATES }, () => ({
    latDeg: random.uniform(49.5, 51.5),
    lonDeg: random.uniform(2.5, 6.4),
  }))
    .filter(isInBelgium)
    .map((place) => ({ place, roomKm: Math.min(...stations.map((one) => groundDistanceKm(one, place))) }));
  const need = ({ place, roomKm }: (typeof candidates)[0]): number => roomKm * (place.latDeg > 50.7 ? 1.22 : 1);
  for (let number = 1; stations.length < STATIONS; number++) {
    const { place } = candidates.reduce((best, one) => (need(one) > need(best) ? one : best));
    stations.push({ name: `S${String(number).padStart(3, '0')}`, ...place, heightM: heightAtM(place) });
    for (const one of candidates) one.roomKm = Math.min(one.roomKm, groundDistanceKm(one.place, place));
  }
  return stations;
}
