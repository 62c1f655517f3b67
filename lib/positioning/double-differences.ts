import { sampleCorrelation } from 'simple-statistics';
import { groupBy } from '../core/columns.js';
import { DAY_S } from '../core/time.js';
import type { Baseline, BaselineArc } from './baseline.js';
import { EpochWalk } from './spans.js';

export interface ReferenceOptions {
  /** Serves as the reference whenever it is fixed and in view. Else the highest does, until it is lost. */
  readonly referenceSatellite?: string;
}

/** The residual ionosphere on L1 of one satellite against another (eq. 6.3). */
export interface DoubleDifference {
  readonly satellite: string;
  readonly reference: string;
  readonly timeGpsS: Float64Array;
  readonly delayM: Float64Array;
}

/** An epoch that has a fixed arc, with all those arcs and the reference among them. */
export interface FixedEpoch {
  readonly epoch: number;
  readonly inView: readonly BaselineArc[];
  readonly reference: BaselineArc;
}

function referenceAmong(
  inView: readonly BaselineArc[],
  epoch: number,
  wanted?: string,
  last?: BaselineArc,
): BaselineArc {
  for (const arc of inView) if (arc.satellite === wanted) return arc;
  if (last && inView.includes(last)) return last;
  return inView.reduce((highest, arc) =>
    arc.up[epoch - arc.firstEpoch] > highest.up[epoch - highest.firstEpoch] ? arc : highest,
  );
}

export function fixedEpochs({ arcs }: Baseline, { referenceSatellite }: ReferenceOptions = {}): FixedEpoch[] {
  const found: FixedEpoch[] = [];
  const delaysM = arcs.map(({ delayM }) => delayM);
  let reference: BaselineArc | undefined;
  for (const walk = new EpochWalk(arcs, delaysM); walk.next(); ) {
    const inView: BaselineArc[] = [];
    for (let i = 0; i < walk.count; i++) inView.push(arcs[walk.places[i]]);
    reference = referenceAmong(inView, walk.epoch, referenceSatellite, reference);
    found.push({ epoch: walk.epoch, inView, reference });
  }
  return found;
}

export function delayAtM({ delayM, firstEpoch }: BaselineArc, epoch: number): number {
  return delayM[epoch - firstEpoch];
}

/** One series for each pair of a satellite and its reference, in order of first appearance. */
export function doubleDifferences(baseline: Baseline, options: ReferenceOptions = {}): DoubleDifference[] {
  const rows: { satellite: string; reference: string; timeGpsS: number; delayM: number }[] = [];
  for (const { epoch, inView, reference } of fixedEpochs(baseline, options)) {
    for (const arc of inView) {
      const delayM = delayAtM(arc, epoch) - delayAtM(reference, epoch);
      if (arc !== reference)
        rows.push({
          satellite: arc.satellite,
          reference: reference.satellite,
          timeGpsS: baseline.epochsGpsS[epoch],
          delayM,
        });
    }
  }
  return [...groupBy(rows, (row) => row.satellite + row.reference).values()].map((own) => ({
    satellite: own[0].satellite,
    reference: own[0].reference,
    timeGpsS: Float64Array.from(own, (row) => row.timeGpsS),
    delayM: Float64Array.from(own, (row) => row.delayM),
  }));
}

/** The fixed delays of a baseline by whole second of time, and then by satellite. */
export function delaysByTime(baseline: Baseline): Map<number, Map<string, { delayM: number; up: number }>> {
  const byTime = new Map<number, Map<string, { delayM: number; up: number }>>();
  for (const { epoch, inView } of fixedEpochs(baseline)) {
    const own = new Map<string, { delayM: number; up: number }>();
    for (const arc of inView)
      own.set(arc.satellite, { delayM: delayAtM(arc, epoch), up: arc.up[epoch - arc.firstEpoch] });
    byTime.set(Math.round(baseline.epochsGpsS[epoch]), own);
  }
  return byTime;
}

/** The double differences that two sets of delays share, each against the highest of their common satellites. */
export function sharedDifferencesM(
  one: ReadonlyMap<string, { delayM: number; up: number }>,
  other: ReadonlyMap<string, { delayM: number }> | undefined,
): [oneM: number, otherM: number][] {
  const shared: { delayM: number; up: number; otherM: number }[] = [];
  for (const [satellite, { delayM, up }] of one) {
    const otherM = other?.get(satellite)?.delayM;
    if (otherM !== undefined) shared.push({ delayM, up, otherM });
  }
  const [reference, ...rest] = shared.sort((a, b) => b.up - a.up);
  return rest.map(({ delayM, otherM }) => [delayM - reference.delayM, otherM - reference.otherM]);
}

/**
 * The correlation of a baseline's double differences with those of the next day under the same sky, which comes
 * four minutes earlier (Figure 6.1). NaN if the two days share too little.
 */
export function nextDayCorrelation(today: Baseline, tomorrow: Baseline, advanceS = 240): number {
  const later = delaysByTime(tomorrow);
  const pairsM = [...delaysByTime(today)].flatMap(([timeGpsS, own]) =>
    sharedDifferencesM(own, later.get(timeGpsS + DAY_S - advanceS)),
  );
  const [first, second] = [0, 1].map((day) => pairsM.map((pair) => pair[day]));
  return pairsM.length > 2 ? sampleCorrelation(first, second) : Number.NaN;
}
