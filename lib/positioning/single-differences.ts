import { newColumn } from '../core/columns.js';
import { L1_HZ, L2_HZ } from '../core/constants.js';
import type { Directions } from '../core/sky.js';
import { antennaRangeM, type Calibrations } from './antenna.js';
import { endOf, type Span } from './spans.js';
import type { CodeClass, Pass, StationView } from './station-view.js';

/** Rover less reference, while both see a satellite. Directions are the rover's. NaN is a gap. */
export interface SingleDifference extends Span, Directions {
  readonly phase1M: Float64Array;
  readonly phase2M: Float64Array;
  /** The narrow lane of the codes, which has the ionosphere of the wide lane of the phases. */
  readonly codeM: Float64Array;
  /** Its codes are of different classes at the two ends, or of another class than most satellites'. */
  readonly hasMixedCodes: boolean;
  /** The RINEX codes of the four phases. */
  readonly tracking: string;
  /** For each carrier, the larger of the two ends' wavelength factors. */
  readonly factors: readonly number[];
}

/** For each carrier, the class of code at the reference and at the rover. */
export type CodeChoice = readonly (readonly [CodeClass, CodeClass])[];

const CARRIER_CODES = [
  ['P1', 'C1'],
  ['P2', 'C2'],
] as const;
const FIRST_SHARE = L1_HZ / (L1_HZ + L2_HZ);

/** The same class at both ends if they have one for most satellites, since its biases then cancel. */
export function chooseCodes(ends: readonly StationView[]): CodeChoice {
  const share = (end: number, name: CodeClass): number =>
    ends[end].passes.filter(({ codesM }) => codesM[name]).length / ends[end].passes.length;
  return CARRIER_CODES.map(([precise, civil]) => {
    const common = [precise, civil].find((name) => Math.min(share(0, name), share(1, name)) > 0.9);
    const best = (end: number): CodeClass => common ?? (share(end, precise) >= share(end, civil) ? precise : civil);
    return [best(0), best(1)];
  });
}

/** What one end of a baseline brings to a single difference. */
interface End {
  readonly pass: Pass;
  readonly code1M: Float64Array;
  readonly code2M: Float64Array;
  /** From the marker to the antenna: east, north and up. */
  readonly mountM: Float64Array;
  readonly centres: NonNullable<Calibrations>[number] | undefined;
}

function addEnd(
  { phase1M, phase2M, codeM }: Pick<SingleDifference, 'phase1M' | 'phase2M' | 'codeM'>,
  { pass, code1M, code2M, mountM, centres }: End,
  sign: number,
  firstRow: number,
): void {
  const { east, north, up } = pass;
  for (let i = 0, row = firstRow; i < codeM.length; i++, row++) {
    const nearerM = mountM[0] * east[row] + mountM[1] * north[row] + mountM[2] * up[row];
    phase1M[i] += sign * (pass.phase1M[row] + nearerM);
    phase2M[i] += sign * (pass.phase2M[row] + nearerM);
    codeM[i] += sign * (FIRST_SHARE * code1M[row] + (1 - FIRST_SHARE) * code2M[row] + nearerM);
    if (!centres || Number.isNaN(up[row])) continue;
    phase1M[i] -= sign * antennaRangeM(centres[0], east[row], north[row], up[row]);
    phase2M[i] -= sign * antennaRangeM(centres[1], east[row], north[row], up[row]);
  }
}

function differenceOf(
  passes: readonly [Pass, Pass],
  ends: readonly StationView[],
  codes: CodeChoice,
  calibrations: Calibrations,
): SingleDifference {
  const firstEpoch = Math.max(passes[0].firstEpoch, passes[1].firstEpoch);
  const length = Math.min(endOf(passes[0]), endOf(passes[1])) - firstEpoch;
  const [phase1M, phase2M, codeM] = [newColumn(length), newColumn(length), newColumn(length)];
  let hasMixedCodes = false;
  for (const [end, pass] of passes.entries()) {
    const [sign, skip] = [end === 0 ? -1 : 1, firstEpoch - pass.firstEpoch];
    const [code1M, code2M] = codes.map((choice, carrier) => {
      const name = [choice[end], ...CARRIER_CODES[carrier]].find((one) => pass.codesM[one]);
      hasMixedCodes ||= name !== choice[1 - end] || name !== choice[end];
      return (name && pass.codesM[name]) ?? newColumn(pass.up.length).fill(Number.NaN);
    });
    const mountM = Float64Array.from(ends[end].antenna?.offsetM ?? [0, 0, 0]);
    addEnd({ phase1M, phase2M, codeM }, { pass, code1M, code2M, mountM, centres: calibrations?.[end] }, sign, skip);
  }
  const rover = passes[1];
  const part = (column: Float64Array): Float64Array =>
    column.subarray(firstEpoch - rover.firstEpoch).subarray(0, length);
  const directions = { east: part(rover.east), north: part(rover.north), up: part(rover.up) };
  return {
    satellite: rover.satellite,
    firstEpoch,
    timeGpsS: part(rover.timeGpsS),
    ...directions,
    phase1M,
    phase2M,
    codeM,
    hasMixedCodes,
    tracking: `${passes[0].tracking} ${rover.tracking}`,
    factors: rover.factors.map((factor, carrier) => Math.max(factor, passes[0].factors[carrier])),
  };
}

/** The satellite's clock and most of its orbit error cancel here. The receivers' clocks are still in. */
export function singleDifferences(
  ends: readonly StationView[],
  codes: CodeChoice,
  calibrations: Calibrations,
): SingleDifference[] {
  return ends[1].passes.flatMap((rover) =>
    ends[0].passes
      .filter(
        (one) => one.satellite === rover.satellite && one.firstEpoch < endOf(rover) && rover.firstEpoch < endOf(one),
      )
      .map((one) => differenceOf([one, rover], ends, codes, calibrations)),
  );
}
