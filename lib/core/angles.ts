const DEGREES_PER_RADIAN = 180 / Math.PI;
const STEPS = 64;
export const ARCTANGENTS_RAD: Float64Array = Float64Array.from({ length: STEPS + 1 }, (_, i) => Math.atan(i / STEPS));

/** An angle in the unit that `Math.sin` takes. */
export function toRadians(angleDeg: number): number {
  return angleDeg * (Math.PI / 180);
}

/** An angle from `Math.asin` or `Math.atan2`, in degrees. */
export function toDegrees(angleRad: number): number {
  return angleRad * DEGREES_PER_RADIAN;
}

/** The turn from one direction to another, from −180° to 180°. */
export function turnDeg(fromDeg: number, toDeg: number): number {
  const shiftedDeg = toDeg - fromDeg + 540;
  // The remainder of a fraction is a slow call, and mostly not needed.
  return (shiftedDeg >= 360 && shiftedDeg < 720 ? shiftedDeg - 360 : shiftedDeg % 360) - 180;
}

/**
 * `Math.atan2` in degrees, to 10⁻¹³° and several times as fast; each record of the pipeline takes four. It looks up
 * the nearest tabulated angle, and a short series gives the small one that is left.
 */
export function atan2Deg(y: number, x: number): number {
  const sizeY = Math.abs(y);
  const sizeX = Math.abs(x);
  const isSteep = sizeY > sizeX;
  const ratio = isSteep ? sizeX / sizeY : sizeY === 0 ? sizeY * sizeX : sizeY / sizeX;
  const step = (ratio * STEPS + 0.5) | 0;
  const rest = (ratio - step / STEPS) / (1 + (ratio * step) / STEPS);
  const square = rest * rest;
  const octantDeg = DEGREES_PER_RADIAN * (ARCTANGENTS_RAD[step] + rest * (1 - square * (1 / 3 - 0.2 * square)));
  const quadrantDeg = isSteep ? 90 - octantDeg : octantDeg;
  const halfDeg = x < 0 ? 180 - quadrantDeg : quadrantDeg;
  return y < 0 ? -halfDeg : halfDeg;
}
