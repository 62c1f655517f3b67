import { toRadians } from '../core/angles.js';
import { EARTH_RADIUS_KM, EARTH_ROTATION_RAD_S, SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import type { Geodetic } from '../core/geodesy.js';
import { troposphereMapping, zenithTroposphereM } from '../core/troposphere.js';
import type { Orbits } from '../orbits/orbits.js';
import { smallMedian } from '../stats/robust.js';
import type { Arc } from './arcs.js';
import type { InView } from './in-view.js';
import { type Steps, Verdict } from './steps.js';

/** How far a step of the ionosphere-free phase is from what geometry and clocks explain. */
export interface Misfit {
  readonly misfitM: number;
  /** The same for the other satellites of that epoch: their median distance from each other. */
  readonly othersM: number;
}

interface SkyStep {
  readonly steps: Steps;
  readonly stepM: number;
}

/** The rate of half the squared range, in the step that ends at a row. */
function squareRate({ rangeM, timeGpsS }: Arc, row: number): number {
  return (rangeM[row] * rangeM[row] - rangeM[row - 1] * rangeM[row - 1]) / 2 / (timeGpsS[row] - timeGpsS[row - 1]);
}

function misfitOf(one: SkyStep, sky: readonly SkyStep[]): Misfit {
  const othersM: number[] = [];
  for (const other of sky) if (other !== one) othersM.push(other.stepM);
  const clockM = smallMedian(othersM);
  for (let i = 0; i < othersM.length; i++) othersM[i] = Math.abs(othersM[i] - clockM);
  return { misfitM: one.stepM - clockM, othersM: smallMedian(othersM) };
}

/**
 * The ionosphere-free phase follows the range and the clocks, whatever the ionosphere does. This holds its steps
 * against the orbit, and against the other satellites, which tell the receiver's clock. Only the epochs that are asked
 * for are worked out.
 */
export class IonoFreeSteps {
  private readonly orbits: Orbits;
  private readonly zenithDelayM: number;
  /** The station's speed in the Earth's turning, over that of light. */
  private readonly turning: number;
  private readonly inView: InView;
  /** By epoch, the steps that stood when it was first looked at. */
  private readonly skies = new Map<number, SkyStep[]>();
  /** By row, for the arcs that were asked about. Null where a misfit was sought and cannot be had. */
  private readonly misfits = new Map<Steps, (Misfit | null | undefined)[]>();

  constructor(inView: InView, orbits: Orbits, position: Geodetic) {
    this.inView = inView;
    this.orbits = orbits;
    this.zenithDelayM = zenithTroposphereM(position);
    this.turning =
      (EARTH_ROTATION_RAD_S * 1000 * EARTH_RADIUS_KM * Math.cos(toRadians(position.latDeg))) / SPEED_OF_LIGHT_M_S;
  }

  /** The ionosphere-free phase of a row, less all of its path that we know but the light time. */
  private restM(
    { satellite, carriers, timeGpsS, phase1Cycles, phase2Cycles, rangeM, directions }: Arc,
    row: number,
  ): number {
    const { firstHz, secondHz } = carriers;
    const phaseM =
      (SPEED_OF_LIGHT_M_S * (firstHz * phase1Cycles[row] - secondHz * phase2Cycles[row])) /
      (firstHz * firstHz - secondHz * secondHz);
    const pathM =
      rangeM[row] * (1 - this.turning * directions.east[row]) +
      this.zenithDelayM * troposphereMapping(directions.up[row]);
    return phaseM - pathM + SPEED_OF_LIGHT_M_S * (this.orbits.roughClockS(satellite, timeGpsS[row]) || 0);
  }

  /** What is left of a step: the receiver's clock, and any fault. NaN in an arc too short to show its curvature. */
  private stepM(arc: Arc, row: number): number {
    const timeS = arc.timeGpsS;
    // The signal left a range over c earlier, which shortens the range by its rate times that: d(ρ²/2)/dt over c.
    const last = Math.max(2, row);
    if (last >= timeS.length) return Number.NaN;
    const curvature = (2 * (squareRate(arc, last) - squareRate(arc, last - 1))) / (timeS[last] - timeS[last - 2]);
    const lightTimeM = (curvature * (timeS[row] - timeS[row - 1])) / SPEED_OF_LIGHT_M_S;
    return this.restM(arc, row) - this.restM(arc, row - 1) + lightTimeM;
  }

  private skyAt(timeGpsS: number): SkyStep[] {
    let sky = this.skies.get(timeGpsS);
    if (sky) return sky;
    sky = [];
    for (const { steps, row } of this.inView(timeGpsS)) {
      const stepM = steps.verdicts[row] === Verdict.kept ? this.stepM(steps.arc, row) : Number.NaN;
      if (!Number.isNaN(stepM)) sky.push({ steps, stepM });
    }
    this.skies.set(timeGpsS, sky);
    return sky;
  }

  /** For a step that stands. Undefined with fewer than two other satellites, since one could be at fault itself. */
  misfitAt(steps: Steps, row: number): Misfit | undefined {
    if (steps.verdicts[row] !== Verdict.kept) return undefined;
    let own = this.misfits.get(steps);
    if (!own) {
      own = new Array(steps.verdicts.length).fill(undefined);
      this.misfits.set(steps, own);
    }
    if (own[row] === undefined) {
      const sky = this.skyAt(steps.arc.timeGpsS[row]);
      const one = sky.find((step) => step.steps === steps);
      own[row] = one && sky.length >= 3 ? misfitOf(one, sky) : null;
    }
    return own[row] ?? undefined;
  }
}
