import { escapeHtml } from '../core/html.js';
import { FIGURE_MIME } from '../figures/mime.js';
import { figureHtml } from '../figures/page.js';
import { type Cell, isTagged, joined, type Notebook, type Output, type Text, textOf } from '../kernel/notebook-file.js';
import { CREDITS } from './credits-page.js';
import { codeHtml, markdownHtml } from './markdown.js';
import { evidenceIn } from './recorded.js';

const attribute = (text = ''): string => escapeHtml(text).replaceAll('"', '&quot;');

function outputHtml(output: Output): string {
  const { data = {} } = output;
  const [markup, png, markdown] = [
    data['text/html'] ?? data['image/svg+xml'],
    data['image/png'],
    data['text/markdown'],
  ].map((text) => joined(text as Text | undefined));
  if (data[FIGURE_MIME]) return figureHtml(data[FIGURE_MIME]);
  if (markup) return markup;
  const description = textOf(output).startsWith('Figure') ? textOf(output) : 'Output of the cell above';
  if (png) return `<img alt="${attribute(description)}" src="data:image/png;base64,${attribute(png)}">`;
  if (markdown) return `<div class="prose">${markdownHtml(markdown)}</div>`;
  return `<pre>${escapeHtml(textOf(output))}</pre>`;
}

function outputsHtml(outputs: readonly Output[]): string {
  return outputs.map((output) => `<div class="output">${outputHtml(output)}</div>\n`).join('');
}

/** What real files gave, and a click away what the same cell gave here without them. */
function twinsHtml(recorded: readonly Output[], live: readonly Output[]): string {
  const label = `<p class="recorded-label"><b>Recorded</b> from real files · <a href="${CREDITS.name}.html">data and credits</a></p>`;
  const how = evidenceIn(live).has('simulated') ? 'on simulated data' : 'without those files';
  const folded = `<details class="live"><summary>The same cell, run here ${how}</summary>${outputsHtml(live)}</details>`;
  return `<div class="recorded">${label}${outputsHtml(recorded)}${live.length > 0 ? folded : ''}</div>\n`;
}

function cellHtml({ cell_type: type, id, source, outputs = [] }: Cell, twin?: readonly Output[]): string {
  if (type === 'raw') return '';
  // The fold says that it is an answer.
  const text = joined(source).replace(/^(\*\*Answer\*\*|\/\/ Answer)\n/, '');
  if (type === 'markdown') return `<div class="prose" id="${attribute(id)}">${markdownHtml(text)}</div>\n`;
  const shown = twin ? twinsHtml(twin, outputs) : outputsHtml(outputs);
  return `<div class="code" id="${attribute(id)}">${codeHtml(text)}</div>\n${shown}`;
}

/** The cells of a notebook with their outputs, and its answers folded away. A cell's real twin goes before its own. */
export function cellsHtml({ cells }: Notebook, twins: readonly (readonly Output[] | undefined)[] = []): string {
  const isAnswer = (index: number): boolean => index in cells && isTagged(cells[index], 'answer');
  return cells
    .map((cell, i) =>
      [
        isAnswer(i) && !isAnswer(i - 1) ? '<details><summary>Answer</summary>' : '',
        cellHtml(cell, twins[i]),
        isAnswer(i) && !isAnswer(i + 1) ? '</details>' : '',
      ].join(''),
    )
    .join('');
}
