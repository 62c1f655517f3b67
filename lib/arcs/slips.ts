import { counted, shortList } from '../core/errors.js';
import { ecefToGeodetic } from '../core/geodesy.js';
import type { Orbits } from '../orbits/orbits.js';
import type { ArcSet } from './arcs.js';
import { removeCodeDrift } from './code-drift.js';
import { InView } from './in-view.js';
import { IonoFreeSteps } from './iono-free.js';
import type { SlipSettings } from './settings.js';
import { markSpikes } from './spike-test.js';
import { type Steps, stepsOf, Verdict } from './steps.js';
import { markBadTracking } from './tracking-test.js';
import { markWideLaneSlips } from './wide-lane-test.js';

/** A difference that was taken out as a cycle slip or a blunder. */
export interface Slip {
  readonly satellite: string;
  /** The first epoch after the slip. */
  readonly timeGpsS: number;
  readonly foundBy: 'wide lane' | 'spike' | 'loss of lock' | 'bad tracking';
  readonly tecStepTecu: number;
  /** NaN where the receiver gave no codes. */
  readonly wideLaneStepCycles: number;
}

const FOUND_BY: Readonly<Record<number, Slip['foundBy']>> = {
  [Verdict.wideLaneSlip]: 'wide lane',
  [Verdict.spike]: 'spike',
  [Verdict.lossOfLock]: 'loss of lock',
  [Verdict.badTracking]: 'bad tracking',
};

function markFlags({ arc, verdicts }: Steps): void {
  for (let row = 1; row < verdicts.length; row++) {
    if (arc.lossOfLock[row] && verdicts[row] === Verdict.kept) verdicts[row] = Verdict.lossOfLock;
  }
}

/** Fewer bad steps than this on a satellite are ordinary slips, and need no warning. */
const NOTABLE_BAD_STEPS = 5;

function trackingNotes(station: readonly Steps[]): string[] {
  const bySatellite = new Map<string, number>();
  for (const { arc, verdicts } of station) {
    for (
      let row = verdicts.indexOf(Verdict.badTracking);
      row >= 0;
      row = verdicts.indexOf(Verdict.badTracking, row + 1)
    )
      bySatellite.set(arc.satellite, (bySatellite.get(arc.satellite) ?? 0) + 1);
  }
  const worstFirst = [...bySatellite].sort((a, b) => b[1] - a[1]);
  if (!(worstFirst[0]?.[1] >= NOTABLE_BAD_STEPS)) return [];
  const total = worstFirst.reduce((sum, [, count]) => sum + count, 0);
  const list = shortList(
    worstFirst.map(([satellite, count]) => `${count} of ${satellite}`),
    5,
  );
  return [`dropped ${counted(total, 'step')} of bad tracking, which cannot be ionosphere (${list}).`];
}

/** Differences every arc of a station and gives each difference its verdict, with notes on what is out of the ordinary. */
export function screenSteps(
  { arcs, intervalS, positionEcefM }: ArcSet,
  orbits: Orbits,
  settings: SlipSettings,
): { station: Steps[]; notes: string[] } {
  const station = arcs.map((arc) => stepsOf(arc, intervalS));
  const driftMS = removeCodeDrift(station);
  for (const steps of station) {
    markWideLaneSlips(steps, settings);
    if (settings.trustLossOfLock) markFlags(steps);
  }
  const inView = new InView(station);
  markSpikes(station, inView, settings);
  markBadTracking(station, new IonoFreeSteps(inView, orbits, ecefToGeodetic(positionEcefM)), settings);
  const drift = `its codes drift against its phases by ${driftMS.toPrecision(3)} m/s, which was taken off before the tests for slips.`;
  return { station, notes: [...(driftMS > 0 ? [drift] : []), ...trackingNotes(station)] };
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
