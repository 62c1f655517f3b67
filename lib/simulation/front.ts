import { numberSetting, type SettingsTable } from '../core/settings.js';
import { dot, type Feature, heading, type Ray, type Stage } from './rays.js';
import { pulse } from './shapes.js';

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
  hour: numberSetting(20, -24, 768, 'Time at which it passes over the station'),
  amplitudeTecu: numberSetting(20, -200, 200, 'Step in vertical TEC; negative for a depletion'),
  widthKm: numberSetting(100, 1, 5000, 'The step over the steepest gradient'),
  depthKm: numberSetting(1000, 10, 50_000, 'Distance behind it in which the step fades to 1/e'),
  speedMS: numberSetting(300, 1, 3000, 'Its speed'),
  azimuthDeg: numberSetting(200, -360, 360, 'Direction in which it travels'),
};

export function frontFeature(front: Front, stage: Stage): Feature {
  const forward = heading(stage.origin, front.azimuthDeg);
  return ({ timeGpsS, up, mapping }: Ray): number => {
    const travelledKm = (front.speedMS * (timeGpsS - stage.midnightGpsS - 3600 * front.hour)) / 1000;
    return (
      front.amplitudeTecu *
      mapping *
      pulse(travelledKm - stage.radiusKm * dot(up, forward), front.widthKm, front.depthKm)
    );
  };
}
