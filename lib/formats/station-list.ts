import { counted, DataError, located } from '../core/errors.js';
import { distanceM, ecefToGeodetic, type Geodetic, geodeticToEcefM, isNearGround } from '../core/geodesy.js';
import type { ListedStation, StationList } from '../core/station-list.js';
import { formatGpsTime } from '../core/time.js';
import { checkShape, columnsIn, isNoValue, parseWrittenNumber, withoutUnits } from './tables/columns.js';
import { findTable, type Row, type Table } from './tables/rows.js';
import { dateOrderOf, needsDateOrder, parseWrittenTime } from './tables/times.js';

const COLUMNS = {
  name: /^(id|sta|site|station|marker|code|name|(station|site|marker)(id|code|name))$/,
  lat: /^lat(itude)?(deg(rees)?)?$/,
  lon: /^lon(g|gitude)?(deg(rees)?)?$/,
  height: /^(h|hgt|height|alt|altitude|elev|elevation)m?$/,
  x: /^xm?$/,
  y: /^ym?$/,
  z: /^zm?$/,
  first: /^(first(day|date)|dtbeg)$/,
  last: /^(last(day|date)|dtend)$/,
  alias: /^(ngloriginalname|staorigname|alias)$/,
};
type Kind = keyof typeof COLUMNS;

/** The Nevada Geodetic Laboratory's `llh.out` has no header. */
const BARE_LINE = /^\s*\w{4}(\s+-?\d+\.\d+){3}\s*$/;
/** Latitude and longitude may be rounded, but not by this much. */
const SAME_PLACE_M = 2000;

function isHeader(names: readonly string[]): boolean {
  const has = (...kinds: Kind[]): boolean => kinds.every((kind) => columnsIn(names, COLUMNS[kind]).length > 0);
  return has('name') && (has('lat', 'lon') || has('x', 'y', 'z'));
}

export function findStationTable(file: string, text: string): Table | undefined {
  const lines = text.split(/\r*\n/);
  if (!BARE_LINE.test(lines[0])) return findTable(file, text, isHeader);
  const rows = lines
    .map((line, i) => ({ line: i + 1, cells: line.trim().split(/\s+/) }))
    .filter(({ cells }) => cells[0]);
  return { header: { line: 1, cells: ['id', 'lat', 'lon', 'height'] }, rows };
}

function positionOf(place: { file: string; line: number }, cell: (kind: Kind) => string): Geodetic {
  const [latDeg, lonDeg, heightM, xM, yM, zM] = (['lat', 'lon', 'height', 'x', 'y', 'z'] as const).map((kind) => {
    const value = parseWrittenNumber(cell(kind).replace(/\s*(°|m)$/, ''));
    if (Number.isFinite(value) || isNoValue(cell(kind))) return value;
    throw new DataError(
      place,
      `"${cell(kind)}" is not a plain number.`,
      'Write degrees as 50.7978, and metres as 4027893.85.',
    );
  });
  const angles = { latDeg, lonDeg: lonDeg - 360 * Math.round(lonDeg / 360), heightM: heightM || 0 };
  const hasAngles = !Number.isNaN(latDeg + lonDeg);
  const isOnEarth = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360 && Math.abs(angles.heightM) < 9000;
  if (Number.isNaN(xM + yM + zM)) {
    if (isOnEarth) return angles;
    throw new DataError(
      place,
      'has no position on the ground.',
      'Give latitude and longitude in degrees, and the height in metres.',
    );
  }
  if (!isNearGround([xM, yM, zM]))
    throw new DataError(place, 'has X, Y and Z that are not on the ground.', 'Give them in metres.');
  const found = ecefToGeodetic([xM, yM, zM]);
  if (hasAngles && distanceM(geodeticToEcefM({ ...angles, heightM: found.heightM }), [xM, yM, zM]) > SAME_PLACE_M)
    throw new DataError(
      place,
      'has a latitude and longitude that its X, Y and Z contradict.',
      'Correct one, or remove those columns.',
    );
  return found;
}

/** A CSV of names and positions, or a list of the Nevada Geodetic Laboratory (`DataHoldings.txt`, `llh.out`). */
export function parseStationList(file: string, text: string): StationList {
  const found = findStationTable(file, text);
  if (!found)
    throw new DataError(
      { file },
      'has no header with a name and a position.',
      'Begin it with id,lat,lon,height or id,x,y,z.',
    );
  const { header, rows } = withoutUnits(found);
  // A list may have both a code and a longer name; the first serves.
  const { name: _, ...single } = COLUMNS;
  checkShape(file, { header, rows }, single);
  const columns = Object.fromEntries(
    Object.entries(COLUMNS).map(([kind, form]) => [kind, columnsIn(header.cells, form)[0]]),
  );
  const order = dateOrderOf(rows.flatMap(({ cells }) => [cells[columns.first] ?? '', cells[columns.last] ?? '']));
  const stationOf = ({ line, cells }: Row): ListedStation => {
    const cell = (kind: Kind): string => cells[columns[kind]] ?? '';
    const [firstDate, lastDate] = (['first', 'last'] as const).map(cell).map((date) => {
      if (isNoValue(date)) return undefined;
      const timeGpsS = parseWrittenTime(date, order) || parseWrittenTime(`${date} 00:00`, order);
      if (timeGpsS && (order || !needsDateOrder(date))) return formatGpsTime(timeGpsS).slice(0, 10);
      throw new DataError({ file, line }, `"${date}" is no date, or could be two.`, 'Write it as 2003-05-04.');
    });
    if (!cell('name')) throw new DataError({ file, line }, 'has no name for its station.', 'Give it one.');
    return {
      name: cell('name'),
      ...positionOf({ file, line }, cell),
      alias: cell('alias') || undefined,
      firstDate,
      lastDate,
    };
  };

  const byName = new Map<string, { station: ListedStation; line: number }>();
  for (const row of rows) {
    const station = stationOf(row);
    const before = byName.get(station.name.toUpperCase());
    if (before && JSON.stringify(before.station) !== JSON.stringify(station))
      throw new DataError(
        { file, line: row.line },
        `"${station.name}" is also on line ${before.line}, with other values.`,
        'Keep one, or rename one.',
      );
    byName.set(station.name.toUpperCase(), { station, line: row.line });
  }
  if (byName.size === 0) throw new DataError({ file }, 'lists no station.', 'Check the export.');
  const repeats = rows.length - byName.size;
  const warnings = repeats > 0 ? [located({ file }, `${counted(repeats, 'row')} repeated and used once.`)] : [];
  return { stations: [...byName.values()].map(({ station }) => station), sources: [file], warnings };
}
