import { DataError } from '../core/errors.js';
import { readUtf8, type Stats, stampOf, writeText } from '../platform/files.js';
import { exists } from '../platform/folders.js';

type Entries<Value> = Record<string, { readonly stamp: string; readonly value: Value }>;

/** Remembers something costly about each file for as long as the file is untouched. A cache can always be deleted. */
export class FileCache<Value> {
  private readonly file: string | undefined;
  private readonly formatVersion: number;
  private readonly entries: Entries<Value> = {};
  private hasChanged = false;

  /** What was saved under another `formatVersion`, or is damaged, is forgotten. */
  constructor(file: string | undefined, formatVersion: number) {
    this.file = file;
    this.formatVersion = formatVersion;
    try {
      const saved = file && JSON.parse(readUtf8(file));
      if (saved?.formatVersion === formatVersion) Object.assign(this.entries, saved.files);
    } catch {}
  }

  get(path: string, compute: (path: string) => Value, stats?: Stats): Value {
    const stamp = stampOf(path, stats);
    if (this.entries[path]?.stamp !== stamp) {
      this.entries[path] = { stamp, value: compute(path) };
      this.hasChanged = true;
    }
    return this.entries[path].value;
  }

  /** What was last set for a file, if it is untouched since. */
  find(path: string): Value | undefined {
    const entry = this.entries[path];
    return entry && exists(path) && entry.stamp === stampOf(path) ? entry.value : undefined;
  }

  set(path: string, value: Value): void {
    this.entries[path] = { stamp: stampOf(path), value };
    this.hasChanged = true;
  }

  save(): void {
    if (!this.file || !this.hasChanged) return;
    try {
      writeText(this.file, [JSON.stringify({ formatVersion: this.formatVersion, files: this.entries })], {
        isCache: true,
      });
    } catch (error) {
      // A read-only workbook only costs time.
      if (!(error instanceof DataError)) throw error;
    }
  }
}
