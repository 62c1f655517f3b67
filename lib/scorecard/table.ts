import { escapeHtml } from '../core/html.js';
import type { ShownRow } from './rows.js';

const MAX_NUMBERS = 8;

function numbers(values: number | readonly number[] | null | undefined, digits: number): string {
  const texts = [values ?? []]
    .flat()
    .map((value) => (Number.isFinite(value) ? String(Number(value.toPrecision(digits))) : '–'));
  return (texts.length > MAX_NUMBERS ? [...texts.slice(0, 3), '…', ...texts.slice(-3)] : texts).join(', ');
}

/** Enough digits to see a difference of the size of the tolerance. */
function digitsFor({ published, tolerance }: ShownRow): number {
  const ratio =
    Math.max(...[published ?? 1].flat().map(Math.abs)) / Math.min(...[tolerance || Number.POSITIVE_INFINITY].flat());
  return Math.min(6, Math.max(3, Math.ceil(Math.log10(ratio))));
}

function evidenceText({ evidence, isThesisData, isRecorded }: ShownRow): string {
  if (evidence !== 'observed') return evidence ?? '';
  return `observed, ${isThesisData ? "the thesis's data" : 'other data'}${isRecorded ? ', recorded' : ''}`;
}

/** A verdict alone would hide how near a miss was, and whether an input came back. */
function verdictText({ verdict, numbersWithin, published }: ShownRow): string {
  const { length } = [published].flat();
  const isTelling = verdict === 'put in' || (verdict === 'differs' && length > 1);
  return isTelling && numbersWithin !== null ? `${verdict} (${numbersWithin} of ${length} within)` : verdict;
}

/** The columns after a row's name, as text. */
export function rowTexts(row: ShownRow): string[] {
  const published = (row.isUpperLimit ? 'at most ' : '') + numbers(row.published, 6);
  return [published, numbers(row.ours, digitsFor(row)), numbers(row.tolerance, 3), evidenceText(row), verdictText(row)];
}

/** Scorecard rows as an HTML table. With `withLinks`, each leads to its cell in the book. */
export function rowsHtml(rows: readonly ShownRow[], withLinks: boolean): string {
  const lines = rows.map((row) => {
    const id = escapeHtml(row.id);
    const href =
      withLinks && row.notebook && `${encodeURIComponent(row.notebook)}.html#${encodeURIComponent(row.cell ?? '')}`;
    const details = [row.quantity, row.note].flatMap((text) =>
      text ? [`<br><small>${escapeHtml(text)}</small>`] : [],
    );
    const name = `<b>${href ? `<a href="${href}">${id}</a>` : id}</b> ${escapeHtml(row.title)}${details.join('')}`;
    const marks = withLinks ? ` data-verdict="${row.verdict}" data-evidence="${row.evidence ?? ''}"` : '';
    return `<tr${marks}>${[name, ...rowTexts(row).map(escapeHtml)].map((cell) => `<td style="text-align:left">${cell}</td>`).join('')}</tr>`;
  });
  const head = ['In the thesis', 'Published', 'Ours', 'Tolerance', 'Evidence', 'Verdict'].map(
    (name) => `<th style="text-align:left">${name}</th>`,
  );
  return `<table class="scorecard"><thead><tr>${head.join('')}</tr></thead><tbody>${lines.join('')}</tbody></table>`;
}
