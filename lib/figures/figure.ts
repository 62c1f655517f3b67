import { escapeHtml } from '../core/html.js';
import { type Caption, captionLine } from './caption.js';

/** Attributes as Plotly's reference names them. Plotly reads labels as a kind of HTML, so we escape all text. */
export type Attributes = Record<string, unknown>;

/** A Plotly figure: plain data that a notebook shows, and that a reader can change before showing it. */
export interface Figure {
  readonly data: Attributes[];
  readonly layout: Attributes;
}

/** A reader's own figure need have no layout. */
export type PlainFigure = Pick<Figure, 'data'> & Partial<Figure>;

const isTrace = (trace: unknown): boolean =>
  ['x', 'y', 'z', 'lat', 'r'].some((name) => Object(Object(trace)[name]).length !== undefined);

export function isFigure(value: unknown): value is PlainFigure {
  const { data, layout } = Object(value) as Partial<Figure>;
  return Array.isArray(data) && (layout !== undefined || (data.length > 0 && data.every(isTrace)));
}

/** A copy as JSON holds it, but with typed arrays as lists and not as records of numbered fields. */
export function plainData(data: unknown): unknown {
  return JSON.parse(
    JSON.stringify(data, (_, value) => (ArrayBuffer.isView(value) ? [...(value as Float64Array)] : value)),
  );
}

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. Yellow is too faint for lines. */
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
export const GREY = '#8a9199';
export const GRID = '#e6e9ec';

export function colourAt(index: number): string {
  return PALETTE[index % PALETTE.length];
}

/** Past the end of the palette, lines differ by their dashes. */
export function dashAt(index: number): string {
  return ['solid', 'dot', 'dashdot'][Math.floor(index / PALETTE.length) % 3];
}

/** Keeps a figure small, with more digits than a screen can show. NaN becomes a gap. */
export function rounded(values: ArrayLike<number>, digits = 6): (number | null)[] {
  return Array.from(values, (value) => (Number.isFinite(value) ? Number(value.toPrecision(digits)) : null));
}

export const TOP_MARGIN_PX = 80;
export const BOTTOM_MARGIN_PX = 56;

/** What all our figures share: the title, under it what the figure rests on, and the style. */
export function baseLayout(caption: Partial<Caption>, plainHeightPx: number, extraTopPx = 0): Attributes {
  const heightPx = plainHeightPx + extraTopPx;
  const subtitle = {
    text: escapeHtml(captionLine(caption)),
    font: { size: 12, color: caption.basis?.evidence === 'simulated' ? '#a34700' : '#4a535c' },
  };
  return {
    title: {
      text: `<b>${escapeHtml(caption.title ?? '')}</b>`,
      subtitle,
      font: { size: 15 },
      x: 0.01,
      xanchor: 'left',
      y: 1 - 14 / heightPx,
      yanchor: 'top',
    },
    height: heightPx,
    margin: { t: TOP_MARGIN_PX + extraTopPx, b: BOTTOM_MARGIN_PX, l: 68, r: 24 },
    font: { family: 'system-ui, sans-serif', size: 12, color: '#1c2024' },
    paper_bgcolor: '#ffffff',
    plot_bgcolor: '#ffffff',
    hovermode: 'closest',
    // For the scorecard.
    meta: { thesis: caption.thesis, evidence: caption.basis?.evidence, isThesisData: caption.basis?.isThesisData },
  };
}

/** A colour bar that leaves room above it for a short legend. */
export function colourBar(title: string): Attributes {
  return { title: { text: escapeHtml(title), side: 'right' }, len: 0.82, y: 0, yanchor: 'bottom', thickness: 14 };
}
