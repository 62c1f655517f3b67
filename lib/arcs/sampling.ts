import { gather, lowerBound, newRows, rowsWhere } from '../core/columns.js';

/** The multiple of the data's step that is nearest to the wanted one, and the shorter of two as near: 20 s stays 20 s. */
function evenStepS(stepS: number, wantedS: number): number {
  // Time tags jitter by milliseconds. Faster data has an epoch near enough to any grid.
  const wholeS = Math.round(stepS);
  if (wholeS < 1 || Math.abs(stepS - wholeS) > 0.1) return wantedS;
  return wholeS * Math.max(1, Math.ceil(wantedS / wholeS - 0.5));
}

/**
 * The epochs to use at a step of `intervalS`. Where the data is faster, those nearest to whole multiples of the
 * interval stay, or of the nearest step that the data can give evenly. Elsewhere all stay, on the grid or not, so that files of different rates can be joined.
 */
export function thinEpochs(epochsGpsS: Float64Array, intervalS: number): Float64Array {
  let close = 1;
  while (close < epochsGpsS.length && epochsGpsS[close] - epochsGpsS[close - 1] >= 0.75 * intervalS) close++;
  if (close >= epochsGpsS.length) return epochsGpsS;
  const kept = rowsWhere(epochsGpsS.length, (i) => {
    const beforeS = i > 0 ? epochsGpsS[i] - epochsGpsS[i - 1] : Number.POSITIVE_INFINITY;
    const afterS = i + 1 < epochsGpsS.length ? epochsGpsS[i + 1] - epochsGpsS[i] : Number.POSITIVE_INFINITY;
    const stepS = Math.min(beforeS, afterS);
    if (stepS >= 0.75 * intervalS) return true;
    const gridS = evenStepS(stepS, intervalS);
    if (gridS < 1.5 * stepS) return true;
    // Off-centre by a hundredth, so that of two epochs equally near the grid, jitter cannot keep both or neither.
    const offsetS = epochsGpsS[i] - gridS * Math.round(epochsGpsS[i] / gridS);
    return offsetS >= -0.51 * stepS && offsetS < 0.49 * stepS;
  });
  return gather(epochsGpsS, kept);
}

/** The rows of a track that fall on the given epochs, and which of those each falls on. */
export function rowsOnEpochs(
  timeGpsS: Float64Array,
  epochsGpsS: Float64Array,
): { rows: Int32Array; epochs: Int32Array } {
  const rows = newRows(timeGpsS.length);
  const epochs = newRows(timeGpsS.length);
  let kept = 0;
  for (let row = 0, epoch = 0; row < timeGpsS.length && epoch < epochsGpsS.length; ) {
    if (epochsGpsS[epoch] < timeGpsS[row]) epoch = lowerBound(epochsGpsS, timeGpsS[row]);
    // In a run of equal times the loop has nothing else to ask.
    const end = Math.min(timeGpsS.length, row + epochsGpsS.length - epoch);
    const first = row;
    for (; row < end && timeGpsS[row] === epochsGpsS[epoch]; row++, epoch++, kept++) {
      rows[kept] = row;
      epochs[kept] = epoch;
    }
    if (row === first) row++;
  }
  return { rows: rows.subarray(0, kept), epochs: epochs.subarray(0, kept) };
}

/** Adds loss-of-lock flags to those of some rows. A flag on a row that is left out counts at the next row kept. */
export function carryFlags(
  lossOfLock: Uint8Array,
  rows: Int32Array,
  flags: Uint8Array = new Uint8Array(rows.length),
): Uint8Array {
  const last = rows[rows.length - 1];
  // Flags are rare, so the place of each is sought only when one is met.
  for (let row = rows[0], i = 0; row <= last; row++) {
    if (lossOfLock[row] === 0) continue;
    while (rows[i] < row) i++;
    flags[i] |= lossOfLock[row];
  }
  return flags;
}

/** An hour of 2-minute epochs. Fewer are only gaps. */
const NOTABLE_SLOW_EPOCHS = 30;

/** Says so if a part of the data is evenly slower than the rest, as all its steps are taken for gaps. */
export function slowEpochNotes(epochsGpsS: Float64Array, intervalS: number): string[] {
  let [count, slowS] = [0, 0];
  for (let i = 2; i < epochsGpsS.length; i++) {
    const stepS = epochsGpsS[i] - epochsGpsS[i - 1];
    if (stepS <= 1.5 * intervalS || Math.abs(stepS - (epochsGpsS[i - 1] - epochsGpsS[i - 2])) > 0.5) continue;
    count++;
    slowS = Math.round(stepS);
  }
  if (count < NOTABLE_SLOW_EPOCHS) return [];
  return [
    `${count} epochs are ${slowS} s apart and the rest ${intervalS} s, so the slower ones were dropped. To use all, add --interval-s ${slowS}.`,
  ];
}
