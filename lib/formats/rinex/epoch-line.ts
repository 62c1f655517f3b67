import { calendarToGpsS } from '../../core/time.js';
import type { Lines } from '../lines.js';
import { SPACE, ZERO } from '../numbers.js';
import { fullYear } from './header-record.js';
import type { RecordTable } from './record-table.js';

/** The line that opens an epoch or an event. */
export interface EpochLine {
  /** In the file's time system. NaN for an event with no date. */
  readonly tagS: number;
  /** 0 and 1: observations follow. 2 to 5: header lines follow. 6: a list of slips follows. */
  readonly flag: number;
  /** Of satellites, or of header lines. */
  readonly count: number;
}

/** Reads the epochs of one way of writing observations. */
export interface EpochDecoder {
  /** Whether a record is known only by its place, so that a lost line silently shifts the rest of its epoch. */
  readonly isPositional: boolean;
  /** The current line as an epoch line, if it is one. */
  epochLine(): EpochLine | undefined;
  /** Whether reading can take up again at the current line, after damage. */
  canResume(): boolean;
  /** Reads the records of an epoch into the newest epoch of the table. */
  readRecords(epoch: EpochLine, table: RecordTable): void;
  /** Steps over the list of an event with flag 6. */
  skipSlipList(epoch: EpochLine, table: RecordTable): void;
}

const RECORD_MARK = 0x3e;

/** Parses an epoch line. From RINEX 3 on it starts with `>` and has a four-digit year, which moves all by 3 columns. */
export function parseEpochLine(line: Lines, isRinex2: boolean): EpochLine | undefined {
  if (line.byteAt(0) !== (isRinex2 ? SPACE : RECORD_MARK)) return undefined;
  const at = isRinex2 ? 0 : 3;
  const flag = line.byteAt(at + 28) === SPACE ? 0 : line.byteAt(at + 28) - ZERO;
  const count = line.tryNumber(at + 29, at + 32);
  if (flag >>> 0 > 6 || !line.isBlank(at + 26, at + 28)) return undefined;

  const isEvent = flag >= 2 && flag <= 5;
  if (isEvent && Number.isNaN(count) && !line.isUnfinished) return { tagS: Number.NaN, flag, count: 0 };
  if (!Number.isInteger(count) || count < 0 || line.length < at + 32) return undefined;
  if (isEvent && line.isBlank(1, at + 26)) return { tagS: Number.NaN, flag, count };

  const tagS = calendarToGpsS(
    fullYear(line.tryNumber(1, at + 3)),
    line.tryNumber(at + 3, at + 6),
    line.tryNumber(at + 6, at + 9),
    line.tryNumber(at + 9, at + 12),
    line.tryNumber(at + 12, at + 15),
    line.tryNumber(at + 15, at + 26),
  );
  return Number.isNaN(tagS) ? undefined : { tagS, flag, count };
}
