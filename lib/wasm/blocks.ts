import { type Wasm, wasm } from './load.js';

/** The module's columns, which the loops in assembly/ work on. They hold a block of rows at a time. */
export class Blocks {
  readonly loops: Wasm;
  readonly blockRows: number;
  /** How many numbers all columns hold together. */
  readonly capacity: number;
  private readonly numbers: Float64Array;
  private readonly firstPlace: number;
  private readonly columnLength: number;
  private readonly tables = new Set<Float64Array>();

  constructor(loops: Wasm) {
    this.loops = loops;
    this.blockRows = loops.BLOCK_ROWS.value;
    this.numbers = new Float64Array(loops.memory.buffer);
    this.firstPlace = loops.COLUMNS.value / 8;
    this.columnLength = loops.COLUMN_BYTES.value / 8;
    this.capacity = loops.COLUMN_COUNT.value * this.columnLength;
  }

  /** Copies a few numbers to an address in the module. */
  write(address: number, values: readonly number[]): void {
    const first = address / 8;
    for (let i = 0; i < values.length; i++) this.numbers[first + i] = values[i];
  }

  /** Copies a table that never changes, if that has not been done. */
  holdTable(address: { readonly value: number }, table: Float64Array): void {
    if (!this.tables.has(table)) this.numbers.set(table, address.value / 8);
    this.tables.add(table);
  }

  /** Copies some rows into one of the module's columns. */
  put(column: number, values: Float64Array, start = 0, end: number = values.length): void {
    const rows = end - start === values.length ? values : values.subarray(start, end);
    this.numbers.set(rows, this.firstPlace + column * this.columnLength);
  }

  /** The first numbers of one of the module's columns. They hold only until the next loop. */
  view(column: number, count: number): Float64Array {
    const start = this.firstPlace + column * this.columnLength;
    return this.numbers.subarray(start, start + count);
  }

  /** Runs a loop over columns of any one length. To the module, the outputs are the columns after the inputs. */
  run(
    inputs: readonly Float64Array[],
    outputs: readonly Float64Array[],
    loop: (rows: number, start: number) => void,
  ): void {
    const { length } = inputs[0];
    for (let start = 0; start < length; start += this.blockRows) {
      const end = Math.min(length, start + this.blockRows);
      for (let i = 0; i < inputs.length; i++) this.put(i, inputs[i], start, end);
      loop(end - start, start);
      for (let i = 0; i < outputs.length; i++) outputs[i].set(this.view(inputs.length + i, end - start), start);
    }
  }
}

let shared: Blocks | undefined;

/** Undefined where WebAssembly cannot run. */
export function wasmBlocks(): Blocks | undefined {
  const loops = wasm();
  if (loops) shared ??= new Blocks(loops);
  return loops && shared;
}
