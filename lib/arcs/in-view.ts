import { newRows, nextRowFrom } from '../core/columns.js';
import { HOUR_S } from '../core/time.js';
import type { Steps } from './steps.js';

/** One record of one arc. */
export interface ArcRow {
  readonly steps: Steps;
  readonly row: number;
}

/** Finds the records that a station has at one epoch, in the order of its arcs. */
export class InView {
  readonly station: readonly Steps[];
  /** What `find` has found, until it is called again: each record's arc, as a place in the station, and its row. */
  readonly places: Int32Array;
  readonly rows: Int32Array;
  /** A month has over a thousand arcs, and ten are in view at a time. So they are filed by the hour. */
  private readonly byHour = new Map<number, number[]>();
  /** By arc, the row after the one last found. Epochs are mostly asked for in turn. */
  private readonly nextRows: Int32Array;

  constructor(station: readonly Steps[]) {
    this.station = station;
    this.places = newRows(station.length);
    this.rows = newRows(station.length);
    this.nextRows = newRows(station.length);
    for (let place = 0; place < station.length; place++) {
      const { timeGpsS } = station[place].arc;
      for (let row = 0; row < timeGpsS.length; ) {
        const hour = Math.floor(timeGpsS[row] / HOUR_S);
        if (!this.byHour.get(hour)?.push(place)) this.byHour.set(hour, [place]);
        row = nextRowFrom(timeGpsS, row, (hour + 1) * HOUR_S);
      }
    }
  }

  /** Fills `places` and `rows`, and gives the number of records. */
  find(timeGpsS: number): number {
    const { station, places, rows, nextRows } = this;
    const filed = this.byHour.get(Math.floor(timeGpsS / HOUR_S)) ?? [];
    let count = 0;
    for (let i = 0; i < filed.length; i++) {
      const place = filed[i];
      const times = station[place].arc.timeGpsS;
      let row = nextRows[place];
      if (times[row] !== timeGpsS) {
        if (timeGpsS < times[0] || timeGpsS > times[times.length - 1]) continue;
        row = timeGpsS === times[0] ? 0 : nextRowFrom(times, 0, timeGpsS);
        if (times[row] !== timeGpsS) continue;
      }
      nextRows[place] = Math.min(row + 1, times.length - 1);
      places[count] = place;
      rows[count++] = row;
    }
    return count;
  }

  recordsAt(timeGpsS: number): ArcRow[] {
    const count = this.find(timeGpsS);
    const records: ArcRow[] = [];
    for (let i = 0; i < count; i++) records.push({ steps: this.station[this.places[i]], row: this.rows[i] });
    return records;
  }
}
