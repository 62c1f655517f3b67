import { cutArcs } from '../../arcs/arcs.js';
import { toRadians } from '../../core/angles.js';
import { gather } from '../../core/columns.js';
import { UsageError } from '../../core/errors.js';
import { hourOfDay } from '../../core/time.js';
import { phaseTecTecu } from '../../signals/combinations.js';
import { piercePointMotion } from '../../signals/motion.js';
import { thinShellMapping } from '../../signals/shell.js';
import { knownMean } from '../../stats/distribution.js';
import { extentOf, largestBy, range } from '../../stats/lists.js';
import type { ArcGeometry, Rotec, RotecArc } from '../../tec/rotec.js';
import { peakRow } from '../../tec/select.js';
import { findArc } from '../../waves/select.js';
import { resolveScenario, type ScenarioOptions } from '../scenario.js';
import { simulate } from '../simulate.js';
import type { Wave } from '../wave.js';
import { simulateRotec } from './simulate-rotec.js';

// The experiments of section 3.3.2: one wave, seen by a perfect receiver under a sky that is otherwise empty.

/** Some minutes of a pass. */
export interface Stretch extends ArcGeometry {
  readonly name: string;
  readonly shellHeightKm: number;
  /** Of the pierce point, row by row. */
  readonly speedMS: Float64Array;
  readonly headingDeg: Float64Array;
}

export interface OverheadPass {
  /** The whole day, with this pass as its only arc. */
  readonly rotec: Rotec;
  /** Near the zenith, where the pierce point is slow, and just before the satellite sets, where it is fast. */
  readonly high: Stretch;
  readonly low: Stretch;
}

/** What a receiver makes of a wave. */
export interface WaveRecord {
  readonly minutes: Float64Array;
  /** Slant TEC, less its mean. */
  readonly tecTecu: Float64Array;
  /** The pierce point's mean speed in the direction in which the wave travels. */
  readonly alongMS: number;
}

const ALL_DAY = { amplitudeTecu: 1, startHour: 0, endHour: 24 };
const JUST_OVER_CUTOFF_DEG = 21;

const emptySky = (heightKm: number): ScenarioOptions => ({
  title: 'one wave and nothing else',
  background: { scale: 0, heightKm },
  receiver: { phaseNoiseMm: 0, phaseMultipathMm: 0, slipsPerDay: 0 },
});

function stretchOf(name: string, pass: RotecArc, firstRow: number, rowCount: number, shellHeightKm: number): Stretch {
  if (!(firstRow >= 0 && rowCount >= 4 && firstRow + rowCount <= pass.timeGpsS.length))
    throw new UsageError('watchMin must be from 2 minutes up to the length of the pass, some 4 hours.');
  const rows = Int32Array.from(range(firstRow, firstRow + rowCount - 1));
  const { timeGpsS, elevationDeg, azimuthDeg, ippLatDeg, ippLonDeg, satellite, signals } = pass;
  const columns = {
    timeGpsS,
    elevationDeg,
    azimuthDeg,
    ippLatDeg,
    ippLonDeg,
    ...piercePointMotion(pass, shellHeightKm),
  };
  const cut = Object.fromEntries(Object.entries(columns).map(([key, column]) => [key, gather(column, rows)]));
  return { name, satellite, signals, shellHeightKm, ...(cut as typeof columns) };
}

/** The simulated pass that goes highest over Brussels, and two stretches of it that are `watchMin` long. */
export function overheadPass({ shellHeightKm, watchMin }: Record<'shellHeightKm' | 'watchMin', number>): OverheadPass {
  const rotec = simulateRotec(emptySky(shellHeightKm), { shellHeightKm });
  const whole = rotec.arcs.filter(
    ({ elevationDeg }) => Math.max(elevationDeg[0], elevationDeg[elevationDeg.length - 1]) < JUST_OVER_CUTOFF_DEG,
  );
  const pass = largestBy(whole, ({ elevationDeg }) => extentOf(elevationDeg)[1]) as RotecArc;
  const half = Math.round(watchMin);
  return {
    rotec: { ...rotec, arcs: [pass] },
    high: stretchOf('high', pass, peakRow(pass.elevationDeg) - half, 2 * half, shellHeightKm),
    low: stretchOf('low', pass, pass.timeGpsS.length - 2 * half, 2 * half, shellHeightKm),
  };
}

/**
 * Sends a wave of 1 TECU across a stretch, and gives what the carrier phases record. With a `turnDeg` of 0 the wave runs
 * the same way as the pierce point, and with 180 against it. Unless it is given a thickness, the wave has none.
 */
export function watchWave(stretch: Stretch, turnDeg: number, wave: Partial<Wave>): WaveRecord {
  const { timeGpsS, headingDeg, speedMS, ippLatDeg, ippLonDeg } = stretch;
  const middle = timeGpsS.length / 2;
  const azimuthDeg = (headingDeg[middle] + turnDeg) % 360;
  const sky = emptySky(stretch.shellHeightKm);
  const scenario = {
    ...sky,
    // The scenario's origin goes under the stretch, so that the wave's azimuth holds there.
    station: { latDeg: ippLatDeg[middle], lonDeg: ippLonDeg[middle] },
    startHour: hourOfDay(timeGpsS[0]),
    durationHours: middle / 60,
    waves: [{ ...ALL_DAY, thicknessKm: 0, ...wave, azimuthDeg }],
  };
  const { observations, orbits } = simulate(scenario, resolveScenario(sky).station);
  const arc = findArc(cutArcs(observations, orbits), stretch.satellite);
  const phaseTecu = phaseTecTecu(arc);
  const meanTecu = knownMean(phaseTecu);
  return {
    minutes: arc.timeGpsS.map((time) => (time - timeGpsS[0]) / 60),
    tecTecu: phaseTecu.map((value) => value - meanTecu),
    alongMS: knownMean(speedMS.map((speed, row) => speed * Math.cos(toRadians(headingDeg[row] - azimuthDeg)))),
  };
}

/**
 * The share of a wave's amplitude that a fixed ray sees in vertical TEC, by the simulator, as a function of the ray's
 * zenith angle. That is positive for a ray that leans the way in which the wave travels.
 */
export function rayResponse(wave: Partial<Wave>, shellHeightKm: number): (zenithDeg: number) => number {
  const waves = [{ ...ALL_DAY, ...wave, azimuthDeg: 180 }];
  const { truth, scenario, observations } = simulate({ ...emptySky(shellHeightKm), durationHours: 0.1, waves });
  const [{ wavelengthKm, speedMS, amplitudeTecu }] = scenario.waves;
  const periodS = (1000 * wavelengthKm) / speedMS;
  const timesGpsS = Float64Array.from(range(0, 199), (step) => observations.epochsGpsS[0] + (periodS * step) / 200);
  return (zenithDeg: number): number => {
    const elevationDeg = timesGpsS.map(() => 90 - Math.abs(zenithDeg));
    const azimuthDeg = timesGpsS.map(() => (zenithDeg > 0 ? 180 : 0));
    const [, topTecu] = extentOf(
      truth.ionosphere.slantTecTecu(scenario.station, timesGpsS, { elevationDeg, azimuthDeg }),
    );
    return topTecu / amplitudeTecu / thinShellMapping(Math.abs(zenithDeg), shellHeightKm);
  };
}
