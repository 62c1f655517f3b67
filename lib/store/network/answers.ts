import { type NetworkSource, observerOf } from '../../archive/network-source.js';
import { unusable } from '../../arcs/preconditions.js';
import { faultOf } from '../../core/errors.js';
import type { ListedStation } from '../../core/station-list.js';
import { DAY_S } from '../../core/time.js';
import { type BaselineOptions, baselineOf } from '../../positioning/baseline.js';
import { describeUnpaired, MAX_TAG_OFFSET_S, nearestTags } from '../../positioning/epoch-pairs.js';
import { placeStation } from '../../positioning/placing.js';
import { type PositionErrors, positionErrors } from '../../positioning/position-errors.js';
import type { StationView } from '../../positioning/station-view.js';

/** What holds for every question of a network's day. */
export interface Brief {
  readonly source: NetworkSource;
  readonly epochsGpsS: Float64Array;
  readonly options: BaselineOptions & { readonly cutoffDeg: number; readonly intervalS: number };
  readonly maxPdop: number;
}

/** A station is answered with its view, and two views with their errors; either, on failure, with the reason. */
export type Question = ListedStation | [StationView, StationView];

function answer(
  { epochsGpsS, options, maxPdop }: Brief,
  observe: ReturnType<typeof observerOf>,
  question: Question,
): StationView | PositionErrors {
  if (Array.isArray(question)) return positionErrors(baselineOf(question, options), { maxPdop });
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
  return { ...view, warnings: [...view.warnings, ...describeUnpaired(ofDay, options.intervalS, paired, steps)] };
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
