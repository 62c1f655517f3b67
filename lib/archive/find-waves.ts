import type { Place } from '../core/geodesy.js';
import { groundDistanceKm } from '../core/sphere.js';
import { formatGpsTime, HOUR_S, parseGpsTime } from '../core/time.js';
import { largestBy } from '../stats/lists.js';
import { acceptedWaves } from '../waves/select.js';
import { openCatalogue } from './load.js';
import { clustersOnDisk, stationsByDate } from './pairs.js';
import { loadWaveCase, type StationsDay, type WaveCase, type WaveCaseOptions } from './wave-cases.js';

/** Something that happened on the ground, such as an earthquake. */
export interface GroundEvent extends Place {
  /** Such as `2011-03-11T05:46`. */
  readonly time: string;
  /** Stations count within this distance. */
  readonly radiusKm: number;
}

/** Stations within this of one of them are near enough for `measureWaves` to group them. */
const CLUSTER_RADIUS_KM = 45;
const MAX_TRIED = 5;
const MAX_EVENT_STATIONS = 4;
const RECORDED_EVENT = '2011-03-11T05:46';

/**
 * The waves over the data folder's densest group of three stations or more that gives any velocity; or over `days`, if
 * some are named. With none, the recorded results from Korea stand in.
 */
export function findNetworkWaves({ days = [], ...options }: WaveCaseOptions = {}): WaveCase {
  if (days.length > 0) return loadWaveCase('korea-2008', { ...options, days });
  const tried: StationsDay[] = [];
  for (const { date, stations } of clustersOnDisk(openCatalogue(), CLUSTER_RADIUS_KM, 3).slice(0, MAX_TRIED)) {
    tried.push({ date, stations: stations.map(({ name }) => name) });
    const found = loadWaveCase('korea-2008', { ...options, days: tried.slice(-1) });
    if (acceptedWaves(found.waves).length > 0) return found;
  }
  const recorded = loadWaveCase('korea-2008', { days: [] });
  const calm = tried.map(({ date, stations }) => `No wave could be measured over ${stations.join(', ')} on ${date}.`);
  return { ...recorded, warnings: [...calm, ...recorded.warnings] };
}

function recordedFor({ time, radiusKm }: GroundEvent): WaveCase & { eventGpsS: number } {
  const recorded = loadWaveCase('tohoku-2011', { days: [] });
  const notice = `No station within ${radiusKm} km has data around ${time}. This is the earthquake of ${RECORDED_EVENT}.`;
  const warnings = [...(time === RECORDED_EVENT ? [] : [notice]), ...recorded.warnings];
  return { ...recorded, warnings, eventGpsS: parseGpsTime(RECORDED_EVENT) };
}

/**
 * The dTEC of the data folder's stations that were nearest to an event, for the satellite that swung most in the hour
 * after it. With none near, the recorded results of the Tohoku earthquake stand in, with its time.
 */
export function findEventWaves(event: GroundEvent): WaveCase & { readonly eventGpsS: number } {
  const eventGpsS = parseGpsTime(event.time);
  const date = formatGpsTime(eventGpsS).slice(0, 10);
  const stations = (stationsByDate(openCatalogue()).find((one) => one.date === date)?.stations ?? [])
    .map((one) => ({ name: one.name, km: groundDistanceKm(one, event) }))
    .filter(({ km }) => km <= event.radiusKm)
    .sort((a, b) => a.km - b.km)
    .slice(0, MAX_EVENT_STATIONS)
    .map(({ name }) => name);
  const found = stations.length > 0 ? loadWaveCase('tohoku-2011', { days: [{ date, stations }] }) : undefined;
  const covers = ({ timeGpsS }: { timeGpsS: Float64Array }): boolean =>
    timeGpsS[0] <= eventGpsS && timeGpsS[timeGpsS.length - 1] >= eventGpsS + HOUR_S / 2;
  const arcs = found?.dtecs.flatMap((dtec) => dtec.arcs.filter(covers)) ?? [];
  const { satellite } =
    largestBy(arcs, ({ timeGpsS, dtecTecu, isEdge }) =>
      Math.max(
        0,
        ...dtecTecu
          .filter((_, row) => !isEdge[row] && Math.abs(timeGpsS[row] - eventGpsS - 1800) <= 1800)
          .map(Math.abs),
      ),
    ) ?? {};
  if (!found || !satellite) return recordedFor(event);
  const dtecs = found.dtecs.filter((dtec) => dtec.arcs.some((arc) => arc.satellite === satellite && covers(arc)));
  return {
    ...found,
    dtecs,
    eventGpsS,
    highlight: { satellite, from: eventGpsS - 0.75 * HOUR_S, to: eventGpsS + 1.25 * HOUR_S },
  };
}
