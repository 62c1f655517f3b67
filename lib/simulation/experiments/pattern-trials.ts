import type { Pattern } from '../../climatology/pattern.js';
import { range } from '../../stats/lists.js';
import { eventsOf } from '../../tec/features.js';
import type { Rotec } from '../../tec/rotec.js';
import type { SigmaWindow } from '../../tec/windows.js';
import type { ScenarioOptions } from '../scenario.js';
import { simulateRotec } from './simulate-rotec.js';

/** A night whose events are known to be of one pattern. */
export interface PatternTrial {
  readonly truth: Pattern;
  readonly rotec: Rotec;
  readonly events: readonly SigmaWindow[];
}

const NIGHT = { startHour: 17, durationHours: 9, receiver: { slipsPerDay: 0 } };
const HOURS = { startHour: 18, endHour: 25 };

/** The RoTEC of a night from 17 to 2 h, with some waves or patches and no slips. */
export function simulateNight(features: ScenarioOptions): Rotec {
  return simulateRotec({ ...NIGHT, ...features });
}

/**
 * Twelve unlike nights, each run with a wave, with a patch of small irregularities, and with both. An event counts as
 * `both` only where either part would be an event on its own.
 */
export function patternTrials(): PatternTrial[] {
  return range(0, 11).flatMap((seed): PatternTrial[] => {
    const size = { amplitudeTecu: 0.5 + 0.1 * (seed % 4), wavelengthKm: 120 + 16 * seed };
    const waves = [{ ...HOURS, ...size, speedMS: 100 + 25 * (seed % 5), azimuthDeg: 30 * seed }];
    const grain = { rmsTecu: 0.1 + 0.02 * (seed % 3), scaleKm: 6 + 2 * ((5 * seed) % 12) };
    const patches = [{ ...HOURS, ...grain, radiusKm: 700, seed }];
    const [wave, noise, both] = [{ waves }, { patches }, { waves, patches }].map((own) =>
      simulateNight({ seed, ...own }),
    );
    const [waveEvents, noiseEvents] = [eventsOf(wave), eventsOf(noise)];
    const isShared = ({ satellite, timeGpsS }: SigmaWindow): boolean =>
      noiseEvents.some((other) => other.satellite === satellite && other.timeGpsS === timeGpsS);
    return [
      { truth: 'wave', rotec: wave, events: waveEvents },
      { truth: 'noise', rotec: noise, events: noiseEvents },
      { truth: 'both', rotec: both, events: waveEvents.filter(isShared) },
    ];
  });
}
