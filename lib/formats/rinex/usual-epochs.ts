import { DAY_S } from '../../core/time.js';
import type { Wasm } from '../../wasm/load.js';
import type { Lines } from '../lines.js';
import { SATELLITE_KEYS } from '../satellite-id.js';
import { HeldFile } from './held-file.js';
import type { Layout, RecordTable } from './record-table.js';

/** A layout as wasm/assembly/pieces.ts takes it. RINEX 2 has five fields to a line, and RINEX 3 all after the satellite. */
function placesIn({ fieldCount, fields }: Layout, isRinex2: boolean): number[] {
  const places = [...fields].flatMap((field) =>
    isRinex2 ? [Math.floor(field / 5), 16 * (field % 5)] : [0, 3 + 16 * field],
  );
  return [isRinex2 ? Math.ceil(fieldCount / 5) : Math.sign(fieldCount), fields.length, ...places];
}

/** Reads runs of epochs with nothing unusual in them, in WebAssembly. */
export class UsualEpochs {
  /** The plain decoder's note of each satellite's last record, which both keep up. */
  readonly lastLineFields: Int32Array;
  private readonly wasm: Wasm;
  private readonly held: HeldFile;
  private readonly isRinex2: boolean;
  private readonly blankSystem: string;

  constructor(wasm: Wasm, lines: Lines, isRinex2: boolean, blankSystem: string) {
    this.wasm = wasm;
    this.held = new HeldFile(wasm, lines);
    this.isRinex2 = isRinex2;
    this.blankSystem = blankSystem;
    this.lastLineFields = new Int32Array(wasm.memory.buffer, wasm.LAST_LINE_FIELDS.value, SATELLITE_KEYS).fill(0);
  }

  /**
   * Reads on from the current line, an epoch line with the given tag, and leaves the lines just before the next one.
   * It adds the rows to the table and gives the tags of their epochs, which the caller must add. There may be none.
   */
  read(firstTagS: number, table: RecordTable): number[] {
    const { wasm, held, isRinex2 } = this;
    if (held.holdLayouts(table, (layout) => placesIn(layout, isRinex2)))
      wasm.describeFile(isRinex2, this.blankSystem.charCodeAt(0), table.stride);
    const count = wasm.readEpochs(held.holdText(), table.epochsGpsS.length);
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
    held.moveBefore(wasm.nextLine.value);
    const times = new Float64Array(buffer, wasm.EPOCH_TIMES.value, 2 * count);
    const midnightS = DAY_S * Math.round((firstTagS - 60 * times[0]) / DAY_S);
    const tagsS: number[] = [];
    for (let i = 0; i < count; i++) tagsS.push(midnightS + 60 * times[2 * i] + times[2 * i + 1]);
    return tagsS;
  }
}
