import { groupBy, newColumn } from '../core/columns.js';
import { geodeticToEcefM, type Vector3 } from '../core/geodesy.js';
import type { Observations } from '../core/observations.js';
import type { Ephemeris } from '../core/orbit-records.js';
import { resolveSettings } from '../core/settings.js';
import { DAY_S, parseGpsTime } from '../core/time.js';
import { combineOrbits, type Orbits } from '../orbits/orbits.js';
import { type Random, seededRandom } from '../stats/random.js';
import { broadcastMessages } from './constellation.js';
import { type Ionosphere, ionosphereOf } from './ionosphere.js';
import { drawSurroundings } from './multipath.js';
import { drawAmbiguities, measure, type TrueSlip, type TrueTrack } from './receiver.js';
import { resolveScenario, type Scenario, type ScenarioOptions, type SimulatedStation, STATION } from './scenario.js';
import { sinTurns } from './shapes.js';
import { sight } from './sighting.js';

/** Simulated observations, the orbits to go with them, and the truth behind them. */
export interface Simulation {
  readonly scenario: Scenario;
  readonly observations: Observations;
  readonly orbits: Orbits;
  readonly ephemerides: readonly Ephemeris[];
  readonly truth: {
    readonly ionosphere: Ionosphere;
    readonly tracks: readonly TrueTrack[];
    readonly slips: readonly TrueSlip[];
  };
}

function epochsOf({ date, startHour, durationHours, intervalS }: Scenario): Float64Array {
  const firstGpsS = parseGpsTime(date) + 3600 * startHour;
  const length = Math.max(1, Math.round((3600 * durationHours) / intervalS));
  const epochsGpsS = newColumn(length);
  for (let i = 0; i < length; i++) epochsGpsS[i] = firstGpsS + i * intervalS;
  return epochsGpsS;
}

/** A steered clock, which wanders within a microsecond. */
function receiverClock(seed: number, station: string): (timeGpsS: number) => number {
  const phaseRad = seededRandom(seed, 'clock', station).uniform(0, 2 * Math.PI);
  return (timeGpsS: number): number => 8e-7 * Math.sin((2 * Math.PI * timeGpsS) / (0.37 * DAY_S) + phaseRad);
}

function wetDelay({ seed, receiver }: Scenario, station: string): (timeGpsS: number) => number {
  const random = seededRandom(seed, 'weather', station);
  const [slowS, fastS] = [random.uniform(0.4, 1) * DAY_S, random.uniform(0.1, 0.25) * DAY_S];
  return (timeGpsS: number): number =>
    1e-3 * receiver.wetDelayMm * (1.3 * sinTurns(timeGpsS / slowS) + 0.56 * sinTurns(timeGpsS / fastS));
}

function headerPositionM({ seed, receiver }: Scenario, site: SimulatedStation): Vector3 {
  const random = seededRandom(seed, 'header', site.name);
  const [xM, yM, zM] = geodeticToEcefM(site).map((trueM) => trueM + receiver.headerErrorM * random.normal());
  return [xM, yM, zM];
}

/**
 * Observes a known ionosphere with a simulated GPS receiver. The same options give the same numbers. Another
 * `station` sees the same satellites and the same ionosphere from its own place, with its own noise.
 * @example simulate({ durationHours: 1, waves: [{ speedMS: 150 }] }).observations.epochsGpsS.length // 120
 */
export function simulate(options: ScenarioOptions = {}, station?: Partial<SimulatedStation>): Simulation {
  const scenario = resolveScenario(options);
  const site = resolveSettings(STATION, { ...scenario.station, ...station }, 'station.');
  const epochsGpsS = epochsOf(scenario);
  const ephemerides = broadcastMessages(scenario.constellation, epochsGpsS[0], epochsGpsS[epochsGpsS.length - 1]);
  const ionosphere = ionosphereOf(scenario);
  const stream = (purpose: string, satellite: string): Random =>
    seededRandom(scenario.seed, purpose, site.name, satellite, epochsGpsS[0]);

  const observer = {
    position: site,
    maskDeg: scenario.receiver.maskDeg,
    clockS: receiverClock(scenario.seed, site.name),
    wetDelayM: scenario.receiver.wetDelayMm > 0 ? wetDelay(scenario, site.name) : undefined,
  };
  const tracks = [...groupBy(ephemerides, ({ satellite }) => satellite).values()]
    .map((messages) => sight(messages, epochsGpsS, observer))
    .filter(({ timeGpsS }) => timeGpsS.length > 0)
    .map(
      (sighting): TrueTrack => ({
        ...sighting,
        stecTecu: ionosphere.slantTecTecu(site, sighting.timeGpsS, sighting.directions),
        ...drawAmbiguities(sighting, scenario.receiver, scenario.intervalS, stream('slips', sighting.satellite)),
      }),
    );
  const surroundings = drawSurroundings(seededRandom(scenario.seed, 'reflectors', site.name));
  const source = `scenario "${scenario.title}"`;
  return {
    scenario,
    observations: {
      station: site.name,
      positionEcefM: headerPositionM(scenario, site),
      evidence: 'simulated',
      sources: [source],
      epochsGpsS,
      tracks: tracks.map((track) => measure(track, scenario.receiver, surroundings, stream('noise', track.satellite))),
      warnings: [],
    },
    orbits: combineOrbits([{ source, isSimulated: true, ephemerides, nodes: [], warnings: [] }]),
    ephemerides,
    truth: { ionosphere, tracks, slips: tracks.flatMap((track) => track.slips) },
  };
}
