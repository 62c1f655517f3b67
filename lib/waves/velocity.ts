import { mean, quantile, sampleStandardDeviation } from 'simple-statistics';
import { toDegrees, turnDeg } from '../core/angles.js';
import { groupBy, lowerBound } from '../core/columns.js';
import { UsageError } from '../core/errors.js';
import { numberSetting, resolveSettings, type SettingsTable } from '../core/settings.js';
import { velocityAt } from '../signals/motion.js';
import { type PlanePoint, planeAbove } from '../signals/shell-plane.js';
import { NormalEquations } from '../stats/normal-equations.js';
import { polynomialTrend } from '../stats/polynomial.js';
import { type Random, seededRandom } from '../stats/random.js';
import { dot } from '../stats/regression.js';
import { bestSinusoid, runningMean } from '../stats/series.js';
import type { Rotec, RotecArc } from '../tec/rotec.js';
import { beamPeaks, crossCorrelation, peakNear, type StationPair } from './lags.js';

export interface WaveSettings {
  readonly windowMin: number;
  readonly minSigmaTecuMin: number;
  readonly minCorrelation: number;
  readonly minWavelengthKm: number;
  readonly heightErrorKm: number;
}

const WAVE_SETTINGS: SettingsTable<WaveSettings> = {
  windowMin: numberSetting(60, 20, 240, 'Length of a window; one starts every half of that'),
  minSigmaTecuMin: numberSetting(0.02, 0, 100, 'Least σ of the smoothed RoTEC'),
  minCorrelation: numberSetting(0.8, 0, 1, 'Least mean correlation of the stations'),
  minWavelengthKm: numberSetting(60, 10, 5000, 'Shortest wavelength that is looked for'),
  heightErrorKm: numberSetting(50, 0, 500, "How far the wave's height may be from the shell's"),
};

interface Window {
  readonly satellite: string;
  /** The middle of the window. */
  readonly timeGpsS: number;
}

/** A wave as it moves over the ground, with errors of one σ. */
export interface WaveVelocity extends Window {
  readonly refusal?: undefined;
  readonly speedMS: number;
  readonly speedErrorMS: number;
  /** The direction in which it travels. */
  readonly azimuthDeg: number;
  readonly azimuthErrorDeg: number;
  readonly wavelengthKm: number;
  readonly wavelengthErrorKm: number;
  /** As it seems from the moving pierce points. */
  readonly apparentSpeedMS: number;
  readonly correlation: number;
}

export interface WaveRefusal extends Window {
  readonly refusal:
    | 'no wave'
    | 'stations in line'
    | 'stations too far apart'
    | 'records unlike'
    | 'several waves fit'
    | 'too uncertain';
}

export type WaveMeasurement = WaveVelocity | WaveRefusal;

/** One station's unbroken record of a window. */
interface WaveRecord {
  readonly arc: RotecArc;
  readonly firstRow: number;
  readonly values: Float64Array;
}

const SMOOTHING_S = 150;
const SHORTEST_PERIOD_S = 300;
/** The stations' spread across their long axis, over that along it. */
const MIN_ROUNDNESS = 0.1;
/** Another peak this near in height is as good an answer. */
const RIVAL_MARGIN = 0.1;
const LIMITS = { share: 0.12, azimuthDeg: 10 };
/** How much of the change of the pierce points' velocity within a window their mean may be off by. */
const DRIFT_SHARE = 0.5;
const DRAWS = 200;

function recordOf(arcs: readonly RotecArc[], startGpsS: number, count: number, intervalS: number): WaveRecord[] {
  return arcs.flatMap((arc) => {
    const first = lowerBound(arc.timeGpsS, startGpsS - intervalS / 2);
    if (!(Math.abs(arc.timeGpsS[first + count - 1] - startGpsS - (count - 1) * intervalS) < intervalS / 4)) return [];
    const smooth = runningMean(
      arc.rotecTecuMin.subarray(first, first + count),
      1 + 2 * Math.floor(SMOOTHING_S / intervalS / 2),
    );
    const trend = polynomialTrend(arc.timeGpsS.subarray(first, first + count), smooth, 1);
    return [{ arc, firstRow: first, values: smooth.map((value, i) => value - trend[i]) }];
  });
}

function roundnessOf(pairs: readonly StationPair[]): number {
  const [ee, en, nn] = [
    [0, 0],
    [0, 1],
    [1, 1],
  ].map(([i, j]) => mean(pairs.map(({ offsetKm }) => offsetKm[i] * offsetKm[j])));
  const [half, swing] = [(ee + nn) / 2, Math.hypot((ee - nn) / 2, en)];
  return Math.sqrt(Math.max(0, half - swing) / (half + swing));
}

function slownessFrom(pairs: readonly StationPair[], lagsS: readonly number[]): Float64Array {
  const equations = new NormalEquations(2);
  for (const [i, { offsetKm }] of pairs.entries()) equations.add(offsetKm, lagsS[i]);
  return equations.solve().unknowns;
}

/** From the slowness p that pierce points moving at u see, in s/km: the true one is p / (1 + p·u). */
function motionOf(
  apparent: Float64Array,
  driftKmS: readonly number[],
  periodS: number,
): [speedMS: number, azimuthDeg: number, wavelengthKm: number] {
  const [east, north] = apparent.map((part) => part / (1 + dot(apparent, driftKmS)));
  return [
    1000 / Math.hypot(east, north),
    (toDegrees(Math.atan2(east, north)) + 360) % 360,
    periodS / Math.hypot(...apparent),
  ];
}

function measure(
  records: readonly WaveRecord[],
  rotec: Rotec,
  settings: WaveSettings,
  random: Random,
): Omit<WaveVelocity, keyof Window> | WaveRefusal['refusal'] {
  const {
    intervalS,
    settings: { shellHeightKm },
  } = rotec;
  const [{ arc, firstRow, values }] = records;
  const steps = [...values.keys()];
  if (mean(records.map((one) => sampleStandardDeviation([...one.values]))) < settings.minSigmaTecuMin) return 'no wave';

  const middleRow = firstRow + (values.length >> 1);
  const inPlane = planeAbove({ latDeg: arc.ippLatDeg[middleRow], lonDeg: arc.ippLonDeg[middleRow] }, shellHeightKm);
  // The geometry changes within a window, and the lags belong to the part in which the wave is strong.
  const power = dot(values, values);
  const weightedMean = (pointAt: (step: number) => readonly number[]): number[] =>
    steps
      .map(pointAt)
      .reduce<number[]>(
        (sum, point, i) => sum.map((part, axis) => part + (values[i] ** 2 * point[axis]) / power),
        [0, 0],
      );
  const places = records.map((one) => weightedMean((step) => inPlane(one.arc, one.firstRow + step)));
  const members = records.flatMap((_, i) => [...records.keys()].slice(i + 1).map((j) => [i, j]));
  const pairs = members.map(
    ([i, j]): StationPair => ({
      offsetKm: [places[j][0] - places[i][0], places[j][1] - places[i][1]] as PlanePoint,
      correlations: crossCorrelation(records[i].values, records[j].values, Math.floor(values.length / 3)),
    }),
  );
  if (!(roundnessOf(pairs) >= MIN_ROUNDNESS)) return 'stations in line';

  const shortest = SHORTEST_PERIOD_S / intervalS;
  const trials = Array.from({ length: 120 }, (_, i) => shortest * (values.length / shortest) ** (i / 119));
  const periods = records.map((one) => bestSinusoid(steps, one.values, trials).period);
  const period = quantile(periods, 0.5);
  if (periods.some((one) => one === trials[0] || one === trials[119])) return 'no wave';
  const sidesKm = pairs.map(({ offsetKm }) => Math.hypot(...offsetKm)).sort((a, b) => a - b);
  const widestKm = sidesKm[sidesKm.length - 1];
  const [best, ...others] = beamPeaks(
    pairs,
    period / settings.minWavelengthKm,
    Math.min(150, Math.ceil(12 + (12 * widestKm) / settings.minWavelengthKm)),
  );
  if (!(best?.r >= settings.minCorrelation)) return 'records unlike';
  const isApart = ({ slowness }: typeof best): boolean =>
    pairs.some(({ offsetKm }) => Math.abs(dot(offsetKm, slowness) - dot(offsetKm, best.slowness)) > period / 2);
  if (others.some((other) => other.r > best.r - RIVAL_MARGIN && isApart(other))) return 'several waves fit';

  const peaks = pairs.map((pair) => peakNear(pair, dot(pair.offsetKm, best.slowness)));
  const [lagsS, periodS] = [peaks.map(({ lag }) => lag * intervalS), period * intervalS];
  const driftAt = (step: number): number[] =>
    velocityAt(arc, firstRow + step, shellHeightKm).map((partMS) => partMS / 1000);
  const driftKmS = weightedMean(driftAt);
  const driftSpreadKmS = weightedMean((step) => driftAt(step).map((part, axis) => (part - driftKmS[axis]) ** 2)).map(
    Math.sqrt,
  );
  const apparent = slownessFrom(pairs, lagsS);
  const [speedMS, azimuthDeg, wavelengthKm] = motionOf(apparent, driftKmS, periodS);

  // Further apart than that, a lag may be a whole period off, and only the wave's envelope would tell.
  if (sidesKm[1] > wavelengthKm / 2) return 'stations too far apart';

  // What the records do not share shifts each one's phase, less so with every half cycle in the window.
  const correlation = Math.min(1, mean(peaks.map(({ r }) => r)));
  const lagErrorS =
    (periodS / (2 * Math.PI)) * Math.sqrt((1 / correlation - 1 + 1e-4) / ((2 * values.length) / period));
  const periodErrorS = intervalS * Math.hypot(sampleStandardDeviation(periods), (0.1 * period ** 2) / values.length);
  const draws = Array.from({ length: DRAWS }, () => {
    const errorsS = records.map(() => lagErrorS * random.normal());
    const lifted = 1 + (settings.heightErrorKm / shellHeightKm) * random.normal();
    const drawn = slownessFrom(
      pairs,
      members.map(([i, j], k) => lagsS[k] + errorsS[j] - errorsS[i]),
    );
    return motionOf(
      drawn,
      driftKmS.map((part, axis) => lifted * part + DRIFT_SHARE * driftSpreadKmS[axis] * random.normal()),
      periodS + periodErrorS * random.normal(),
    );
  });
  const errorOf = (miss: (draw: readonly number[]) => number): number => quantile(draws.map(miss).map(Math.abs), 0.683);
  const speedErrorMS = errorOf(([speed]) => speed - speedMS);
  const azimuthErrorDeg = errorOf(([, azimuth]) => turnDeg(azimuthDeg, azimuth));
  const wavelengthErrorKm = errorOf(([, , wavelength]) => wavelength - wavelengthKm);
  const share = Math.max(speedErrorMS / speedMS, wavelengthErrorKm / wavelengthKm);
  if (!(share <= LIMITS.share && azimuthErrorDeg <= LIMITS.azimuthDeg)) return 'too uncertain';
  return {
    speedMS,
    speedErrorMS,
    azimuthDeg,
    azimuthErrorDeg,
    wavelengthKm,
    wavelengthErrorKm,
    apparentSpeedMS: 1000 / Math.hypot(...apparent),
    correlation,
  };
}

/**
 * The speed, direction and wavelength of travelling waves, from the lags between three stations or more that see one
 * satellite. Every window that three of them cover gets an answer or the reason why there is none.
 */
export function measureWaves(stations: readonly Rotec[], options: Partial<WaveSettings> = {}): WaveMeasurement[] {
  const settings = resolveSettings(WAVE_SETTINGS, options);
  if (stations.length < 3)
    throw new UsageError(`A wave's velocity needs three stations or more, not ${stations.length}.`);
  const kinds = new Set(stations.map((one) => `${one.evidence} ${one.intervalS} ${one.settings.shellHeightKm}`));
  if (kinds.size > 1)
    throw new UsageError('The stations must have one step and one shell height, and be all real or all simulated.');
  const { intervalS } = stations[0];
  if (4 * intervalS > SHORTEST_PERIOD_S)
    throw new UsageError(`A step of ${intervalS} s is too long to time a wave. Give data at 30 s.`);
  const [count, hopS] = [Math.round((60 * settings.windowMin) / intervalS), 30 * settings.windowMin];

  const measurements: WaveMeasurement[] = [];
  for (const [satellite, arcs] of groupBy(
    stations.flatMap((one) => one.arcs),
    (arc) => arc.satellite,
  )) {
    const hops = new Set(arcs.flatMap(({ timeGpsS }) => Array.from(timeGpsS, (time) => Math.ceil(time / hopS))));
    for (const hop of hops) {
      const records = recordOf(arcs, hop * hopS, count, intervalS);
      if (records.length < 3) continue;
      const found = measure(records, stations[0], settings, seededRandom('wave', satellite, hop));
      measurements.push({
        satellite,
        timeGpsS: (hop + 1) * hopS,
        ...(typeof found === 'string' ? { refusal: found } : found),
      });
    }
  }
  return measurements.sort((a, b) => a.timeGpsS - b.timeGpsS);
}
