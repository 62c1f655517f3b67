import { builtText, packageFile } from '#platform/package-files';
import { join } from '#platform/paths';
import { readBytes, writeText, writeTogether } from '../../platform/files.js';
import { filesUnder } from '../../platform/folders.js';
import { assetScript } from '../live/protocol.js';
import { type Entry, layOut } from './layout.js';
import type { Searchable } from './searchable.js';
import { sectionsOf, withAnchors } from './sections.js';

/** The folder of a book. Any of it can be written again, so none of it is worth waiting for the disk. */
export class Site {
  readonly assets: string;
  private readonly folder: string;
  private readonly entries: readonly Entry[];
  private readonly searchable = new Map<string, Searchable[]>();

  constructor(folder: string, entries: readonly Entry[]) {
    this.folder = folder;
    this.assets = join(folder, 'assets');
    this.entries = entries;
  }

  writeAsset(name: string, bytes: string | Uint8Array): void {
    writeTogether([[join(this.assets, name), [bytes]]], { isCache: true });
  }

  /** The one copy of the scripts, styles and fonts. */
  writeCommonAssets(): void {
    const built = packageFile('dist/site');
    for (const [file] of filesUnder(built)) this.writeAsset(file.slice(built.length + 1), readBytes(file));
    this.writeAsset('THIRD-PARTY-NOTICES.txt', builtText('THIRD-PARTY-NOTICES.txt'));
    // For a report that a cell saves.
    for (const name of ['page.js', 'style.css'])
      this.writeAsset(`alone/${name}.js`, assetScript(`alone/${name}`, builtText(`assets/${name}`)));
  }

  /** Gives the path of the page. */
  writePage(entry: Entry, body: string): string {
    const [html, file] = [withAnchors(body), join(this.folder, `${entry.name}.html`)];
    const sections = sectionsOf(html);
    const href = (id: string, level: number): string =>
      `${encodeURIComponent(entry.name)}.html${level > 1 ? `#${id}` : ''}`;
    this.searchable.set(
      entry.name,
      sections.map(({ id, level, title, text }) => ({ href: href(id, level), page: entry.title, title, text })),
    );
    writeText(file, [layOut(this.entries, entry, html, sections)], { isCache: true });
    return file;
  }

  /** Of the pages that have been written so far, but for the contents, which only repeat them. */
  writeSearchIndex(): void {
    const sections = this.entries.flatMap(({ name }) => this.searchable.get(name) ?? []);
    this.writeAsset('search.js', assetScript('search', JSON.stringify(sections)));
  }
}
