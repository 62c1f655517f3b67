import { bytesOf } from '../../platform/bytes.js';
import { wasm } from '../../wasm/load.js';
import { Lines } from '../lines.js';
import { MINUS, SPACE, ZERO } from '../numbers.js';
import { SATELLITE_KEYS, satelliteAt } from '../satellite-id.js';
import { type EpochDecoder, type EpochLine, parseEpochLine, RECORD_MARK } from './epoch-line.js';
import type { Layout, RecordTable } from './record-table.js';
import { SoundRecords } from './sound-records.js';
import type { TypeList } from './type-lists.js';

// Compact RINEX (Hatanaka 2008). Text is stored as the characters that changed, with & for a new blank. A value is
// stored in thousandths as its n-th difference in time, and "n&value" starts such a series.

const AMPERSAND = 0x26;
const MAX_ORDER = 9;
const MAX_EPOCH_LINE_BYTES = 41 + 3 * 999;
const NO_SERIES = -1;

/** The running differences of one satellite's wanted signals. */
class SatelliteState {
  readonly layout: Layout;
  /** By slot: the value, its first difference, its second, and so on. */
  readonly differences: Float64Array;
  readonly order: Int8Array;
  readonly maxOrder: Int8Array;
  readonly lossOfLock: Uint8Array;
  lastEpoch = -1;

  constructor(layout: Layout) {
    const slots = layout.fields.length;
    this.layout = layout;
    this.differences = new Float64Array(slots * (MAX_ORDER + 1));
    this.order = new Int8Array(slots).fill(NO_SERIES);
    this.maxOrder = new Int8Array(slots);
    this.lossOfLock = new Uint8Array(slots);
  }
}

/** Decodes Hatanaka 1 and 3 straight into columns. The plain text is never rebuilt, nor any unwanted signal. */
export class HatanakaDecoder implements EpochDecoder {
  readonly isPositional = true;
  readonly allowsComments = false;
  private readonly lines: Lines;
  private readonly isRinex2: boolean;
  private readonly blankSystem: string;
  /** The epoch line as it stands after all changes so far. */
  private readonly epochText: Lines;
  private readonly states: (SatelliteState | undefined)[] = new Array(SATELLITE_KEYS);
  private readonly sound: SoundRecords | undefined;
  private epochNumber = 0;

  constructor(lines: Lines, isRinex2: boolean, blankSystem: string) {
    this.lines = lines;
    this.isRinex2 = isRinex2;
    this.blankSystem = blankSystem;
    this.epochText = new Lines(lines.file, bytesOf(`${' '.repeat(MAX_EPOCH_LINE_BYTES)}\n`));
    this.epochText.next();
    const module = wasm();
    this.sound = module && new SoundRecords(module, lines, isRinex2, blankSystem);
  }

  epochLine(): EpochLine | undefined {
    const { lines } = this;
    const text = this.epochText.slice();
    if (this.canResume(lines)) {
      text.fill(SPACE);
      // Leaving a number out makes every satellite a newcomer.
      this.epochNumber++;
    }
    for (let column = 0; column < Math.min(lines.length, text.length); column++) {
      const byte = lines.bytes[lines.start + column];
      if (byte !== SPACE) text[column] = byte === AMPERSAND ? SPACE : byte;
    }
    return parseEpochLine(this.epochText, this.isRinex2);
  }

  /** Only an epoch line that is written out in full starts all series anew. */
  canResume(line: Lines): boolean {
    return line.byteAt(0) === (this.isRinex2 ? AMPERSAND : RECORD_MARK);
  }

  readRecords(epoch: EpochLine, table: RecordTable): void {
    const { lines } = this;
    this.epochNumber++;
    const listColumn = this.isRinex2 ? 32 : 41;
    if (this.sound) {
      this.sound.read(this.epochText.slice(listColumn, listColumn + 3 * epoch.count), this.epochNumber, table);
      return;
    }
    // The receiver's clock offset, which cancels in every combination that we form.
    lines.advance();
    for (let i = 0; i < epoch.count; i++) {
      lines.advance();
      // Fields have no fixed width here, so a cut number cannot be told from a whole one.
      if (lines.isUnfinished) throw lines.fault('the last line is cut short.');
      const key = satelliteAt(this.epochText, listColumn + 3 * i, this.blankSystem, lines);
      const layout = table.layoutOf(key, lines);
      if (layout.miscounted) this.noteFields(layout.miscounted);
      if (layout.fields.length > 0) this.readRecord(this.stateOf(key, layout), table, table.addRow(key));
    }
  }

  skipSlipList(epoch: EpochLine): void {
    for (let i = 0; i < epoch.count; i++) this.lines.advance();
  }

  /**
   * Only a record that starts its series shows where its values end. Had it been packed with more fields than are
   * listed, the flags would not follow at once.
   */
  private noteFields(list: TypeList): void {
    const fields = this.lines.text().trimEnd().split(' ');
    const filled = fields.map((field) => /^\d&-?\d{4,}$/.test(field)).lastIndexOf(true) + 1;
    const hasGapBeforeFlags = filled > 0 && list.announced > list.codes.length && fields[list.codes.length] === '';
    list.mostFields = Math.max(list.mostFields, hasGapBeforeFlags ? list.announced : filled);
  }

  /** A satellite that missed even one epoch starts again. */
  private stateOf(key: number, layout: Layout): SatelliteState {
    const known = this.states[key];
    const goesOn = known?.lastEpoch === this.epochNumber - 1 && known.layout === layout;
    const state = goesOn ? known : new SatelliteState(layout);
    state.lastEpoch = this.epochNumber;
    this.states[key] = state;
    return state;
  }

  private readRecord(state: SatelliteState, table: RecordTable, row: number): void {
    const { bytes, start, end } = this.lines;
    const { fields, fieldCount } = state.layout;
    let at = start;
    let slot = 0;
    for (let field = 0; field < fieldCount; field++) {
      if (slot < fields.length && fields[slot] === field) {
        if (at < end && bytes[at] !== SPACE) at = this.readValue(state, slot, at);
        else state.order[slot] = NO_SERIES;
        slot++;
      } else while (at < end && bytes[at] !== SPACE) at++;
      at++;
    }
    const { values, lossOfLock } = table.rows;
    // What is left of the line are the changes to the flags, two characters for each field.
    for (slot = 0; slot < fields.length; slot++) {
      const flagAt = at + 2 * fields[slot];
      const isMissing = state.order[slot] === NO_SERIES;
      if (flagAt < end && bytes[flagAt] !== SPACE) state.lossOfLock[slot] = bytes[flagAt] & 1;
      // Version 1 forgets the flags of a missing value.
      if (isMissing && this.isRinex2) state.lossOfLock[slot] = 0;
      values[row + slot] = isMissing ? Number.NaN : state.differences[slot * (MAX_ORDER + 1)] / 1000;
      lossOfLock[row + slot] = state.lossOfLock[slot];
    }
  }

  /** Adds the field at `from` to its series, and gives the offset of its end. */
  private readValue(state: SatelliteState, slot: number, from: number): number {
    const { bytes, end } = this.lines;
    let at = from;
    if (bytes[at + 1] === AMPERSAND && (bytes[at] - ZERO) >>> 0 <= MAX_ORDER) {
      state.maxOrder[slot] = bytes[at] - ZERO;
      state.order[slot] = 0;
      at += 2;
    } else if (state.order[slot] === NO_SERIES) {
      throw this.lines.fault('a Hatanaka difference has no value to start from.');
    } else if (state.order[slot] < state.maxOrder[slot]) state.order[slot]++;

    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0) at++;
    const firstDigit = at;
    let size = 0;
    for (; at < end && (bytes[at] - ZERO) >>> 0 <= 9; at++) size = size * 10 + (bytes[at] - ZERO);
    if (at === firstDigit || at - firstDigit > 16 || (at < end && bytes[at] !== SPACE)) {
      throw this.lines.fault(`column ${at - this.lines.start + 1} is not part of a Hatanaka number.`);
    }

    const { differences } = state;
    const base = slot * (MAX_ORDER + 1);
    differences[base + state.order[slot]] = sign * size;
    for (let i = base + state.order[slot]; i > base; i--) differences[i - 1] += differences[i];
    return at;
  }
}
