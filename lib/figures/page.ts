import { escapeHtml } from '../core/html.js';
import { builtText } from '../platform/package-files.js';

export interface Surroundings {
  /** Above and below the page's own matter. */
  readonly navigation?: string;
  /** The folder that has the script and the style sheet. Without it, the page holds them itself. */
  readonly assets?: string;
}

/** The page's script finds this, and draws the figure, which must be plain data. */
export function figureHtml(figure: unknown): string {
  const json = JSON.stringify(figure).replaceAll('<', '\\u003c');
  return `<div class="figure"><script type="application/json">${json}</script></div>`;
}

/** A whole page, which needs no network. */
export function pageHtml(title: string, body: string, { navigation = '', assets }: Surroundings = {}): string {
  const style = assets
    ? `<link rel="stylesheet" href="${assets}/style.css">`
    : `<style>${builtText('assets/style.css')}</style>`;
  const script = assets
    ? `<script src="${assets}/page.js"></script>`
    : `<script>${builtText('assets/page.js')}</script>`;
  return [
    '<!DOCTYPE html>',
    '<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(title)}</title><link rel="icon" href="data:,">${style}</head>`,
    `<body>${navigation}<main>${body}</main>${navigation}`,
    `${script}</body></html>\n`,
  ].join('\n');
}
