import { EARTH_RADIUS_KM } from '../core/constants.js';
import { toRadians } from '../core/geodesy.js';
import type { MappingSettings } from './settings.js';
import { thinShellMapping } from './shell.js';

/**
 * Ratio of slant to vertical TEC for a uniform layer between two heights: M2 of appendix A.
 * @example thickShellMapping(70, 250, 650) // 2.1002
 */
export function thickShellMapping(zenithDeg: number, bottomKm: number, topKm: number): number {
  const closestKm = EARTH_RADIUS_KM * Math.sin(toRadians(zenithDeg));
  const alongRayKm = (heightKm: number): number => Math.sqrt((EARTH_RADIUS_KM + heightKm) ** 2 - closestKm ** 2);
  // (s₁ − s₀)/(h₁ − h₀), in a form that also holds for a layer of no thickness.
  return (2 * EARTH_RADIUS_KM + bottomKm + topKm) / (alongRayKm(topKm) + alongRayKm(bottomKm));
}

/**
 * The path through a layer over its thickness: M3 of eq. A.9. The thesis calls that ds/dH, but its formula is s/H,
 * which is M2 between the same heights.
 * @example geometricMapping(70, 75, 700) // 2.1605
 */
export function geometricMapping(zenithDeg: number, bottomKm: number, thicknessKm: number): number {
  return thickShellMapping(zenithDeg, bottomKm, bottomKm + thicknessKm);
}

/** The mapping function that some settings choose. */
export function mappingOf(settings: MappingSettings): (zenithDeg: number) => number {
  const functions: Record<MappingSettings['mapping'], (zenithDeg: number) => number> = {
    thin: (zenithDeg: number): number => thinShellMapping(zenithDeg, settings.shellHeightKm),
    thick: (zenithDeg: number): number => thickShellMapping(zenithDeg, settings.thickBottomKm, settings.thickTopKm),
    geometric: (zenithDeg: number): number =>
      geometricMapping(zenithDeg, settings.geometricBottomKm, settings.geometricThicknessKm),
  };
  return functions[settings.mapping];
}
