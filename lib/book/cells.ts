import { escapeHtml } from '../core/html.js';
import { FIGURE_MIME } from '../figures/mime.js';
import { figureHtml } from '../figures/page.js';
import { type Cell, isTagged, joined, type Notebook, type Output, type Text, textOf } from '../kernel/notebook-file.js';
import { codeHtml, markdownHtml } from './markdown.js';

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
  if (png) return `<img alt="Output of the cell above" src="data:image/png;base64,${attribute(png)}">`;
  if (markdown) return `<div class="prose">${markdownHtml(markdown)}</div>`;
  return `<pre>${escapeHtml(textOf(output))}</pre>`;
}

function cellHtml({ cell_type: type, id, source, outputs = [] }: Cell): string {
  if (type === 'raw') return '';
  // The fold says that it is an answer.
  const text = joined(source).replace(/^(\*\*Answer\*\*|\/\/ Answer)\n/, '');
  if (type === 'markdown') return `<div class="prose" id="${attribute(id)}">${markdownHtml(text)}</div>\n`;
  const shown = outputs.map((output) => `<div class="output">${outputHtml(output)}</div>\n`);
  return `<div class="code" id="${attribute(id)}">${codeHtml(text)}</div>\n${shown.join('')}`;
}

/** The cells of a notebook with their outputs, and its answers folded away. */
export function cellsHtml({ cells }: Notebook): string {
  const isAnswer = (index: number): boolean => index in cells && isTagged(cells[index], 'answer');
  return cells
    .map((cell, i) =>
      [
        isAnswer(i) && !isAnswer(i - 1) ? '<details><summary>Answer</summary>' : '',
        cellHtml(cell),
        isAnswer(i) && !isAnswer(i + 1) ? '</details>' : '',
      ].join(''),
    )
    .join('');
}
