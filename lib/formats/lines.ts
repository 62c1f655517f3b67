import { DataError, type FilePlace } from '../core/errors.js';
import { latin1Text, viewOf } from '../platform/bytes.js';
import { isBlank, MALFORMED, parseNumber, SPACE } from './numbers.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** No line of any format that we read comes near this; text is never taken from further along a line. */
const MAX_TEXT_BYTES = 4096;

/** A position to come back to. */
export interface Bookmark {
  readonly nextStart: number;
  readonly line: number;
}

/** Walks through the lines of a fixed-column text file without making strings. Columns count from 0, end excluded. */
export class Lines implements FilePlace {
  readonly file: string;
  readonly bytes: Uint8Array;
  /** The same bytes, to be read four at a time. */
  readonly words: DataView;
  /** The number of the current line, from 1. */
  line = 0;
  /** The current line as offsets into `bytes`, without its line end. */
  start = 0;
  end = 0;
  private nextStart = 0;

  constructor(file: string, bytes: Uint8Array, words: DataView = viewOf(bytes)) {
    this.file = file;
    this.bytes = bytes;
    this.words = words;
  }

  /** Moves on a line; false at the end of the file. */
  next(): boolean {
    const { bytes, nextStart } = this;
    if (nextStart >= bytes.length) return false;
    let end = this.lineFeedFrom(nextStart);
    this.nextStart = end + 1;
    while (end > nextStart && bytes[end - 1] === CARRIAGE_RETURN) end--;
    this.start = nextStart;
    this.end = end;
    this.line++;
    return true;
  }

  /** The next line feed, or the end of the file. Lines are too short for a native search to repay its call. */
  private lineFeedFrom(from: number): number {
    const { bytes, words } = this;
    let at = from;
    for (const last = bytes.length - 8; at <= last; at += 8) {
      // The top bit of a byte shows if it, or one before it, is under 11.
      const first = words.getInt32(at, true);
      const second = words.getInt32(at + 4, true);
      if (((((first - 0x0b0b0b0b) & ~first) | ((second - 0x0b0b0b0b) & ~second)) & 0x80808080) !== 0) break;
    }
    while (at < bytes.length && bytes[at] !== LINE_FEED) at++;
    return at;
  }

  /** Moves on to a line that the format requires. */
  advance(): void {
    if (!this.next()) throw this.fault('the file ends in the middle of a record.');
  }

  /** Whether the file stops in this line, with no line end: the sign of a cut. */
  get isUnfinished(): boolean {
    return this.nextStart > this.bytes.length;
  }

  /** Whether nothing but white space follows this line. */
  get isLast(): boolean {
    for (let at = this.nextStart; at < this.bytes.length; at++) if (this.bytes[at] > SPACE) return false;
    return true;
  }

  get length(): number {
    return this.end - this.start;
  }

  /** Remembers the point just after the current line. */
  bookmark(): Bookmark {
    return { nextStart: this.nextStart, line: this.line };
  }

  returnTo(bookmark: Bookmark): void {
    this.nextStart = bookmark.nextStart;
    this.line = bookmark.line;
  }

  /** A second walker, which starts after the current line and leaves this one where it is. */
  ahead(): Lines {
    const other = new Lines(this.file, this.bytes, this.words);
    other.returnTo(this.bookmark());
    return other;
  }

  /** The first byte of the next line; undefined at the end of the file. */
  get nextByte(): number | undefined {
    return this.bytes[this.nextStart];
  }

  /** Trailing blanks may be cut from any line, so all beyond its end reads as blank. */
  byteAt(column: number): number {
    return column < this.length ? this.bytes[this.start + column] : SPACE;
  }

  isBlank(from = 0, to: number = this.length): boolean {
    return isBlank(this.bytes, this.start + from, Math.min(this.start + to, this.end));
  }

  slice(from = 0, to: number = MAX_TEXT_BYTES): Uint8Array {
    return this.bytes.subarray(Math.min(this.start + from, this.end), Math.min(this.start + to, this.end));
  }

  text(from = 0, to: number = MAX_TEXT_BYTES): string {
    return latin1Text(this.bytes, Math.min(this.start + from, this.end), Math.min(this.start + to, this.end));
  }

  /** The number in some columns: NaN if they are blank, {@link MALFORMED} if they hold anything else. */
  tryNumber(from: number, to: number): number {
    return parseNumber(this.bytes, this.start + from, Math.min(this.start + to, this.end));
  }

  /** The right-aligned number in some columns, NaN if they are blank. Text, or a number cut short, is a fault. */
  number(from: number, to: number): number {
    const value = this.tryNumber(from, to);
    if (value === MALFORMED) {
      throw this.fault(`columns ${from + 1} to ${to} hold "${this.text(from, to).trim()}", which is not a number.`);
    }
    if (to > this.length && !Number.isNaN(value) && (value !== 0 || this.isUnfinished)) {
      throw this.fault(`the number in columns ${from + 1} to ${to} is cut short.`);
    }
    return value;
  }

  /** The same, where blank is a fault too. */
  required(from: number, to: number): number {
    const value = this.number(from, to);
    if (Number.isNaN(value)) throw this.fault(`columns ${from + 1} to ${to} are blank, but should hold a number.`);
    return value;
  }

  /** An error about the current line. */
  fault(reason: string, remedy = 'Download the file again, or mend that line.'): DataError {
    return new DataError(this, reason, remedy);
  }
}
