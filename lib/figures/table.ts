import { escapeHtml } from '../core/html.js';
import { type Captioned, captionLine } from './caption.js';
import type { MimeBundle } from './mime.js';

/** What we need of a danfo DataFrame or Series. It is known by its shape, so that danfo loads only where it is used. */
export interface Frame {
  readonly columns: readonly string[];
  readonly index: readonly (string | number)[];
  readonly values: readonly unknown[];
}

const MAX_ROWS = 60;

export function isFrame(value: unknown): value is Frame {
  return typeof value === 'object' && value !== null && '$isSeries' in value && 'values' in value;
}

/** A value as it reads in a table: four significant digits, and a dash for what is unknown. */
export function cellText(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '–';
  if (typeof value !== 'number' || Number.isInteger(value)) return String(value);
  return Math.abs(value) >= 1000 ? value.toFixed(1) : String(Number(value.toPrecision(4)));
}

/** A frame as an HTML table and as plain text. Of a long one, the two ends. */
export function tableBundle(
  { columns, index, values }: Frame,
  caption?: Captioned,
  maxRows: number = MAX_ROWS,
): MimeBundle {
  const endRows = Math.min(10, Math.floor(maxRows / 4));
  const hasLabels = index.some((label) => typeof label === 'string');
  const rowAt = (row: number): unknown[] => [...(hasLabels ? [index[row]] : []), ...[values[row]].flat()];
  const ends = (first: number): unknown[][] => Array.from({ length: endRows }, (_, i) => rowAt(first + i));
  const head = [...(hasLabels ? [''] : []), ...columns];
  const isLong = values.length > maxRows;
  const rows = isLong
    ? [...ends(0), head.map(() => '…'), ...ends(values.length - endRows)]
    : values.map((_, row) => rowAt(row));

  const sides = (rows[0] ?? head).map((_, column) =>
    rows.some((row) => typeof row[column] === 'number') ? 'right' : 'left',
  );
  const line = (cells: readonly unknown[], tag: string): string =>
    `<tr>${cells.map((cell, i) => `<${tag} style="text-align:${sides[i]}">${escapeHtml(cellText(cell))}</${tag}>`).join('')}</tr>`;
  const notes = [captionLine(caption ?? {}), isLong && `${values.length} rows`].filter(Boolean).join(' · ');
  const title = caption?.title ? `<b>${escapeHtml(caption.title)}</b><br>` : '';
  const above = title || notes ? `<div>${title}<small>${escapeHtml(notes)}</small></div>` : '';
  const body = rows.map((row) => line(row, 'td')).join('');
  return {
    'text/html': `<div class="tex2jax_ignore mathjax_ignore">${above}<table><thead>${line(head, 'th')}</thead><tbody>${body}</tbody></table></div>`,
    'text/plain': [caption?.title, notes, ...[head, ...rows].map((row) => row.map(cellText).join('\t'))]
      .filter(Boolean)
      .join('\n'),
  };
}
