import { numberSetting, type SettingsTable } from '../core/settings.js';
import { along, type Feature, heading, type Rays, rowsBetween, type Stage } from './rays.js';
import { PULSE_REACH, pulse } from './shapes.js';

/** A moving wall of TEC, as in a geomagnetic storm (section 4.1.3.2). */
export interface Front {
  readonly hour: number;
  readonly amplitudeTecu: number;
  readonly widthKm: number;
  readonly depthKm: number;
  readonly speedMS: number;
  readonly azimuthDeg: number;
}

export const FRONT: SettingsTable<Front> = {
  hour: numberSetting(20, -48, 840, 'Time at which it passes over the station'),
  amplitudeTecu: numberSetting(20, -200, 200, 'Step in vertical TEC; negative for a depletion'),
  widthKm: numberSetting(100, 1, 5000, 'The step over the steepest gradient'),
  depthKm: numberSetting(1000, 10, 50_000, 'Distance behind it in which the step fades to 1/e'),
  speedMS: numberSetting(300, 1, 3000, 'Its speed'),
  azimuthDeg: numberSetting(200, -360, 360, 'Direction in which it travels'),
};

function addFront(front: Front, stage: Stage, rays: Rays, tecTecu: Float64Array): void {
  const speedKmH = 3.6 * front.speedMS;
  const beforeHours = (stage.radiusKm + PULSE_REACH.rises * front.widthKm) / speedKmH;
  const afterHours = (stage.radiusKm + PULSE_REACH.decays * front.depthKm) / speedKmH;
  const [start, end] = rowsBetween(rays, stage, front.hour - beforeHours, front.hour + afterHours);
  const ahead = rays.toLocal(heading(stage.origin, front.azimuthDeg));
  for (let i = start; i < end; i++) {
    const travelledKm = speedKmH * ((rays.timeGpsS[i] - stage.midnightGpsS) / 3600 - front.hour);
    const behindKm = travelledKm - stage.radiusKm * along(rays.vertical, i, ahead);
    tecTecu[i] += front.amplitudeTecu * rays.mapping[i] * pulse(behindKm, front.widthKm, front.depthKm);
  }
}

export function frontFeature(front: Front, stage: Stage): Feature {
  return addFront.bind(undefined, front, stage);
}
