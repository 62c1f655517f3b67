import { sampleCorrelation } from 'simple-statistics';
import { lowerBound } from '../core/columns.js';
import { DAY_S } from '../core/time.js';
import type { Rotec, RotecArc } from './rotec.js';

/** How much sooner than the day before the GPS sky repeats. */
export const SIDEREAL_ADVANCE_S = 235.9;
const MIN_PAIRS = 60;

/** RoTEC at any time within an arc, by a straight line between its rows; NaN outside it or in a gap. */
function interpolate({ timeGpsS, rotecTecuMin }: RotecArc, atGpsS: number, intervalS: number): number {
  const row = lowerBound(timeGpsS, atGpsS);
  if (timeGpsS[row] === atGpsS) return rotecTecuMin[row];
  const stepS = timeGpsS[row] - timeGpsS[row - 1];
  if (!(stepS <= 1.5 * intervalS)) return Number.NaN;
  return rotecTecuMin[row] - ((timeGpsS[row] - atGpsS) / stepS) * (rotecTecuMin[row] - rotecTecuMin[row - 1]);
}

/**
 * For each arc of one day, the correlation of its RoTEC with the same satellite's a day later, less `advanceS`.
 * Multipath repeats with the sky, and the ionosphere does not (section 4.1.2).
 */
export function nextDayCorrelations(today: Rotec, tomorrow: Rotec, advanceS: number = SIDEREAL_ADVANCE_S): number[] {
  return today.arcs.flatMap((arc) =>
    tomorrow.arcs
      .filter(({ satellite }) => satellite === arc.satellite)
      .flatMap((later) => {
        const repeated = arc.timeGpsS.map((timeGpsS) =>
          interpolate(later, timeGpsS + DAY_S - advanceS, tomorrow.intervalS),
        );
        const paired = (values: Float64Array): number[] =>
          Array.from(values.filter((_, row) => !Number.isNaN(repeated[row])));
        const first = paired(arc.rotecTecuMin);
        return first.length < MIN_PAIRS ? [] : [sampleCorrelation(first, paired(repeated))];
      }),
  );
}
