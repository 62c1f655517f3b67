import { atan2Deg } from '../core/angles.js';
import { type AntennaModels, antennaKey, type PhaseCentre } from '../core/antennas.js';
import { printable } from '../core/errors.js';
import type { StationView } from './station-view.js';

/** The two carriers of the two ends; none if the baseline goes without. */
export type Calibrations = readonly (readonly [PhaseCentre, PhaseCentre])[] | undefined;

function between(values: readonly number[], position: number): number {
  const at = Math.max(0, Math.min(values.length - 1, position));
  const below = Math.floor(at);
  return values[below] + (at - below) * ((values[below + 1] ?? values[below]) - values[below]);
}

/** What an antenna adds to the range from its reference point, in one direction. */
export function antennaRangeM(centre: PhaseCentre, east: number, north: number, up: number): number {
  const { offsetM, variationsM } = centre;
  const zenith = (atan2Deg(Math.sqrt(east * east + north * north), up) - centre.firstZenithDeg) / centre.zenithStepDeg;
  const azimuth = (((atan2Deg(east, north) + 360) % 360) / 360) * (variationsM.length - 1);
  const row = Math.floor(azimuth);
  const [beforeM, afterM] = [
    between(variationsM[row], zenith),
    between(variationsM[row + 1] ?? variationsM[row], zenith),
  ];
  return beforeM + (azimuth - row) * (afterM - beforeM) - (offsetM[0] * east + offsetM[1] * north + offsetM[2] * up);
}

/** Two antennas differ less from each other than from none, so it is both or neither. */
export function calibrationsFor(
  ends: readonly StationView[],
  models?: AntennaModels,
): { calibrations: Calibrations; warnings: string[] } {
  const keys = ends.map(({ antenna }) => antennaKey(antenna?.type ?? ''));
  if (!models) {
    const mixed = `The antennas differ (${keys.join(', ')}), and with no ANTEX file that passes for a centimetre or so of ionosphere.`;
    return { calibrations: undefined, warnings: keys[0] === keys[1] ? [] : [printable(mixed)] };
  }
  const warnings = [...models.warnings];
  const found = keys.flatMap((key, i) => {
    const bare = antennaKey(key.split(' ')[0]);
    const centres = models.byType.get(key) ?? models.byType.get(bare);
    const lack = `${ends[i].station}: the antenna "${key}" is not in ${models.sources}`;
    if (!models.byType.has(key))
      warnings.push(printable(`${lack}, so ${centres ? `"${bare}" stands in` : 'neither end is corrected'}.`));
    return centres ? [centres] : [];
  });
  return { calibrations: found.length === ends.length ? found : undefined, warnings };
}
