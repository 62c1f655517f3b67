import type { Place } from '../core/geodesy.js';
import { dayNumber } from '../core/time.js';
import { resolveClimate } from './climate.js';
import { simulateIndices } from './own-indices.js';
import type { ScenarioOptions } from './scenario.js';
import { weatherScenario } from './weather.js';

/** Real receivers have weather over them, and headers that are a little off. */
const ROUGH_RECEIVER = { wetDelayMm: 6, headerErrorM: 0.5 };
const INDEX_MARGIN_DAYS = 15;

/** The built-in climate's weather on one date, on its own indices: over Belgium, or else around a place. */
export function climateDay(date: string, place?: Place): ScenarioOptions {
  const [day, climate] = [dayNumber(date), resolveClimate()];
  const indices = simulateIndices(day - INDEX_MARGIN_DAYS, day + INDEX_MARGIN_DAYS, climate.seed);
  return {
    ...weatherScenario(climate, indices, day, day, { lonDeg: place?.lonDeg }),
    ...(place && { station: { latDeg: place.latDeg, lonDeg: place.lonDeg } }),
    receiver: ROUGH_RECEIVER,
  };
}
