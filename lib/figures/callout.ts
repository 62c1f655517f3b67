import type { Basis } from '../core/basis.js';
import { escapeHtml } from '../core/html.js';
import type { MimeBundle } from './mime.js';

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
