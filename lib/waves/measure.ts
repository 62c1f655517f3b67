import { toDegrees } from '../core/angles.js';
import { headingOfDeg } from '../signals/motion.js';
import { knownMean, knownMedian } from '../stats/distribution.js';
import { dot } from '../stats/regression.js';
import { searchBeams } from './beam.js';
import { type Covariance, fitPlaneWave, type Layout, layoutOf, type PlaneWave } from './plane-wave.js';
import type { Fitted, Refusal, WaveSettings } from './records.js';
import { type Shapes, strongestPeriod } from './shapes.js';
import { spreadsKm } from './sub-networks.js';
import { sampleTecu, type WaveWindow } from './window.js';

/** The stations' spread across their long axis, over that along it. */
const MIN_ROUNDNESS = 0.05;
/** An alias must fit worse than the best wave by this much, plus so many times the best one's own misfit. */
const [RIVAL_MARGIN, RIVAL_FACTOR] = [0.1, 2];
/** No fit is surer than this: fronts are curved, and the layer is thick. */
const LEAST_SLOWNESS_ERROR = 0.015;
/** The slow changes of a quiet sky also reach one station before the next, and would pass for very long waves. */
const MAX_WAVELENGTHS = 20;
/** Little more than one cycle in a window is hard to tell from slow multipath, so such a wave must be very clear. */
const [LONG_PERIOD_SHARE, LONG_PERIOD_CORRELATION] = [0.75, 0.99];

/** The error of one σ in a quantity that changes with the slowness by a given gradient. */
function errorAlong([x, y]: readonly number[], { slownessSKm, covariances }: PlaneWave): number {
  const variances = covariances.map(([xx, xy, yy]: Covariance) => xx * x * x + 2 * xy * x * y + yy * y * y);
  return Math.hypot(
    Math.sqrt(Math.max(...variances)),
    LEAST_SLOWNESS_ERROR * Math.hypot(...slownessSKm) * Math.hypot(x, y),
  );
}

/**
 * From what the pierce points see to what the ground does. They lie along the same fronts, so only the speed across
 * the fronts differs, by their own speed that way. If they outrun the wave, it seems to go backwards.
 */
function overGround(
  wave: PlaneWave,
  { driftKmS }: Layout,
  periodS: number,
  shares: { readonly height: number; readonly period: number },
): Omit<Fitted, 'amplitudeTecu' | 'amplitudeErrorTecu' | 'correlation' | 'isOnlyNoiseLeft'> {
  const slowness = Math.hypot(...wave.slownessSKm);
  const ahead = [wave.slownessSKm[0] / slowness, wave.slownessSKm[1] / slowness] as const;
  const aside = [ahead[1], -ahead[0]];
  const [aheadKmS, asideKmS] = [dot(driftKmS, ahead), dot(driftKmS, aside)];
  const signedKmS = 1 / slowness + aheadKmS;
  const gradient = [0, 1].map((axis) => -ahead[axis] / slowness ** 2 + (aside[axis] * asideKmS) / slowness);
  // A wave at another height is seen from pierce points that are slower or faster in proportion.
  const heightErrorKmS = shares.height * aheadKmS;
  const [speedKmS, wavelengthKm] = [Math.abs(signedKmS), periodS / slowness];
  const fitErrorKmS = errorAlong(gradient, wave);
  const turnRad = errorAlong(aside, wave) / slowness;
  const periodMin = wavelengthKm / speedKmS / 60;
  const frequencyGradient = [driftKmS[0] / slowness, driftKmS[1] / slowness];
  return {
    speedMS: 1000 * speedKmS,
    speedErrorMS: 1000 * Math.hypot(fitErrorKmS, heightErrorKmS),
    fitErrorMS: 1000 * fitErrorKmS,
    azimuthDeg: headingOfDeg(signedKmS > 0 ? ahead : [-ahead[0], -ahead[1]]),
    azimuthErrorDeg: toDegrees(turnRad),
    wavelengthKm,
    wavelengthErrorKm: wavelengthKm * Math.hypot(errorAlong(ahead, wave) / slowness, shares.period),
    periodMin,
    periodErrorMin:
      periodMin * Math.hypot(Math.hypot(errorAlong(frequencyGradient, wave), heightErrorKmS) / speedKmS, shares.period),
    driftMS: 1000 * Math.sign(signedKmS) * aheadKmS,
    apparentSpeedMS: 1000 / slowness,
    apparentAzimuthDeg: headingOfDeg(ahead),
    apparentPeriodMin: periodS / 60,
  };
}

/** The one wave that crosses some stations in a window, or why none can be given. */
export function measureWindow(
  window: WaveWindow,
  settings: WaveSettings,
  shellHeightKm: number,
  shapes: Shapes,
): Fitted | Refusal {
  const { records, stepS, samples, mapping } = window;
  const detrended = records.map((record) => shapes.lessTrend(sampleTecu(record, window)));
  const strongest = strongestPeriod(detrended, shapes);
  if (!strongest) return 'no wave';
  const { period, sinusoids } = strongest;
  const periodS = period * stepS;
  const amplitudeTecu = knownMedian(sinusoids.map(({ amplitude }) => amplitude)) / mapping;
  if ((amplitudeTecu * Math.SQRT2 * Math.PI) / (periodS / 60) < settings.minSigmaTecuMin) return 'no wave';

  const layout = layoutOf(window, detrended[0]);
  const [acrossKm, alongKm] = spreadsKm(layout.offsetsKm);
  if (!(acrossKm > MIN_ROUNDNESS * alongKm)) return 'stations in line';
  const phasesRad = sinusoids.map(({ phaseRad }) => phaseRad);
  const { best, rivalMisfit } = searchBeams(layout.offsetsKm, phasesRad, settings.minWavelengthKm);
  const start = [periodS * best.cyclesPerKm[0], periodS * best.cyclesPerKm[1]] as const;
  const wave = fitPlaneWave(window, layout, start, period, shapes);
  if (wave && !(wave.correlation >= settings.minCorrelation)) return 'records unlike';
  if (rivalMisfit < RIVAL_MARGIN + (1 + RIVAL_FACTOR) * best.misfit) return 'several waves fit';
  if (!wave) return 'records unlike';
  if (period > LONG_PERIOD_SHARE * samples && wave.correlation < LONG_PERIOD_CORRELATION) return 'no wave';

  // What the one sinusoid leaves of the records tells how well its size and its period are known.
  const unexplained = Math.max(
    0,
    1 - knownMean(sinusoids.map(({ power }, i) => power / dot(detrended[i], detrended[i]))),
  );
  const roughness = Math.sqrt(unexplained / (1 - unexplained));
  const shares = {
    height: settings.heightErrorKm / shellHeightKm,
    period: Math.hypot(0.02, 0.3 * roughness) * (period / samples),
  };
  const motion = overGround(wave, layout, periodS, shares);
  if (motion.wavelengthKm > MAX_WAVELENGTHS * settings.minWavelengthKm) return 'no wave';
  if (!(motion.wavelengthKm >= settings.minWavelengthKm)) return 'several waves fit';
  const amplitudeErrorTecu = amplitudeTecu * roughness * Math.sqrt(period / samples / 2);
  return {
    ...motion,
    amplitudeTecu,
    amplitudeErrorTecu,
    correlation: wave.correlation,
    isOnlyNoiseLeft: wave.isOnlyNoiseLeft,
  };
}
