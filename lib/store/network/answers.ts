import { type NetworkSource, observerOf } from '../../archive/network-source.js';
import { unusable } from '../../arcs/preconditions.js';
import { faultOf } from '../../core/errors.js';
import { withScratchColumns } from '../../core/slabs.js';
import type { ListedStation } from '../../core/station-list.js';
import { DAY_S } from '../../core/time.js';
import { type BaselineOptions, baselineOf } from '../../positioning/baseline.js';
import { describeUnpaired, MAX_TAG_OFFSET_S, nearestTags } from '../../positioning/epoch-pairs.js';
import { placeStation } from '../../positioning/placing.js';
import { type PositionErrors, positionErrors } from '../../positioning/position-errors.js';
import type { Pass, StationView } from '../../positioning/station-view.js';

/** What holds for every question of a network's day. */
export interface Brief {
  readonly source: NetworkSource;
  readonly epochsGpsS: Float64Array;
  readonly options: BaselineOptions & { readonly cutoffDeg: number; readonly intervalS: number };
  readonly maxPdop: number;
}

/** A station is answered with its view, and two views with their errors; either, on failure, with the reason. */
export type Question = ListedStation | [StationView, StationView];

/** A message takes along all the memory that its columns were cut from. So a view that travels gets one block of its own. */
function packed(view: StationView): StationView {
  const lengthOf = ({ up, codesM }: Pass): number => up.length * (5 + Object.keys(codesM).length);
  const block = new Float64Array(view.passes.reduce((sum, pass) => sum + lengthOf(pass), 0));
  let used = 0;
  const moved = (column: Float64Array): Float64Array => {
    block.set(column, used);
    used += column.length;
    return block.subarray(used - column.length, used);
  };
  const passes = view.passes.map(
    ({ satellite, firstEpoch, timeGpsS, tracking, factors, ...own }): Pass => ({
      ...{ satellite, firstEpoch, timeGpsS, tracking, factors },
      ...{ east: moved(own.east), north: moved(own.north), up: moved(own.up) },
      ...{ phase1M: moved(own.phase1M), phase2M: moved(own.phase2M) },
      codesM: Object.fromEntries(Object.entries(own.codesM).map(([name, column]) => [name, moved(column)])),
    }),
  );
  return { ...view, passes };
}

function answer(
  { epochsGpsS, options, maxPdop }: Brief,
  observe: ReturnType<typeof observerOf>,
  question: Question,
): StationView | PositionErrors {
  if (Array.isArray(question))
    return withScratchColumns(() => positionErrors(baselineOf(question, options), { maxPdop }));
  const { observations, orbits } = observe(question);
  const tagsGpsS = nearestTags(epochsGpsS, observations.epochsGpsS);
  const paired = tagsGpsS.filter(Number.isFinite).length;
  const steps = `no multiple of ${options.intervalS} s from midnight within ${MAX_TAG_OFFSET_S} s`;
  if (paired === 0)
    throw unusable(observations, `has only epochs with ${steps}.`, 'Give a smaller intervalS, such as 1.');
  const { view } = placeStation(observations, orbits, { epochsGpsS, tagsGpsS }, options);
  const [startGpsS, ownGpsS] = [epochsGpsS[0] - MAX_TAG_OFFSET_S, observations.epochsGpsS];
  const ofDay = {
    ...observations,
    epochsGpsS: ownGpsS.filter((time) => time >= startGpsS && time < startGpsS + DAY_S),
  };
  return packed({
    ...view,
    warnings: [...view.warnings, ...describeUnpaired(ofDay, options.intervalS, paired, steps)],
  });
}

export function answererOf(brief: Brief): (question: Question) => unknown {
  const observe = observerOf(brief.source);
  return (question: Question): unknown => {
    let result: unknown;
    const fault = faultOf(() => {
      result = answer(brief, observe, question);
    });
    return fault ? fault.message : result;
  };
}
