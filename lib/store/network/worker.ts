import { type NetworkSource, observerOf } from '../../archive/network-source.js';
import { faultOf } from '../../core/errors.js';
import type { ListedStation } from '../../core/station-list.js';
import { answerQuestions, briefOfWorker } from '../../platform/threads.js';
import { type BaselineOptions, baselineOf } from '../../positioning/baseline.js';
import { type PositionErrors, positionErrors } from '../../positioning/position-errors.js';
import { type StationView, viewStation } from '../../positioning/station-view.js';

/** What holds for every question of a network's day. */
export interface Brief {
  readonly source: NetworkSource;
  readonly epochsGpsS: Float64Array;
  readonly options: BaselineOptions & { readonly cutoffDeg: number };
  readonly maxPdop: number;
}

/** A station is answered with its view, and two views with their errors; either, on failure, with the reason. */
export type Question = ListedStation | [StationView, StationView];

const { source, epochsGpsS, options, maxPdop } = briefOfWorker<Brief>();
const observe = observerOf(source);

function answer(question: Question): StationView | PositionErrors {
  if (Array.isArray(question)) return positionErrors(baselineOf(question, options), { maxPdop });
  const { observations, orbits } = observe(question);
  return viewStation(observations, orbits, epochsGpsS, options.cutoffDeg);
}

answerQuestions((question: Question) => {
  let result: unknown;
  const fault = faultOf(() => {
    result = answer(question);
  });
  return fault ? fault.message : result;
});
