import { rowsWhere } from '../core/columns.js';
import { counted, printable } from '../core/errors.js';
import { distanceM, type Geodetic, geodeticToEcefM } from '../core/geodesy.js';
import { describeSources } from '../core/observations.js';
import type { WindowColumns } from '../tec/window-columns.js';
import { takeRows } from './rows.js';

/** Header positions can be metres off. A kilometre is another place. */
export const SAME_PLACE_KM = 1;

/** The windows that a station had at one place. */
export interface SiteWindows {
  readonly position: Geodetic;
  readonly sources: readonly string[];
  readonly columns: WindowColumns;
}

export function distanceKm(a: Geodetic, b: Geodetic): number {
  return distanceM(geodeticToEcefM(a), geodeticToEcefM(b)) / 1000;
}

export function isAmong(position: Geodetic, positions: readonly Geodetic[], withinKm: number = SAME_PLACE_KM): boolean {
  return positions.some((other) => distanceKm(position, other) < withinKm);
}

/**
 * A station may move, but two receivers under one name would count each satellite twice. Where they overlap in
 * time, the one with more windows holds.
 */
export function onePlaceAtATime(
  station: string,
  all: readonly SiteWindows[],
): { sites: readonly SiteWindows[]; notes: string[] } {
  if (all.length < 2) return { sites: all, notes: [] };
  const taken = new Set<number>();
  const notes: string[] = [];
  const largestFirst = [...all].sort((a, b) => b.columns.timeGpsS.length - a.columns.timeGpsS.length);
  const sites = largestFirst.map(({ position, sources, columns }): SiteWindows => {
    const { timeGpsS } = columns;
    const rows = rowsWhere(timeGpsS.length, (row) => !taken.has(timeGpsS[row]));
    for (const time of timeGpsS) taken.add(time);
    if (rows.length < timeGpsS.length) {
      const place = `${position.latDeg.toFixed(3)}°, ${position.lonDeg.toFixed(3)}°`;
      notes.push(
        printable(
          `${station}: left out ${counted(timeGpsS.length - rows.length, 'window')} of ${describeSources(sources)}, from ${place}, as another receiver of that name covers the same times. Give each receiver its own MARKER NAME, or its own store.`,
        ),
      );
    }
    return { position, sources, columns: takeRows(columns, rows) };
  });
  return { sites, notes };
}
