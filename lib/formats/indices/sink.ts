import type { IndexName, IndexValue, SolarFlare } from '../../core/index-records.js';
import { calendarToGpsS, DAY_S } from '../../core/time.js';
import { bytesOf } from '../../platform/bytes.js';
import type { Lines } from '../lines.js';
import { MALFORMED, parseNumber } from '../numbers.js';
import { XraySamples } from './xray-samples.js';

type TabledIndex = Exclude<IndexName, 'xrayFluxWM2'>;

/** Each provider marks a missing value with a number outside these. */
const POSSIBLE: Readonly<Record<TabledIndex, readonly [number, number]>> = {
  kp: [0, 9],
  dstNt: [-2000, 500],
  sunspotsV1: [0, 900],
  sunspotsV2: [0, 900],
  solarFluxSfu: [30, 990],
};

/** One format of index file. */
export interface IndexFormat {
  readonly name: string;
  /** Matches the opening of such a file. */
  readonly opening: RegExp;
  /** Makes a reader for the lines of one file. It passes over those that are not data. */
  reader(sink: IndexSink): (text: string) => void;
}

/** A format that has no lines to speak of. */
export interface WholeFileFormat {
  readonly name: string;
  matches(bytes: Uint8Array): boolean;
  read(sink: IndexSink): void;
}

/** Takes the values that a format finds in the current line. */
export class IndexSink {
  readonly values: Partial<Record<IndexName, IndexValue[]>> = {};
  readonly flares: SolarFlare[] = [];
  readonly xray: XraySamples = new XraySamples();
  readonly lines: Lines;

  constructor(lines: Lines) {
    this.lines = lines;
  }

  /** A word as a number: NaN if blank, and a fault if it is absent or no number. */
  number(word: string | undefined): number {
    const value = word === undefined ? MALFORMED : parseNumber(bytesOf(word), 0, word.length);
    if (value === MALFORMED)
      throw this.lines.fault(word === undefined ? 'the line is too short.' : `"${word}" is not a number.`);
    return value;
  }

  /** The start of a day; NaN before 1980, when there was no GPS. */
  day(year: number, month: number, day: number): number {
    const timeGpsS = calendarToGpsS(year, month, day);
    if (Number.isNaN(timeGpsS) && !(year < 1980)) throw this.lines.fault('the line has no valid date.');
    return timeGpsS;
  }

  add(name: TabledIndex, fromGpsS: number, lengthS: number, given: number): void {
    // Files give Kp's thirds as 0.3 and 0.7, or to three decimals.
    const value = name === 'kp' ? Math.round(3 * given) / 3 : given;
    if (!(value >= POSSIBLE[name][0] && value <= POSSIBLE[name][1] && fromGpsS + lengthS > 0)) return;
    this.values[name] ??= [];
    this.values[name].push({ fromGpsS, toGpsS: fromGpsS + lengthS, value });
  }

  /** Values that divide a day evenly. */
  addDay(name: TabledIndex, dayGpsS: number, values: readonly number[]): void {
    for (const [i, value] of values.entries())
      this.add(name, dayGpsS + (i * DAY_S) / values.length, DAY_S / values.length, value);
  }

  addMonth(name: TabledIndex, year: number, month: number, value: number): void {
    const fromGpsS = this.day(year, month, 1);
    this.add(name, fromGpsS, calendarToGpsS(year + Math.floor(month / 12), (month % 12) + 1, 1) - fromGpsS, value);
  }

  /** `count` numbers in fields of one width, which may run together. */
  fields(firstColumn: number, width: number, count: number): number[] {
    return Array.from({ length: count }, (_, i) =>
      this.lines.required(firstColumn + i * width, firstColumn + (i + 1) * width),
    );
  }
}

export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** The year of a two-digit one in a record that may go back to 1932. */
export function indexYear(year: number): number {
  return year + (year >= 32 ? 1900 : 2000);
}
