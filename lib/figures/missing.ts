import { escapeHtml } from '../core/html.js';
import type { Caption } from './caption.js';
import { baseLayout, type Figure, type PlainFigure } from './figure.js';

interface Needs {
  readonly what: string;
  readonly command: string;
  /** Its row of the scorecard. */
  readonly id?: string;
}

const FETCH_SAMPLES = 'npx ionobook fetch samples';

/** Stands in for a figure that the data is too thin for. A notebook shows it as a notice. */
export function blankFigure(caption: Partial<Caption>): Figure {
  return { data: [], layout: baseLayout(caption, 160) };
}

/** Stands in for a figure whose files are not in the data folder. A notebook shows how to get them. */
export function missingFigure(what: string, thesis = '', command: string = FETCH_SAMPLES): Figure {
  const number = /^Figure (\w\.\d+)/.exec(thesis)?.[1];
  const needs: Needs = { what, command, id: number && `figure-${number}` };
  return { data: [], layout: { title: { text: escapeHtml(`Missing: ${what}`) }, height: 160, meta: { needs } } };
}

export function needsOf({ layout }: PlainFigure): Needs | undefined {
  return (layout?.meta as { needs?: Needs } | undefined)?.needs;
}

/** A chart or grid of ours with no point to draw. */
export function isBlank({ data, layout }: PlainFigure): boolean {
  const hasNothing = ({ y, z }: Figure['data'][number]): boolean => [z ?? y].flat(2).every((value) => value === null);
  return Boolean(layout?.meta) && !layout?.sliders && data.every(hasNothing);
}
