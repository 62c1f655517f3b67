import { newColumn } from '../core/columns.js';
import { resolveSettings } from '../core/settings.js';
import type { Baseline, BaselineArc } from './baseline.js';
import { delayAtM, fixedEpochs, type ReferenceOptions } from './double-differences.js';
import { explainNoEpochs, MIN_SATELLITES } from './no-epochs.js';
import { ERROR_SETTINGS, type ErrorSettings } from './settings.js';

const COLUMNS = ['timeGpsS', 'northM', 'eastM', 'heightM', 'distanceM', 'pdop', 'rdop', 'satellites'] as const;

/** The error that the ionosphere alone gives an L1 position of the rover. One row for each epoch that was solved. */
export interface PositionErrors
  extends Pick<Baseline, 'station' | 'evidence' | 'sources' | 'warnings' | 'lengthKm' | 'azimuthDeg' | 'fixedPercent'>,
    Readonly<
      Record<'timeGpsS' | 'northM' | 'eastM' | 'heightM' | 'distanceM' | 'pdop' | 'rdop' | 'satellites', Float64Array>
    > {
  /** What became of the epochs that the two stations have in common. */
  readonly counts: { readonly solved: number; readonly tooFewSatellites: number; readonly poorGeometry: number };
}

export interface ErrorOptions extends Partial<ErrorSettings>, ReferenceOptions {}

/** For one epoch: a satellite's north, east, up and l; and the sums of their products, row by row, then of themselves. */
interface Room {
  readonly terms: Float64Array;
  readonly sums: Float64Array;
}

const TOTALS = 16;

/**
 * Eq. 6.5 for one epoch. All m double differences hold the reference, so their covariance is (1 + δᵢⱼ)/2 in units of
 * one's variance, and its inverse is P = 2 (δᵢⱼ − 1/(m + 1)). Gives north, east, up and the trace of Q.
 */
function solveEpoch(
  epoch: number,
  inView: readonly BaselineArc[],
  reference: BaselineArc,
  { terms, sums }: Room,
): number[] {
  const pivot = epoch - reference.firstEpoch;
  sums.fill(0);
  for (const arc of inView) {
    const row = epoch - arc.firstEpoch;
    // A step towards a satellite shortens its range, and the ionosphere shortens a phase: l = −I (eq. 6.6).
    terms[0] = reference.north[pivot] - arc.north[row];
    terms[1] = reference.east[pivot] - arc.east[row];
    terms[2] = reference.up[pivot] - arc.up[row];
    terms[3] = delayAtM(reference, epoch) - delayAtM(arc, epoch);
    for (let i = 0; i < 4; i++) {
      sums[TOTALS + i] += terms[i];
      for (let j = i; j < 4; j++) sums[4 * i + j] += 2 * terms[i] * terms[j];
    }
  }
  for (let i = 0; i < 3; i++)
    for (let j = i; j < 4; j++) sums[4 * i + j] -= (2 / inView.length) * sums[TOTALS + i] * sums[TOTALS + j];

  const { 0: nn, 1: ne, 2: nu, 3: nl, 5: ee, 6: eu, 7: el, 10: uu, 11: ul } = sums;
  const qnn = ee * uu - eu * eu;
  const qne = nu * eu - ne * uu;
  const qnu = ne * eu - nu * ee;
  const qee = nn * uu - nu * nu;
  const qeu = ne * nu - nn * eu;
  const quu = nn * ee - ne * ne;
  const scale = 1 / (nn * qnn + ne * qne + nu * qnu);
  return [
    scale * (qnn * nl + qne * el + qnu * ul),
    scale * (qne * nl + qee * el + qeu * ul),
    scale * (qnu * nl + qeu * el + quu * ul),
    scale * (qnn + qee + quu),
  ];
}

/** ΔN, ΔE, ΔH and ΔB of every epoch with four fixed satellites and a PDOP within the limit (section 6.1). */
export function positionErrors(
  baseline: Baseline,
  { referenceSatellite, ...options }: ErrorOptions = {},
): PositionErrors {
  const { maxPdop } = resolveSettings(ERROR_SETTINGS, options);
  const { station, evidence, sources, lengthKm, azimuthDeg, fixedPercent, epochsGpsS } = baseline;
  const columns = COLUMNS.map(() => newColumn(epochsGpsS.length));
  const room = { terms: new Float64Array(4), sums: new Float64Array(TOTALS + 4) };
  let [solved, poorGeometry] = [0, 0];
  for (const { epoch, inView, reference } of fixedEpochs(baseline, { referenceSatellite })) {
    if (inView.length < MIN_SATELLITES) continue;
    const [northM, eastM, heightM, trace] = solveEpoch(epoch, inView, reference, room);
    // Differencing removes the clock just as estimating it does, so the two DOPs differ by a constant.
    const [rdop, pdop] = [Math.sqrt(trace), Math.sqrt(2 * trace)];
    if (!(pdop <= maxPdop)) {
      poorGeometry++;
      continue;
    }
    const distanceM = Math.sqrt(northM * northM + eastM * eastM + heightM * heightM);
    const row = [epochsGpsS[epoch], northM, eastM, heightM, distanceM, pdop, rdop, inView.length];
    for (let i = 0; i < row.length; i++) columns[i][solved] = row[i];
    solved++;
  }
  const none = solved === 0 ? [explainNoEpochs(baseline, poorGeometry)] : [];
  const warnings = [
    ...baseline.warnings,
    ...none.map(({ reason, remedy }) => `${station}: the two ${reason} ${remedy}`),
  ];
  // Copies, since the result outlives the scratch columns of a network's baseline.
  const named = Object.fromEntries(COLUMNS.map((name, i) => [name, columns[i].slice(0, solved)]));
  return {
    ...{ station, evidence, sources, warnings, lengthKm, azimuthDeg, fixedPercent },
    ...(named as Record<(typeof COLUMNS)[number], Float64Array>),
    counts: { solved, poorGeometry, tooFewSatellites: epochsGpsS.length - solved - poorGeometry },
  };
}
