import { UsageError } from '../core/errors.js';

/** Checks that a calculation written out in a notebook agrees with the library, and says by how much. */
export function checkClose(what: string, ours: ArrayLike<number>, library: ArrayLike<number>, tolerance: number): void {
  if (ours.length !== library.length || ours.length === 0) {
    throw new UsageError(`${what}: this notebook has ${ours.length} values and the library ${library.length}.`);
  }
  const worst = Array.from(ours).reduce((most, value, i) => Math.max(most, Math.abs(value - library[i])), 0);
  if (!(worst <= tolerance)) {
    throw new UsageError(`${what}: this notebook and the library differ by ${worst}, more than ${tolerance}.`);
  }
  console.log(
    `${what}: ${ours.length} ${ours.length === 1 ? 'value agrees' : 'values agree'} with the library ${worst === 0 ? 'exactly' : `to ${worst.toExponential(0)}`}.`,
  );
}
