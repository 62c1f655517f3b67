export const SPEED_OF_LIGHT_M_S = 299_792_458;

export const L1_HZ = 1_575_420_000;
export const L2_HZ = 1_227_600_000;
export const L1_WAVELENGTH_M: number = SPEED_OF_LIGHT_M_S / L1_HZ;
export const L2_WAVELENGTH_M: number = SPEED_OF_LIGHT_M_S / L2_HZ;

/** The 40.3 m³/s² of eq. 3.9, times the 10¹⁶ electrons/m² of one TECU. */
export const REFRACTION_M_HZ2_PER_TECU = 40.3e16;

/** Mean radius, for the spherical Earth under the ionospheric shell. */
export const EARTH_RADIUS_KM = 6371;

/** The values that IS-GPS-200 prescribes for broadcast orbits. */
export const EARTH_GM_M3_S2 = 3.986005e14;
export const EARTH_ROTATION_RAD_S = 7.2921151467e-5;
