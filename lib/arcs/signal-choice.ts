import { gather, newRows, runsWithoutGaps } from '../core/columns.js';
import type { SatelliteTrack } from '../core/observations.js';
import type { Carriers } from '../signals/combinations.js';
import { plansWithin, type SignalPlan } from './signal-plans.js';

/** The RINEX codes of the signals that an arc uses throughout. A receiver may give no code. */
export interface ChosenSignals {
  readonly phase1: string;
  readonly phase2: string;
  readonly code1: string | undefined;
  readonly code2: string | undefined;
}

/** Rows of a track that have both phases of one choice of signals, and no long gap. */
export interface Stretch {
  readonly carriers: Carriers;
  readonly signals: ChosenSignals;
  readonly rows: Int32Array;
}

/** Two phases, and the rows in which both are there. */
interface PhasePair {
  /** With only the signals that the track has. */
  readonly plan: SignalPlan;
  readonly phase1: string;
  readonly phase2: string;
  readonly rows: Int32Array;
}

// A preferred signal keeps its place unless it misses more than a twentieth of what another has.
const NEARLY_AS_COMPLETE = 0.95;

function rowsWith(rows: Int32Array, first: Float64Array, second: Float64Array = first): Int32Array {
  // Mostly there is nothing to leave out.
  let whole = 0;
  while (whole < rows.length && !Number.isNaN(first[rows[whole]] + second[rows[whole]])) whole++;
  if (whole === rows.length) return rows;
  const kept = newRows(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (!Number.isNaN(first[rows[i]] + second[rows[i]])) kept[count++] = rows[i];
  return kept.subarray(0, count);
}

function firstNearlyComplete<Candidate extends { rows: Int32Array }>(candidates: Candidate[]): Candidate | undefined {
  const most = Math.max(1, ...candidates.map(({ rows }) => rows.length));
  return candidates.find(({ rows }) => rows.length >= NEARLY_AS_COMPLETE * most);
}

function chooseCode(track: SatelliteTrack, preferred: readonly string[], rows: Int32Array): string | undefined {
  const candidates: { code: string; rows: Int32Array }[] = [];
  for (const code of preferred) {
    candidates.push({ code, rows: rowsWith(rows, track.signals[code].values) });
    // None after it can be more complete.
    if (candidates[candidates.length - 1].rows === rows) break;
  }
  return firstNearlyComplete(candidates)?.code;
}

/** Every pair of phases that a track has, in order of preference. */
export function phasePairs(track: SatelliteTrack, plans: readonly SignalPlan[], rows: Int32Array): PhasePair[] {
  const { signals } = track;
  const pairs: PhasePair[] = [];
  for (const plan of plansWithin(plans, Object.keys(signals)))
    for (const phase1 of plan.phase1)
      for (const phase2 of plan.phase2)
        pairs.push({ plan, phase1, phase2, rows: rowsWith(rows, signals[phase1].values, signals[phase2].values) });
  return pairs;
}

/**
 * Cuts rows into stretches, in order of time, each on one set of signals. Every tracking code has its own bias, so
 * the choice holds through a stretch; what it leaves uncovered before and after gets a choice of its own.
 */
export function chooseSignals(
  track: SatelliteTrack,
  plans: readonly SignalPlan[],
  rows: Int32Array,
  maxGapS: number,
): Stretch[] {
  const split = (some: Int32Array): Int32Array[] =>
    runsWithoutGaps(gather(track.timeGpsS, some), maxGapS).map(([start, end]) => some.subarray(start, end));

  const stretches: Stretch[] = [];
  const pending = split(rows);
  for (let pass = pending.pop(); pass; pass = pending.pop()) {
    const pair = pass.length > 0 ? firstNearlyComplete(phasePairs(track, plans, pass)) : undefined;
    if (!pair) continue;
    const { plan } = pair;
    let covered = 0;
    for (const run of pair.rows === pass ? [pass] : split(pair.rows)) {
      const code1 = chooseCode(track, plan.code1, run);
      const code2 = chooseCode(track, plan.code2, run);
      stretches.push({
        carriers: plan.carriers,
        signals: { phase1: pair.phase1, phase2: pair.phase2, code1, code2 },
        rows: run,
      });
      pending.push(pass.subarray(covered, pass.indexOf(run[0], covered)));
      covered = pass.lastIndexOf(run[run.length - 1]) + 1;
    }
    pending.push(pass.subarray(covered));
  }
  return stretches.sort((a, b) => a.rows[0] - b.rows[0]);
}
