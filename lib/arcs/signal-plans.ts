import type { SatelliteTrack } from '../core/observations.js';
import { bandHz } from '../core/systems.js';
import type { Carriers } from '../signals/combinations.js';
import { channelOf } from './glonass-channel.js';

/** Two carriers of a satellite, and the RINEX codes for them in order of preference. */
export interface SignalPlan extends Record<'phase1' | 'phase2' | 'code1' | 'code2', readonly string[]> {
  readonly carriers: Carriers;
}

/** Pairs of bands, the best first: far apart in frequency, and sent by the most satellites. */
const PAIRS: Readonly<Record<string, readonly string[]>> = {
  G: ['15', '12'],
  E: ['15', '17', '18', '16'],
  R: ['12'],
  C: ['26', '27', '15', '16', '17', '25'],
};

/** Tracking codes in order of preference. GPS's P(Y) is first: every satellite sends it, and biases refer to it. */
const ATTRIBUTES: Readonly<Record<string, string>> = { G1: 'CWPYMNLXS', G2: 'WPYDMNLXSC', R1: 'CP', R2: 'PC' };
const OTHER_ATTRIBUTES = 'CQIPXDBZA';
const PRECISE = /[WPYD]/;

function codesOf(system: string, band: string): { phases: string[]; codes: string[] } {
  const attributes = [...(ATTRIBUTES[system + band] ?? OTHER_ATTRIBUTES)];
  const named = (kind: string, some: readonly string[]): string[] => some.map((attribute) => kind + band + attribute);
  const precise = system === 'G' ? attributes.filter((one) => PRECISE.test(one)) : [];
  const others = attributes.filter((one) => !precise.includes(one));
  return {
    phases: [`L${band}`, ...named('L', attributes)],
    codes: [`P${band}`, ...named('C', precise), `C${band}`, ...named('C', others)],
  };
}

function plansFor(system: string, channel: number): SignalPlan[] {
  return (PAIRS[system] ?? []).map((pair) => {
    const [first, second] = [...pair].map((band) => ({
      ...codesOf(system, band),
      hertz: bandHz(system + band, channel) as number,
    }));
    return {
      carriers: { firstHz: first.hertz, secondHz: second.hertz },
      phase1: first.phases,
      phase2: second.phases,
      code1: first.codes,
      code2: second.codes,
    };
  });
}

const PLANS = new Map(['G', 'E', 'C'].map((system) => [system, plansFor(system, 0)]));

export const GPS_L1_L2_PLANS: readonly SignalPlan[] = plansFor('G', 0).slice(-1);

/** Whether the pipeline handles a satellite's constellation. */
export function isHandled(satellite: string): boolean {
  return satellite[0] in PAIRS;
}

/** The pairs of carriers that a satellite could be used on. None for a GLONASS satellite of unknown channel. */
export function signalPlansOf(track: SatelliteTrack): readonly SignalPlan[] {
  if (track.satellite[0] !== 'R') return PLANS.get(track.satellite[0]) ?? [];
  const channel = channelOf(track);
  return channel === undefined ? [] : plansFor('R', channel);
}

let lastNarrowed: { plans: readonly SignalPlan[]; list: string; narrowed: readonly SignalPlan[] } | undefined;

/** Some plans with only the given signals left in them. A station's satellites mostly ask the same, one after another. */
export function plansWithin(plans: readonly SignalPlan[], present: readonly string[]): readonly SignalPlan[] {
  // A header's codes may hold anything but a blank.
  const list = present.join(' ');
  if (lastNarrowed?.plans === plans && lastNarrowed.list === list) return lastNarrowed.narrowed;
  const within = (codes: readonly string[]): string[] => codes.filter((code) => present.includes(code));
  const narrowed = plans.map(({ carriers, phase1, phase2, code1, code2 }) => ({
    carriers,
    phase1: within(phase1),
    phase2: within(phase2),
    code1: within(code1),
    code2: within(code2),
  }));
  lastNarrowed = { plans, list, narrowed };
  return narrowed;
}
