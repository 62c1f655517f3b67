import type { Place } from '../../core/geodesy.js';
import { SWPC_HEADER } from './swpc.js';

/** What the header of a file says of its ionosonde. */
export interface IonosondeSite {
  readonly name?: string;
  /** Undefined if the header names a site, but its place cannot be made out. */
  readonly position?: Place;
  /** The place is given to a whole degree only. */
  readonly isRough?: boolean;
}

const HEADER_CHARACTERS = 16_384;

function placeOf(lat: string, northSouth: string, lon: string, eastWest: string): Place | undefined {
  const latDeg = northSouth === 'S' ? -Math.abs(Number(lat)) : Number(lat);
  const lonDeg = eastWest === 'W' ? -Math.abs(Number(lon)) : Number(lon);
  const isOnEarth = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360;
  return isOnEarth ? { latDeg, lonDeg: Math.abs(lonDeg) > 180 ? lonDeg - 360 * Math.sign(lonDeg) : lonDeg } : undefined;
}

/** `GEO 42.6N 288.5E, URSI-Code MHJ45 MILLSTONE HILL`, or since version 1.1 `GEO ( 38.0 N   23.5 E ), URSI-Code …`. */
function giroSite(location: string): IonosondeSite {
  const found = /([+-]?[\d.]+)[\s°]*([NS])[\s,]*([+-]?[\d.]+)[\s°]*([EW])\b/.exec(location);
  const name = /URSI[- ]Code:?\s*(.+)/i.exec(location)?.[1].replace(/[\s,"]+/g, ' ');
  return { name: name?.trim(), position: found ? placeOf(found[1], found[2], found[3], found[4]) : undefined };
}

/** `Dourbes N50E005 Institute …`. */
function swpcSite(header: string): IonosondeSite {
  const found = /^#(.*?)\b([NS])(\d\d?) ?([EW])(\d{1,3})\b/m.exec(header);
  if (!found) return {};
  return { name: found[1].trim(), position: placeOf(found[3], found[2], found[5], found[4]), isRough: true };
}

/** The ionosonde of a GIRO export or of a list of SWPC's. Undefined for a file that names none, such as a plain CSV. */
export function siteIn(text: string): IonosondeSite | undefined {
  const header = text.slice(0, HEADER_CHARACTERS);
  const location = /Location:.*/.exec(header)?.[0];
  if (location && /\bGEO\b|URSI/.test(location)) return giroSite(location);
  if (SWPC_HEADER.test(header)) return swpcSite(header);
  return undefined;
}
