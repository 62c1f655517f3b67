import { thinEpochs } from '../arcs/sampling.js';
import { screenStation } from '../arcs/screen.js';
import type { Biases } from '../core/bias-records.js';
import type { Observations } from '../core/observations.js';
import { DAY_S } from '../core/time.js';
import { constellationSize, type Orbits } from '../orbits/orbits.js';
import { tecOf } from './absolute.js';
import { resolveForStep, resolveStoreSettings } from './least-counts.js';
import { rotecOf } from './rotec.js';
import { STORE_SETTINGS } from './settings.js';
import { type StationWindows, windowColumns } from './window-columns.js';

/** The windows of one station on one day, at the thesis's settings, as a store would hold them. */
export function dayWindows(
  { observations, orbits, biases }: { observations: Observations; orbits: Orbits; biases?: Biases },
  day: number,
): StationWindows {
  const screened = screenStation(observations, orbits, resolveStoreSettings());
  const settings = resolveForStep(STORE_SETTINGS, {}, screened.about.intervalS);
  const rotec = rotecOf(screened, settings);
  const satellites = constellationSize(orbits, day, 'G');
  const { columns } = windowColumns(
    {
      ...{ screened: screened.arcs, rotec, tecArcs: tecOf(screened, orbits, biases, settings).arcs },
      epochsGpsS: thinEpochs(observations.epochsGpsS, settings.intervalS),
      spanGpsS: [day * DAY_S, (day + 1) * DAY_S],
      constellationAt: (): number => satellites,
    },
    settings,
  );
  return { ...columns, station: rotec.station, position: rotec.position };
}
