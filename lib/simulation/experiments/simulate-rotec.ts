import { computeRotec, type Rotec } from '../../tec/rotec.js';
import type { RotecSettings } from '../../tec/settings.js';
import type { ScenarioOptions, SimulatedStation } from '../scenario.js';
import { simulate } from '../simulate.js';

/**
 * `simulate` and then `computeRotec`: what the pipeline makes of a known sky.
 * @example simulateRotec({ durationHours: 2 }).evidence // 'simulated'
 */
export function simulateRotec(
  scenario: ScenarioOptions,
  settings: Partial<RotecSettings> = {},
  station?: Partial<SimulatedStation>,
): Rotec {
  const { observations, orbits } = simulate(scenario, station);
  return computeRotec(observations, orbits, settings);
}
