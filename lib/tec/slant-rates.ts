import { type ChosenSignals, chooseSignals } from '../arcs/signal-choice.js';
import { signalPlansOf } from '../arcs/signal-plans.js';
import { gather, rowsWhere } from '../core/columns.js';
import type { Observations } from '../core/observations.js';
import { commonestStepS } from '../core/time.js';
import { phaseTecTecu } from '../signals/combinations.js';

export interface SlantRate {
  readonly satellite: string;
  readonly signals: ChosenSignals;
  /** The later epoch of each difference. */
  readonly timeGpsS: Float64Array;
  readonly rateTecuMin: Float64Array;
}

/** A first look at satellites that have no orbit: the rate of slant TEC, with no cut-off and no test for slips. */
export function slantRates({ tracks, epochsGpsS }: Observations): SlantRate[] {
  const maxStepS = 1.5 * (commonestStepS(epochsGpsS) ?? 0);
  return tracks.flatMap((track) =>
    chooseSignals(
      track,
      signalPlansOf(track),
      rowsWhere(track.timeGpsS.length, () => true),
      maxStepS,
    ).map(({ carriers, signals, rows }) => {
      const [phase1Cycles, phase2Cycles] = [signals.phase1, signals.phase2].map((code) =>
        gather(track.signals[code].values, rows),
      );
      const [timeGpsS, tecTecu] = [
        gather(track.timeGpsS, rows),
        phaseTecTecu({ carriers, phase1Cycles, phase2Cycles }),
      ];
      const rateTecuMin = tecTecu
        .slice(1)
        .map((later, i) => (60 * (later - tecTecu[i])) / (timeGpsS[i + 1] - timeGpsS[i]));
      return { satellite: track.satellite, signals, timeGpsS: timeGpsS.subarray(1), rateTecuMin };
    }),
  );
}
