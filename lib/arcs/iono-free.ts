import { toRadians } from '../core/angles.js';
import { newColumn, newFlags } from '../core/columns.js';
import { EARTH_RADIUS_KM, EARTH_ROTATION_RAD_S, SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import type { Geodetic } from '../core/geodesy.js';
import { troposphereMapping, zenithTroposphereM } from '../core/troposphere.js';
import type { Orbits } from '../orbits/orbits.js';
import { smallMedian } from '../stats/robust.js';
import type { Arc } from './arcs.js';
import type { InView } from './in-view.js';
import { type Steps, Verdict } from './steps.js';

/** What has been worked out for the rows of one arc. */
interface Known {
  readonly steps: Steps;
  /** 0 where it has not been worked out. */
  readonly restM: Float64Array;
  /** 1 where the row's epoch has been looked at, and so the next two are there. */
  readonly isSeen: Uint8Array;
  /** NaN for a step that did not stand at that time. */
  readonly stepM: Float64Array;
  readonly misfitM: Float64Array;
}

/** The rate of half the squared range, in the step that ends at a row. */
function squareRate({ rangeM, timeGpsS }: Arc, row: number): number {
  return (rangeM[row] * rangeM[row] - rangeM[row - 1] * rangeM[row - 1]) / 2 / (timeGpsS[row] - timeGpsS[row - 1]);
}

/** The median of the first `count` of some sorted values, without one of them. */
function medianWithout(sorted: Float64Array, count: number, value: number): number {
  const low = (count - 2) >> 1;
  const high = (count - 1) >> 1;
  return (sorted[sorted[low] < value ? low : low + 1] + sorted[sorted[high] < value ? high : high + 1]) / 2;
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
  /** By the arc's place in the station. */
  private readonly known: (Known | undefined)[];
  private readonly places: ReadonlyMap<Steps, number>;
  private lastAsked: Known | undefined;
  /** Room for the steps of one epoch. */
  private readonly sortedM: Float64Array;

  constructor(inView: InView, orbits: Orbits, position: Geodetic) {
    this.inView = inView;
    this.orbits = orbits;
    this.sortedM = newColumn(inView.station.length);
    this.known = inView.station.map(() => undefined);
    this.places = new Map(inView.station.map((steps, place) => [steps, place]));
    this.zenithDelayM = zenithTroposphereM(position);
    this.turning =
      (EARTH_ROTATION_RAD_S * 1000 * EARTH_RADIUS_KM * Math.cos(toRadians(position.latDeg))) / SPEED_OF_LIGHT_M_S;
  }

  private knownAt(place: number): Known {
    const steps = this.inView.station[place];
    const { length } = steps.verdicts;
    this.known[place] ??= {
      steps,
      restM: newColumn(length),
      isSeen: newFlags(length),
      stepM: newColumn(length),
      misfitM: newColumn(length),
    };
    return this.known[place];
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
  private stepM({ steps: { arc }, restM }: Known, row: number): number {
    const timeS = arc.timeGpsS;
    // The signal left a range over c earlier, which shortens the range by its rate times that: d(ρ²/2)/dt over c.
    const last = Math.max(2, row);
    if (last >= timeS.length) return Number.NaN;
    const curvature = (2 * (squareRate(arc, last) - squareRate(arc, last - 1))) / (timeS[last] - timeS[last - 2]);
    const lightTimeM = (curvature * (timeS[row] - timeS[row - 1])) / SPEED_OF_LIGHT_M_S;
    restM[row] ||= this.restM(arc, row);
    restM[row - 1] ||= this.restM(arc, row - 1);
    return restM[row] - restM[row - 1] + lightTimeM;
  }

  /** Works out the misfit of each satellite at one epoch. */
  private lookAt(timeGpsS: number): void {
    const { places, rows } = this.inView;
    const count = this.inView.find(timeGpsS);
    const { sortedM } = this;
    let standing = 0;
    for (let i = 0; i < count; i++) {
      const known = this.knownAt(places[i]);
      const row = rows[i];
      const stepM = known.steps.verdicts[row] === Verdict.kept ? this.stepM(known, row) : Number.NaN;
      known.isSeen[row] = 1;
      known.stepM[row] = stepM;
      if (Number.isNaN(stepM)) continue;
      let at = standing++;
      for (; at > 0 && sortedM[at - 1] > stepM; at--) sortedM[at] = sortedM[at - 1];
      sortedM[at] = stepM;
    }
    for (let i = 0; i < count; i++) {
      const { stepM, misfitM } = this.known[places[i]] as Known;
      const row = rows[i];
      misfitM[row] = standing < 3 ? Number.NaN : stepM[row] - medianWithout(sortedM, standing, stepM[row]);
    }
  }

  /**
   * How far a step that stands is from what geometry and clocks explain. NaN with fewer than two other satellites, since
   * one could be at fault itself.
   */
  misfitM(steps: Steps, row: number): number {
    if (steps.verdicts[row] !== Verdict.kept) return Number.NaN;
    if (this.lastAsked?.steps !== steps) this.lastAsked = this.knownAt(this.places.get(steps) as number);
    const { isSeen, misfitM } = this.lastAsked;
    if (!isSeen[row]) this.lookAt(steps.arc.timeGpsS[row]);
    return misfitM[row];
  }

  /** For a step that has a misfit: the median distance of the other satellites of its epoch from their middle. */
  othersM(steps: Steps, row: number): number {
    const { places, rows } = this.inView;
    const count = this.inView.find(steps.arc.timeGpsS[row]);
    const othersM: number[] = [];
    for (let i = 0; i < count; i++) {
      const other = this.knownAt(places[i]);
      if (other.steps !== steps && !Number.isNaN(other.stepM[rows[i]])) othersM.push(other.stepM[rows[i]]);
    }
    const clockM = smallMedian(othersM);
    return smallMedian(othersM.map((stepM) => Math.abs(stepM - clockM)));
  }
}
