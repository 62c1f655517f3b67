import type { Wasm } from '../../wasm/load.js';
import type { Lines } from '../lines.js';
import { HeldFile } from './held-file.js';
import type { Layout, RecordTable } from './record-table.js';

/**
 * Each value of a Hatanaka file builds on those before, so the plain decoder cannot take over in mid-file. It must
 * start again, and will then say what is wrong, if anything is.
 */
export class NeedsPlainDecoder extends Error {}

/** A layout as wasm/assembly/hatanaka.ts takes it. */
function fieldsIn({ fieldCount, fields }: Layout): number[] {
  return [fieldCount, fields.length, ...fields];
}

/** Reads the records of a sound Hatanaka file, in WebAssembly. */
export class SoundRecords {
  private readonly wasm: Wasm;
  private readonly held: HeldFile;
  private readonly isRinex2: boolean;
  private readonly letterOfBlank: number;
  // Views of the module's memory.
  private readonly list: Uint8Array;
  private readonly keys: Int32Array;
  private readonly values: Float64Array;
  private readonly lossOfLock: Uint8Array;

  constructor(wasm: Wasm, lines: Lines, isRinex2: boolean, blankSystem: string) {
    this.wasm = wasm;
    this.held = new HeldFile(wasm, lines);
    this.isRinex2 = isRinex2;
    this.letterOfBlank = blankSystem.charCodeAt(0);
    const { buffer } = wasm.memory;
    this.list = new Uint8Array(buffer, wasm.SATELLITE_LIST.value);
    this.keys = new Int32Array(buffer, wasm.ROW_KEYS.value);
    this.values = new Float64Array(buffer, wasm.VALUES.value);
    this.lossOfLock = new Uint8Array(buffer, wasm.LOSS_OF_LOCK.value);
  }

  /** Reads the epoch that the current line opens, whose list of satellites is given, into the table's newest epoch. */
  read(list: Uint8Array, epochNumber: number, table: RecordTable): void {
    const { wasm, held } = this;
    if (held.holdLayouts(table, fieldsIn)) wasm.forgetSeries();
    this.list.set(list);
    const count = list.length / 3;
    // The line after the epoch's has the receiver's clock offset.
    const firstLine = held.holdText() + 2;
    const rows = wasm.readCompactRecords(
      firstLine,
      count,
      epochNumber,
      table.stride,
      this.letterOfBlank,
      this.isRinex2,
    );
    if (rows < 0) throw new NeedsPlainDecoder();
    if (rows > 0) this.addRows(rows, table);
    held.moveBefore(firstLine + count);
  }

  private addRows(rows: number, table: RecordTable): void {
    const first = table.addRow(this.keys[0]);
    for (let row = 1; row < rows; row++) table.addRow(this.keys[row]);
    const count = rows * table.stride;
    table.rows.values.set(this.values.subarray(0, count), first);
    table.rows.lossOfLock.set(this.lossOfLock.subarray(0, count), first);
  }
}
