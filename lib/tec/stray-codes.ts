import { knownMedian } from '../stats/distribution.js';
import { SIGMA_PER_MEDIAN } from '../stats/robust.js';

// The ionosphere delays the codes as much as it advances the phases, so code TEC less phase TEC is constant along an
// arc, whatever the sky does. Where it leaves its level, a code or a phase is wrong.

/** About 2.6 m between the codes of L1 and L2, which multipath seldom keeps up for minutes. */
const MIN_STRAY_TECU = 25;
const STRAY_SIGMAS = 8;
/** Fewer stray codes in a row are blunders, which leave the phases beside them good. */
const MIN_RUN = 5;

export const Stray = { no: 0, blunder: 1, run: 2 } as const;

/** A {@link Stray} for each row of code TEC less phase TEC. `up` is the sine of its elevation. */
export function strayCodes(residualsTecu: Float64Array, up: Float64Array): Uint8Array {
  const sorted = residualsTecu.filter(Number.isFinite).sort();
  // A value that occurs, where the median of two equal halves would lie between them.
  const levelTecu = sorted[sorted.length >> 1];
  const changesTecu = residualsTecu.map((value, row) => Math.abs(value - residualsTecu[row - 1]) * up[row]);
  const zenithNoiseTecu = (SIGMA_PER_MEDIAN * knownMedian(changesTecu)) / Math.SQRT2 || 0;
  const strays = new Uint8Array(residualsTecu.length);
  let [start, count] = [0, 0];
  for (let row = 0; row <= strays.length; row++) {
    if (Number.isNaN(residualsTecu[row])) continue;
    const limitTecu = Math.max(MIN_STRAY_TECU, STRAY_SIGMAS * zenithNoiseTecu) / Math.sqrt(Math.max(0.01, up[row]));
    if (Math.abs(residualsTecu[row] - levelTecu) > limitTecu) {
      strays[row] = Stray.blunder;
      if (count++ === 0) start = row;
      continue;
    }
    if (count >= MIN_RUN) strays.fill(Stray.run, start, row);
    count = 0;
  }
  return strays;
}
