import { escapeAttribute } from '../core/html.js';
import { type Cell, isTagged, joined, type Notebook, type Output } from '../kernel/notebook.js';
import { codeHtml, markdownHtml } from './markdown.js';
import { outputsHtml } from './outputs.js';
import { evidenceIn } from './recorded.js';
import { CREDITS } from './site/credits.js';

type Twins = readonly (readonly Output[] | undefined)[];

/** What real files gave, and a click away what the same cell gave here without them. */
function twinsHtml(recorded: readonly Output[], live: readonly Output[]): string {
  const label = `<p class="recorded-label"><b>Recorded</b> from real files · <a href="${CREDITS.name}.html">data and credits</a></p>`;
  const how = evidenceIn(live).has('simulated') ? 'on simulated data' : 'without those files';
  const folded = `<details class="live"><summary>The same cell, run here ${how}</summary>${outputsHtml(live)}</details>`;
  return `<div class="recorded">${label}${outputsHtml(recorded)}${live.length > 0 ? folded : ''}</div>\n`;
}

function cellHtml(
  { cell_type: type, id, source, outputs = [] }: Cell,
  index: number,
  twin?: readonly Output[],
): string {
  if (type === 'raw') return '';
  // The fold says that it is an answer.
  const text = joined(source).replace(/^(\*\*Answer\*\*|\/\/ Answer)\n/, '');
  const named = id ? ` id="${escapeAttribute(id)}"` : '';
  if (type === 'markdown') return `<div class="prose"${named}>${markdownHtml(text)}</div>\n`;
  const mark = evidenceIn(twin ?? outputs).has('observed') ? ' data-observed' : '';
  const shown = `<div class="outputs"${mark}>${twin ? twinsHtml(twin, outputs) : outputsHtml(outputs)}</div>`;
  return `<div class="cell"${named} data-cell="${index}"><div class="code">${codeHtml(text)}</div>${shown}</div><!--cell-->\n`;
}

/**
 * The cells of a notebook with their outputs, and its answers folded away. A cell's real twin goes before its own.
 * `form` goes in place of the parameters, whose code is then folded away under it.
 */
export function cellsHtml({ cells }: Notebook, twins: Twins = [], form = ''): string {
  const isAnswer = (index: number): boolean => index in cells && isTagged(cells[index], 'answer');
  const parametersAt = cells.findIndex((cell) => isTagged(cell, 'parameters'));
  const formAt = parametersAt >= 0 ? parametersAt : cells.findIndex((cell) => cell.cell_type === 'code');
  return cells
    .map((cell, i) => {
      const html = cellHtml(cell, i, twins[i]);
      if (form && i === parametersAt)
        return `${form}<details class="as-code"><summary>The parameters as code</summary>${html}</details>`;
      const opening = isAnswer(i) && !isAnswer(i - 1) ? '<details class="answer"><summary>Answer</summary>' : '';
      return (i === formAt ? form : '') + opening + html + (isAnswer(i) && !isAnswer(i + 1) ? '</details>' : '');
    })
    .join('');
}
