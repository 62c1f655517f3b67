import type { PlanePoint } from '../signals/shell-plane.js';

// A phase is only known up to whole turns. So several waves may give the stations the same phases: they are aliases of
// each other. Here every wave that could exist is tried, to find the best and to see whether it stands alone.

/** A wave vector, in cycles per kilometre, and how badly it fits the stations' phases: from 0 to 1. */
export interface Beam {
  readonly cyclesPerKm: PlanePoint;
  readonly misfit: number;
}

/** From one trial to the next, the phase across the stations changes by this share of a turn. */
const STEP_TURNS = 1 / 8;
const LEAST_STEPS = 6;

/** The best of all waves that are no shorter than some length, and the best of those that differ from it by turns. */
export function searchBeams(
  pointsKm: readonly PlanePoint[],
  phasesRad: readonly number[],
  minWavelengthKm: number,
): { best: Beam; rivalMisfit: number } {
  const widthKm = Math.max(...pointsKm.flatMap((a) => pointsKm.map((b) => Math.hypot(a[0] - b[0], a[1] - b[1]))));
  const steps = Math.max(LEAST_STEPS, Math.ceil(widthKm / minWavelengthKm / STEP_TURNS));
  const [size, stepPerKm] = [2 * steps + 1, 1 / (steps * minWavelengthKm)];
  const [real, imaginary] = [new Float64Array(size * size), new Float64Array(size * size)];
  for (const [station, [eastKm, northKm]] of pointsKm.entries()) {
    const turnRad = -2 * Math.PI * stepPerKm * northKm;
    const [turnCos, turnSin] = [Math.cos(turnRad), Math.sin(turnRad)];
    for (let column = 0; column < size; column++) {
      const angleRad = phasesRad[station] - 2 * Math.PI * stepPerKm * (column - steps) * eastKm - steps * turnRad;
      let cos = Math.cos(angleRad);
      let sin = Math.sin(angleRad);
      for (let cell = column * size; cell < (column + 1) * size; cell++) {
        real[cell] += cos;
        imaginary[cell] += sin;
        const nextCos = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = nextCos;
      }
    }
  }
  const beams: Beam[] = [];
  for (let cell = 0; cell < size * size; cell++) {
    const east = Math.floor(cell / size) - steps;
    const north = (cell % size) - steps;
    const misfit = 1 - (real[cell] ** 2 + imaginary[cell] ** 2) / pointsKm.length ** 2;
    if (east * east + north * north <= (steps + 0.5) ** 2)
      beams.push({ cyclesPerKm: [east * stepPerKm, north * stepPerKm], misfit });
  }
  const best = beams.reduce((a, b) => (b.misfit < a.misfit ? b : a));
  const isApart = ({ cyclesPerKm: [east, north] }: Beam): boolean => {
    const turns = pointsKm.map(([x, y]) => (east - best.cyclesPerKm[0]) * x + (north - best.cyclesPerKm[1]) * y);
    return Math.max(...turns) - Math.min(...turns) > 0.5;
  };
  const rivalMisfit = beams.reduce((least, beam) => (beam.misfit < least && isApart(beam) ? beam.misfit : least), 1);
  return { best, rivalMisfit };
}
