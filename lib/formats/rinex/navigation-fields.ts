import { type Wasm, wasm } from '../../wasm/load.js';
import type { Lines } from '../lines.js';
import { timesPowerOfTen } from '../numbers.js';
import { GPS_RECORD, NAVIGATION_FIELD_WIDTH } from './navigation-layout.js';

const FIELDS_PER_LINE = 4;
/** Eighty columns, and a line end of two characters. */
const LINE_BYTES = 82;

/** The numbers of the record in hand. */
const FIELDS = new Float64Array(GPS_RECORD.flat().length);

/** The parts of the module's memory that wasm/assembly/navigation.ts works on. */
let held: { readonly textStart: number; readonly text: Uint8Array; readonly numbers: Float64Array } | undefined;

/** False, with the lines left as they were, if the record has anything unusual in it. */
function readUsualFields(module: Wasm, lines: Lines, indent: number, count: number): boolean {
  held ??= {
    textStart: module.TEXT.value,
    text: new Uint8Array(module.memory.buffer, module.TEXT.value),
    numbers: new Float64Array(module.memory.buffer, module.NUMBERS.value),
  };
  const { textStart, text, numbers } = held;
  const lineCount = Math.ceil(count / FIELDS_PER_LINE);
  const record = lines.bytes.subarray(lines.start, lines.start + lineCount * LINE_BYTES);
  text.set(record);
  module.findLines(record.length);
  if (!module.readNavigationRecord(indent, count)) return false;
  for (let place = 1; place < count; place++)
    FIELDS[place] = timesPowerOfTen(numbers[2 * place], numbers[2 * place + 1] | 0);
  lines.returnTo({
    nextStart: lines.start + module.lineStart(lineCount) - textStart,
    line: lines.line + lineCount - 1,
  });
  return true;
}

/**
 * The first `count` numbers of the navigation record that starts in the current line, but for its time, which has place 0.
 * They hold until the next call.
 */
export function readFields(lines: Lines, indent: number, count: number): Float64Array {
  const module = wasm();
  if (module && readUsualFields(module, lines, indent, count)) return FIELDS;
  for (let place = 1; place < count; place++) {
    if (place % FIELDS_PER_LINE === 0) {
      lines.advance();
      if (!lines.isBlank(0, indent)) throw lines.fault('the navigation record before this line is too short.');
    }
    const column = indent + (place % FIELDS_PER_LINE) * NAVIGATION_FIELD_WIDTH;
    // A blank field is an unknown or unused value, which the format equates with zero.
    FIELDS[place] = lines.number(column, column + NAVIGATION_FIELD_WIDTH) || 0;
  }
  return FIELDS;
}
