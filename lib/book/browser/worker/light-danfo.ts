import { max, sampleVariance } from 'simple-statistics';
import { groupBy } from '../../../core/columns.js';
import { UsageError } from '../../../core/errors.js';

// danfo takes a few statistics from mathjs, and tensors from TensorFlow. The two would be five times the size of all
// else that the worker has, so the build gives danfo this file for both.

export { mean, median } from 'simple-statistics';

export function variance(values: number[]): number {
  return values.length === 1 ? 0 : sampleVariance(values);
}

export function std(values: number[]): number {
  return Math.sqrt(variance(values));
}

/** All the commonest values. */
export function mode(values: readonly unknown[]): unknown[] {
  const groups = [...groupBy(values, (value) => value).values()];
  const most = max(groups.map(({ length }) => length));
  return groups.filter(({ length }) => length === most).map(([value]) => value);
}

function refuse(): never {
  throw new UsageError('This method of danfo needs TensorFlow, which the book leaves out. It works in JupyterLab.');
}

export class Tensor {}
export const data = { array: refuse };
export { refuse as scalar, refuse as tensor1d, refuse as tensor2d };
