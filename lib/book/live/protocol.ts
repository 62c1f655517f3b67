import type { Notebook, Output } from '../../kernel/notebook.js';
import type { Values } from '../../kernel/parameter-values.js';
import type { StoreCopy } from '../../store/book-copy.js';

// What passes between the writer of the book, a page, and the page's worker.

/** The modules that a cell can import in a browser. */
export const LIVE_MODULES = [
  'ionobook',
  'ionobook/figures',
  'ionobook/notebook',
  'ionobook/danfo',
  'simple-statistics',
  'ml-matrix',
  'ml-pca',
] as const;

/** What a file that a reader gives can serve as. */
export type FileRole =
  'observations' | 'orbits' | 'biases' | 'indices' | 'antennas' | 'winds' | 'soundings' | 'stations' | 'series';

/** One control of the form. A parameter that is a record has one for each of its values, named `near.latDeg`. */
export interface Field {
  readonly name: string;
  readonly label: string;
  readonly help?: string;
  readonly unit?: string;
  /** The notebook's own value, and a value that shows the type. */
  readonly value: unknown;
  readonly model: unknown;
  /** Of a number, or of each number of a list. */
  readonly range?: readonly [min: number, max: number];
  readonly isWhole?: boolean;
  readonly choices?: readonly string[];
  readonly thesis?: unknown;
  /** It names files of the reader's. */
  readonly takes?: FileRole;
  /** It names where to write, and the page puts this there. What is written is then offered for download. */
  readonly writesTo?: string;
}

/** What a live page carries of its notebook. */
export interface LivePage {
  readonly name: string;
  readonly notebook: Notebook;
  readonly fields: readonly Field[];
}

/** The asset `decade/about`. Each column is an asset too, and so is each file of indices: all gzipped, in base64. */
export interface BookCopies {
  readonly formatVersion: 1;
  readonly copies: readonly StoreCopy[];
  readonly indexFiles: readonly string[];
  /** Why the notebooks of the decade cannot run, if they cannot. */
  readonly refusal?: string;
}

export const COPIES_ASSET = 'decade/about';
export const columnAsset = (copy: number, station: number, column: string): string =>
  `decade/${copy}-${station}-${column}`;
export const indicesAsset = (place: number): string => `decade/indices-${place}`;

/** A page on a disk can fetch nothing, but it can run a script. So each asset is a script that hands over its text. */
export function assetScript(name: string, text: string): string {
  return `ionobookAsset(${JSON.stringify(name)}, ${JSON.stringify(text)});\n`;
}

/** A reader's file, as its content shows it. */
export interface HeldFile {
  readonly name: string;
  readonly roles: readonly FileRole[];
  readonly station?: string;
  /** What it is, in words. */
  readonly about: string;
  /** Why it, or a part of it, cannot be used. */
  readonly faults: readonly string[];
}

export type Request =
  | { readonly type: 'hold'; readonly files: readonly File[] }
  /** With `isFresh`, the cell starts a new scope. `changes` are made to `parameters` once the cell has run. */
  | { readonly type: 'run'; readonly source: string; readonly isFresh: boolean; readonly changes?: Values }
  | { readonly type: 'asset'; readonly name: string; readonly text?: string; readonly failure?: string };

export interface CellResult {
  readonly fault?: Output;
  /** With `changes`: the parameters as the cell made them, in JSON. */
  readonly parameters?: string;
  readonly written: readonly File[];
}

export type Reply =
  | { readonly type: 'held'; readonly files: readonly HeldFile[] }
  | { readonly type: 'output'; readonly place: number; readonly json: string; readonly isProgress: boolean }
  | ({ readonly type: 'ran' } & CellResult)
  | { readonly type: 'need'; readonly name: string };
