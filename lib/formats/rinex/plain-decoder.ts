import type { Lines } from '../lines.js';
import { SATELLITE_KEYS, satelliteAt } from '../satellite-id.js';
import { type EpochDecoder, type EpochLine, parseEpochLine } from './epoch-line.js';
import type { RecordTable } from './record-table.js';

/** A field is a value, a loss-of-lock digit and a signal-strength digit. */
const FIELD_WIDTH = 16;
const VALUE_WIDTH = 14;
const RINEX2_FIELDS_PER_LINE = 5;
const RINEX2_SATELLITES_PER_LINE = 12;
const RINEX2_SATELLITE_COLUMN = 32;
const OVERFLOW_MARK = 0x2a;

/** Decodes uncompressed RINEX 2, 3 and 4. */
export class PlainDecoder implements EpochDecoder {
  readonly isPositional: boolean;
  private readonly lines: Lines;
  private readonly isRinex2: boolean;
  private readonly blankSystem: string;
  private readonly listed = new Int32Array(1000);
  /** By satellite: one more than the number of fields on the last line of its previous record. */
  private readonly lastLineFields = new Int32Array(SATELLITE_KEYS);

  constructor(lines: Lines, isRinex2: boolean, blankSystem: string) {
    this.lines = lines;
    this.isRinex2 = isRinex2;
    this.isPositional = isRinex2;
    this.blankSystem = blankSystem;
  }

  epochLine(): EpochLine | undefined {
    return parseEpochLine(this.lines, this.isRinex2);
  }

  canResume(): boolean {
    return this.epochLine() !== undefined;
  }

  readRecords(epoch: EpochLine, table: RecordTable): void {
    const { lines, isRinex2 } = this;
    if (isRinex2) this.readSatelliteList(epoch.count);
    for (let i = 0; i < epoch.count; i++) {
      lines.advance();
      if (isRinex2) this.readRecord(this.listed[i], table, 0, RINEX2_FIELDS_PER_LINE);
      else this.readRecord(satelliteAt(lines, 0, this.blankSystem), table, 3, 1000);
    }
  }

  skipSlipList(epoch: EpochLine, table: RecordTable): void {
    const { lines, isRinex2 } = this;
    if (isRinex2) this.readSatelliteList(epoch.count);
    for (let i = 0; i < epoch.count; i++) {
      const recordLines = isRinex2 ? table.layoutOf(this.listed[i], lines).fieldCount / RINEX2_FIELDS_PER_LINE : 1;
      for (let line = 0; line < recordLines; line++) lines.advance();
    }
  }

  private readSatelliteList(count: number): void {
    for (let i = 0; i < count; i++) {
      const place = i % RINEX2_SATELLITES_PER_LINE;
      if (i > 0 && place === 0) this.lines.advance();
      this.listed[i] = satelliteAt(this.lines, RINEX2_SATELLITE_COLUMN + 3 * place, this.blankSystem);
    }
  }

  private readRecord(key: number, table: RecordTable, firstColumn: number, fieldsPerLine: number): void {
    const { lines } = this;
    const { fields, fieldCount } = table.layoutOf(key, lines);
    const row = fields.length > 0 ? table.addRow(key) : 0;
    const { values, lossOfLock } = table;
    let slot = 0;
    let firstField = 0;
    for (;;) {
      for (; slot < fields.length && fields[slot] < firstField + fieldsPerLine; slot++) {
        const column = firstColumn + FIELD_WIDTH * (fields[slot] - firstField);
        const end = column + VALUE_WIDTH;
        values[row + slot] = lines.byteAt(column) === OVERFLOW_MARK ? Number.NaN : lines.number(column, end);
        // Bit 0 of the digit is bit 0 of its character, and is clear in a blank.
        lossOfLock[row + slot] = lines.byteAt(end) & 1;
      }
      if (firstField + fieldsPerLine >= fieldCount) break;
      firstField += fieldsPerLine;
      lines.advance();
    }
    this.checkWhole(key, lines.length - firstColumn, fieldCount - firstField);
  }

  /**
   * A last line with no line end is either cut or was saved that way. It counts as whole if it stops between fields
   * and has as many as this satellite had before.
   */
  private checkWhole(key: number, width: number, fieldCount: number): void {
    const fields = (width + FIELD_WIDTH - VALUE_WIDTH) >> 4;
    if (this.lines.isUnfinished) {
      const expected = this.lastLineFields[key] > 0 ? this.lastLineFields[key] - 1 : fieldCount;
      if (fields < expected || width > FIELD_WIDTH * fields) throw this.lines.fault('the last line is cut short.');
    }
    this.lastLineFields[key] = fields + 1;
  }
}
