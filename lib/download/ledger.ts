import { appendFileSync, existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DataError } from '../core/errors.js';
import { readBytes, readUtf8, removeDrafts, sha256, withFile, writeBytes } from '../platform/files.js';
import { folderOf, type Want } from './wanted.js';

const LEDGER_VERSION = 1;

/** One line of `downloads.jsonl`. */
interface Download {
  readonly formatVersion: number;
  /** From the folder of downloads. */
  readonly file: string;
  readonly url: string;
  readonly sha256: string;
  readonly bytes: number;
  readonly time: string;
}

/** Undefined for a line that a killed run left unfinished. Its file is simply fetched again. */
function parseLine(line: string): Download | undefined {
  try {
    const download = JSON.parse(line);
    return typeof download.file === 'string' ? download : undefined;
  } catch {
    return undefined;
  }
}

/** The archive's name for a file, made harmless. It is neither hidden, nor like one of our own files. */
export function nameOf(url: string): string {
  const name = (new URL(url).pathname.split('/').at(-1) as string).replace(/[^\w.-]|^\.|\.(?=jsonl?$)/g, '_');
  return name.slice(-100) || 'file';
}

/** A folder of downloads, with the record of where each came from. */
export class Ledger {
  private readonly folder: string;
  private readonly file: string;
  private readonly byFolder = new Map<string, Download>();
  private isLineOpen: boolean;

  constructor(folder: string) {
    this.folder = folder;
    this.file = join(folder, 'downloads.jsonl');
    const lines = existsSync(this.file) ? readUtf8(this.file).split('\n') : [''];
    this.isLineOpen = lines.at(-1) !== '';
    for (const [i, download] of lines.map(parseLine).entries()) {
      if (!download) continue;
      if (download.formatVersion !== LEDGER_VERSION) {
        const reason = `has format ${download.formatVersion}, and this release reads ${LEDGER_VERSION}.`;
        throw new DataError({ file: this.file, line: i + 1 }, reason, 'Update ionobook, or use another folder.');
      }
      this.byFolder.set(dirname(download.file), download);
    }
  }

  /** The download of a want, if it is still as it came. */
  held(want: Want): { name: string; bytes: Uint8Array; ageMs: number } | undefined {
    const download = this.byFolder.get(folderOf(want));
    if (!download || !existsSync(join(this.folder, download.file))) return undefined;
    const bytes = readBytes(join(this.folder, download.file));
    const ageMs = Date.now() - Date.parse(download.time);
    return sha256(bytes) === download.sha256 ? { name: download.file, bytes, ageMs } : undefined;
  }

  keep(want: Want, url: string, bytes: Uint8Array): void {
    const file = `${folderOf(want)}/${nameOf(url)}`;
    removeDrafts([join(this.folder, file)]);
    writeBytes(join(this.folder, file), bytes);
    const download: Download = {
      ...{ formatVersion: LEDGER_VERSION, file, url },
      ...{ sha256: sha256(bytes), bytes: bytes.length, time: new Date().toISOString() },
    };
    withFile(this.file, () => appendFileSync(this.file, `${this.isLineOpen ? '\n' : ''}${JSON.stringify(download)}\n`));
    this.isLineOpen = false;
    // A copy that was damaged or held less, and had another name.
    const earlier = this.byFolder.get(folderOf(want))?.file ?? file;
    if (earlier !== file) rmSync(join(this.folder, earlier), { force: true });
  }
}
