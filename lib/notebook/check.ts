import { UsageError } from '../core/errors.js';
import { tooLittleData } from './display.js';

const listOf = (values: ArrayLike<number> | number): number[] =>
  typeof values === 'number' ? [values] : Array.from(values ?? [Number.NaN]);

/**
 * Checks that a calculation written out in a notebook agrees with the library, and says by how much. Where the library
 * has no result at all, it says that there was too little data.
 */
export function checkClose(
  what: string,
  ours: ArrayLike<number> | number,
  library: ArrayLike<number> | number,
  tolerance: number,
): void {
  const [own, theirs] = [listOf(ours), listOf(library)];
  if (own.length !== theirs.length)
    throw new UsageError(`${what}: this notebook has ${own.length} values and the library ${theirs.length}.`);
  if (theirs.every(Number.isNaN)) {
    tooLittleData(`the check of ${what}`);
    return;
  }
  const worst = own.reduce((most, value, i) => Math.max(most, Math.abs(value - theirs[i])), 0);
  if (!(worst <= tolerance))
    throw new UsageError(`${what}: this notebook and the library differ by ${worst}, more than ${tolerance}.`);
  const count = `${own.length} ${own.length === 1 ? 'value agrees' : 'values agree'}`;
  const gap = worst < 1e-3 ? worst.toExponential(0) : Number(worst.toPrecision(1));
  console.log(`${what}: ${count} with the library ${worst === 0 ? 'exactly' : `to within ${gap}`}.`);
}
