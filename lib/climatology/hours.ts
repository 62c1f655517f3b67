import { range } from '../stats/lists.js';
import type { Season } from './calendar.js';
import { quietShares, type ShareRow } from './occurrence.js';
import { listSightings, type Sighting } from './sightings.js';
import { type Study, varyStudy } from './study.js';

/** The rows of all stations together. */
export function ofAllStations<Row extends { readonly station: string }>(rows: readonly Row[]): Row[] {
  return rows.filter(({ station }) => station === 'mean');
}

/** The share of a season's quiet-time events in each local hour: by year, and of all years together. */
export function hourlyShares(study: Study, season: Season): { rows: ShareRow[]; pooledPercent: number[] } {
  const all = quietShares(varyStudy(study, { replicates: 0 }), `hour of ${season}`);
  const rows = ofAllStations(all).filter(({ percent }) => Number.isFinite(percent));
  const totals = range(0, 23).map((hour) =>
    rows.reduce((sum, row) => sum + (row.bin === hour ? row.perSatellite : 0), 0),
  );
  const total = totals.reduce((sum, value) => sum + value);
  return { rows, pooledPercent: totals.map((value) => (100 * value) / total) };
}

/** From November to the spring equinox; south of the equator, from May to September. */
export function isColdDay({ stations }: Study, { monthDay }: Sighting['day']): boolean {
  const isNorth = stations[0].windows.position.latDeg >= 0;
  return isNorth ? monthDay >= '11-01' || monthDay <= '03-21' : monthDay >= '05-01' && monthDay <= '09-21';
}

export function coldEvents(study: Study): Sighting[] {
  return listSightings(study, { weather: 'quiet' }).filter(({ day }) => isColdDay(study, day));
}

export function everyEvent(study: Study): Sighting[] {
  return study.stations.flatMap(({ station }) => listSightings(study, { station }));
}
