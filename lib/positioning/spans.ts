import { newColumn } from '../core/columns.js';
import { smallMedian } from '../stats/robust.js';

/** One satellite over some of a baseline's epochs in a row. */
export interface Span {
  readonly satellite: string;
  /** The place of its first row among those epochs. */
  readonly firstEpoch: number;
  readonly timeGpsS: Float64Array;
}

export function endOf({ firstEpoch, timeGpsS }: Span): number {
  return firstEpoch + timeGpsS.length;
}

/**
 * Walks through the epochs, with the places in `spans` of those that have a value of `columnOf` there. The list is
 * used again at the next epoch. With a `stride`, only every so many epochs are visited.
 */
export function forEachEpoch<One extends Span>(
  spans: readonly One[],
  columnOf: (span: One, place: number) => Float64Array,
  visit: (epoch: number, present: readonly number[]) => void,
  stride = 1,
): void {
  const columns = spans.map(columnOf);
  const firsts = spans.map(({ firstEpoch }) => firstEpoch);
  const waiting = [...spans.keys()].sort((a, b) => firsts[b] - firsts[a]);
  const [open, present]: number[][] = [[], []];
  for (let epoch = 0; waiting.length + open.length > 0; epoch += stride) {
    while (waiting.length > 0 && firsts[waiting[waiting.length - 1]] <= epoch) open.push(waiting.pop() as number);
    let kept = 0;
    let count = 0;
    for (let i = 0; i < open.length; i++) {
      const place = open[i];
      const row = epoch - firsts[place];
      if (row >= columns[place].length) continue;
      open[kept++] = place;
      if (!Number.isNaN(columns[place][row])) present[count++] = place;
    }
    if (kept < open.length) open.length = kept;
    if (count < present.length) present.length = count;
    if (count > 0) visit(epoch, present);
  }
}

/** Columns less the median of their epoch, which is the receiver's clock. Only every so many epochs are filled in. */
export function centredM(spans: readonly Span[], columnsM: readonly Float64Array[], stride = 1): Float64Array[] {
  const centred = columnsM.map(({ length }) => newColumn(length).fill(Number.NaN));
  const firsts = spans.map(({ firstEpoch }) => firstEpoch);
  forEachEpoch(
    spans,
    (_, place) => columnsM[place],
    (epoch, present) => {
      const valuesM: number[] = [];
      for (const place of present) valuesM.push(columnsM[place][epoch - firsts[place]]);
      const clockM = smallMedian(valuesM);
      for (const place of present) {
        const row = epoch - firsts[place];
        centred[place][row] = columnsM[place][row] - clockM;
      }
    },
    stride,
  );
  return centred;
}
