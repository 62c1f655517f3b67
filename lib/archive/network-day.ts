import type { Basis } from '../core/basis.js';
import { shortList, UsageError } from '../core/errors.js';
import type { Place } from '../core/geodesy.js';
import { stationKey } from '../core/join.js';
import type { ListedStation, StationList } from '../core/station-list.js';
import { dateOfDay, dayNumber } from '../core/time.js';
import { buildNetwork, type Network } from '../positioning/network.js';
import { simulatedNetwork } from '../simulation/belgian-network.js';
import { climateDay } from '../simulation/climate-day.js';
import { resolveScenario, type ScenarioOptions } from '../simulation/scenario.js';
import { type Catalogue, filesOf } from './catalogue.js';
import { openCatalogue } from './load.js';
import { type NetworkSource, namesOf, type Observed, observerOf } from './network-source.js';
import { findStationList, readStationList } from './read-station-list.js';
import { readScenario } from './scenarios.js';

export interface NetworkDayRequest {
  readonly date: string;
  /** What is simulated if the data folder lacks the day: a name, a file or a record. By default, the climate's weather. */
  readonly scenario?: string | ScenarioOptions;
  /** A file of stations, or `simulated` for the built-in ones. By default the data folder's list, if it has one. */
  readonly stationList?: string;
  /** Only these stations, and real data only if all of them have it. */
  readonly stations?: readonly string[];
  readonly maxLengthKm?: number;
}

/** A network on one day, real or simulated. */
export interface NetworkDay extends Network {
  readonly date: string;
  readonly basis: Basis;
  readonly source: NetworkSource;
  /** The network's station of a name or alias, if it has one. */
  find(name: string): ListedStation | undefined;
  observe(name: string): Observed;
}

/** A list that was merely found may be the whole world's. */
const BELGIUM = { southDeg: 49.4, northDeg: 51.6, westDeg: 2.4, eastDeg: 6.5 };
/** The Nevada list knows the thesis's PITT under another name, and gives no alias. */
const ALIASES: Readonly<Record<string, string>> = { PITM: 'PITT' };
const MIN_STATIONS = 3;

let builtIn: StationList | undefined;

function builtInList(): StationList {
  builtIn ??= { stations: simulatedNetwork(), sources: ['made-up stations'], warnings: [] };
  return builtIn;
}

function isNearBelgium({ latDeg, lonDeg }: ListedStation): boolean {
  return latDeg > BELGIUM.southDeg && latDeg < BELGIUM.northDeg && lonDeg > BELGIUM.westDeg && lonDeg < BELGIUM.eastDeg;
}

function realList(named?: string): StationList | undefined {
  const file = named || findStationList();
  if (!file) return undefined;
  const list = readStationList(file);
  const stations = list.stations
    .filter((one) => named || isNearBelgium(one))
    .map((one) => ({ ...one, alias: one.alias ?? ALIASES[one.name] }));
  return named || stations.length >= MIN_STATIONS ? { ...list, stations } : undefined;
}

function withWarningsOf(list: StationList | undefined, network: Network): Network {
  return { ...network, warnings: [...(list?.warnings ?? []), ...network.warnings] };
}

function networkOf(list: StationList, { date, stations, maxLengthKm }: NetworkDayRequest): Network | undefined {
  if (!stations) {
    const network = buildNetwork(list.stations, { date, maxLengthKm });
    return network.links.length > 0 ? withWarningsOf(list, network) : undefined;
  }
  const named = stations.flatMap((name) => list.stations.find((one) => namesOf(one).includes(stationKey(name))) ?? []);
  if (named.length < stations.length) return undefined;
  return withWarningsOf(list, { ...buildNetwork(named, { maxLengthKm }), stations: named });
}

type Found = Pick<NetworkDay, 'basis' | 'source'> & Network;

/** The stations with real files of the day, at the positions of their headers. With a list, only those on it. */
function realDay(catalogue: Catalogue, request: NetworkDayRequest): Found | undefined {
  const days = [dayNumber(request.date), dayNumber(request.date)] as const;
  const [entries, orbits] = (['observations', 'orbits'] as const).map((kind) =>
    catalogue.find(kind, days).filter((one) => !one.isSimulated),
  );
  if (entries.length === 0 || orbits.length === 0) return undefined;
  const list = request.stationList ? realList(request.stationList) : undefined;
  const allowed = list?.stations.flatMap(namesOf);
  const headers = readStationList(
    filesOf(entries.filter(({ station }) => !allowed || allowed.includes(station as string))),
  );
  const network = networkOf(headers, request);
  if (!network || (!request.stations && network.stations.length < MIN_STATIONS)) return undefined;
  const filesByStation = new Map(
    network.stations.map(({ name }) => [name, filesOf(entries.filter(({ station }) => station === name))]),
  );
  const isThesisData = network.stations.filter(isNearBelgium).length >= (request.stations?.length ?? 40);
  const basis = { evidence: 'observed', sources: [...filesByStation.values()].flat(), isThesisData } as const;
  return { ...withWarningsOf(list, network), basis, source: { filesByStation, orbitFiles: filesOf(orbits) } };
}

/** Features are laid out around the scenario's station, so a network far from Belgium gives its own `place`. */
function scenarioOf({ date, scenario }: NetworkDayRequest, place?: Place): ScenarioOptions {
  if (!scenario) return climateDay(date, place);
  const given = typeof scenario === 'string' ? readScenario(scenario) : scenario;
  return { ...given, date, ...(place && { station: { latDeg: place.latDeg, lonDeg: place.lonDeg } }) };
}

function simulatedDay(request: NetworkDayRequest): Found {
  const named = request.stationList === 'simulated' ? undefined : request.stationList;
  const lists = [...(request.stationList === 'simulated' ? [] : [realList(named)]), ...(named ? [] : [builtInList()])];
  for (const list of lists) {
    const network = list && networkOf(list, request);
    if (!network) continue;
    const place = network.stations.some(isNearBelgium) ? undefined : network.stations[0];
    const scenario = resolveScenario(scenarioOf(request, place));
    return {
      ...network,
      basis: { evidence: 'simulated', sources: [`"${scenario.title}"`, ...list.sources] },
      source: { scenario },
    };
  }
  const lack = request.stations
    ? `lacks one of ${shortList(request.stations)}`
    : `has no baseline that is short enough on ${request.date}`;
  const remedy = 'Give another list, other stations or a larger maxLengthKm.';
  // A name may be lacking only because it was decoded wrongly.
  throw new UsageError([`The list of stations ${lack}.`, remedy, ...(lists[0]?.warnings.slice(0, 1) ?? [])].join(' '));
}

/** A network's day: real files if the data folder has them, or else simulated receivers at real or made-up places. */
export function loadNetworkDay(request: NetworkDayRequest): NetworkDay {
  const date = dateOfDay(dayNumber(request.date));
  const found =
    (request.stationList === 'simulated' ? undefined : realDay(openCatalogue(), request)) ?? simulatedDay(request);
  const find = (name: string): ListedStation | undefined =>
    found.stations.find((one) => namesOf(one).includes(stationKey(name)));
  const observer = observerOf(found.source);
  const observe = (name: string): Observed => {
    const station = find(name);
    if (!station) throw new UsageError(`The network of ${date} has no station ${JSON.stringify(name)}.`);
    return observer(station);
  };
  return { ...found, date, find, observe };
}
