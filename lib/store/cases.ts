import { classifyPattern, type Pattern } from '../climatology/pattern.js';
import { listSightings, type Sighting } from '../climatology/sightings.js';
import type { Study } from '../climatology/study.js';
import type { Basis } from '../core/basis.js';
import { memoised } from '../core/memo.js';
import { DAY_S, HOUR_S } from '../core/time.js';
import type { Winds } from '../core/winds.js';
import { BELGIAN_STATIONS } from '../simulation/belgian-network.js';
import type { Rotec } from '../tec/rotec.js';
import { SIDEREAL_ADVANCE_S } from '../tec/sidereal.js';
import type { LoadedStudy } from './study.js';

// From an event of a study back to the observations behind it. A thin store may have no event to give.

/** An event with the RoTEC of its day, if the files are still there, and the classifier's verdict on it. */
export interface Case extends Sighting {
  readonly rotec?: Rotec;
  readonly pattern?: Pattern;
  readonly noiseShare?: number;
}

const SIMULATED_STATIONS = BELGIAN_STATIONS.map(({ name }) => name);

/** A station's RoTEC with only the arc of one satellite that runs through a window. */
function passAt(study: LoadedStudy, station: string, satellite: string, atGpsS: number): Rotec | undefined {
  const rotec = study.rotecAt(station, atGpsS);
  const endGpsS = atGpsS + 60 * study.settings.windowMin;
  const arc = rotec?.arcs.find(
    ({ satellite: own, timeGpsS }) =>
      own === satellite && timeGpsS[0] < endGpsS && timeGpsS[timeGpsS.length - 1] > atGpsS,
  );
  return rotec && arc && { ...rotec, arcs: [arc] };
}

/** The pass of an event on its own day and the next, up to `count` days or the first that is not at hand. */
export function passOnDays(study: LoadedStudy, event: Sighting | undefined, count: number): Rotec[] {
  const days: Rotec[] = [];
  while (event && days.length < count) {
    const pass = passAt(
      study,
      event.station,
      event.satellite,
      event.timeGpsS + days.length * (DAY_S - SIDEREAL_ADVANCE_S),
    );
    if (!pass) break;
    days.push(pass);
  }
  return days;
}

/** The pass of an event from each station of a study; in the simulator, from the thesis's three. */
export function passAtStations(study: LoadedStudy, event: Sighting | undefined): Rotec[] {
  if (!event) return [];
  const others =
    study.basis.evidence === 'simulated' ? SIMULATED_STATIONS : study.stations.map(({ station }) => station);
  return [...new Set([event.station, ...others])].flatMap(
    (name) => passAt(study, name, event.satellite, event.timeGpsS) ?? [],
  );
}

/** Some events, each with its day's RoTEC and what `classifyPattern` makes of it. */
export function classifyCases(
  study: LoadedStudy,
  events: readonly Sighting[],
  options: Parameters<typeof classifyPattern>[3] = {},
): Case[] {
  const rotecOf = memoised(
    ({ station, timeGpsS }: Sighting) => study.rotecAt(station, timeGpsS),
    ({ station, day }) => `${station} ${day.day}`,
  );
  return events.map((event) => {
    const [rotec, middleGpsS] = [rotecOf(event), event.timeGpsS + 30 * study.settings.windowMin];
    return { ...event, rotec, ...(rotec && classifyPattern(rotec, event.satellite, middleGpsS, options)) };
  });
}

/** A case, and then each other satellite that had an event within two hours of it, at the case's time. */
export function casesAround(study: Study, given: Case | undefined): Case[] {
  if (!given) return [];
  const { station, timeGpsS, rotec } = given;
  const near = listSightings(study, { station, spanGpsS: [timeGpsS - 2 * HOUR_S, timeGpsS + 2 * HOUR_S + 1] });
  return [given, ...near].map(({ satellite }) => ({ ...given, satellite, rotec, pattern: undefined }));
}

/** Whatever rests on a made-up jet stream is simulated, even if the events are real. */
export function basisWithWinds({ basis }: Study, { evidence, sources }: Winds): Basis {
  const made = evidence === 'simulated' && { evidence, isThesisData: false };
  return { ...basis, ...made, sources: [...(basis.sources ?? []), ...sources] };
}
