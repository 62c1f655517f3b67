import { packageFile } from '#platform/package-files';
import { groupBy } from '../core/columns.js';
import { readJson } from './json-file.js';

/** A real file of which a public copy is known, pinned by its commit and its checksum. */
export interface PublicFile {
  /** Where it is kept, under the folder of its set. */
  readonly path: string;
  readonly provider: string;
  /** Of the public copy. */
  readonly bytes: number;
  readonly sha256: string;
  /** What stands for {PATH} in the address of the copies. */
  readonly copy: string;
  /** The copy is plain, and we keep it packed. */
  readonly isKeptGzipped?: boolean;
  /** The book uses it. */
  readonly isSample?: boolean;
  /** What to ask the providers' archives for, if the copy is gone. */
  readonly archive?: {
    readonly product: 'observations' | 'orbits' | 'omni' | 'flares';
    readonly station?: string;
    readonly date: string;
  };
}

export interface Credit {
  readonly name: string;
  readonly terms: string;
  readonly files: number;
}

/** `samples` is what the book uses, and `reference` all that the tests do. */
export type FileSet = 'samples' | 'reference';

interface List {
  readonly providers: Readonly<Record<string, Omit<Credit, 'files'>>>;
  readonly files: readonly PublicFile[];
}

const readList = (): List => readJson(packageFile('data/public-files.json')) as List;

export function publicFiles(set: FileSet): PublicFile[] {
  return readList().files.filter(({ isSample }) => isSample || set === 'reference');
}

/** Who provided some files, and on what terms. */
export function creditsOf(files: readonly PublicFile[]): Credit[] {
  const { providers } = readList();
  return [...groupBy(files, ({ provider }) => provider)]
    .map(([provider, own]) => ({ ...providers[provider], files: own.length }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}
