import { toRadians } from '../core/angles.js';
import { EARTH_GM_M3_S2, EARTH_ROTATION_RAD_S } from '../core/constants.js';
import type { Ephemeris } from '../core/orbit-records.js';
import { integerSetting, numberSetting, type SettingsTable, switchSetting } from '../core/settings.js';
import { BEIDOU_LAG_S } from '../core/systems.js';
import { DAY_S, WEEK_S } from '../core/time.js';
import { BEIDOU_ROTATION_RAD_S, GEOSTATIONARY_TILT_RAD, meanMotionRadS } from '../orbits/kepler.js';
import { seededRandom } from '../stats/random.js';

export interface Constellation {
  readonly satellites: number;
  readonly groupDelayNs: number;
  readonly seed: number;
  readonly geostationary: boolean;
  readonly geostationaryLonDeg: number;
}

export const CONSTELLATION: SettingsTable<Constellation> = {
  satellites: integerSetting(29, 1, 32, 'Number of GPS satellites, dealt out over six planes'),
  groupDelayNs: numberSetting(10, 0, 50, "Each satellite's group delay is drawn within this of zero"),
  seed: integerSetting(1, 0, 2 ** 32 - 1, 'Seed of the orbits and satellite clocks'),
  geostationary: switchSetting(false, "Adds BeiDou's geostationary C05"),
  geostationaryLonDeg: numberSetting(58.75, -180, 360, 'Its longitude'),
};

const PLANES = 6;
const GEOSTATIONARY_RADIUS_M = 42_164_170;
const MESSAGE_STEP_S = 7200;
// Two orbits per turn of the Earth, so that the sky repeats each sidereal day.
const MEAN_MOTION_RAD_S = 2 * EARTH_ROTATION_RAD_S;
const CLOCK_WANDER_RAD_S = (2 * Math.PI) / (700 * DAY_S);
// Each plane fills its four main slots first, then two spare ones, so that adding a satellite moves no other.
const SLOTS_DEG = [0, 180, 90, 270, 45, 225];

function wrapRad(angleRad: number): number {
  return angleRad - 2 * Math.PI * Math.round(angleRad / (2 * Math.PI));
}

/** Makes the messages of satellite number `index + 1` for any reference time. They all describe one ellipse. */
function messagesOf(index: number, { seed, groupDelayNs }: Constellation): (timeGpsS: number) => Ephemeris {
  const random = seededRandom(seed, 'orbit', index);
  const plane = index % PLANES;
  const turnDeg = seededRandom(seed, 'constellation').uniform(0, 360);
  const slotRad = toRadians(SLOTS_DEG[Math.floor(index / PLANES)] + 15 * plane + random.uniform(-12, 12));
  const perigeeRad = random.uniform(-Math.PI, Math.PI);
  const nodeRad = toRadians(turnDeg + 60 * plane + random.uniform(-2, 2));
  const [clockAmplitudeS, clockPhaseRad] = [random.uniform(5e-5, 4e-4), random.uniform(0, 2 * Math.PI)];
  const [eccentricity, inclinationRad] = [random.uniform(0.001, 0.015), toRadians(random.uniform(54, 56))];
  const groupDelayS = 1e-9 * random.uniform(-groupDelayNs, groupDelayNs);
  const satellite = `G${String(index + 1).padStart(2, '0')}`;
  return (timeGpsS: number): Ephemeris => ({
    satellite,
    clockTimeGpsS: timeGpsS,
    clockBiasS: clockAmplitudeS * Math.sin(clockPhaseRad + CLOCK_WANDER_RAD_S * timeGpsS),
    clockDriftSPerS: clockAmplitudeS * CLOCK_WANDER_RAD_S * Math.cos(clockPhaseRad + CLOCK_WANDER_RAD_S * timeGpsS),
    clockDriftRateSPerS2: 0,
    referenceTimeGpsS: timeGpsS,
    issueOfData: (timeGpsS / MESSAGE_STEP_S) % 256,
    sqrtSemiMajorAxisSqrtM: (EARTH_GM_M3_S2 / MEAN_MOTION_RAD_S ** 2) ** (1 / 6),
    eccentricity,
    meanAnomalyRad: wrapRad(slotRad - perigeeRad + MEAN_MOTION_RAD_S * timeGpsS),
    meanMotionDifferenceRadS: 0,
    perigeeRad,
    inclinationRad,
    inclinationRateRadS: 0,
    nodeRad: wrapRad(nodeRad - EARTH_ROTATION_RAD_S * WEEK_S * Math.floor(timeGpsS / WEEK_S)),
    nodeRateRadS: 0,
    cucRad: 0,
    cusRad: 0,
    crcM: 0,
    crsM: 0,
    cicRad: 0,
    cisRad: 0,
    groupDelayS,
    health: 0,
    fitIntervalS: 2 * MESSAGE_STEP_S,
  });
}

/** A circle in the equator, as BeiDou's tilted frame has it. The rest is borrowed from a GPS message. */
function geostationaryMessage(borrowed: Ephemeris, lonDeg: number): Ephemeris {
  const secondOfWeek = (borrowed.referenceTimeGpsS - BEIDOU_LAG_S) % WEEK_S;
  const shape = {
    ...borrowed,
    satellite: 'C05',
    eccentricity: 0,
    sqrtSemiMajorAxisSqrtM: Math.sqrt(GEOSTATIONARY_RADIUS_M),
  };
  return {
    ...shape,
    meanMotionDifferenceRadS: BEIDOU_ROTATION_RAD_S - meanMotionRadS(shape),
    inclinationRad: GEOSTATIONARY_TILT_RAD,
    nodeRad: wrapRad(Math.PI + BEIDOU_ROTATION_RAD_S * secondOfWeek),
    perigeeRad: 0,
    meanAnomalyRad: wrapRad(toRadians(lonDeg) - Math.PI),
  };
}

/** Broadcast messages every two hours around a span, in order of time. The constellation is the same on any date. */
export function broadcastMessages(constellation: Constellation, firstGpsS: number, lastGpsS: number): Ephemeris[] {
  const makers = Array.from({ length: constellation.satellites }, (_, index) => messagesOf(index, constellation));
  const messages: Ephemeris[] = [];
  for (let step = Math.floor(firstGpsS / MESSAGE_STEP_S); step <= Math.ceil(lastGpsS / MESSAGE_STEP_S); step++) {
    for (const make of makers) messages.push(make(step * MESSAGE_STEP_S));
    if (constellation.geostationary)
      messages.push(geostationaryMessage(makers[0](step * MESSAGE_STEP_S), constellation.geostationaryLonDeg));
  }
  return messages;
}
