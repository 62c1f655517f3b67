import { packageFile } from '#platform/package-files';
import { SetupError } from '../../../core/errors.js';
import { writeBytes, writeText } from '../../../platform/files.js';
import { exists } from '../../../platform/folders.js';
import { gunzip } from '../../../platform/inflate.js';
import { MAX_FILE_BYTES } from '../../../platform/size-limits.js';
import type { CopySource, StoreCopy } from '../../../store/book-copy.js';
import {
  type BookCopies,
  COPIES_ASSET,
  columnAsset,
  indicesAsset,
  type Reply,
  type Request,
} from '../../live/protocol.js';

// What the worker takes from the book's folder. Only the page can load it, so the worker asks.

/** Where the book's own files of indices go, within the data folder. */
export const BOOK_FOLDER = 'from-the-book';

type Delivery = Extract<Request, { type: 'asset' }>;

const awaited = new Map<string, ((delivery: Delivery) => void)[]>();

export function reply(message: Reply): void {
  postMessage(message);
}

export function receiveAsset(delivery: Delivery): void {
  for (const take of awaited.get(delivery.name) ?? []) take(delivery);
  awaited.delete(delivery.name);
}

async function assetText(name: string): Promise<string> {
  if (!awaited.has(name)) reply({ type: 'need', name });
  const { text, failure } = await new Promise<Delivery>((take) =>
    awaited.set(name, [...(awaited.get(name) ?? []), take]),
  );
  if (text === undefined) throw new SetupError(failure);
  return text;
}

async function assetBytes(name: string): Promise<Uint8Array> {
  const text = atob(await assetText(name));
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const { bytes, isCut } = gunzip(packed, `assets/${name}.js`, MAX_FILE_BYTES);
  if (isCut) throw new SetupError(`The book's file assets/${name}.js is cut short. Copy its whole folder again.`);
  return bytes;
}

/** The script and the style that go into a saved report. */
export async function holdPageScripts(): Promise<void> {
  for (const name of ['page.js', 'style.css']) {
    const file = packageFile(`dist/assets/${name}`);
    if (!exists(file)) writeText(file, [await assetText(`alone/${name}`)]);
  }
}

let known: readonly StoreCopy[] | undefined;

async function copies(): Promise<readonly StoreCopy[]> {
  if (known) return known;
  const { formatVersion, refusal, indexFiles, copies: found }: BookCopies = JSON.parse(await assetText(COPIES_ASSET));
  if (formatVersion !== 1)
    throw new SetupError("The book's copy of its store is of another release. Build the book again.");
  if (refusal)
    throw new SetupError(`The book carries no copy of its store, since ${refusal}. Run this notebook in JupyterLab.`);
  for (const [i, name] of indexFiles.entries())
    writeBytes(`${BOOK_FOLDER}/${i}/${name}`, await assetBytes(indicesAsset(i)));
  known = found;
  return found;
}

export const bookCopies: CopySource = {
  copies,
  column: (copy: number, station: number, name: string) => assetBytes(columnAsset(copy, station, name)),
};
