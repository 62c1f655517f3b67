import { extname } from 'node:path';
import { requireWritable } from '#platform/writable';
import { UsageError } from '../core/errors.js';
import type { Flag } from './command.js';

/** What a command can write. */
export type ResultKind = 'table' | 'page' | 'json' | 'text';

const KINDS: Readonly<Record<ResultKind, { readonly name: string; readonly extensions: readonly string[] }>> = {
  table: { name: 'a table, as CSV or Parquet', extensions: ['csv', 'parquet', 'pq'] },
  page: { name: 'an HTML page', extensions: ['html', 'htm'] },
  json: { name: 'JSON', extensions: ['json'] },
  text: { name: 'plain text', extensions: ['txt'] },
};

/** Extensions that promise a format. Any other, such as .txt, .dat or none, gets what standard output would. */
const FORMATS = new Set(
  [
    'csv parquet pq html htm json tsv tab jsonl ndjson geojson xml kml yaml yml toml md tex rtf ipynb',
    'xls xlsx xlsm ods doc docx odt ppt pptx pdf ps eps png jpg jpeg gif svg tif tiff webp bmp',
    'nc nc4 cdf h5 hdf hdf5 mat npy npz pkl pickle feather arrow orc avro fits rds rdata sav dta sqlite db shp',
    'gz z bz2 xz zst zip tar tgz 7z rar',
  ].flatMap((line) => line.split(' ')),
);

const extensionOf = (file: string): string => extname(file).slice(1).toLowerCase();

export function isParquetName(file: string): boolean {
  return ['parquet', 'pq'].includes(extensionOf(file));
}

/** Throws unless a file's name fits what will be in it, and the file can be written. */
export function checkOutput(flag: string, file: string, kind: ResultKind): void {
  if (file === '-') return;
  const { name, extensions } = KINDS[kind];
  const extension = extensionOf(file);
  if (FORMATS.has(extension) && !extensions.includes(extension)) {
    const choices = extensions.slice(0, 2).map((one) => `.${one}`);
    throw new UsageError(
      `--${flag} names a .${extension} file, but the result is ${name}. Use ${choices.join(' or ')}.`,
    );
  }
  requireWritable(file);
}

/** The `--out` of a command that always writes one kind of result. It is checked before the work begins. */
export function outFlag(kind: ResultKind, help: string): Flag {
  return { value: 'FILE', help, check: (file: string): void => checkOutput('out', file, kind) };
}
