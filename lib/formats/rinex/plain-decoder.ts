import { wasm } from '../../wasm/load.js';
import type { Lines } from '../lines.js';
import { readObservation } from '../numbers.js';
import { SATELLITE_KEYS, satelliteAt, satelliteKey } from '../satellite-id.js';
import { type EpochDecoder, type EpochLine, parseAnyEpochLine, RECORD_MARK } from './epoch-line.js';
import { EpochLookout } from './epoch-lookout.js';
import { hasLabel } from './header-record.js';
import type { RecordTable } from './record-table.js';
import { SatelliteList } from './satellite-list.js';
import type { Sloppiness } from './sloppiness.js';
import { UsualEpochs } from './usual-epochs.js';

/** A field is a value, a loss-of-lock digit and a signal-strength digit. */
const FIELD_WIDTH = 16;
const VALUE_WIDTH = 14;
const RINEX2_FIELDS_PER_LINE = 5;
const OVERFLOW_MARK = 0x2a;
const LETTER_A = 0x41;

function keyOf(record: Lines, blankSystem: string): number {
  return satelliteKey(record.byteAt(0), record.byteAt(1), record.byteAt(2), blankSystem);
}

/** Decodes uncompressed RINEX 2, 3 and 4. */
export class PlainDecoder implements EpochDecoder {
  readonly isPositional: boolean;
  readonly allowsComments = true;
  private readonly lines: Lines;
  private readonly isRinex2: boolean;
  private readonly blankSystem: string;
  private readonly sloppiness: Sloppiness;
  private readonly lookout: EpochLookout;
  /** The satellites of the epoch in hand. */
  private readonly list: SatelliteList;
  /** By satellite: one more than the number of fields on the last line of its previous record. */
  private readonly lastLineFields: Int32Array;
  private readonly usual: UsualEpochs | undefined;

  constructor(lines: Lines, isRinex2: boolean, blankSystem: string, sloppiness: Sloppiness) {
    this.lines = lines;
    this.isRinex2 = isRinex2;
    this.isPositional = isRinex2;
    this.blankSystem = blankSystem;
    this.sloppiness = sloppiness;
    this.lookout = new EpochLookout(lines, isRinex2);
    this.list = new SatelliteList(lines, blankSystem);
    const module = wasm();
    this.usual = module && new UsualEpochs(module, lines, isRinex2, blankSystem);
    this.lastLineFields = this.usual?.lastLineFields ?? new Int32Array(SATELLITE_KEYS);
  }

  epochLine(): EpochLine | undefined {
    return parseAnyEpochLine(this.lines, this.isRinex2);
  }

  canResume(line: Lines): boolean {
    return parseAnyEpochLine(line, this.isRinex2) !== undefined;
  }

  readRecords(epoch: EpochLine, table: RecordTable): void {
    const { lines } = this;
    if (epoch.shape && !this.lookout.believesTime(epoch))
      throw lines.fault('an epoch line is out of its columns, and its time is out of step.');
    const { file, line } = lines;
    const count = this.isRinex2 ? this.readListedRecords(epoch, table) : this.readNamedRecords(epoch, table);
    if (count !== epoch.count) this.sloppiness.note('satelliteCount', { file, line });
    if (epoch.shape) this.sloppiness.note('columns', { file, line });
    this.lookout.passed(epoch.tagS);
  }

  readUsualEpochs(first: EpochLine, table: RecordTable): readonly number[] {
    const tagsS = this.usual && !first.shape ? this.usual.read(first.tagS, table) : [];
    for (const tagS of tagsS.slice(-2)) this.lookout.passed(tagS);
    return tagsS;
  }

  skipSlipList(epoch: EpochLine, table: RecordTable): void {
    const count = this.isRinex2 ? this.linesOfRecords(this.list.read(epoch), table) : epoch.count;
    for (let i = 0; i < count; i++) this.lines.advance();
  }

  /** RINEX 2. Gives the number of satellites listed. */
  private readListedRecords(epoch: EpochLine, table: RecordTable): number {
    const listed = this.list.read(epoch);
    if (listed !== epoch.count) this.requireLinesOf(listed, epoch.count, table);
    for (let i = 0; i < listed; i++) {
      this.lines.advance();
      this.readRecord(this.list.keys[i], table, 0, RINEX2_FIELDS_PER_LINE);
    }
    return listed;
  }

  private linesOfRecords(count: number, table: RecordTable): number {
    if (count === 0) return 0;
    return count * Math.ceil(table.layoutOf(this.list.keys[0], this.lines).fieldCount / RINEX2_FIELDS_PER_LINE);
  }

  /** Where the list of satellites and their count differ, the lines that follow must fit the list, or whose they are is unknown. */
  private requireLinesOf(listed: number, announced: number, table: RecordTable): void {
    const ahead = this.lines.ahead();
    let [all, filled] = [0, 0];
    while (ahead.next() && !this.isPastEpoch(ahead)) {
      all++;
      if (!ahead.isBlank()) filled = all;
    }
    const needed = this.linesOfRecords(listed, table);
    // Blank lines at the end of a file are no records, and an empty list there is a cut one.
    const isAtEnd = ahead.line === this.lines.line + all;
    if (isAtEnd ? listed > 0 && needed >= filled && needed <= all : needed === all) return;
    throw this.lines.fault(
      `the epoch announces ${announced} satellites but lists ${listed}, and its lines do not fit the list.`,
    );
  }

  private isPastEpoch(line: Lines): boolean {
    return this.canResume(line) || hasLabel(line);
  }

  /** RINEX 3 and 4, where a record names its satellite. Gives the number of records. */
  private readNamedRecords(epoch: EpochLine, table: RecordTable): number {
    const { lines } = this;
    for (let i = 0; i < epoch.count; i++) {
      const startsWithLetter = (lines.nextByte ?? 0) >= LETTER_A;
      if (!startsWithLetter && this.endsEarly(epoch, i)) return i;
      this.list.keys[i] = this.readNamedRecord(table);
    }
    const extra = lines.nextByte === RECORD_MARK ? 0 : this.countExtraRecords(epoch.count);
    for (let i = 0; i < extra; i++) this.readNamedRecord(table);
    return epoch.count + extra;
  }

  private readNamedRecord(table: RecordTable): number {
    const { lines } = this;
    for (lines.advance(); lines.isBlank() && !lines.isLast; lines.advance()) this.sloppiness.note('blankLine', lines);
    const key = satelliteAt(lines, 0, this.blankSystem);
    if (table.hasLayout(key)) this.readRecord(key, table, 3, 1000);
    else if (lines.isUnfinished) throw lines.fault('the last line is cut short.');
    else this.sloppiness.note('untyped', lines);
    return key;
  }

  /** Whether an epoch is whole after fewer records than it announced. */
  private endsEarly(epoch: EpochLine, count: number): boolean {
    const ahead = this.lines.ahead();
    while (ahead.next()) {
      if (ahead.isBlank()) continue;
      if (!this.isPastEpoch(ahead)) return false;
      break;
    }
    return this.isEachOnce(count) && this.lookout.believesShortEpoch(epoch, epoch.count - count);
  }

  private isEachOnce(count: number): boolean {
    return new Set(this.list.keys.subarray(0, count)).size === count;
  }

  /** The records past the count, if they are this epoch's. A satellite that comes again shows a lost epoch line. */
  private countExtraRecords(count: number): number {
    const ahead = this.lines.ahead();
    let all = count;
    while (ahead.next() && !this.isPastEpoch(ahead)) {
      if (ahead.isBlank()) continue;
      const key = keyOf(ahead, this.blankSystem);
      if (key < 0 || all === this.list.keys.length) return 0;
      this.list.keys[all++] = key;
    }
    if (all === count || this.isEachOnce(all)) return all - count;
    if (this.isEachOnce(count)) return 0;
    throw this.lines.fault('the records of two epochs have run together.');
  }

  private readRecord(key: number, table: RecordTable, firstColumn: number, fieldsPerLine: number): void {
    const { lines } = this;
    const { fields, fieldCount, miscounted } = table.layoutOf(key, lines);
    const row = fields.length > 0 ? table.addRow(key) : 0;
    const { values, lossOfLock } = table.rows;
    let slot = 0;
    let firstField = 0;
    for (;;) {
      for (; slot < fields.length && fields[slot] < firstField + fieldsPerLine; slot++) {
        const column = firstColumn + FIELD_WIDTH * (fields[slot] - firstField);
        const end = column + VALUE_WIDTH;
        if (end > lines.length || !readObservation(lines.words, lines.start + column, values, row + slot))
          values[row + slot] = this.unusualValue(column);
        // Bit 0 of the digit is bit 0 of its character, and is clear in a blank.
        lossOfLock[row + slot] = lines.byteAt(end) & 1;
      }
      if (firstField + fieldsPerLine >= fieldCount) break;
      firstField += fieldsPerLine;
      lines.advance();
    }
    this.checkWhole(key, lines.length - firstColumn, fieldCount - firstField);
    if (miscounted) {
      const onLastLine = Math.ceil((lines.text().trimEnd().length - firstColumn) / FIELD_WIDTH);
      // A further line, even a blank one, stands for a further field.
      const found = firstField + Math.max(onLastLine, Math.sign(firstField));
      miscounted.mostFields = Math.max(miscounted.mostFields, found);
    }
  }

  private unusualValue(column: number): number {
    const { lines } = this;
    if (column >= lines.length || lines.byteAt(column) === OVERFLOW_MARK) return Number.NaN;
    return lines.number(column, column + VALUE_WIDTH);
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
