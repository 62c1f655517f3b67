import { NormalEquations } from './normal-equations.js';

/** One stage of a band-pass filter: y[i] = gain·(x[i] − x[i−2]) − a1·y[i−1] − a2·y[i−2]. */
interface Section {
  readonly gain: number;
  readonly a1: number;
  readonly a2: number;
}

/** The periods, in samples, at which a filter that runs both ways passes half the amplitude. */
export interface Band {
  readonly shortest: number;
  readonly longest: number;
  readonly order: number;
}

/** The bilinear transform of the analogue stage width·s / (s² + damping·s + square). */
function sectionOf(width: number, damping: number, square: number): Section {
  const scale = 1 + damping + square;
  return { gain: width / scale, a1: (2 * (square - 1)) / scale, a2: (1 - damping + square) / scale };
}

/** Each pole p of Butterworth's low-pass becomes the two roots of s² − p·width·s + centre². */
function butterworthSections({ shortest, longest, order }: Band): Section[] {
  const [low, high] = [longest, shortest].map((period) => Math.tan(Math.PI / period));
  const [width, centreSquared] = [high - low, low * high];
  const sections = order % 2 === 1 ? [sectionOf(width, width, centreSquared)] : [];
  for (let pole = 0; 2 * pole + 1 < order; pole++) {
    const angleRad = (Math.PI * (2 * pole + 1)) / (2 * order);
    const [real, imaginary] = [(-width / 2) * Math.sin(angleRad), (width / 2) * Math.cos(angleRad)];
    const [underReal, underImaginary] = [real ** 2 - imaginary ** 2 - centreSquared, 2 * real * imaginary];
    const [size, halfRad] = [
      Math.sqrt(Math.hypot(underReal, underImaginary)),
      Math.atan2(underImaginary, underReal) / 2,
    ];
    for (const sign of [1, -1]) {
      const root = [real + sign * size * Math.cos(halfRad), imaginary + sign * size * Math.sin(halfRad)];
      sections.push(sectionOf(width, -2 * root[0], root[0] ** 2 + root[1] ** 2));
    }
  }
  return sections;
}

/** Filters in place, as if the series had stood at its first value for ever. */
function runForwards(values: Float64Array, sections: readonly Section[]): void {
  const first = values[0];
  for (let i = 0; i < values.length; i++) values[i] -= first;
  for (const { gain, a1, a2 } of sections) {
    let next = 0;
    let nextButOne = 0;
    for (let i = 0; i < values.length; i++) {
      const input = gain * values[i];
      values[i] = input + next;
      next = nextButOne - a1 * values[i];
      nextButOne = -input - a2 * values[i];
    }
  }
}

/**
 * A Butterworth band-pass, run forwards and backwards so that it delays nothing. Each end is first extended by up to
 * three longest periods of its own image, turned about the end point. Samples must be evenly spaced.
 */
export function bandPass(values: Float64Array, band: Band): Float64Array {
  const { length } = values;
  const padding = Math.min(length - 1, Math.round(3 * band.longest));
  const work = new Float64Array(length + 2 * padding);
  work.set(values, padding);
  for (let i = 1; i <= padding; i++) {
    work[padding - i] = 2 * values[0] - values[i];
    work[padding + length - 1 + i] = 2 * values[length - 1] - values[length - 1 - i];
  }
  const sections = butterworthSections(band);
  runForwards(work, sections);
  runForwards(work.reverse(), sections);
  return work.reverse().slice(padding, padding + length);
}

/** Powers of a place in a window, scaled to run from −1 to 1. */
function powersAt(index: number, points: number, degree: number): number[] {
  return Array.from({ length: degree + 1 }, (_, power) => ((2 * index) / (points - 1) - 1) ** power);
}

function polynomialAt(coefficients: Float64Array, powers: readonly number[]): number {
  return powers.reduce((sum, power, i) => sum + power * coefficients[i], 0);
}

/**
 * Savitzky and Golay's (1964) smoothing: the middle value of a polynomial fitted to each odd number of points. The
 * first and the last polynomial also serve out to the ends.
 */
export function savitzkyGolay(values: Float64Array, points: number, degree: number): Float64Array {
  const powers = Array.from({ length: points }, (_, i) => powersAt(i, points, degree));
  const fitTo = (valueAt: (index: number) => number): Float64Array => {
    const equations = new NormalEquations(degree + 1);
    for (const [i, row] of powers.entries()) equations.add(row, valueAt(i));
    return equations.solve().unknowns;
  };
  const [half, lastStart] = [points >> 1, values.length - points];
  // A fit is linear in the values, and its weights for the middle are its fit to a lone spike there.
  const spike = fitTo((i) => Number(i === half));
  const weights = Float64Array.from(powers, (row) => polynomialAt(spike, row));
  const [head, tail] = [fitTo((i) => values[i]), fitTo((i) => values[lastStart + i])];
  return values.map((_, at) => {
    if (at < half) return polynomialAt(head, powers[at]);
    if (at > lastStart + half) return polynomialAt(tail, powers[at - lastStart]);
    let sum = 0;
    for (let i = 0; i < points; i++) sum += weights[i] * values[at - half + i];
    return sum;
  });
}
