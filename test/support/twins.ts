import { createHash } from 'node:crypto';
import { expect } from 'vitest';
import { IonobookError, readObservations } from '../../lib/index.js';
import { withoutWasm } from '../../lib/wasm/load.js';

/** A NaN has many spellings, which all count as one. */
function digestOf(column) {
  const numbers = new Float64Array(column);
  for (let i = 0; i < numbers.length; i++) if (Number.isNaN(numbers[i])) numbers[i] = Number.MAX_VALUE;
  return `${column.length} numbers, ${createHash('md5').update(numbers).digest('hex')}`;
}

const spelled = (result) =>
  JSON.stringify(result, (_, value) => (ArrayBuffer.isView(value) ? digestOf(value) : value), 1);

/** Far quicker than `toEqual` on long columns. */
export function expectSameBits(actual, expected, what = undefined) {
  expect(spelled(actual), what).toBe(spelled(expected));
}

/** A file gives the same values, warnings or error with WebAssembly and without. */
export function expectSameReading(file, options = {}, what = undefined) {
  const read = () => {
    try {
      return readObservations(file, options);
    } catch (error) {
      if (error instanceof IonobookError) return error.message;
      throw error;
    }
  };
  expectSameBits(read(), withoutWasm(read), what);
}
