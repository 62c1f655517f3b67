import { faultOf } from '../core/errors.js';
import type { Rotec } from '../tec/rotec.js';
import type { RotecSettings } from '../tec/settings.js';
import { RATE_SETTINGS, ratesForIndices } from '../tec/standard-indices.js';
import { type Inputs, requireRows } from './station-command.js';

// What the commands that work on the clean steps of TEC from many stations have in common.

const { polynomialDegree, ...stepSettings } = RATE_SETTINGS;

/** RoTEC's settings, but for its trend, which these commands do not use. */
export const STEP_SETTINGS: Omit<typeof RATE_SETTINGS, 'polynomialDegree'> = stepSettings;

/** The rates of every station that can be used. One that cannot is a warning while any other can. */
export function ratesOfEach({ stations, orbits }: Inputs, settings: Partial<RotecSettings>): Rotec[] {
  const rotecs: Rotec[] = [];
  requireRows(
    stations.map((observations) => faultOf(() => rotecs.push(ratesForIndices(observations, orbits, settings)))),
  );
  return rotecs;
}
