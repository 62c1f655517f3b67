import { DataError } from '../core/errors.js';
import { stationKey } from '../core/join.js';
import type { Observations } from '../core/observations.js';
import type { ListedStation } from '../core/station-list.js';
import type { Orbits } from '../orbits/orbits.js';
import type { ScenarioOptions } from '../simulation/scenario.js';
import { type Simulation, simulate } from '../simulation/simulate.js';
import { readOrbits, readStations } from './read.js';

/** Where a network's observations come from, as plain data that a worker thread can be given. */
export type NetworkSource =
  | { readonly scenario: ScenarioOptions }
  | { readonly filesByStation: ReadonlyMap<string, readonly string[]>; readonly orbitFiles: readonly string[] };

export interface Observed {
  readonly observations: Observations;
  readonly orbits: Orbits;
  readonly truth?: Simulation['truth'];
}

/** The names that a station's files may carry. */
export function namesOf({ name, alias }: ListedStation): string[] {
  return [name, ...(alias ? [alias] : [])].map(stationKey);
}

/** Gives any station's observations. Orbits are read once. */
export function observerOf(source: NetworkSource): (station: ListedStation) => Observed {
  let orbits: Orbits | undefined;
  return (station: ListedStation): Observed => {
    const { name, latDeg, lonDeg, heightM } = station;
    if ('scenario' in source)
      return simulate(source.scenario, { name: name.replace(/\W/g, '_').slice(0, 9), latDeg, lonDeg, heightM });
    const files = source.filesByStation.get(name) as readonly string[];
    const observations = readStations(files).find((one) => namesOf(station).includes(stationKey(one.station)));
    if (!observations) throw new DataError({ file: files[0] }, `no longer holds ${name}.`, 'Run this again.');
    orbits ??= readOrbits(source.orbitFiles);
    return { observations, orbits };
  };
}
