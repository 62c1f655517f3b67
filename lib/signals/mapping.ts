import { toRadians } from '../core/angles.js';
import { newColumn } from '../core/columns.js';
import { EARTH_RADIUS_KM } from '../core/constants.js';
import { alongRayKm } from './shell.js';

/** How slant TEC is turned into vertical TEC (appendix A). Pierce points always lie on the thin shell. */
export interface MappingSettings {
  readonly mapping: 'thin' | 'thick' | 'geometric';
  readonly shellHeightKm: number;
  readonly thickBottomKm: number;
  readonly thickTopKm: number;
  readonly geometricBottomKm: number;
  readonly geometricThicknessKm: number;
}

/** The path through a layer over its thickness, in a form that also holds for the thin shell, which has none. */
function layerMapping(sinElevation: number, bottomKm: number, topKm: number): number {
  const toBottomKm = alongRayKm(sinElevation, bottomKm);
  const toTopKm = topKm === bottomKm ? toBottomKm : alongRayKm(sinElevation, topKm);
  return (2 * EARTH_RADIUS_KM + bottomKm + topKm) / (toTopKm + toBottomKm);
}

/**
 * Ratio of slant to vertical TEC for a uniform layer between two heights: M2 of appendix A.
 * @example thickShellMapping(70, 250, 650) // 2.1002
 */
export function thickShellMapping(zenithDeg: number, bottomKm: number, topKm: number): number {
  return layerMapping(Math.cos(toRadians(zenithDeg)), bottomKm, topKm);
}

/**
 * The path through a layer over its thickness: M3 of eq. A.9. The thesis calls that ds/dH, but its formula is s/H,
 * which is M2 between the same heights.
 * @example geometricMapping(70, 75, 700) // 2.1605
 */
export function geometricMapping(zenithDeg: number, bottomKm: number, thicknessKm: number): number {
  return thickShellMapping(zenithDeg, bottomKm, bottomKm + thicknessKm);
}

/** The mapping function that some settings choose, along an arc. */
export function mappingColumn(sinElevation: Float64Array, settings: MappingSettings): Float64Array {
  const [bottomKm, topKm] = {
    thin: [settings.shellHeightKm, settings.shellHeightKm],
    thick: [settings.thickBottomKm, settings.thickTopKm],
    geometric: [settings.geometricBottomKm, settings.geometricBottomKm + settings.geometricThicknessKm],
  }[settings.mapping];
  const mapping = newColumn(sinElevation.length);
  for (let i = 0; i < mapping.length; i++) mapping[i] = layerMapping(sinElevation[i], bottomKm, topKm);
  return mapping;
}
