import type { Wasm } from '../../wasm/load.js';
import type { Lines } from '../lines.js';
import type { Layout, RecordTable } from './record-table.js';

/** The text is taken anew once less than this is left of it. A longer epoch may then be left to the plain decoder. */
const LEAST_TEXT_BYTES = 1 << 15;

/**
 * What the WebAssembly module holds of an observation file: a stretch of its text, and the layouts of its records. The
 * module has one memory, so this serves one file from its start to its end, with no other between.
 */
export class HeldFile {
  private readonly wasm: Wasm;
  private readonly lines: Lines;
  private readonly textAddress: number;
  private table: RecordTable | undefined;
  /** The bytes of the file that the module holds, and the number of their first line. */
  private text = { start: 0, end: 0, line: 0 };

  constructor(wasm: Wasm, lines: Lines) {
    this.wasm = wasm;
    this.lines = lines;
    this.textAddress = wasm.TEXT.value;
  }

  /** Gives the module a table's layouts, unless it has them: then false. It stops at any that it cannot take. */
  holdLayouts(table: RecordTable, numbersOf: (layout: Layout) => number[]): boolean {
    if (table === this.table) return false;
    this.table = table;
    const { wasm } = this;
    const size = wasm.LAYOUT_SIZE.value;
    const held = new Int32Array(wasm.memory.buffer, wasm.LAYOUTS.value);
    for (const [system, layout] of table.layouts.entries()) {
      const numbers = layout && !layout.miscounted ? numbersOf(layout) : [0];
      held.set(numbers.length <= size ? numbers : [0], size * system);
    }
    return true;
  }

  /** Gives the module the text from the current line on, and gives the number that this line has there. */
  holdText(): number {
    const { wasm, text } = this;
    const { bytes, start, line } = this.lines;
    if (start >= text.start && Math.min(start + LEAST_TEXT_BYTES, bytes.length) <= text.end) return line - text.line;
    const end = Math.min(start + wasm.TEXT_BYTES.value, bytes.length);
    new Uint8Array(wasm.memory.buffer, this.textAddress).set(bytes.subarray(start, end));
    wasm.findLines(end - start);
    this.text = { start, end, line };
    return 0;
  }

  /** Leaves the lines just before one that the module holds. */
  moveBefore(heldLine: number): void {
    const { start, line } = this.text;
    this.lines.returnTo({
      nextStart: start + this.wasm.lineStart(heldLine) - this.textAddress,
      line: line + heldLine - 1,
    });
  }
}
