import { L1_HZ, L2_HZ } from './constants.js';
import { type SettingsTable, switchSetting, textSetting } from './settings.js';

/** Which signals are read. The pipeline then takes all that was. */
export interface SystemSettings {
  readonly systems: string;
  readonly gpsL5: boolean;
}

export const SYSTEM_SETTINGS: SettingsTable<SystemSettings> = {
  systems: textSetting(
    'G',
    /^[GERC](,? ?[GERC])*$/,
    'some of G,E,R,C, such as G,E',
    'Of G (GPS), E (Galileo), R (GLONASS) and C (BeiDou)',
  ),
  gpsL5: switchSetting(false, 'Pair GPS L1 with L5, for the satellites that send it, even where there is L2'),
};

const MHZ = 1e6;

/** By constellation and RINEX band. */
const BANDS_HZ: Readonly<Record<string, number>> = {
  G1: L1_HZ,
  G2: L2_HZ,
  G5: 1176.45 * MHZ,
  E1: L1_HZ,
  E5: 1176.45 * MHZ,
  E7: 1207.14 * MHZ,
  E8: 1191.795 * MHZ,
  E6: 1278.75 * MHZ,
  R1: 1602 * MHZ,
  R2: 1246 * MHZ,
  C2: 1561.098 * MHZ,
  C6: 1268.52 * MHZ,
  C7: 1207.14 * MHZ,
  C1: L1_HZ,
  C5: 1176.45 * MHZ,
};

/** GLONASS channels lie this share of the band's frequency apart, on both bands. */
export const CHANNEL_SHARE: number = 0.5625 / 1602;

/** The frequency of a band such as `G2`; undefined for one that we do not use. Only GLONASS has a channel. */
export function bandHz(band: string, channel = 0): number | undefined {
  return BANDS_HZ[band] && BANDS_HZ[band] * (1 + channel * CHANNEL_SHARE);
}

/** BeiDou time is this far behind GPS time. */
export const BEIDOU_LAG_S = 14;

/** BeiDou's geostationary satellites, whose messages have a frame of their own. */
export function isGeostationary(satellite: string): boolean {
  return /^C(0[1-5]|59|6[0-3])$/.test(satellite);
}

/** Every name that a satellite of a constellation can have. */
export function satellitesOf(system: string): string[] {
  return Array.from({ length: system === 'G' ? 32 : 63 }, (_, i) => `${system}${String(i + 1).padStart(2, '0')}`);
}
