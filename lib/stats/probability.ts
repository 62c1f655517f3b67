import jStat from 'jstat';

/** Standard deviations either side of a Gaussian's mean that hold 95 % of it. */
export const Z_95 = 1.959963984540054;

/** The chance of a Student's t at least this far from zero, on either side. */
export function twoSidedP(t: number, degrees: number): number {
  return jStat.ibeta(degrees / (degrees + t * t), degrees / 2, 0.5);
}

/** The chance of a χ² at least this large. */
export function chiSquareP(statistic: number, degrees: number): number {
  return Math.max(0, 1 - jStat.chisquare.cdf(statistic, degrees));
}
