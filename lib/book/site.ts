import { basename, join } from 'node:path';
import { groupBy } from '../core/columns.js';
import { escapeHtml } from '../core/html.js';
import { pageHtml } from '../figures/page.js';
import { writeText } from '../platform/files.js';
import { builtText } from '../platform/package-files.js';
import { markdownHtml } from './markdown.js';

/** One page of the book: `name.html`. */
export interface Entry {
  readonly name: string;
  readonly title: string;
  /** What the contents say of it, in Markdown. */
  readonly lead: string;
}

const CONTENTS = 'index';
const ASSETS = ['assets/page.js', 'assets/style.css', 'THIRD-PARTY-NOTICES.txt'];
/** By the first digit of a notebook's name. */
const PARTS: Readonly<Record<string, string>> = {
  0: 'To begin',
  2: 'Chapter 2: the ionosphere',
  3: 'Chapter 3: GPS',
  4: 'Chapter 4: irregularities and their climate',
  5: 'Chapter 5: a forecast',
  6: 'Chapter 6: positioning',
  7: 'Chapter 7: beyond the thesis',
  9: 'Appendices',
};
const INTRODUCTION =
  'A workbook after G. Wautelet (2013), <i>Characterization of ionospheric irregularities and their influence on ' +
  'high-accuracy positioning with GPS over mid-latitudes</i>, PhD thesis, University of Liège. Every figure says ' +
  'whether it rests on a formula, on real measurements or on the simulator. Measurements come first: where this ' +
  'machine lacks the files, a page shows what we recorded from them, with its own simulated run a click away.';

function linkTo(name: string, text: string): string {
  return `<a href="${encodeURIComponent(name)}.html">${escapeHtml(text)}</a>`;
}

/** Writes the contents and the one copy of the scripts, and gives the path of the contents. */
export function writeContents(folder: string, entries: readonly Entry[]): string {
  for (const asset of ASSETS) writeText(join(folder, 'assets', basename(asset)), [builtText(asset)]);
  const parts = [...groupBy(entries, ({ name }) => PARTS[name[0]] ?? 'More')].map(([part, own]) => {
    const items = own.map(
      ({ name, title, lead }) =>
        `<dt>${linkTo(name, title)} <small>${escapeHtml(name)}</small></dt><dd>${markdownHtml(lead)}</dd>`,
    );
    return `<h2>${part}</h2><dl>${items.join('\n')}</dl>`;
  });
  const file = join(folder, `${CONTENTS}.html`);
  const body = `<div class="prose"><h1>ionobook</h1><p>${INTRODUCTION}</p>${parts.join('\n')}</div>`;
  writeText(file, [pageHtml('ionobook', body, { assets: 'assets' })]);
  return file;
}

/** Writes one of the pages, with links to its neighbours. */
export function writePage(folder: string, entries: readonly Entry[], index: number, body: string): void {
  const [previous, { name, title }, next] = [-1, 0, 1].map((step) => entries[index + step]);
  const links = [
    previous ? linkTo(previous.name, `← ${previous.title}`) : '',
    linkTo(CONTENTS, 'Contents'),
    next ? linkTo(next.name, `${next.title} →`) : '',
  ];
  const navigation = `<nav>${links.map((link) => `<span>${link}</span>`).join('')}</nav>`;
  writeText(join(folder, `${name}.html`), [pageHtml(title, body, { navigation, assets: 'assets' })]);
}
