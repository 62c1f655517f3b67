import type { Indices } from '../core/indices.js';
import { calendarToGpsS, DAY_S, dateOfDay, daysFrom } from '../core/time.js';
import { type Random, seededRandom } from '../stats/random.js';
import type { Climate, Habit } from './climate.js';
import { type ScenarioOptions, STATION } from './scenario.js';
import { dayFactor } from './variability.js';

// From a climate and the indices to the features of particular days. Only features are drawn here: every window's
// statistics come from observing them.

type Features = Required<Pick<ScenarioOptions, 'waves' | 'patches' | 'fronts' | 'flares'>>;

const YEAR_DAYS = 365.2422;
const NEW_YEAR_DAY = calendarToGpsS(2002, 1, 1) / DAY_S;
const MINIMUM_SFU = 69;

/** The solar flux of a day, from the sunspot number where it is not given itself; NaN if neither is. */
export function solarFluxSfu(indices: Indices, day: number): number {
  const noonGpsS = (day + 0.5) * DAY_S;
  const estimates = [
    indices.at('solarFluxSfu', noonGpsS),
    67 + 0.65 * indices.at('sunspotsV2', noonGpsS),
    67 + indices.at('sunspotsV1', noonGpsS),
  ];
  // A flare during the measurement can treble the day's flux.
  return Math.min(280, Math.max(62, estimates.find(Number.isFinite) ?? Number.NaN));
}

function meanFluxSfu(indices: Indices, firstDay: number, lastDay: number): number {
  const known = daysFrom([firstDay, lastDay])
    .map((day) => solarFluxSfu(indices, day))
    .filter(Number.isFinite);
  return known.length === 0 ? MINIMUM_SFU : known.reduce((sum, flux) => sum + flux) / known.length;
}

interface Occurrence {
  readonly startHour: number;
  readonly endHour: number;
  readonly strengthTecu: number;
  readonly azimuthDeg: number;
}

/** What all habits share on one day. */
interface Conditions {
  readonly day: number;
  readonly fluxSfu: number;
  /** Of the place whose local time the habits keep. */
  readonly lonDeg: number;
  /** How much stronger than usual its waves and patches are. */
  readonly factor: number;
}

/** A day's occurrences of one habit, in hours from that day's midnight. */
function drawOccurrences(habit: Habit, { day, fluxSfu, lonDeg, factor }: Conditions, random: Random): Occurrence[] {
  const years = (day - NEW_YEAR_DAY + 1 - habit.peakDayOfYear) / YEAR_DAYS;
  const expected = habit.perDay * Math.exp(-0.5 * ((YEAR_DAYS * (years - Math.round(years))) / habit.seasonDays) ** 2);
  return Array.from({ length: Math.floor(expected + random.uniform()) }, () => {
    const localHour = (habit.peakHour + habit.hourSpread * random.normal() + 240) % 24;
    const [middleHour, halfHours] = [localHour - lonDeg / 15, random.uniform(0.2, 1.3)];
    return {
      startHour: middleHour - halfHours,
      endHour: middleHour + halfHours,
      strengthTecu: Math.min(
        20,
        factor * habit.strengthTecu * (fluxSfu / MINIMUM_SFU) ** habit.solarPower * Math.exp(0.45 * random.normal()),
      ),
      azimuthDeg: (habit.azimuthDeg + 20 * random.normal() + 360) % 360,
    };
  });
}

function quietFeatures(climate: Climate, conditions: Conditions): Pick<Features, 'waves' | 'patches'> {
  const draw = <Feature>(
    name: 'daytimeWaves' | 'nightPatches' | 'otherWaves',
    shape: (one: Occurrence, random: Random) => Feature,
  ): Feature[] => {
    const random = seededRandom(climate.seed, name, conditions.day);
    return drawOccurrences(climate[name], conditions, random).map((one) => shape(one, random));
  };
  const wave = ({ strengthTecu, ...when }: Occurrence, random: Random): Features['waves'][number] => ({
    ...when,
    amplitudeTecu: strengthTecu,
    // Real events span more TEC than the shorter waves of version 1 give.
    wavelengthKm: climate.formatVersion === 1 ? random.uniform(120, 280) : random.uniform(150, 400),
    speedMS: random.uniform(120, 240),
    tiltDeg: random.uniform(20, 50),
  });
  const patch = ({ strengthTecu, ...when }: Occurrence, random: Random): Features['patches'][number] => ({
    ...when,
    rmsTecu: strengthTecu,
    eastKm: random.uniform(-400, 400),
    northKm: random.uniform(-600, 100),
    seed: Math.floor(random.uniform(0, 2 ** 32)),
  });
  return { waves: [...draw('daytimeWaves', wave), ...draw('otherWaves', wave)], patches: draw('nightPatches', patch) };
}

/** Roughness from the north while Kp is high, a front at the bottom of a deep storm, and the listed flares. */
function spaceWeatherFeatures({ seed, spaceWeather }: Climate, indices: Indices, day: number): Omit<Features, 'waves'> {
  if (spaceWeather === 0) return { patches: [], fronts: [], flares: [] };
  const random = seededRandom(seed, 'space weather', day);
  const at = (name: 'kp' | 'dstNt', hour: number): number => indices.at(name, day * DAY_S + 3600 * hour);
  const patches = [0, 3, 6, 9, 12, 15, 18, 21]
    .filter((hour) => at('kp', hour) > 5)
    .map((hour) => ({
      rmsTecu: spaceWeather * 0.07 * 1.8 ** (at('kp', hour) - 5) * Math.exp(0.4 * random.normal()),
      ...{ scaleKm: 60, radiusKm: 700, northKm: 700, speedMS: 100, startHour: hour + 0.5, endHour: hour + 2.5 },
      seed: Math.floor(random.uniform(0, 2 ** 32)),
    }));
  const hours = Array.from({ length: 24 }, (_, hour) => hour);
  const fronts = hours
    .filter(
      (hour) =>
        at('dstNt', hour) < -150 &&
        hours.every((i) => at('dstNt', hour + i - 12) >= at('dstNt', hour) + Number(i < 12)),
    )
    .map((hour) => ({
      hour,
      amplitudeTecu: (-spaceWeather * Math.max(-600, at('dstNt', hour))) / 16,
      widthKm: 80,
      depthKm: 600,
      azimuthDeg: 215,
    }));
  const flares = (indices.flaresBetween(day * DAY_S, (day + 1) * DAY_S) ?? [])
    .filter(({ peakGpsS, fluxWM2 }) => Math.floor(peakGpsS / DAY_S) === day && fluxWM2 >= 1e-5)
    .map(({ peakGpsS, fluxWM2 }) => ({
      hour: (peakGpsS % DAY_S) / 3600 - 0.05,
      amplitudeTecu: spaceWeather * 8 * (fluxWM2 / 1e-3) ** 0.7,
      riseMin: 2.5,
      decayMin: 40,
    }));
  return { patches, fronts, flares };
}

function shifted<Feature extends { hour?: number; startHour?: number; endHour?: number }>(
  feature: Feature,
  hours: number,
): Feature {
  const times = (['hour', 'startHour', 'endHour'] as const).flatMap((name) =>
    feature[name] === undefined ? [] : [[name, feature[name] + hours]],
  );
  return { ...feature, ...Object.fromEntries(times) };
}

/**
 * The scenario of some days in a row, with `marginHours` more on either side. A day has the same features whichever
 * span it is part of; the background takes the span's mean solar flux. Hours of the day are local at `lonDeg`.
 */
export function weatherScenario(
  climate: Climate,
  indices: Indices,
  firstDay: number,
  lastDay: number,
  { marginHours = 0, lonDeg = STATION.lonDeg.default }: { marginHours?: number; lonDeg?: number } = {},
): ScenarioOptions {
  const days = daysFrom([firstDay - 1, lastDay + 1]);
  const dateDay = marginHours > 0 ? firstDay - 1 : firstDay;
  const variability = climate.variability && { ...climate.variability, seed: climate.seed };
  const byDay = days.map((day) => {
    const factor = variability ? dayFactor(variability, 'waves', day) : 1;
    const [quiet, storm] = [
      quietFeatures(climate, { day, fluxSfu: meanFluxSfu(indices, day - 13, day + 13), lonDeg, factor }),
      spaceWeatherFeatures(climate, indices, day),
    ];
    return { ...storm, waves: quiet.waves, patches: [...quiet.patches, ...storm.patches] };
  });
  const all = <Kind extends keyof Features>(kind: Kind): Features[Kind][number][] =>
    byDay.flatMap((features, i) => features[kind].map((feature) => shifted(feature, 24 * (days[i] - dateDay))));
  const years = (firstDay - NEW_YEAR_DAY) / YEAR_DAYS;
  return {
    ...{ formatVersion: climate.formatVersion, variability },
    title: `climate on ${indices.evidence === 'observed' ? 'real' : 'its own'} indices`,
    seed: climate.seed,
    date: dateOfDay(dateDay),
    startHour: marginHours > 0 ? 24 - marginHours : 0,
    durationHours: 24 * (lastDay - firstDay + 1) + 2 * marginHours,
    // From 28 in 2002 to 31 in 2011, as in Figure 4.2.
    constellation: { satellites: Math.min(31, Math.max(28, 28 + Math.floor(years / 2.5))) },
    background: { solarFluxSfu: meanFluxSfu(indices, firstDay, lastDay) },
    waves: all('waves'),
    patches: all('patches'),
    fronts: all('fronts'),
    flares: all('flares'),
  };
}
