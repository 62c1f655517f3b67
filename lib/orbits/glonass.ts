import type { StateMessage } from '../core/orbit-records.js';

// PZ-90, which is within centimetres of WGS 84 since 2014, and half a metre since 2007.
const GM_M3_S2 = 3.9860044e14;
const RADIUS_M = 6_378_136;
const J2 = 1.0826257e-3;
const ROTATION_RAD_S = 7.292115e-5;
const STEP_S = 90;

/** The rate of change of a position and a velocity in the turning frame (GLONASS ICD, appendix 3.1.2). */
function slopeOf([x, y, z, vx, vy, vz]: readonly number[], [ax, ay, az]: readonly number[]): number[] {
  const squared = x * x + y * y + z * z;
  const central = -GM_M3_S2 / (squared * Math.sqrt(squared));
  const bulge = (1.5 * J2 * central * RADIUS_M ** 2) / squared;
  const pull = central + bulge * (1 - (5 * z * z) / squared);
  const level = pull + ROTATION_RAD_S ** 2;
  return [
    vx,
    vy,
    vz,
    level * x + 2 * ROTATION_RAD_S * vy + ax,
    level * y - 2 * ROTATION_RAD_S * vx + ay,
    (pull + 2 * bulge) * z + az,
  ];
}

/** Writes the position at a time near a message's, by Runge and Kutta's steps from its state. */
export function writeGlonassPosition(message: StateMessage, timeGpsS: number, outM: Float64Array, at: number): void {
  const steps = Math.ceil(Math.abs(timeGpsS - message.referenceTimeGpsS) / STEP_S);
  const stepS = (timeGpsS - message.referenceTimeGpsS) / steps;
  let state = [...message.positionM, ...message.velocityMS];
  const slopeAfter = (slope: readonly number[], share: number): number[] =>
    slopeOf(
      state.map((value, i) => value + share * stepS * slope[i]),
      message.accelerationMS2,
    );
  for (let step = 0; step < steps; step++) {
    const first = slopeOf(state, message.accelerationMS2);
    const second = slopeAfter(first, 0.5);
    const third = slopeAfter(second, 0.5);
    const fourth = slopeAfter(third, 1);
    state = state.map((value, i) => value + (stepS / 6) * (first[i] + 2 * second[i] + 2 * third[i] + fourth[i]));
  }
  outM.set(state.slice(0, 3), at);
}
