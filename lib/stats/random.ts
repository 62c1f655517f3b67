import { newColumn } from '../core/columns.js';

/** A repeatable stream of random numbers. */
export interface Random {
  /** Uniform in [low, high), by default [0, 1). */
  uniform(low?: number, high?: number): number;
  /** Gaussian, with mean 0 and standard deviation 1. */
  normal(): number;
  /** Many such numbers at once, and much faster; none lies beyond 4.1. */
  normals(count: number): Float64Array;
}

/** Scrambles 32 bits so that neighbouring inputs give unrelated outputs (the MurmurHash3 finaliser). */
function scramble(input: number): number {
  const once = Math.imul(input ^ (input >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Steps of 2³² over the golden ratio visit every 32-bit number, far apart. */
const GOLDEN = 0x9e3779b9;
const QUANTILE_BITS = 14;
let quantiles: Float64Array | undefined;

/** The middles of equally likely slices of a Gaussian, found by walking along its density. */
function gaussianQuantiles(): Float64Array {
  const table = new Float64Array(2 ** QUANTILE_BITS);
  const [half, step] = [table.length / 2, 2e-5];
  for (let x = 0, area = 0, i = 0; i < half; x += step) {
    area += (step * Math.exp(-0.5 * (x + step / 2) ** 2)) / Math.sqrt(2 * Math.PI);
    if (area < (i + 0.5) / table.length) continue;
    table[half + i] = x + step / 2;
    table[half - ++i] = -x - step / 2;
  }
  return table;
}

function drawFrom(table: Float64Array, count: number, start: number, name: number): Float64Array {
  const values = newColumn(count);
  for (let i = 0, counter = start; i < count; i++) {
    counter = (counter + GOLDEN) | 0;
    values[i] = table[scramble(scramble(counter) ^ name) >>> (32 - QUANTILE_BITS)];
  }
  return values;
}

/**
 * The stream named by its keys, such as a seed, a purpose and a satellite. Giving each purpose its own stream means
 * that a change to one part of a simulation leaves the random numbers of every other part as they were.
 */
export function seededRandom(...keys: readonly (number | string)[]): Random {
  let name = 0x2545f491;
  for (const character of keys.join('/')) name = scramble(name + character.charCodeAt(0));
  let counter = 0;
  const uniform = (low = 0, high = 1): number => {
    counter = (counter + GOLDEN) | 0;
    return low + ((high - low) * (scramble(scramble(counter) ^ name) >>> 0)) / 2 ** 32;
  };
  // Box-Muller.
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  const normals = (count: number): Float64Array => {
    quantiles ??= gaussianQuantiles();
    const start = counter;
    counter = (counter + Math.imul(count, GOLDEN)) | 0;
    return drawFrom(quantiles, count, start, name);
  };
  return { uniform, normal, normals };
}
