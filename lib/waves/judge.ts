import { turnDeg } from '../core/angles.js';
import { groupBy } from '../core/columns.js';
import { bearingDeg, groundDistanceKm } from '../core/sphere.js';
import { knownMedian } from '../stats/distribution.js';
import type { Fitted, Refusal, WaveMeasurement, WaveRefusal, WaveSettings, Window } from './records.js';

// One window cannot always judge itself, so it is held against those around it.
//
// Two waves of like period can add up, for an hour, to a perfect wave that is neither. But they do not stay in step: the
// next window fits badly, or other satellites find other mixtures.
//
// A weak wave over a small network gives every window a large error, so that none can stand alone. But other satellites
// have other noise, and seldom err the same way. If they agree with it, the window is kept.

export type Candidate = Window & Fitted & { readonly refusal?: undefined };

/** The fit's error is itself told from few values, so it may take only this share of what is allowed. */
const FIT_SHARE = 0.55;
/** A window with larger errors than these can be neither a witness nor confirmed. */
const [USELESS_SPEED_SHARE, USELESS_AZIMUTH_DEG] = [1 / 3, 15];
const MAX_HEIGHT_SHARE = 0.1;
/** How many half windows away a witness may be, to confirm and to contradict. */
const [CONFIRMING_HOPS, CONTRADICTING_HOPS] = [4, 2];
const [LEAST_WITNESSES, LEAST_SATELLITES] = [3, 2];
/** How near the witnesses' median a weak window must lie. Half of them must be within twice that. */
const NEAR = { speedShare: 0.2, azimuthDeg: 15 };
/** Witnesses contradict a window if most differ from it by this many allowed errors. */
const [FAR_SPEEDS, FAR_AZIMUTHS] = [1.75, 3];
/** A strong neighbour whose direction is this many allowed errors unsure holds a second wave. */
const SPOILT_AZIMUTHS = 1.5;
const STRONG_CORRELATION = 0.9;

type Velocity = Pick<Candidate, 'speedMS' | 'azimuthDeg'>;

/** How far one velocity is from another, in units of some differences. */
function distanceOf(one: Velocity, from: Velocity, { speedShare, azimuthDeg }: typeof NEAR): number {
  return Math.max(
    Math.abs(one.speedMS / from.speedMS - 1) / speedShare,
    Math.abs(turnDeg(from.azimuthDeg, one.azimuthDeg)) / azimuthDeg,
  );
}

/** A wave with its direction as it reads at another window's place. Near a pole, north differs much between the two. */
function carriedTo(window: Window, wave: Candidate): Candidate {
  const [here, there] = [wave, window].map(({ ippLatDeg, ippLonDeg }) => ({ latDeg: ippLatDeg, lonDeg: ippLonDeg }));
  if (groundDistanceKm(here, there) < 1) return wave;
  return { ...wave, azimuthDeg: wave.azimuthDeg + turnDeg(bearingDeg(here, there), bearingDeg(there, here) + 180) };
}

function isSure({ speedMS, speedErrorMS, fitErrorMS, azimuthErrorDeg }: Candidate, settings: WaveSettings): boolean {
  const errorPercent = (100 * Math.max(speedErrorMS, fitErrorMS / FIT_SHARE)) / speedMS;
  return errorPercent <= settings.maxSpeedErrorPercent && azimuthErrorDeg <= settings.maxAzimuthErrorDeg;
}

function isOfUse({ speedMS, speedErrorMS, azimuthErrorDeg }: Candidate): boolean {
  return speedErrorMS <= USELESS_SPEED_SHARE * speedMS && azimuthErrorDeg <= USELESS_AZIMUTH_DEG;
}

/** Other satellites share a second wave, and a wrong height too, so they can only vouch against noise. */
function isUnsureForNoise({ isOnlyNoiseLeft, speedMS, speedErrorMS, fitErrorMS }: Candidate): boolean {
  return isOnlyNoiseLeft && speedErrorMS ** 2 - fitErrorMS ** 2 < (MAX_HEIGHT_SHARE * speedMS) ** 2;
}

/** The useful windows of other satellites among some, if there are enough to go by. */
function witnessesAmong(around: readonly Candidate[], wave: Candidate): Candidate[] {
  const witnesses = around.filter((one) => one.satellite !== wave.satellite && isOfUse(one));
  const satellites = new Set(witnesses.map(({ satellite }) => satellite)).size;
  return witnesses.length >= LEAST_WITNESSES && satellites >= LEAST_SATELLITES ? witnesses : [];
}

function isConfirmed(wave: Candidate, witnesses: readonly Candidate[]): boolean {
  const middle = {
    speedMS: knownMedian(witnesses.map((one) => one.speedMS)),
    azimuthDeg: wave.azimuthDeg + knownMedian(witnesses.map((one) => turnDeg(wave.azimuthDeg, one.azimuthDeg))),
  };
  return distanceOf(wave, middle, NEAR) <= 1 && knownMedian(witnesses.map((one) => distanceOf(one, middle, NEAR))) <= 2;
}

function isMixture(wave: Candidate, around: (hops: number) => Candidate[], settings: WaveSettings): boolean {
  const isSpoilt = (one: Candidate): boolean =>
    one.satellite === wave.satellite &&
    !one.isOnlyNoiseLeft &&
    one.correlation > STRONG_CORRELATION &&
    one.azimuthErrorDeg > SPOILT_AZIMUTHS * settings.maxAzimuthErrorDeg;
  const far = {
    speedShare: (FAR_SPEEDS * settings.maxSpeedErrorPercent) / 100,
    azimuthDeg: FAR_AZIMUTHS * settings.maxAzimuthErrorDeg,
  };
  const distances = witnessesAmong(around(CONTRADICTING_HOPS), wave).map((one) => distanceOf(one, wave, far));
  return around(1).some(isSpoilt) || knownMedian(distances) > 1;
}

/** Accepts or refuses each fitted wave, by its own errors and by the windows around it over the same stations. */
export function judge(all: readonly (Candidate | WaveRefusal)[], settings: WaveSettings): WaveMeasurement[] {
  const hopOf = ({ timeGpsS }: Window): number => Math.round(timeGpsS / (30 * settings.windowMin));
  const byHop = groupBy(
    all.filter((one): one is Candidate => !one.refusal),
    hopOf,
  );
  return all.map((one): WaveMeasurement => {
    if (one.refusal) return one;
    const { isOnlyNoiseLeft, fitErrorMS, ...wave } = one;
    const { satellite, timeGpsS, stations, ippLatDeg, ippLonDeg } = one;
    const refuse = (refusal: Refusal): WaveRefusal => ({
      satellite,
      timeGpsS,
      stations,
      ippLatDeg,
      ippLonDeg,
      refusal,
    });
    const around = (hops: number): Candidate[] =>
      Array.from({ length: 2 * hops + 1 }, (_, i) => byHop.get(hopOf(one) - hops + i) ?? []).flatMap((own) =>
        own.filter((other) => other.stations.includes(stations[0])).map((other) => carriedTo(one, other)),
      );
    if (isSure(one, settings)) return isMixture(one, around, settings) ? refuse('several waves fit') : wave;
    const isKept =
      isUnsureForNoise(one) && isOfUse(one) && isConfirmed(one, witnessesAmong(around(CONFIRMING_HOPS), one));
    return isKept ? { ...wave, isConfirmed: true } : refuse('too uncertain');
  });
}
