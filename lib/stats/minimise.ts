import { dot } from './regression.js';

export interface Minimum {
  readonly point: readonly number[];
  readonly value: number;
  /** False if the search ran out of steps, or stuck on a slope. */
  readonly converged: boolean;
}

type Objective = (point: readonly number[]) => number;

const DIFFERENCE = 1e-5;
const FLAT = 1e-7;
/** Where rounding stops the descent, this slope still counts as flat. */
const NEARLY_FLAT = 1e-4;
const LONGEST_STEP = 1;

function gradientAt(objective: Objective, point: readonly number[]): number[] {
  const moved = (axis: number, by: number): number => objective(point.map((x, i) => (i === axis ? x + by : x)));
  return point.map((_, axis) => (moved(axis, DIFFERENCE) - moved(axis, -DIFFERENCE)) / (2 * DIFFERENCE));
}

/** Halves a step until it gains a fair part of what its slope promises (Armijo). */
function descend(objective: Objective, from: Minimum, direction: number[], slope: number): Minimum | undefined {
  for (let size = Math.min(1, LONGEST_STEP / Math.hypot(...direction)); -size * slope > 1e-15; size /= 2) {
    const point = from.point.map((x, i) => x + size * direction[i]);
    const value = objective(point);
    if (value <= from.value + 1e-4 * size * slope) return { point, value, converged: false };
  }
  return undefined;
}

function updatedInverse(inverse: number[][], step: number[], change: number[]): number[][] {
  const curvature = dot(step, change);
  if (!(curvature > 0)) return inverse;
  const mapped = inverse.map((row) => dot(row, change));
  const scale = 1 + dot(change, mapped) / curvature;
  return inverse.map((row, i) =>
    row.map((cell, j) => cell + (scale * step[i] * step[j] - mapped[i] * step[j] - step[i] * mapped[j]) / curvature),
  );
}

/** A local minimum, by BFGS with numerical slopes. The function and its arguments should be of the order of one. */
export function minimise(objective: Objective, start: readonly number[], maxSteps: number): Minimum {
  let best: Minimum = { point: start, value: objective(start), converged: false };
  let gradient = gradientAt(objective, start);
  let inverse: number[][] = start.map((_, i) => start.map((__, j) => Number(i === j)));
  const isFlat = (limit: number): boolean => gradient.every((slope) => Math.abs(slope) < limit);
  for (let steps = 0; steps < maxSteps && !isFlat(FLAT); steps++) {
    const direction = inverse.map((row) => -dot(row, gradient));
    const next = descend(objective, best, direction, dot(direction, gradient));
    if (!next) return { ...best, converged: isFlat(NEARLY_FLAT) };
    const nextGradient = gradientAt(objective, next.point);
    const step = next.point.map((x, i) => x - best.point[i]);
    const change = nextGradient.map((slope, i) => slope - gradient[i]);
    [best, gradient, inverse] = [next, nextGradient, updatedInverse(inverse, step, change)];
  }
  return { ...best, converged: isFlat(FLAT) };
}
