import type { Lines } from '../lines.js';
import { POINT, SPACE } from '../numbers.js';
import { satelliteAt, satelliteKey } from '../satellite-id.js';
import type { EpochLine } from './epoch-line.js';

const SATELLITES_PER_LINE = 12;
const USUAL_COLUMN = 32;
/** Blanks, satellites and perhaps the clock offset again. No record is like it, since a value has three decimals. */
const CONTINUATION = /^( {28,36}?)((?:[A-Z ][ \d]\d){1,12}) *(-?\d?\.\d{9} *)?$/;

/** Whether there is a satellite at a column, and not blanks or the start of the clock offset. */
function hasSatelliteAt(line: Lines, column: number): boolean {
  const key = satelliteKey(line.byteAt(column), line.byteAt(column + 1), line.byteAt(column + 2));
  return key >= 0 && line.byteAt(column + 3) !== POINT;
}

/** Nearly all are like this, and need no text to be made of them. */
function isUsualContinuation(line: Lines): boolean {
  const width = line.length - USUAL_COLUMN;
  if (width <= 0 || width > 3 * SATELLITES_PER_LINE || width % 3 !== 0 || !line.isBlank(0, USUAL_COLUMN)) return false;
  for (let column = USUAL_COLUMN; column < line.length; column += 3)
    if (line.byteAt(column) === SPACE || !hasSatelliteAt(line, column)) return false;
  return true;
}

/** Where the satellites start in a line that continues a list, or -1 if it does not. */
function continuationColumn(line: Lines): number {
  if (isUsualContinuation(line)) return USUAL_COLUMN;
  return line.isBlank(0, 28) ? (CONTINUATION.exec(line.text(0, 100))?.[1].length ?? -1) : -1;
}

/** The satellites that a RINEX 2 epoch line lists, twelve to a line. */
export class SatelliteList {
  readonly keys: Int32Array = new Int32Array(1000);
  private readonly lines: Lines;
  private readonly blankSystem: string;

  constructor(lines: Lines, blankSystem: string) {
    this.lines = lines;
    this.blankSystem = blankSystem;
  }

  /** Reads the list from the current line on, and gives its length, whatever the epoch announces. */
  read({ count, listColumn = USUAL_COLUMN }: EpochLine): number {
    const { lines } = this;
    let column = listColumn;
    for (let listed = 0; ; listed++, column += 3) {
      if (listed > 0 && listed % SATELLITES_PER_LINE === 0) {
        const next = lines.ahead();
        column = next.next() && listed < 999 - SATELLITES_PER_LINE ? continuationColumn(next) : -1;
        if (column < 0) return listed;
        lines.advance();
      }
      if (listed < count ? lines.isBlank(column, column + 3) : !hasSatelliteAt(lines, column)) return listed;
      this.keys[listed] = satelliteAt(lines, column, this.blankSystem);
    }
  }
}
