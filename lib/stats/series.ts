import { NormalEquations } from './normal-equations.js';

/** A centred running mean over an odd number of points. The window shrinks at the ends. */
export function runningMean(values: Float64Array, points: number): Float64Array {
  const half = Math.floor(points / 2);
  return values.map((_, i) => {
    const window = values.subarray(Math.max(0, i - half), i + half + 1);
    return window.reduce((sum, value) => sum + value, 0) / window.length;
  });
}

/** Of some trial periods, the one whose sinusoid, on top of a constant, fits the points best. Steps may be uneven. */
export function bestSinusoid(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  periods: readonly number[],
): { period: number; amplitude: number } {
  const fits = periods.map((period) => {
    const equations = new NormalEquations(3);
    for (let i = 0; i < x.length; i++) {
      const phaseRad = (2 * Math.PI * (x[i] - x[0])) / period;
      equations.add([1, Math.cos(phaseRad), Math.sin(phaseRad)], y[i] - y[0]);
    }
    return { period, ...equations.solve() };
  });
  const { period, unknowns } = fits.reduce((best, fit) => (fit.residualSquares < best.residualSquares ? fit : best));
  return { period, amplitude: Math.hypot(unknowns[1], unknowns[2]) };
}

/** At most so many of some items, evenly spread over them. */
export function spreadOver<Item>(items: readonly Item[], most: number): Item[] {
  const count = Math.min(items.length, most);
  return Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
}
