import { counted, DataError, located } from '../core/errors.js';
import type { Soundings } from '../core/soundings.js';
import type { Place } from '../core/sphere.js';
import { findTable, type Row, type Table } from './tables/rows.js';
import { type DateOrder, dateOrderOf, needsDateOrder, parseWrittenTime } from './tables/times.js';

/** Names of columns, in lower case with no spaces or signs. */
const COLUMNS = {
  time: /^(datetime|timestamp|time|epoch|utc?)(utc?)?$/,
  date: /^date(utc?)?$/,
  foEsMhz: /^f[o0]es(mhz)?$/,
  spreadMhz: /^(ff|dfs|spread|spreadf|freq(uency)?spread)(mhz)?$/,
  foF2: /^f[o0]f2(mhz)?$/,
};
const NO_VALUE = /^([-–—_.?]*|n\/?a|n\.a\.|#n\/a|nan|null|none|-?9{3,}([.,][09]*)?)$/i;
const MAX_MHZ = 50;

function columnsIn(names: readonly string[], kind: keyof typeof COLUMNS): number[] {
  return names.flatMap((name, i) => (COLUMNS[kind].test(name.toLowerCase().replace(/[^a-z\d]/g, '')) ? [i] : []));
}

function isHeader(names: readonly string[]): boolean {
  const has = (kind: keyof typeof COLUMNS): boolean => columnsIn(names, kind).length > 0;
  return (has('time') || has('date')) && (has('foEsMhz') || has('spreadMhz') || has('foF2'));
}

function checkShape(file: string, { header, rows }: Table): void {
  const twice = (Object.keys(COLUMNS) as (keyof typeof COLUMNS)[])
    .map((kind) => columnsIn(header.cells, kind))
    .find((all) => all.length > 1);
  if (twice)
    throw new DataError({ file, line: header.line }, `has two columns for "${header.cells[twice[0]]}".`, 'Remove one.');
  const long = rows.find(({ cells }) => cells.slice(header.cells.length).some(Boolean));
  if (long)
    throw new DataError(
      { file, line: long.line },
      'has more values than the header has names.',
      'Write decimals with a point.',
    );
  if (rows.length === 0) throw new DataError({ file }, 'has no soundings.', 'Check the dates of the export.');
}

function timesOf(file: string, { header, rows }: Table, given?: DateOrder): number[] {
  const columns = [...columnsIn(header.cells, 'date'), ...columnsIn(header.cells, 'time')];
  const texts = rows.map(({ cells }) =>
    columns
      .map((column) => cells[column] ?? '')
      .join(' ')
      .trim(),
  );
  const order = given ?? dateOrderOf(texts);
  return texts.map((text, i) => {
    const place = { file, line: rows[i].line };
    if (!order && needsDateOrder(text))
      throw new DataError(
        place,
        `"${text}" may have its day or its month first.`,
        "Write 2008-09-04, or set dateOrder to 'day first' or 'month first'.",
      );
    const timeGpsS = parseWrittenTime(text, order);
    if (Number.isNaN(timeGpsS))
      throw new DataError(place, `"${text}" is not a date with a time.`, 'Write 2008-09-04T22:15, in UT.');
    return timeGpsS;
  });
}

function frequencyMhz(file: string, { line, cells }: Row, column: number): number {
  const text = (cells[column] ?? '').replace(/^'|\s*MHz$/gi, '');
  if (NO_VALUE.test(text)) return Number.NaN;
  const value = /^\+?[\d.,]+(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : Number.NaN;
  if (value <= MAX_MHZ) return value;
  throw new DataError(
    { file, line },
    `"${text}" is not a frequency from 0 to ${MAX_MHZ} MHz.`,
    'Leave it empty if there was no echo.',
  );
}

function positionIn(text: string): Place | undefined {
  const [, lat, northSouth, lon, eastWest] = /Location: GEO ([\d.]+)([NS]) ([\d.]+)([EW])/.exec(text) ?? [];
  const lonDeg = Number(lon) * (eastWest === 'W' ? -1 : 1);
  return lat
    ? { latDeg: Number(lat) * (northSouth === 'S' ? -1 : 1), lonDeg: lonDeg > 180 ? lonDeg - 360 : lonDeg }
    : undefined;
}

/** A GIRO export or a CSV of soundings. Only GIRO's gives a position. */
export function parseSoundings(
  file: string,
  text: string,
  dateOrder?: DateOrder,
): Omit<Soundings, 'position' | 'evidence' | 'sources'> & { readonly position?: Place } {
  const found = findTable(file, text, isHeader);
  if (!found) {
    const reason = /STATUS: ERROR/.test(text)
      ? 'is an error message of GIRO.'
      : 'has no header with a time and foEs or FF.';
    throw new DataError({ file }, reason, 'Give a GIRO export, or a CSV that begins with time,foEs,FF.');
  }
  const isUnits = ({ cells }: Row, i: number): boolean => i === 0 && !/\d/.test(cells.join(''));
  const table = { ...found, rows: found.rows.filter((row, i) => !isUnits(row, i)) };
  checkShape(file, table);
  const timesGpsS = timesOf(file, table, dateOrder);
  const order = [...timesGpsS.keys()].sort((a, b) => timesGpsS[a] - timesGpsS[b]);
  const [foEsMhz, spreadMhz] = (['foEsMhz', 'spreadMhz'] as const).map((kind) => {
    const [column] = columnsIn(table.header.cells, kind);
    // A column with nothing in it at all was more likely never scaled than never echoed.
    const valuesMhz = Float64Array.from(order, (i) => frequencyMhz(file, table.rows[i], column));
    return valuesMhz.some(Number.isFinite) ? valuesMhz : undefined;
  });
  const short = table.rows.filter(({ cells }) => cells.length < table.header.cells.length);
  const warnings = [
    ...(foEsMhz ? [] : [located({ file }, 'has no values of foEs, so sporadic E is unknown.')]),
    ...(spreadMhz ? [] : [located({ file }, 'has no values of FF, so spread F is unknown.')]),
    ...(short.length > 0
      ? [
          located(
            { file, line: short[0].line },
            `${counted(short.length, 'row')} end early; the rest counts as no echo.`,
          ),
        ]
      : []),
  ];
  return {
    timeGpsS: Float64Array.from(order, (i) => timesGpsS[i]),
    foEsMhz,
    spreadMhz,
    position: positionIn(text),
    warnings,
  };
}
