import { toRadians } from '../core/angles.js';
import type { AntennaModels } from '../core/antennas.js';
import { newColumn } from '../core/columns.js';
import { printable } from '../core/errors.js';
import { distanceM, ecefToGeodetic, movedM, type Vector3 } from '../core/geodesy.js';
import type { Observations } from '../core/observations.js';
import { resolveSettings } from '../core/settings.js';
import type { Directions } from '../core/sky.js';
import { bearingDeg } from '../core/sphere.js';
import { commonestStepS } from '../core/time.js';
import type { Orbits } from '../orbits/orbits.js';
import { fixAmbiguities } from './ambiguities.js';
import { calibrationsFor } from './antenna.js';
import { describeUnpaired, MAX_TAG_OFFSET_S, pairEpochs } from './epoch-pairs.js';
import { constantsOf } from './float-lanes.js';
import { describeFractions } from './fraction-notes.js';
import { type Integers, WHOLE } from './integer-search.js';
import { L2_EXCESS } from './lanes.js';
import { cutAtSlips, type PhaseArc, settleByCodes } from './phase-arcs.js';
import { placeStation } from './placing.js';
import { unusablePair } from './refusals.js';
import { BASELINE_SETTINGS, type BaselineSettings } from './settings.js';
import { chooseCodes, singleDifferences } from './single-differences.js';
import type { Span } from './spans.js';
import { type StationView, viewStation } from './station-view.js';

export interface BaselineOptions extends Partial<BaselineSettings> {
  readonly antennas?: AntennaModels;
}

/** One satellite from slip to slip, as the rover less the reference. */
export interface BaselineArc extends Span, Directions {
  readonly fate: 'fixed' | 'doubtful' | 'short';
  /** How many of its records are above the cut-off. */
  readonly records: number;
  readonly integers?: Integers;
  /** The delay on L1 (eq. 6.3), plus a term that is the same for all satellites. NaN unless fixed and above the cut-off. */
  readonly delayM: Float64Array;
}

/** The residual ionosphere between two stations. */
export interface Baseline extends Pick<Observations, 'station' | 'evidence' | 'sources' | 'warnings'> {
  readonly settings: BaselineSettings;
  readonly referenceEcefM: Vector3;
  /** The rover's marker as the phases place it, if the reference is at `referenceEcefM`. */
  readonly roverEcefM: Vector3;
  readonly lengthKm: number;
  readonly azimuthDeg: number;
  /** Those that the two have in common. */
  readonly epochsGpsS: Float64Array;
  readonly arcs: readonly BaselineArc[];
  readonly slips: number;
  /** Of the records above the cut-off at both ends. */
  readonly fixedPercent: number;
}

const MAX_HEADER_ERROR_M = 500;
/** Two positions that each pass the check against the codes differ by less. */
const ODD_HEADER_ERROR_M = 30;
/** Three times what multipath and weather give. */
const [ODD_MISFIT_M, ODD_MISFIT_M_PER_KM] = [0.02, 0.0002];
const LONGEST_KM = 100;

function finishArc(arc: PhaseArc, fate: BaselineArc['fate'], lowest: number, found?: Integers): BaselineArc {
  const { satellite, firstEpoch, timeGpsS, east, north, up, phase1M, phase2M } = arc;
  const [part1, part2] = found?.fractionCycles ?? WHOLE;
  const constantM = found ? constantsOf(found.cycles1 + part1, found.cycles2 + part2).split : Number.NaN;
  const delayM = newColumn(up.length).fill(Number.NaN);
  let records = 0;
  for (let i = 0; i < up.length; i++) {
    if (!(up[i] >= lowest) || Number.isNaN(phase1M[i])) continue;
    delayM[i] = (phase1M[i] - phase2M[i] - constantM) / L2_EXCESS;
    records++;
  }
  const integers = found && {
    ...found,
    cycles1: found.cycles1 + arc.removed1Cycles,
    cycles2: found.cycles2 + arc.removed2Cycles,
  };
  return { satellite, firstEpoch, timeGpsS, east, north, up, fate, records, integers, delayM };
}

/** The baseline between two views of the same epochs. */
export function baselineOf(
  ends: readonly [StationView, StationView],
  { antennas, ...options }: BaselineOptions = {},
): Baseline {
  const settings = resolveSettings(BASELINE_SETTINGS, options);
  const [reference, rover] = ends;
  const { epochsGpsS } = rover;
  const intervalS = commonestStepS(epochsGpsS) ?? settings.intervalS;
  const codes = chooseCodes(ends);
  const { calibrations, warnings } = calibrationsFor(ends, antennas);
  const differences = singleDifferences(ends, codes, calibrations);
  if (!differences.some(({ codeM }) => codeM.some(Number.isFinite)))
    throw unusablePair(
      ends,
      'share no GPS satellite with codes and phases on both L1 and L2.',
      'Give two nearby dual-frequency stations.',
    );
  if (
    differences.every(({ phase1M, phase2M }) => phase1M.every((valueM, i) => !(Math.abs(valueM - phase2M[i]) > 1e-6)))
  )
    throw unusablePair(ends, 'are the same observations.', 'Give two different stations.');

  const roughMoveM = settleByCodes(differences, intervalS);
  if (Math.hypot(...roughMoveM) > MAX_HEADER_ERROR_M)
    throw unusablePair(
      ends,
      `have header positions that their codes contradict by ${Math.round(Math.hypot(...roughMoveM))} m.`,
      'Give the right ones, with --position and --rover-position or the positionEcefM option.',
    );
  const { arcs, slips } = cutAtSlips(differences);
  const long = arcs.filter(
    ({ timeGpsS }) => timeGpsS.length > 1 && timeGpsS.length * intervalS >= 60 * settings.minArcMin,
  );
  const roughEcefM = movedM(rover.positionEcefM, roughMoveM);
  const lengthKm = distanceM(reference.positionEcefM, roughEcefM) / 1000;
  const hasMixedCodes = codes.some(([one, other]) => one !== other);
  const { integers, suspects, moveM, misfitM } =
    long.length > 0
      ? fixAmbiguities(long, { lengthKm, intervalS, minOdds: settings.minOdds })
      : { integers: [], suspects: [], moveM: [0, 0, 0], misfitM: 0 };

  const lowest = Math.sin(toRadians(settings.cutoffDeg));
  const all = arcs.map((arc) => {
    const place = long.indexOf(arc);
    return finishArc(arc, integers[place] ? 'fixed' : place < 0 ? 'short' : 'doubtful', lowest, integers[place]);
  });
  const finished = all.filter(({ records }) => records > 0);
  const leftOut = suspects.map((place) => all[arcs.indexOf(long[place])]).filter(({ records }) => records > 0);
  warnings.push(
    ...describeFractions(
      finished,
      leftOut,
      arcs.some(({ factors }) => factors.includes(2)),
    ),
  );
  const records = (some: readonly BaselineArc[]): number => some.reduce((sum, arc) => sum + arc.records, 0);
  const roverEcefM = movedM(roughEcefM, moveM);
  if (hasMixedCodes)
    warnings.push(
      `The two ends have no class of code in common (${codes.map((pair) => pair.join('/')).join(', ')}), which weakens the wide lane.`,
    );
  if (Math.hypot(...roughMoveM) > ODD_HEADER_ERROR_M)
    warnings.push(
      `The two positions disagree with the codes by ${Math.round(Math.hypot(...roughMoveM))} m, and the rover was moved. If it is the reference that is off, ambiguities may be wrong: give --position.`,
    );
  if (misfitM > ODD_MISFIT_M + ODD_MISFIT_M_PER_KM * lengthKm)
    warnings.push(
      `The phases scatter by ${Math.round(1000 * misfitM)} mm about the geometry. Check that neither antenna moved, and the orbits and time tags.`,
    );
  if (lengthKm > LONGEST_KM)
    warnings.push(
      `At ${Math.round(lengthKm)} km, the two ends see each satellite in different directions, which eq. 6.7 leaves out.`,
    );
  return {
    station: printable(`${reference.station}–${rover.station}`),
    evidence: rover.evidence,
    sources: [...new Set([...reference.sources, ...rover.sources])],
    warnings: [...new Set([...reference.warnings, ...rover.warnings, ...warnings])],
    ...{ settings, epochsGpsS, slips, roverEcefM, referenceEcefM: reference.positionEcefM, arcs: finished },
    lengthKm: distanceM(reference.positionEcefM, roverEcefM) / 1000,
    azimuthDeg: bearingDeg(ecefToGeodetic(reference.positionEcefM), ecefToGeodetic(roverEcefM)),
    fixedPercent: (100 * records(finished.filter((arc) => arc.integers))) / (records(finished) || 1),
  };
}

/** `computeBaseline`, with the way in which each end is placed. */
export function baselineWith(
  place: typeof placeStation,
  [reference, rover]: readonly [Observations, Observations],
  orbits: Orbits,
  options: BaselineOptions,
): Baseline {
  const { antennas, ...given } = options;
  const settings = resolveSettings(BASELINE_SETTINGS, given);
  const epochs = pairEpochs([reference, rover], settings.intervalS);
  const first = place(reference, orbits, epochs[0], settings);
  const second = place(rover, first.orbits, epochs[1], settings);
  // A message that either end shows to be wrong serves neither.
  const view =
    second.orbits === first.orbits
      ? first.view
      : viewStation(first.observations, second.orbits, epochs[0], settings.cutoffDeg);
  const unpaired = [reference, rover].flatMap((end, i, ends) =>
    describeUnpaired(
      end,
      settings.intervalS,
      view.epochsGpsS.length,
      `no partner at ${ends[1 - i].station} within ${MAX_TAG_OFFSET_S} s`,
    ),
  );
  return baselineOf([{ ...view, warnings: [...view.warnings, ...unpaired] }, second.view], options);
}

/**
 * From two stations' GPS observations to the ionosphere that is left between them (Wautelet 2013, section 6.1.1).
 * Ambiguities are fixed over whole arcs, and an arc in doubt is left out.
 */
export function computeBaseline(
  reference: Observations,
  rover: Observations,
  orbits: Orbits,
  options: BaselineOptions = {},
): Baseline {
  return baselineWith(placeStation, [reference, rover], orbits, options);
}
