import type { Directions } from '../core/sky.js';
import type { Random } from '../stats/random.js';
import { wasmBlocks } from '../wasm/blocks.js';
import { cosAt, SINE_TABLE, sinAt, tablePlace } from './shapes.js';

/** What reflects the signal near one antenna: the ground, and a wall. Each is given by the way to the antenna's mirror image. */
export interface Surroundings {
  readonly groundM: number;
  readonly wallEastM: number;
  readonly wallNorthM: number;
}

export function drawSurroundings(random: Random): Surroundings {
  const [wallM, wallRad] = [random.uniform(8, 20), random.uniform(0, 2 * Math.PI)];
  return {
    groundM: 2 * random.uniform(1.5, 3),
    wallEastM: 2 * wallM * Math.sin(wallRad),
    wallNorthM: 2 * wallM * Math.cos(wallRad),
  };
}

/**
 * Adds the beat of reflected and direct signals to a code and a phase, which feel it a quarter cycle apart. It depends
 * on the direction of the satellite alone, so it repeats each sidereal day without being told to.
 */
export function addMultipath(
  { groundM, wallEastM, wallNorthM }: Surroundings,
  { east, north, up }: Directions,
  wavelengthM: number,
  code: { readonly values: Float64Array; readonly amplitude: number },
  phase: { readonly values: Float64Array; readonly amplitude: number },
): void {
  const perM = 1 / wavelengthM;
  const { values: codes, amplitude: codeAmplitude } = code;
  const { values: phases, amplitude: phaseAmplitude } = phase;
  const blocks = wasmBlocks();
  if (blocks) {
    blocks.holdTable(blocks.loops.SINES, SINE_TABLE);
    blocks.run([east, north, up, codes, phases], [codes, phases], (rows) =>
      blocks.loops.addMultipath(rows, perM, groundM, wallEastM, wallNorthM, codeAmplitude, phaseAmplitude),
    );
    return;
  }
  for (let i = 0; i < up.length; i++) {
    const ground = tablePlace(perM * groundM * up[i]);
    const wall = tablePlace(-perM * (wallEastM * east[i] + wallNorthM * north[i]));
    const strength = Math.sqrt((east[i] * east[i] + north[i] * north[i]) / 2);
    codes[i] += codeAmplitude * strength * (cosAt(ground) + cosAt(wall));
    phases[i] += phaseAmplitude * strength * (sinAt(ground) + sinAt(wall));
  }
}
