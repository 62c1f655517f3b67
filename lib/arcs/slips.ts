import type { ArcSet } from './arcs.js';
import type { SlipSettings } from './settings.js';
import { markSpikes } from './spike-test.js';
import { type Steps, stepsOf, Verdict } from './steps.js';
import { markWideLaneSlips } from './wide-lane-test.js';

/** A difference that was taken out as a cycle slip or a blunder. */
export interface Slip {
  readonly satellite: string;
  /** The first epoch after the slip. */
  readonly timeGpsS: number;
  readonly foundBy: 'wide lane' | 'spike' | 'loss of lock';
  readonly tecStepTecu: number;
  /** NaN where the receiver gave no codes. */
  readonly wideLaneStepCycles: number;
}

const FOUND_BY: Readonly<Record<number, Slip['foundBy']>> = {
  [Verdict.wideLaneSlip]: 'wide lane',
  [Verdict.spike]: 'spike',
  [Verdict.lossOfLock]: 'loss of lock',
};

function markFlags({ arc, verdicts }: Steps): void {
  for (let row = 1; row < verdicts.length; row++) {
    if (arc.lossOfLock[row] && verdicts[row] === Verdict.kept) verdicts[row] = Verdict.lossOfLock;
  }
}

/** Differences every arc of a station and gives each difference its verdict. */
export function screenSteps({ arcs, intervalS }: ArcSet, settings: SlipSettings): Steps[] {
  const station = arcs.map((arc) => stepsOf(arc, intervalS));
  for (const steps of station) {
    markWideLaneSlips(steps, settings);
    if (settings.trustLossOfLock) markFlags(steps);
  }
  markSpikes(station, settings);
  return station;
}

export function slipsOf({ arc, tecTecu, wideLaneCycles, verdicts }: Steps): Slip[] {
  const slips: Slip[] = [];
  for (let row = 1; row < verdicts.length; row++) {
    if (verdicts[row] <= Verdict.gap) continue;
    slips.push({
      satellite: arc.satellite,
      timeGpsS: arc.timeGpsS[row],
      foundBy: FOUND_BY[verdicts[row]],
      tecStepTecu: tecTecu[row],
      wideLaneStepCycles: wideLaneCycles[row],
    });
  }
  return slips;
}
