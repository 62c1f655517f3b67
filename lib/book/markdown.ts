import highlighter from 'highlight.js/lib/core';
import typescript from 'highlight.js/lib/languages/typescript';
import { Marked, type Token, type Tokens } from 'marked';
import { escapeHtml } from '../core/html.js';

highlighter.registerLanguage('typescript', typescript);

const MATHEMATICS = /^\$\$.+?\$\$|^\$[^$\n]+\$/s;
const NOTEBOOK_LINK = /^([^:]*)\.ipynb(#.*)?$/;

const marked = new Marked({
  // TeX is typeset in the browser, and must reach it with its stars, underscores and backslashes.
  extensions: [
    {
      name: 'mathematics',
      level: 'inline',
      start: (text: string): number => text.indexOf('$'),
      tokenizer(text: string): Tokens.Generic | undefined {
        const [raw] = MATHEMATICS.exec(text) ?? [];
        return raw ? { type: 'mathematics', raw } : undefined;
      },
      renderer: ({ raw }: Tokens.Generic): string => escapeHtml(raw),
    },
  ],
});

/** Where a link leads in the book: to a notebook's page, and not to its file. */
export function pageOfNotebook(href: string): string {
  return href.replace(NOTEBOOK_LINK, '$1.html$2');
}

export function markdownHtml(markdown: string, relink: (href: string) => string = pageOfNotebook): string {
  const walkTokens = (token: Token): void => {
    if (token.type === 'link' || token.type === 'image') token.href = relink(token.href);
  };
  return marked.parse(markdown, { async: false, walkTokens });
}

export function codeHtml(source: string): string {
  return `<pre>${highlighted(source)}</pre>`;
}

export function highlighted(source: string): string {
  return highlighter.highlight(source, { language: 'typescript' }).value;
}
