import type { Basis } from '../core/basis.js';
import { escapeHtml } from '../core/html.js';
import { basisLine, type Caption } from '../figures/caption.js';
import { type Figure, isFigure } from '../figures/figure.js';
import { FIGURE_MIME, type MimeBundle } from './mime.js';
import { currentOutlet } from './outlet.js';
import { type Frame, isFrame, tableBundle } from './table.js';

export function emit(bundle: MimeBundle): void {
  const outlet = currentOutlet();
  if (outlet) outlet(bundle);
  else console.log(bundle['text/plain']);
}

/** A copy as JSON holds it, but with typed arrays as lists and not as records of numbered fields. */
export function plainData(data: unknown): unknown {
  return JSON.parse(
    JSON.stringify(data, (_, value) => (ArrayBuffer.isView(value) ? [...(value as Float64Array)] : value)),
  );
}

function titleOf({ layout }: Figure): string | undefined {
  return (layout?.title as { text?: string } | undefined)?.text?.replace(/<[^>]*>/g, '');
}

/** A chart or grid of ours with no point to draw. */
function isBlank({ data, layout }: Figure): boolean {
  const hasNothing = ({ y, z }: Figure['data'][number]): boolean => [z ?? y].flat(2).every((value) => value === null);
  return Boolean(layout?.meta) && !layout.sliders && data.every(hasNothing);
}

function figureBundle({ data, layout }: Figure): MimeBundle {
  const title = titleOf({ data, layout });
  return {
    [FIGURE_MIME]: plainData({ data, layout }),
    'text/plain': `Figure${title ? `: ${title}` : ''}`,
  };
}

/**
 * Shows a Plotly figure, or a danfo DataFrame or Series as a table with an optional caption. The last value of a
 * cell is shown this way without asking. Anything else is printed.
 */
export function show(value: Figure | Frame, caption?: Caption): void {
  if (isFrame(value) && caption && value.values.length === 0) tooLittleData(caption.title);
  else if (isFrame(value)) emit(tableBundle(value, caption));
  else if (isFigure(value) && isBlank(value)) tooLittleData(titleOf(value) ?? 'a figure');
  else if (isFigure(value)) emit(figureBundle(value));
  else console.log(value);
}

const BANNER_COLOURS: Readonly<Record<Basis['evidence'] | 'missing', string>> = {
  formula: '#0072b2',
  observed: '#009e73',
  simulated: '#e69f00',
  missing: '#888888',
};

/** A few lines set off by the colour of their kind of evidence; the first is bold. */
export function calloutBundle(kind: keyof typeof BANNER_COLOURS, [first, ...rest]: readonly string[]): MimeBundle {
  const colour = BANNER_COLOURS[kind];
  const html = [`<b>${escapeHtml(first)}</b>`, ...rest.map(escapeHtml)].join('<br>');
  return {
    'text/html': `<div class="tex2jax_ignore mathjax_ignore" style="border-left:5px solid ${colour};background-color:${colour}1f;padding:8px 12px">${html}</div>`,
    'text/plain': [first, ...rest].join('\n'),
  };
}

/** Says what the results that follow rest on, with any warnings about the data. */
export function banner(basis: Basis, warnings: readonly string[] = []): void {
  const caveat =
    'The simulator was set from the thesis: agreement shows that the method works, and confirms nothing about nature.';
  emit(
    calloutBundle(basis.evidence, [
      basisLine(basis),
      ...(basis.evidence === 'simulated' ? [caveat] : []),
      ...warnings.map((warning) => `Warning: ${warning}`),
    ]),
  );
}

/** Stands in for a figure or table that the data is too thin for. */
export function tooLittleData(title: string): void {
  emit(calloutBundle('missing', [`Too little data: ${title}`]));
}
