import { groupBy } from '../../core/columns.js';
import { escapeAttribute, escapeHtml } from '../../core/html.js';
import type { Section } from './sections.js';

/** One page of the book: `name.html`. */
export interface Entry {
  readonly name: string;
  readonly title: string;
  /** What the contents say of it, in Markdown. */
  readonly lead: string;
  /** Notebooks have none, and go by the first digit of their name. */
  readonly part?: string;
}

export const CONTENTS: Entry = { name: 'index', title: 'Contents', lead: '' };

const CHAPTERS: Readonly<Record<string, string>> = {
  0: 'To begin',
  2: 'Chapter 2: the ionosphere',
  3: 'Chapter 3: GPS',
  4: 'Chapter 4: irregularities and their climate',
  5: 'Chapter 5: a forecast',
  6: 'Chapter 6: positioning',
  7: 'Chapter 7: beyond the thesis',
  9: 'Appendices',
};

/** Not even a cell that a reader has pasted in can open a connection. */
const POLICY = "connect-src 'none'; form-action 'none'; base-uri 'none'";

export function partsOf(entries: readonly Entry[]): [string, Entry[]][] {
  return [...groupBy(entries, ({ name, part }) => part ?? CHAPTERS[name[0]] ?? 'More')];
}

export function linkTo({ name, title }: Entry, text: string = title, more = ''): string {
  return `<a href="${escapeAttribute(encodeURIComponent(name))}.html"${more}>${escapeHtml(text)}</a>`;
}

function sidebarHtml(entries: readonly Entry[], current: Entry, sections: readonly Section[]): string {
  const within = sections
    .filter(({ level }) => level === 2)
    .map(({ id, title }) => `<li><a href="#${id}">${title}</a></li>`);
  const item = (entry: Entry): string =>
    entry === current
      ? `<li>${linkTo(entry, entry.title, ' aria-current="page"')}<ul aria-label="On this page">${within.join('')}</ul></li>`
      : `<li>${linkTo(entry)}</li>`;
  const parts = partsOf(entries).map(
    ([part, own]) =>
      `<details${own.includes(current) ? ' open' : ''}><summary>${part}</summary><ul>${own.map(item).join('')}</ul></details>`,
  );
  return `<nav id="ui-sidebar" aria-label="Chapters">${linkTo(CONTENTS)}${parts.join('\n')}</nav>`;
}

const HEADER = `<header><button id="ui-menu" type="button" aria-controls="ui-sidebar" aria-expanded="false">Menu</button>${linkTo(CONTENTS, 'ionobook', ' class="name"')}
<div id="ui-search" role="search"><input type="search" aria-label="Search the book" placeholder="Search" autocomplete="off"><div id="ui-found" aria-live="polite" hidden></div></div>
<button id="ui-fold" type="button" hidden>Hide code</button></header>`;

/** A whole page of the site, with its sidebar and the links to its neighbours. */
export function layOut(entries: readonly Entry[], entry: Entry, body: string, sections: readonly Section[]): string {
  const place = entries.indexOf(entry);
  const [previous, next] = [entries[place - 1], entries[place + 1]];
  const neighbours = [
    previous && linkTo(previous, `← ${previous.title}`, ' rel="prev"'),
    next && linkTo(next, `${next.title} →`, ' rel="next"'),
  ];
  return [
    '<!DOCTYPE html>',
    '<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    `<title>${entry === CONTENTS ? '' : `${escapeHtml(entry.title)} · `}ionobook</title><link rel="icon" href="data:,">`,
    '<link rel="stylesheet" href="assets/book.css"><script defer src="assets/book.js"></script></head>',
    `<body><a class="skip" href="#ui-text">Skip to the text</a>${HEADER}`,
    sidebarHtml(entries, entry, sections),
    `<main id="ui-text" tabindex="-1">${body}`,
    `<nav class="neighbours" aria-label="Previous and next">${neighbours.map((link) => `<span>${link ?? ''}</span>`).join('')}</nav></main></body></html>\n`,
  ].join('\n');
}
