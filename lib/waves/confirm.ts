import { turnDeg } from '../core/angles.js';
import { groupBy } from '../core/columns.js';
import { knownMedian } from '../stats/distribution.js';
import type { Fitted, WaveMeasurement, WaveRefusal, WaveSettings, Window } from './records.js';

// A weak wave over a small network gives every window a large error. Such a window is often far off, so it cannot stand
// alone. But other satellites have other noise, and seldom err the same way. They do err alike under two waves at once,
// so only a window whose error comes from noise can be confirmed by them.

export type Candidate = Window & Fitted & { readonly refusal?: undefined };

/** The fit's error is itself told from few values, so it may take only this share of what is allowed. */
const FIT_SHARE = 0.55;
/** A window with larger errors than these can be neither a witness nor confirmed. */
const [USELESS_SPEED_SHARE, USELESS_AZIMUTH_DEG] = [1 / 3, 15];
/** Witnesses are at most this many lengths of a window away in time. */
const REACH_WINDOWS = 2;
const [LEAST_WITNESSES, LEAST_SATELLITES] = [3, 2];
/** How near their median it must lie. Half of them must be within twice that. */
const [NEAR_SPEED_SHARE, NEAR_AZIMUTH_DEG] = [0.2, 15];

/** The larger of its two errors, over what is allowed. */
function doubtOf({ speedMS, speedErrorMS, fitErrorMS, azimuthErrorDeg }: Candidate, settings: WaveSettings): number {
  const errorPercent = (100 * Math.max(speedErrorMS, fitErrorMS / FIT_SHARE)) / speedMS;
  return Math.max(errorPercent / settings.maxSpeedErrorPercent, azimuthErrorDeg / settings.maxAzimuthErrorDeg);
}

function isConfirmedBy(wave: Candidate, witnesses: readonly Candidate[]): boolean {
  if (
    witnesses.length < LEAST_WITNESSES ||
    new Set(witnesses.map(({ satellite }) => satellite)).size < LEAST_SATELLITES
  )
    return false;
  const speedMS = knownMedian(witnesses.map((one) => one.speedMS));
  const azimuthDeg = wave.azimuthDeg + knownMedian(witnesses.map((one) => turnDeg(wave.azimuthDeg, one.azimuthDeg)));
  const distanceOf = (one: Candidate): number =>
    Math.max(
      Math.abs(one.speedMS / speedMS - 1) / NEAR_SPEED_SHARE,
      Math.abs(turnDeg(azimuthDeg, one.azimuthDeg)) / NEAR_AZIMUTH_DEG,
    );
  return distanceOf(wave) <= 1 && knownMedian(witnesses.map(distanceOf)) <= 2;
}

/** Refuses the velocities that are too uncertain, unless other satellites over the same stations confirm them. */
export function judge(all: readonly (Candidate | WaveRefusal)[], settings: WaveSettings): WaveMeasurement[] {
  const hopOf = ({ timeGpsS }: Window): number => Math.round(timeGpsS / (30 * settings.windowMin));
  const isOfUse = (one: Candidate): boolean =>
    one.speedErrorMS <= USELESS_SPEED_SHARE * one.speedMS && one.azimuthErrorDeg <= USELESS_AZIMUTH_DEG;
  const byHop = groupBy(
    all.filter((one): one is Candidate => !one.refusal && isOfUse(one)),
    hopOf,
  );
  const witnessesOf = (one: Candidate): Candidate[] =>
    Array.from({ length: 4 * REACH_WINDOWS + 1 }, (_, i) => byHop.get(hopOf(one) - 2 * REACH_WINDOWS + i) ?? [])
      .flat()
      .filter((other) => other.satellite !== one.satellite && other.stations.includes(one.stations[0]));
  return all.map((one): WaveMeasurement => {
    if (one.refusal) return one;
    const { isOnlyNoiseLeft, fitErrorMS, ...wave } = one;
    if (doubtOf(one, settings) <= 1) return wave;
    if (isOnlyNoiseLeft && isOfUse(one) && isConfirmedBy(one, witnessesOf(one))) return { ...wave, isConfirmed: true };
    const { satellite, timeGpsS, stations, ippLatDeg, ippLonDeg } = one;
    return { satellite, timeGpsS, stations, ippLatDeg, ippLonDeg, refusal: 'too uncertain' };
  });
}
