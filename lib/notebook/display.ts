import type { Basis } from '../core/basis.js';
import { groupBy } from '../core/columns.js';
import { shortName } from '../core/errors.js';
import { calloutBundle } from '../figures/callout.js';
import { basisLine, type Caption } from '../figures/caption.js';
import { type Figure, isFigure, type PlainFigure, plainData } from '../figures/figure.js';
import { BASIS_MIME, FIGURE_MIME } from '../figures/mime.js';
import { isBlank, needsOf } from '../figures/missing.js';
import { type Frame, isFrame, tableBundle } from '../figures/table.js';
import type { Report } from '../report/parts.js';
import { emit } from './outlet.js';
import { missing } from './score.js';
import { type Fields, isList, isNumbers, isRecord, isRecords, isScalar } from './shapes.js';
import { basisIn, listFrame, numbersText, summaryFrame } from './summary.js';

/** A list that is shown unasked is cut sooner than a table with a caption. */
const MAX_LISTED_ROWS = 20;

const labelOf = ({ evidence }: Basis, more = {}): object => ({ [BASIS_MIME]: { evidence, ...more } });

function titleOf({ layout }: PlainFigure): string | undefined {
  return (layout?.title as { text?: string } | undefined)?.text?.replace(/<[^>]*>/g, '');
}

function showFigure(figure: PlainFigure): void {
  const [{ data, layout = {} }, title, needs] = [figure, titleOf(figure), needsOf(figure)];
  if (needs) missing(needs.what, needs.command, needs.id);
  else if (isBlank(figure)) tooLittleData(title || 'a figure');
  else emit({ [FIGURE_MIME]: plainData({ data, layout }), 'text/plain': `Figure${title ? `: ${title}` : ''}` });
}

function showTable(frame: Frame, caption?: Partial<Caption>, maxRows?: number): void {
  if (caption?.title && frame.values.length === 0) tooLittleData(caption.title);
  else emit({ ...tableBundle(frame, caption, maxRows), ...(caption?.basis && labelOf(caption.basis)) });
}

function showReport({ parts, basis }: Report): void {
  for (const { heading, paragraphs = [], list = [], tables = [], figures = [] } of parts) {
    const lines = [heading, ...paragraphs, ...list.map((line) => `• ${line}`)];
    emit({ ...calloutBundle(basis.evidence, lines), ...labelOf(basis) });
    for (const rows of tables) showTable(listFrame(rows), { title: heading, basis });
    for (const figure of figures) showFigure(figure);
  }
}

const isReport = (value: Fields): boolean => isRecords(value.parts) && Boolean(value.title && value.basis);

/**
 * Shows a Plotly figure, or a list of them; a DataFrame, a Series or a list of records as a table, with an optional
 * caption; a report; or a short summary of any other result. The last value of a cell is shown this way without asking.
 */
export function show(value: Figure | Frame | object, caption?: Caption | Partial<Caption>): void {
  if (isFrame(value)) showTable(value, caption);
  else if (isFigure(value)) showFigure(value);
  else if (Array.isArray(value) && value.length > 0 && value.every(isFigure)) value.forEach(showFigure);
  else if (isRecords(value) && (caption || value.length > 0))
    showTable(listFrame(value), caption, caption ? undefined : MAX_LISTED_ROWS);
  else if (isNumbers(value)) console.log(numbersText(value));
  else if (Array.isArray(value) && value.some(isList))
    showTable(listFrame(value.map((values) => ({ values }))), caption, MAX_LISTED_ROWS);
  else if (isRecord(value) && isReport(value)) showReport(value as unknown as Report);
  else if (isRecord(value) && Object.values(value).some((one) => isScalar(one) || typeof one === 'object'))
    showTable(summaryFrame(value), { basis: basisIn(value), ...caption });
  else console.log(value);
}

/** Shows rows that each have a `basis` of their own: one table for the real ones, and one for the simulated. */
export function showByEvidence(rows: readonly { readonly basis: Basis }[], title: string): void {
  for (const [evidence, own] of groupBy(rows, ({ basis }) => basis.evidence))
    showTable(listFrame(own.map(({ basis: _, ...row }) => row)), { title, basis: { evidence } });
}

/** Says what the results that follow rest on, with any warnings about the data. */
export function banner(basis: Basis, warnings: readonly string[] = []): void {
  const caveat =
    'The simulator was set from real days and from the thesis: agreement shows that the method works, and confirms nothing about nature.';
  const lines = [
    basisLine(basis),
    ...(basis.evidence === 'simulated' ? [caveat] : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  emit({ ...calloutBundle(basis.evidence, lines), ...labelOf(basis, { sources: basis.sources?.map(shortName) }) });
}

/** Stands in for a figure or table that the data is too thin for. */
export function tooLittleData(title: string): void {
  emit(calloutBundle('missing', [`Too little data: ${title}`]));
}
