import { posix } from 'node:path';
import { packageFile } from '#platform/package-files';
import { readBytes, readUtf8 } from '../../platform/files.js';
import { exists, namesIn } from '../../platform/folders.js';
import { markdownHtml } from '../markdown.js';
import type { Entry } from './layout.js';
import type { Site } from './site.js';

/** A Markdown file of the package, by its path from the root. */
export interface ManualPage extends Entry {
  readonly path: string;
}

const README = 'README.md';
const REFERENCE = 'docs/library.md';
/** A link to something that the book does not have. */
const NOWHERE = '#nowhere';

const textOf = (path: string): string => readUtf8(packageFile(path));

/** The README, and then the pages of docs in the order of its table. */
export function manualPages(): ManualPage[] {
  const rows = [...textOf(README).matchAll(/^\| \[[^\]]*\]\((docs\/[\w-]+\.md)\) *\| (.*?) *\|$/gm)];
  const leads = new Map(rows.map(([, path, lead]) => [path, lead]));
  const all = namesIn(packageFile('docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []));
  const pages = [...new Set([...leads.keys(), ...all])].map((path) => ({
    ...{ path, part: 'Manual', lead: leads.get(path) ?? '' },
    name: `manual-${posix.basename(path, '.md')}`,
    title: /^# (.*)/.exec(textOf(path))?.[1] ?? path,
  }));
  return [
    { path: README, part: 'Manual', name: 'manual', title: 'About ionobook', lead: 'What it is, and how to start' },
    ...pages,
  ];
}

/** Writes the manual, with the pictures and small files that it links to. `entries` are all pages of the book. */
export function writeManual(site: Site, pages: readonly ManualPage[], entries: readonly Entry[]): void {
  const relink = (from: string, href: string): string => {
    if (/^(#|\w+:)/.test(href)) return href;
    const [, relative, anchor = ''] = /^([^#]*)(#.*)?$/.exec(href) ?? [];
    const path = posix.join(posix.dirname(from), relative);
    const page =
      pages.find((one) => one.path === path) ?? entries.find(({ name }) => path === `notebooks/${name}.ipynb`);
    if (page) return `${page.name}.html${anchor}`;
    if (path.startsWith('notebooks') || !exists(packageFile(path)))
      return path === 'notebooks' ? 'index.html' : NOWHERE;
    // A browser shows a .txt, and would download any other text.
    const asset = `manual/${posix.basename(path)}${/\.(png|json)$/.test(path) ? '' : '.txt'}`;
    site.writeAsset(asset, readBytes(packageFile(path)));
    return `assets/${asset}`;
  };
  for (const page of pages) {
    const html = markdownHtml(textOf(page.path), (href) => relink(page.path, href))
      .replace(new RegExp(`<a href="${NOWHERE}">(.*?)</a>`, 'g'), '$1')
      .replace(/<li>(?=(?:<p>)?<code>([\w.]+))/g, (opening, name) =>
        page.path === REFERENCE ? `<li id="name-${name}">` : opening,
      );
    site.writePage(page, `<div class="prose manual">${html}</div>`);
  }
}
