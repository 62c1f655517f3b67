import { counted, DataError, located } from '../../core/errors.js';
import type { Soundings } from '../../core/soundings.js';
import {
  type Columns,
  checkShape,
  columnsIn,
  isNoValue,
  TIME_COLUMNS,
  timesOf,
  withoutUnits,
} from '../tables/columns.js';
import { findTable, isBareNumbers, NO_HEADER, type Row, type Table } from '../tables/rows.js';
import type { DateOrder } from '../tables/times.js';
import { swpcTable } from './swpc.js';

const COLUMNS = {
  ...TIME_COLUMNS,
  foEsMhz: /^f[o0]es(mhz)?$/,
  spreadMhz: /^(ff|dfs|spread|spreadf|freq(uency)?spread)(mhz)?$/,
  foF2: /^f[o0]f2(mhz)?$/,
} satisfies Columns;
const FILL_VALUE = /^9{3,}([.,][09]*)?$/;
const MAX_MHZ = 50;

function isHeader(names: readonly string[]): boolean {
  const has = (kind: keyof typeof COLUMNS): boolean => columnsIn(names, COLUMNS[kind]).length > 0;
  return (has('time') || has('date')) && (has('foEsMhz') || has('spreadMhz') || has('foF2'));
}

function frequencyMhz(file: string, { line, cells }: Row, column: number): number {
  const text = (cells[column] ?? '').replace(/^'|\s*MHz$/gi, '');
  if (isNoValue(text) || FILL_VALUE.test(text)) return Number.NaN;
  const value = /^\+?[\d.,]+(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : Number.NaN;
  if (value <= MAX_MHZ) return value;
  throw new DataError(
    { file, line },
    `"${text}" is not a frequency from 0 to ${MAX_MHZ} MHz.`,
    'Leave it empty if there was no echo.',
  );
}

/** The table of a GIRO export, of a list of SWPC's or of a CSV; undefined if the text is none of those. */
export function findSoundingTable(file: string, text: string): (Table & { warnings?: readonly string[] }) | undefined {
  return swpcTable(file, text) ?? findTable(file, text, isHeader);
}

function whyNoTable(text: string): string {
  if (/STATUS: ERROR/.test(text)) return 'is an error message of GIRO.';
  return isBareNumbers(text) ? NO_HEADER : 'has no header with a time and foEs or FF.';
}

/** The soundings of a GIRO export, of a list of SWPC's or of a CSV. */
export function parseSoundings(
  file: string,
  text: string,
  dateOrder?: DateOrder,
): Omit<Soundings, 'position' | 'evidence' | 'sources'> {
  const found = isBareNumbers(text) ? undefined : findSoundingTable(file, text);
  if (!found)
    throw new DataError({ file }, whyNoTable(text), 'Give a GIRO export, or a CSV that begins with time,foEs,FF.');
  const table = withoutUnits(found);
  checkShape(file, table, COLUMNS);
  if (table.rows.length === 0) throw new DataError({ file }, 'has no soundings.', 'Check the dates of the export.');
  const timesGpsS = timesOf(file, table, dateOrder);
  const order = [...timesGpsS.keys()].sort((a, b) => timesGpsS[a] - timesGpsS[b]);
  const [foEsMhz, spreadMhz] = (['foEsMhz', 'spreadMhz'] as const).map((kind) => {
    const [column] = columnsIn(table.header.cells, COLUMNS[kind]);
    // A column with nothing in it at all was more likely never scaled than never echoed.
    const valuesMhz = Float64Array.from(order, (i) => frequencyMhz(file, table.rows[i], column));
    return valuesMhz.some(Number.isFinite) ? valuesMhz : undefined;
  });
  const short = table.rows.filter(({ cells }) => cells.length < table.header.cells.length);
  const warnings = [
    ...(found.warnings ?? []),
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
    warnings,
  };
}
