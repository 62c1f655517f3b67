import { UsageError } from '../core/errors.js';
import type { Observations } from '../core/observations.js';
import type { Baseline } from './baseline.js';
import type { PositionErrors } from './position-errors.js';

// One epoch of a baseline, laid open so that its error can be worked out by hand.

/** A satellite with fixed ambiguities. All is the rover's less the reference station's. */
export interface SatelliteAtEpoch {
  readonly satellite: string;
  /** The direction to it, of length one: north, east and up. */
  readonly direction: readonly number[];
  readonly phase1Cycles: number;
  readonly phase2Cycles: number;
  /** The whole cycles that were found in those. */
  readonly cycles1: number;
  readonly cycles2: number;
  /** The library's delay on L1, plus a term that is the same for all satellites. */
  readonly delayM: number;
}

export interface OneEpoch extends Readonly<Record<'timeGpsS' | 'northM' | 'eastM' | 'heightM' | 'rdop', number>> {
  /** The highest first. */
  readonly satellites: readonly SatelliteAtEpoch[];
}

const CODES = [
  ['L1', 'L1C', 'L1W', 'L1P', 'L1X'],
  ['L2', 'L2W', 'L2P', 'L2D', 'L2L', 'L2X', 'L2S'],
];
const SAME_TIME_S = 0.05;

function phaseCycles({ tracks }: Observations, satellite: string, timeGpsS: number, codes: readonly string[]): number {
  const track = tracks.find((one) => one.satellite === satellite);
  const row = track?.timeGpsS.findIndex((time) => Math.abs(time - timeGpsS) < SAME_TIME_S) ?? -1;
  return codes.map((code) => track?.signals[code]?.values[row]).find(Number.isFinite) ?? Number.NaN;
}

/** The middle one of the epochs that were solved, with its raw phases. */
export function middleEpoch(
  { reference, rover }: Readonly<Record<'reference' | 'rover', Observations>>,
  { arcs }: Baseline,
  errors: PositionErrors,
): OneEpoch {
  if (errors.counts.solved === 0)
    throw new UsageError('No epoch has four fixed satellites in good geometry. Lower cutoffDeg, or raise maxPdop.');
  const middle = errors.timeGpsS.length >> 1;
  const [timeGpsS, northM, eastM, heightM, rdop] = (['timeGpsS', 'northM', 'eastM', 'heightM', 'rdop'] as const).map(
    (name) => errors[name][middle],
  );
  const satellites = arcs.flatMap(({ satellite, integers, north, east, up, ...arc }): SatelliteAtEpoch[] => {
    const row = arc.timeGpsS.indexOf(timeGpsS);
    if (!integers || !Number.isFinite(arc.delayM[row])) return [];
    const [phase1Cycles, phase2Cycles] = CODES.map(
      (codes) => phaseCycles(rover, satellite, timeGpsS, codes) - phaseCycles(reference, satellite, timeGpsS, codes),
    );
    const { cycles1, cycles2 } = integers;
    const direction = [north[row], east[row], up[row]];
    return [{ satellite, direction, phase1Cycles, phase2Cycles, cycles1, cycles2, delayM: arc.delayM[row] }];
  });
  return {
    timeGpsS,
    northM,
    eastM,
    heightM,
    rdop,
    satellites: satellites.sort((a, b) => b.direction[2] - a.direction[2]),
  };
}
