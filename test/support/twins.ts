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

/** Some reading gives the same values, warnings or error with WebAssembly and without. */
export function expectSameOutcome(reading, what = undefined) {
  const read = () => {
    try {
      return reading();
    } catch (error) {
      if (error instanceof IonobookError) return error.message;
      throw error;
    }
  };
  expectSameBits(read(), withoutWasm(read), what);
}

export function expectSameReading(file, options = {}, what = undefined) {
  expectSameOutcome(() => readObservations(file, options), what);
}

/** One slip of the kind that editors, transfers and receivers make. */
export function spoil(text, random) {
  const at = Math.floor(random.uniform(0, text.length));
  const [start, end] = [text.lastIndexOf('\n', at) + 1, text.indexOf('\n', at + 1) + 1 || text.length];
  const character = ' 0159-+.,*GRE>D\t\0\r\n'[Math.floor(random.uniform(0, 19))];
  // Half of the changes go to the start of a line, where dates and satellites stand.
  const place = random.uniform() < 0.5 ? at : Math.min(end - 1, start + Math.floor(random.uniform(0, 36)));
  const ways = [
    text.slice(0, place) + character + text.slice(place + 1),
    text.slice(0, place) + character + text.slice(place + 1),
    text.slice(0, place) + character + text.slice(place),
    text.slice(0, place) + text.slice(place + 1),
    text.slice(0, place) + text.slice(end - 1),
    text.slice(0, start) + text.slice(end),
    text.slice(0, end) + text.slice(start),
    text.slice(0, place),
  ];
  return ways[Math.floor(random.uniform(0, ways.length))];
}
