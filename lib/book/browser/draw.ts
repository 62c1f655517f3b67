import type { Config, Data, Layout } from 'plotly.js';
import bar from 'plotly.js/lib/bar';
import barpolar from 'plotly.js/lib/barpolar';
import box from 'plotly.js/lib/box';
import contour from 'plotly.js/lib/contour';
import Plotly from 'plotly.js/lib/core';
import heatmap from 'plotly.js/lib/heatmap';
import histogram from 'plotly.js/lib/histogram';
import scattergeo from 'plotly.js/lib/scattergeo';
import scatterpolar from 'plotly.js/lib/scatterpolar';
import { DEFAULT_HEIGHT_PX } from '../../figures/figure-html.js';
import { EXPORT_BUTTONS } from './export.js';

export interface PlotlyFigure {
  readonly data: Data[];
  readonly layout?: Partial<Layout>;
}

Plotly.register([bar, barpolar, box, contour, heatmap, histogram, scattergeo, scatterpolar]);

(window as { Plotly?: unknown }).Plotly ??= Plotly;

export const CONFIG: Partial<Config> = {
  modeBarButtonsToRemove: ['toImage', 'select2d', 'lasso2d'],
  modeBarButtonsToAdd: EXPORT_BUTTONS,
  displaylogo: false,
  showSendToCloud: false,
  // A dollar sign in a station's name is not mathematics.
  typesetMath: false,
  topojsonURL: './',
};

/** Draws a figure as soon as its element has a width, and again when that changes. Gives a function that ends this. */
export function draw(element: HTMLElement, { data, layout }: PlotlyFigure): () => void {
  element.style.height = `${layout?.height ?? DEFAULT_HEIGHT_PX}px`;
  let drawnWidthPx = 0;
  const redraw = (): void => {
    const widthPx = element.clientWidth;
    if (widthPx === 0 || widthPx === drawnWidthPx) return;
    if (drawnWidthPx === 0) void Plotly.newPlot(element, data, { ...layout, width: widthPx }, CONFIG);
    else void Plotly.relayout(element, { width: widthPx });
    drawnWidthPx = widthPx;
  };
  // At once too, for a page that is about to be printed.
  redraw();
  const observer = new ResizeObserver(redraw);
  observer.observe(element);
  return (): void => {
    observer.disconnect();
    Plotly.purge(element);
  };
}
