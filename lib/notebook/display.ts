import type { Basis } from '../core/basis.js';
import { shortName } from '../core/errors.js';
import { calloutBundle } from '../figures/callout.js';
import { basisLine, type Caption } from '../figures/caption.js';
import { type Figure, isFigure, plainData } from '../figures/figure.js';
import { BASIS_MIME, FIGURE_MIME, type MimeBundle } from '../figures/mime.js';
import { type Frame, isFrame, tableBundle } from '../figures/table.js';
import { currentOutlet } from './outlet.js';

export function emit(bundle: MimeBundle): void {
  const outlet = currentOutlet();
  if (outlet) outlet(bundle);
  else console.log(bundle['text/plain']);
}

const labelOf = ({ evidence }: Basis, more = {}): object => ({ [BASIS_MIME]: { evidence, ...more } });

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
  else if (isFrame(value)) emit({ ...tableBundle(value, caption), ...(caption && labelOf(caption.basis)) });
  else if (isFigure(value) && isBlank(value)) tooLittleData(titleOf(value) ?? 'a figure');
  else if (isFigure(value)) emit(figureBundle(value));
  else console.log(value);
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
