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
  /** Only if its fields are not in their columns: where they end. */
  readonly shape?: string;
  /** Likewise, where RINEX 2's list of satellites starts. */
  readonly listColumn?: number;
}

/** Reads the epochs of one way of writing observations. */
export interface EpochDecoder {
  /** Whether a record is known only by its place, so that a lost line silently shifts the rest of its epoch. */
  readonly isPositional: boolean;
  /** Whether a stray comment can be passed over with no harm to the epochs after it. */
  readonly allowsComments: boolean;
  /** The current line as an epoch line, if it is one. */
  epochLine(): EpochLine | undefined;
  /** Whether reading can take up again at a line, after damage or an event. */
  canResume(line: Lines): boolean;
  /** Reads the records of an epoch into the newest epoch of the table. */
  readRecords(epoch: EpochLine, table: RecordTable): void;
  /** Reads many epochs at once from this one on, if they are all as usual, and gives their tags. There may be none. */
  readUsualEpochs?(first: EpochLine, table: RecordTable): readonly number[];
  /** Steps over the list of an event with flag 6. */
  skipSlipList(epoch: EpochLine, table: RecordTable): void;
}

export const RECORD_MARK = 0x3e;

const DATE = String.raw`(\d{4}|\d\d?) +(\d\d?) +(\d\d?) +(\d\d?) +(\d\d?) +(\d\d?(?:\.\d*)?) +`;
/** A count of 100 or more touches the flag. In RINEX 2 the satellites touch the count. */
const FLAG_AND_COUNT = String.raw`([0-6])(?: +(\d{1,3})|(\d{3}))(?![\d.])`;
const LOOSE_RINEX2 = new RegExp(`^(?: {0,3}${DATE}| {26,30}(?=[2-5] +\\d+ *$))${FLAG_AND_COUNT}`, 'd');
const LOOSE_RINEX3 = new RegExp(`^ ?>(?: *${DATE}| +(?=[2-5] +\\d+ *$))${FLAG_AND_COUNT}(?= |$)`, 'd');

/** Parses an epoch line. From RINEX 3 on it starts with `>` and has a four-digit year, which moves all by 3 columns. */
export function parseEpochLine(line: Lines, isRinex2: boolean): EpochLine | undefined {
  if (line.byteAt(0) !== (isRinex2 ? SPACE : RECORD_MARK)) return undefined;
  const at = isRinex2 ? 0 : 3;
  const flag = line.byteAt(at + 28) === SPACE ? 0 : line.byteAt(at + 28) - ZERO;
  const count = line.tryNumber(at + 29, at + 32);
  if (flag >>> 0 > 6 || !line.isBlank(at + 26, at + 28)) return undefined;

  const isEvent = flag >= 2 && flag <= 5;
  if (isEvent && Number.isNaN(count) && !line.isUnfinished) return { tagS: Number.NaN, flag, count: 0 };
  if (!Number.isInteger(count) || count < 0 || line.byteAt(at + 31) === SPACE) return undefined;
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

/** Parses an epoch line by the order of its fields, for writers that miss the columns or do not pad. */
function parseLooseEpochLine(line: Lines, isRinex2: boolean): EpochLine | undefined {
  // What is left of a cut line may be any other line.
  if (line.isUnfinished) return undefined;
  const text = line.text(0, 100);
  const match = (isRinex2 ? LOOSE_RINEX2 : LOOSE_RINEX3).exec(text);
  if (!match) return undefined;
  const [year, month, day, hour, minute, second, flag] = match.slice(1).map(Number);
  const tagS = calendarToGpsS(fullYear(year), month, day, hour, minute, second);
  if (Number.isNaN(tagS) && match[1] !== undefined) return undefined;
  const countEnd = match[0].length;
  return {
    tagS,
    flag,
    count: Number(match[8] ?? match[9]),
    shape: (match.indices ?? []).map((span) => span?.[1]).join(),
    listColumn: countEnd + (/^ +(?=[A-Z])/.exec(text.slice(countEnd))?.[0].length ?? 0),
  };
}

/** Parses an epoch line, in its columns or not. */
export function parseAnyEpochLine(line: Lines, isRinex2: boolean): EpochLine | undefined {
  return parseEpochLine(line, isRinex2) ?? parseLooseEpochLine(line, isRinex2);
}
