import type { Config, Layout, PlotlyHTMLElement } from 'plotly.js';
import Plotly from 'plotly.js/lib/core';
import type { PlainFigure } from '../../figures/figure.js';
import { figureCsv } from '../../figures/figure-csv.js';
import { type ImageRequest, PRINT_DPI, SCREEN_DPI, withResolution } from '../../figures/image.js';
import { download } from './download.js';

type Buttons = NonNullable<Config['modeBarButtonsToAdd']>;

/** A figure as the bytes of an SVG or a PNG. */
export async function imageOf(figure: object, request: ImageRequest): Promise<Uint8Array<ArrayBuffer>> {
  const { format, widthPx: width, heightPx: height, dpi } = request;
  const scale = format === 'png' ? dpi / SCREEN_DPI : 1;
  const url = await Plotly.toImage(figure as PlotlyHTMLElement, { format, width, height, scale });
  const content = url.slice(url.indexOf(',') + 1);
  if (format === 'svg') return new TextEncoder().encode(decodeURIComponent(content));
  if (!content) throw new Error('the picture is too large');
  return withResolution(
    Uint8Array.from(atob(content), (character) => character.charCodeAt(0)),
    dpi,
  );
}

function save({ layout }: PlotlyHTMLElement, ending: string, content: BlobPart): void {
  const title = ((layout as Partial<Layout>).title?.text ?? '').replace(/<[^>]*>|&\w+;/g, ' ');
  const words = title.toLowerCase().match(/[\p{L}\d]+/gu) ?? ['figure'];
  download(`${words.join('-')}.${ending}`, content);
}

function button(
  ending: string,
  title: string,
  contentOf: (plot: PlotlyHTMLElement) => BlobPart | Promise<BlobPart>,
): object {
  const text = `<text y="12" font-size="11" font-weight="bold" font-family="sans-serif" fill="#70777e" textLength="25">${ending.toUpperCase()}</text>`;
  return {
    name: ending,
    title,
    icon: { svg: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 25 16">${text}</svg>` },
    click: async (plot: PlotlyHTMLElement): Promise<void> => save(plot, ending, await contentOf(plot)),
  };
}

const asShown =
  (format: ImageRequest['format']) =>
  (plot: PlotlyHTMLElement): Promise<BlobPart> =>
    imageOf(plot, { format, widthPx: plot.clientWidth, heightPx: plot.clientHeight, dpi: PRINT_DPI });

/** They save the figure as it is now: zoomed, and at the step of its slider. */
export const EXPORT_BUTTONS = [
  button('svg', 'Download as SVG', asShown('svg')),
  button('png', `Download as PNG, at ${PRINT_DPI} dpi`, asShown('png')),
  button('csv', 'Download the numbers as CSV', ({ data, layout }) =>
    figureCsv({ data, layout } as unknown as PlainFigure),
  ),
] as Buttons;
