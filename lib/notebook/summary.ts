import type { Basis } from '../core/basis.js';
import { counted, shortList } from '../core/errors.js';
import { formatGpsTime } from '../core/time.js';
import { cellText, type Frame } from '../figures/table.js';
import { extentOf } from '../stats/lists.js';
import type { Rotec } from '../tec/rotec.js';
import { recordFates } from '../tec/summary.js';
import { mainPartOf } from './result-table.js';
import { type Fields, isList, isNumbers, isRecord, isRecords, isScalar, isTimeName } from './shapes.js';

// What a result shows as the last value of a cell: a few lines, however large it is.

const MAX_LISTED = 8;
const MAX_CHARACTERS = 300;
const OF_BASIS = ['evidence', 'sources', 'isThesisData', 'basis'];

const cut = (text: string): string => (text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text);

function scalarText(name: string, value: unknown): string {
  return isTimeName(name) && Math.abs(value as number) < 1e11 ? formatGpsTime(value as number) : cellText(value);
}

/** A few numbers in full; of many, how many there are and their range. */
export function numbersText(values: ArrayLike<number>, name = ''): string {
  if (values.length <= MAX_LISTED) return Array.from(values, (value) => scalarText(name, value)).join(', ') || 'none';
  const [low, high] = extentOf(values).map((value) => scalarText(name, value));
  const unknown = Array.prototype.filter.call(values, Number.isNaN).length;
  return `${values.length} values, from ${low} to ${high}${unknown > 0 ? `, of which ${unknown} unknown` : ''}`;
}

function fieldText(name: string, value: unknown, isInner = false): string {
  if (isNumbers(value)) return numbersText(value, name);
  if (value instanceof Map || value instanceof Set) return `${value.size} entries`;
  if (Array.isArray(value)) {
    const [first] = value;
    if (value.every(isScalar)) return shortList(value.map(String), MAX_LISTED) || 'none';
    if (isList(first)) return `${counted(value.length, 'list')} of ${first.length}`;
    return isInner || !isRecord(first)
      ? `${value.length}`
      : `${value.length}, each with ${shortList(Object.keys(first), 12)}`;
  }
  if (!isRecord(value)) return scalarText(name, value);
  const inner = Object.entries(value).filter(([, one]) => typeof one !== 'function');
  if (isInner)
    return `{ ${shortList(
      inner.map(([key]) => key),
      3,
    )} }`;
  return shortList(
    inner.map(([key, one]) => `${key} ${fieldText(key, one, true)}`),
    MAX_LISTED,
  );
}

/** What a result says that it rests on, if it does. */
export function basisIn(record: Fields): Basis | undefined {
  const candidates = [record.basis, record, record.observations, (record.series as Fields | undefined)?.basis];
  return candidates.find(
    (one): one is Basis => isRecord(one) && /^(formula|observed|simulated)$/.test(`${one.evidence}`),
  );
}

function spanRows(record: Fields): string[][] {
  const part = record[mainPartOf(record) ?? ''];
  const times = (isRecords(part) ? part : []).flatMap(({ timeGpsS }) =>
    isNumbers(timeGpsS) ? extentOf(timeGpsS) : typeof timeGpsS === 'number' ? [timeGpsS] : [],
  );
  const span = extentOf(times);
  return span.every(Number.isFinite) ? [['span', span.map((time) => formatGpsTime(time)).join(' to ')]] : [];
}

/** One row for each field of a record. */
export function summaryFrame(record: Fields): Frame {
  const hasBasis = Boolean(basisIn(record));
  const rows = Object.entries(record).flatMap(([name, value]): string[][] => {
    if (value === undefined || typeof value === 'function' || (hasBasis && OF_BASIS.includes(name))) return [];
    if (name === 'warnings' && Array.isArray(value))
      return [
        ...value.slice(0, 3).map((text) => ['warning', cut(`${text}`)]),
        ...(value.length > 3 ? [['warnings', `${value.length} in all`]] : []),
      ];
    if (name !== 'counts' || !isRecord(value) || !('used' in value)) return [[name, cut(fieldText(name, value))]];
    const fates = recordFates(record as unknown as Rotec).filter(({ records }) => records > 0);
    return [[name, fates.map(({ fate, records }) => `${records} ${fate}`).join(', ')]];
  });
  return { columns: [], index: [], values: [...spanRows(record), ...rows] };
}

/** One row for each record of a list, with whatever is large in it summarised. */
export function listFrame(records: readonly Fields[]): Frame {
  const names = [...new Set(records.flatMap(Object.keys))];
  const shown = names.filter((name) => !records.some((record) => typeof record[name] === 'function'));
  const cellOf = (name: string, value: unknown): unknown =>
    (isScalar(value) && !isTimeName(name)) || value === undefined ? value : cut(fieldText(name, value, true));
  return {
    columns: shown,
    index: [],
    values: records.map((record) => shown.map((name) => cellOf(name, record[name]))),
  };
}
