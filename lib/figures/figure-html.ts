import { counted, shortList } from '../core/errors.js';
import { escapeAttribute, scriptJson } from '../core/html.js';
import type { Attributes, PlainFigure } from './figure.js';

interface Titled {
  readonly title?: string | { readonly text?: string; readonly subtitle?: { readonly text?: string } };
  readonly type?: string;
}

export const DEFAULT_HEIGHT_PX = 450;
const KINDS: Readonly<Record<string, string>> = {
  bar: 'Bars',
  barpolar: 'A polar plot',
  box: 'Box plots',
  contour: 'Contours',
  heatmap: 'A heat map',
  histogram: 'A histogram',
  scattergeo: 'A map',
  scatterpolar: 'A polar plot',
};

const plain = (text = ''): string =>
  text
    .replace(/<br>/g, ' ')
    .replace(/<[^>]*>/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&');

const titleOf = ({ title }: Titled = {}): string => plain(typeof title === 'string' ? title : title?.text);

function kindOf({ type, mode }: Attributes): string {
  return KINDS[String(type)] ?? (mode === 'markers' ? 'Dots' : 'Lines');
}

/** An axis by its title, with the span of the values on it. Times are milliseconds, or text that sorts. */
function axisText(name: string, axis: Titled, data: readonly Attributes[]): string {
  const [letter, id] = [name[0], name.replace('axis', '')];
  const values = data
    .filter((trace) => (trace[`${letter}axis`] ?? letter) === id && Array.isArray(trace[letter]))
    .flatMap((trace) => (trace[letter] as unknown[]).filter((value): value is number => typeof value === 'number'));
  if (values.length === 0) return titleOf(axis);
  const ends = [Math.min, Math.max].map((pick) => values.reduce((best, value) => pick(best, value)));
  const [low, high] = ends.map((end) =>
    axis.type === 'date' ? new Date(end).toJSON()?.slice(0, 16).replace('T', ' ') : Number(end.toPrecision(4)),
  );
  return `${titleOf(axis)}, from ${low} to ${high}`;
}

/** A figure in words, for a reader who cannot see it: what it is of, what it rests on, its axes and its series. */
export function figureText({ data = [], layout = {} }: Partial<PlainFigure>): string {
  const shown = data.filter((trace) => trace.visible !== false);
  const axes = (letter: string, lead: string): string[] => {
    const own = Object.entries(layout).filter(
      ([name, axis]) => name.startsWith(`${letter}axis`) && titleOf(axis as Titled),
    );
    return own.length > 0
      ? [`${lead}: ${own.map(([name, axis]) => axisText(name, axis as Titled, shown)).join('; ')}`]
      : [];
  };
  const names = [...new Set(shown.flatMap(({ name }) => (typeof name === 'string' && name ? [plain(name)] : [])))];
  const { title } = layout as Titled;
  const sentences = [
    titleOf(layout) || 'A figure',
    plain(typeof title === 'object' ? title?.subtitle?.text : ''),
    [...new Set(shown.map(kindOf))].join(', ').replace(/(?<=, )\w/g, (letter) => letter.toLowerCase()),
    ...axes('x', 'Across'),
    ...axes('y', 'Up'),
    names.length > 1 ? `${counted(names.length, 'named set')}: ${shortList(names)}` : '',
  ];
  return `${sentences.filter(Boolean).join('. ')}.`;
}

/** The page's script finds this, and draws the figure, which must be plain data. Its room is kept until then. */
export function figureHtml(figure: unknown): string {
  const json = scriptJson(figure);
  const heightPx = Number((figure as PlainFigure).layout?.height) || DEFAULT_HEIGHT_PX;
  const about = `role="figure" aria-label="${escapeAttribute(figureText(figure as PlainFigure))}" style="height:${heightPx}px"`;
  return `<div class="figure" ${about}><script type="application/json">${json}</script></div>`;
}
