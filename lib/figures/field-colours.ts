import type { Field } from '../waves/field.js';

/** A calm sky must look calm, so the strongest colour is never less than a few times the noise. */
const LEAST_LIMITS: Readonly<Record<Field['quantity'], number>> = { dTEC: 0.05, ROTI: 0.3 };
const SHARE_WITHIN = 0.98;

/** Blue through grey to red for dTEC, which has a sign; dark to bright for ROTI. */
export function fieldColours(
  quantity: Field['quantity'],
  columns: readonly ArrayLike<number>[],
  givenLimit?: number,
): { range: [low: number, high: number]; colorscale: string } {
  const sizes = Float64Array.from(
    columns.flatMap((column) => Array.from(column, Math.abs).filter(Number.isFinite)),
  ).sort();
  const usual = Number((sizes[Math.floor(SHARE_WITHIN * sizes.length)] ?? 0).toPrecision(2));
  const limit = givenLimit ?? Math.max(LEAST_LIMITS[quantity], usual);
  return quantity === 'dTEC'
    ? { range: [-limit, limit], colorscale: 'RdBu' }
    : { range: [0, limit], colorscale: 'Viridis' };
}
