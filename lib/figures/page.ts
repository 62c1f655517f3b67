import { builtText } from '#platform/package-files';
import { escapeHtml } from '../core/html.js';

/** A whole page that holds its own script and style, and so needs no other file and no network. */
export function pageHtml(title: string, body: string): string {
  return [
    '<!DOCTYPE html>',
    '<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(title)}</title><link rel="icon" href="data:,"><style>${builtText('assets/style.css')}</style></head>`,
    `<body><main>${body}</main>`,
    `<script>${builtText('assets/page.js')}</script></body></html>\n`,
  ].join('\n');
}
