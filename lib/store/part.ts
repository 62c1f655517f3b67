import { DataError } from '../core/errors.js';
import { sealOf } from '../formats/parquet-seal.js';
import { readBytes } from '../platform/files.js';
import type { WindowColumns, WindowMeasure } from '../tec/window-columns.js';
import { MEASURES, ParquetFile } from './format.js';
import { type PartMetadata, STORE_VERSION } from './metadata.js';
import { impossibleMetadata, impossibleRow } from './plausibility.js';

/** A part that a later release wrote, and that this one must leave alone. */
export class NewerFormatError extends DataError {}

/** A sound Parquet file that is no part of a store. */
export class OtherTableError extends DataError {}

export class DamageError extends DataError {
  constructor(file: string, detail: string) {
    super(
      { file },
      `is not a whole file of an ionobook store: it is damaged (${detail.slice(0, 80)}).`,
      'Run "ionobook process" to rebuild it, or put back a copy.',
    );
  }
}

/** For metadata that a checksum vouches for. */
export function refuseNewer(file: string, { formatVersion }: PartMetadata): void {
  if (formatVersion <= STORE_VERSION) return;
  const reason = `has store format ${formatVersion}, and this release reads up to ${STORE_VERSION}.`;
  throw new NewerFormatError({ file }, reason, 'Update ionobook, or use another folder.');
}

function asDamage(file: string, error: unknown): DataError {
  return error instanceof DataError ? error : new DamageError(file, (error as Error).message);
}

/** One file of the store, opened and found sound. */
export class Part {
  readonly metadata: PartMetadata;
  readonly rows: number;
  private readonly file: string;
  private readonly parquet: ParquetFile;
  /** Format 1 is checked by its values, so they are read already. */
  private columns: WindowColumns | undefined;

  private constructor(file: string, bytes: Uint8Array) {
    const seal = sealOf(bytes);
    if (seal === 'broken') throw new Error('its checksum does not match');
    this.file = file;
    this.parquet = new ParquetFile(bytes);
    this.rows = this.parquet.rows;
    if (!this.parquet.looksOurs)
      throw new OtherTableError({ file }, 'is not a file of an ionobook store.', 'Move it out of the store.');
    this.metadata = JSON.parse(this.parquet.metadataText ?? '');
    const { formatVersion } = this.metadata;
    if (seal === 'whole') refuseNewer(file, this.metadata);
    if (seal === 'none' && formatVersion !== 1)
      throw new Error(`it has store format ${formatVersion}, but not the checksum that goes with that`);
  }

  static async open(file: string, bytes: Uint8Array = readBytes(file)): Promise<Part> {
    try {
      const part = new Part(file, bytes);
      if (part.metadata.formatVersion === 1) await part.checkValues();
      return part;
    } catch (error) {
      throw asDamage(file, error);
    }
  }

  private async checkValues(): Promise<void> {
    const { metadata, parquet } = this;
    this.columns = await parquet.read(MEASURES);
    const fault = impossibleMetadata(metadata) ?? impossibleRow(this.columns, metadata);
    if (fault) throw new Error(fault);
    if (!(await parquet.isAllOf(metadata))) throw new Error('its rows and its metadata disagree');
  }

  async read<Measure extends WindowMeasure>(measures: readonly Measure[]): Promise<WindowColumns<Measure>> {
    if (!this.columns) return this.parquet.read(measures).catch((error) => Promise.reject(asDamage(this.file, error)));
    const { timeGpsS, satellite, ...all } = this.columns;
    const wanted = Object.fromEntries(measures.map((measure) => [measure, all[measure]]));
    return { timeGpsS, satellite, ...(wanted as Record<Measure, Float32Array>) };
  }
}
