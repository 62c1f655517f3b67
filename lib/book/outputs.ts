import { escapeAttribute, escapeHtml } from '../core/html.js';
import { figureHtml } from '../figures/figure-html.js';
import { FIGURE_MIME } from '../figures/mime.js';
import { joined, type Output, type Text, textOf } from '../kernel/notebook.js';
import { markdownHtml } from './markdown.js';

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
  if (png) return `<img alt="${escapeAttribute(description)}" src="data:image/png;base64,${escapeAttribute(png)}">`;
  if (markdown) return `<div class="prose">${markdownHtml(markdown)}</div>`;
  const look = output.output_type === 'error' ? ' class="fault" role="alert"' : '';
  return `<pre${look}>${escapeHtml(textOf(output))}</pre>`;
}

export function outputsHtml(outputs: readonly Output[]): string {
  return outputs.map((output) => `<div class="output">${outputHtml(output)}</div>\n`).join('');
}
