import { findChromium, renderPage } from '#platform/chromium';
import { SetupError, UsageError } from '../core/errors.js';
import { numberSetting, resolveSettings } from '../core/settings.js';
import { latin1Text, utf8Text } from '../platform/bytes.js';
import { writeTogether } from '../platform/files.js';
import { isFigure, type PlainFigure, plainData } from './figure.js';
import { figureCsv } from './figure-csv.js';
import { figureHtml } from './figure-html.js';
import { type ImageRequest, PRINT_DPI, SCREEN_DPI } from './image.js';
import { pageHtml } from './page.js';

export interface SaveOptions {
  /** In CSS pixels, of which 96 make an inch. By default 900, and the figure's own height. */
  readonly widthPx?: number;
  readonly heightPx?: number;
  /** Of a PNG: 300 by default. */
  readonly dpi?: number;
}

const FORMATS = ['html', 'csv', 'svg', 'png', 'pdf'];

async function imageOf(browser: string, figure: unknown, request: ImageRequest): Promise<Uint8Array> {
  const element = figureHtml(figure).replace('class="figure"', `id="image" data-request='${JSON.stringify(request)}'`);
  const page = utf8Text(await renderPage(browser, pageHtml('', element), 'html'));
  const [, kind, text] = /<body data-(image|fault)="([^"]*)"/.exec(page) ?? [];
  if (kind === 'image') return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  throw new SetupError(`The browser could not draw the figure (${text ?? 'it gave no image'}). Try a smaller size.`);
}

/** A page that is just as large as the drawing, whose lines and text stay sharp. */
function pdfOf(browser: string, svg: Uint8Array, { widthPx, heightPx }: ImageRequest): Promise<Uint8Array> {
  const style = `@page { size: ${widthPx}px ${heightPx}px; margin: 0 } body { margin: 0 } img { position: fixed }`;
  const image = `<img src="data:image/svg+xml;base64,${btoa(latin1Text(svg))}">`;
  return renderPage(browser, `<!DOCTYPE html><title>Figure</title><style>${style}</style>${image}`, 'pdf');
}

/**
 * Writes a figure to a file, in the format of its ending: `.html`, which opens with no network, or `.csv` for its
 * numbers; and through an installed Chrome or Chromium, `.svg`, `.png` or `.pdf`.
 */
export async function saveFigure(figure: PlainFigure, file: string, options: SaveOptions = {}): Promise<void> {
  const format = /\.(\w+)$/.exec(file)?.[1].toLowerCase() ?? '';
  if (!isFigure(figure))
    throw new UsageError('saveFigure takes a figure and then a file, as in saveFigure(plot(x, y), "a.svg").');
  if (!FORMATS.includes(format))
    throw new UsageError(`The name of a figure's file must end in .${FORMATS.join(', .')}.`);
  const settings = {
    widthPx: numberSetting(900, 100, 4000, 'Width'),
    heightPx: numberSetting(Number(figure.layout?.height ?? 450), 100, 4000, 'Height'),
    dpi: numberSetting(PRINT_DPI, SCREEN_DPI / 2, 1200, 'Dots per inch of a PNG'),
  };
  const size = resolveSettings(settings, options);
  const plain = plainData({ data: figure.data, layout: { ...figure.layout, height: size.heightPx } });
  const write = (content: string | Uint8Array): void => writeTogether([[file, [content]]]);
  if (format === 'csv') return write(figureCsv(figure));
  if (format === 'html') return write(pageHtml('Figure', figureHtml(plain)));
  const browser = findChromium();
  if (!browser)
    throw new SetupError(
      `A figure becomes .${format} through Chrome or Chromium, and neither was found. Install one, or name it in IONOBOOK_CHROMIUM. Or save the figure as .html, which needs neither, and use the buttons at its top right.`,
    );
  const request: ImageRequest = { ...size, format: format === 'png' ? 'png' : 'svg' };
  const image = await imageOf(browser, plain, request);
  write(format === 'pdf' ? await pdfOf(browser, image, request) : image);
}
