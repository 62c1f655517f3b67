import { DAY_S } from '../../core/time.js';
import type { Wasm } from '../../wasm/load.js';
import type { Lines } from '../lines.js';
import { SATELLITE_KEYS } from '../satellite-id.js';
import type { Layout, RecordTable } from './record-table.js';

/** The text is taken anew once less than this is left of it. A longer epoch may then be left to the plain decoder. */
const LEAST_TEXT_BYTES = 1 << 15;

/** A layout as wasm/assembly/pieces.ts takes it. RINEX 2 has five fields to a line, and RINEX 3 all after the satellite. */
function placesIn({ fieldCount, fields }: Layout, isRinex2: boolean): number[] {
  const places = [...fields].flatMap((field) =>
    isRinex2 ? [Math.floor(field / 5), 16 * (field % 5)] : [0, 3 + 16 * field],
  );
  return [isRinex2 ? Math.ceil(fieldCount / 5) : Math.sign(fieldCount), fields.length, ...places];
}

/**
 * Reads runs of epochs with nothing unusual in them, in WebAssembly. The module has one memory, so this serves one
 * file from its start to its end, with no other between.
 */
export class UsualEpochs {
  /** The plain decoder's note of each satellite's last record, which both keep up. */
  readonly lastLineFields: Int32Array;
  private readonly wasm: Wasm;
  private readonly lines: Lines;
  private readonly isRinex2: boolean;
  private readonly blankSystem: string;
  private table: RecordTable | undefined;
  /** The bytes of the file that the module holds, and the number of their first line. */
  private text = { start: 0, end: 0, line: 0 };

  constructor(wasm: Wasm, lines: Lines, isRinex2: boolean, blankSystem: string) {
    this.wasm = wasm;
    this.lines = lines;
    this.isRinex2 = isRinex2;
    this.blankSystem = blankSystem;
    this.lastLineFields = new Int32Array(wasm.memory.buffer, wasm.LAST_LINE_FIELDS.value, SATELLITE_KEYS).fill(0);
  }

  /**
   * Reads on from the current line, an epoch line with the given tag, and leaves the lines just before the next one.
   * It adds the rows to the table and gives the tags of their epochs, which the caller must add. There may be none.
   */
  read(firstTagS: number, table: RecordTable): number[] {
    const { wasm, lines } = this;
    this.describe(table);
    this.holdText();
    const count = wasm.readEpochs(lines.line - this.text.line, table.epochsGpsS.length);
    if (count === 0) return [];

    const { buffer } = wasm.memory;
    const rows = wasm.rowsRead.value;
    table.addPieces(rows, {
      keys: new Int32Array(buffer, wasm.ROW_KEYS.value, rows),
      pieceRows: new Int32Array(buffer, wasm.PIECE_ROWS.value, rows),
      epochs: new Int32Array(buffer, wasm.ROW_EPOCHS.value, rows),
      values: new Float64Array(buffer, wasm.VALUES.value, rows * table.stride),
      lossOfLock: new Uint8Array(buffer, wasm.LOSS_OF_LOCK.value, rows * table.stride),
    });
    lines.returnTo({
      nextStart: this.text.start + wasm.lineStart(wasm.nextLine.value) - wasm.TEXT.value,
      line: this.text.line + wasm.nextLine.value - 1,
    });
    const times = new Float64Array(buffer, wasm.EPOCH_TIMES.value, 2 * count);
    const midnightS = DAY_S * Math.round((firstTagS - 60 * times[0]) / DAY_S);
    const tagsS: number[] = [];
    for (let i = 0; i < count; i++) tagsS.push(midnightS + 60 * times[2 * i] + times[2 * i + 1]);
    return tagsS;
  }

  private describe(table: RecordTable): void {
    if (table === this.table) return;
    this.table = table;
    const { wasm } = this;
    wasm.describeFile(this.isRinex2, this.blankSystem.charCodeAt(0), table.stride);
    const size = wasm.LAYOUT_SIZE.value;
    for (const [system, layout] of table.layouts.entries()) {
      const isUsual = layout && !layout.miscounted && 2 + 2 * layout.fields.length <= size;
      const numbers = isUsual ? placesIn(layout, this.isRinex2) : [0];
      new Int32Array(wasm.memory.buffer, wasm.LAYOUTS.value + 4 * size * system, size).set(numbers);
    }
  }

  private holdText(): void {
    const { wasm, text } = this;
    const { bytes, start, line } = this.lines;
    if (start >= text.start && Math.min(start + LEAST_TEXT_BYTES, bytes.length) <= text.end) return;
    const end = Math.min(start + wasm.TEXT_BYTES.value, bytes.length);
    new Uint8Array(wasm.memory.buffer, wasm.TEXT.value).set(bytes.subarray(start, end));
    wasm.findLines(end - start);
    this.text = { start, end, line };
  }
}
