import type { SchemaElement } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { gpsCalendar } from '../core/time.js';
import type { Column, ResultTable } from './result-table.js';

/** With no time zone, since GPS time is not UTC. */
export const TIME_ELEMENT: Omit<SchemaElement, 'name'> = {
  type: 'INT64',
  repetition_type: 'REQUIRED',
  logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: false, unit: 'MILLIS' },
};

const ELEMENTS: Readonly<Record<Column['kind'], Omit<SchemaElement, 'name'>>> = {
  time: TIME_ELEMENT,
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8', repetition_type: 'REQUIRED' },
  count: { type: 'INT32', repetition_type: 'REQUIRED' },
  number: { type: 'DOUBLE', repetition_type: 'OPTIONAL' },
};

function cellOf(column: Column, value: string | number): unknown {
  // Rounded as in CSV, so that the rows of receivers whose clocks differ still match.
  if (column.kind === 'time')
    return BigInt(gpsCalendar(column.withMilliseconds ? Number(value) : Math.round(Number(value))).getTime());
  return column.kind === 'number' && !Number.isFinite(value) ? null : value;
}

/** A table as a Parquet file. Numbers keep all their digits, and an unknown one is null. */
export function parquetBytes({ columns, rows }: ResultTable): Uint8Array {
  const columnData = columns.map(({ name }) => ({ name, data: [] as unknown[] }));
  for (const row of rows) for (let i = 0; i < columns.length; i++) columnData[i].data.push(cellOf(columns[i], row[i]));
  const schema = [
    { name: 'root', num_children: columns.length },
    ...columns.map(({ name, kind }) => ({ name, ...ELEMENTS[kind] })),
  ];
  return new Uint8Array(parquetWriteBuffer({ schema, columnData }));
}
