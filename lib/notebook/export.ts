import { join } from '#platform/paths';
import type { Basis } from '../core/basis.js';
import type { Caption } from '../figures/caption.js';
import { type Frame, isFrame } from '../figures/table.js';
import { csvText } from '../formats/csv.js';
import { writeText } from '../platform/files.js';
import { show } from './display.js';
import { resultTable } from './result-table.js';
import type { Fields } from './shapes.js';
import { listFrame } from './summary.js';

function csvCell(value: unknown): string {
  if (typeof value === 'number') return Number.isFinite(value) ? String(Number(value.toPrecision(10))) : '';
  return csvText(String(value ?? ''));
}

/**
 * Writes a DataFrame, or any result, as CSV, with a last column for its evidence. Unlike danfo's own `toCSV`, it quotes commas, leaves
 * what is unknown empty, and keeps text from running as a formula.
 */
export function saveCsv(table: Frame | object, file: string, { evidence }: Basis): void {
  // Any record of columns and rows has always served as a frame here.
  const isTable = Array.isArray((table as Frame).columns) && Array.isArray((table as Frame).values);
  const { columns, values } = isTable ? (table as Frame) : resultTable(table);
  const added = columns.includes('evidence') ? [[], []] : [['evidence'], [evidence]];
  const rows = [[...columns, ...added[0]], ...values.map((row) => [...[row].flat(), ...added[1]])];
  // The mark makes spreadsheets read σ as UTF-8.
  writeText(file, ['\ufeff', ...rows.map((row) => `${row.map(csvCell).join(',')}\n`)]);
}

/** Like `show`, and with a folder it also saves each table there, named after its title. */
export function tablesInto(csvFolder = ''): (frame: Frame | readonly object[], caption: Caption) => void {
  return (rows: Frame | readonly object[], caption: Caption): void => {
    const frame = isFrame(rows) ? rows : listFrame(rows as Fields[]);
    show(rows, caption);
    const name =
      caption.title
        .toLowerCase()
        .match(/[a-z\d]+/g)
        ?.join('-') ?? 'table';
    if (csvFolder && frame.values.length > 0) saveCsv(frame, join(csvFolder, `${name}.csv`), caption.basis);
  };
}
