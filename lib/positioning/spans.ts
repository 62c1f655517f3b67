import { newColumn, newRows } from '../core/columns.js';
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
 * Walks through the epochs at which any span has a value in its column. With a `stride`, only every so many are visited.
 * It takes no callback, since V8 would compile the caller's loop anew for every few baselines.
 */
export class EpochWalk {
  epoch: number;
  /** The first `count` of these are the places of the spans that have a value now, and the row of each. */
  readonly places: Int32Array;
  readonly rows: Int32Array;
  count = 0;
  private readonly columns: readonly Float64Array[];
  private readonly stride: number;
  private readonly firsts: readonly number[];
  /** The spans that are yet to start, the earliest last; and those that have started and not ended. */
  private readonly waiting: number[];
  private readonly open: Int32Array;
  private openCount = 0;

  constructor(spans: readonly Span[], columns: readonly Float64Array[], stride = 1) {
    const firsts = spans.map(({ firstEpoch }) => firstEpoch);
    this.columns = columns;
    this.stride = stride;
    this.epoch = -stride;
    this.firsts = firsts;
    this.waiting = [...spans.keys()].sort((a, b) => firsts[b] - firsts[a]);
    this.places = newRows(spans.length);
    this.rows = newRows(spans.length);
    this.open = newRows(spans.length);
  }

  /** Moves on to the next such epoch; false after the last. */
  next(): boolean {
    const { columns, firsts, waiting, open, places, rows } = this;
    let count = 0;
    while (count === 0 && waiting.length + this.openCount > 0) {
      this.epoch += this.stride;
      const { epoch } = this;
      while (waiting.length > 0 && firsts[waiting[waiting.length - 1]] <= epoch)
        open[this.openCount++] = waiting.pop() as number;
      let kept = 0;
      for (let i = 0; i < this.openCount; i++) {
        const place = open[i];
        const column = columns[place];
        const row = epoch - firsts[place];
        if (row >= column.length) continue;
        open[kept++] = place;
        if (Number.isNaN(column[row])) continue;
        places[count] = place;
        rows[count++] = row;
      }
      this.openCount = kept;
    }
    this.count = count;
    return count > 0;
  }
}

/** Columns less the median of their epoch, which is the receiver's clock. Only every so many epochs are filled in. */
export function centredM(spans: readonly Span[], columnsM: readonly Float64Array[], stride = 1): Float64Array[] {
  const centred = columnsM.map(({ length }) => newColumn(length).fill(Number.NaN));
  for (const walk = new EpochWalk(spans, columnsM, stride); walk.next(); ) {
    const { places, rows, count } = walk;
    const valuesM: number[] = [];
    for (let i = 0; i < count; i++) valuesM.push(columnsM[places[i]][rows[i]]);
    const clockM = smallMedian(valuesM);
    for (let i = 0; i < count; i++) centred[places[i]][rows[i]] = columnsM[places[i]][rows[i]] - clockM;
  }
  return centred;
}
