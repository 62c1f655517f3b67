import { type FileMetaData, parquetMetadata, parquetRead, type SchemaElement } from 'hyparquet';
import { type ColumnSource, parquetWriteBuffer, schemaFromColumnData } from 'hyparquet-writer';
import { DataError } from '../core/errors.js';
import type { Geodetic } from '../core/geodesy.js';
import type { Observations } from '../core/observations.js';
import { gpsCalendar } from '../core/time.js';
import { readBytes, writeBytes } from '../platform/files.js';
import { join } from '../platform/paths.js';
import type { Climate } from '../simulation/climate.js';
import type { RecordCounts } from '../tec/rotec.js';
import type { StoreSettings } from '../tec/settings.js';
import { emptyMeasures, WINDOW_MEASURES, type WindowColumns, type WindowMeasure } from '../tec/window-columns.js';

export const STORE_VERSION = 1;
const METADATA_KEY = 'ionobook';
const GPS_EPOCH_MS = gpsCalendar(0).getTime();
const WHOLE_NUMBERS: readonly WindowMeasure[] = ['samples', 'constellation'];

/** With no time zone, since GPS time is not UTC. */
const TIME_COLUMN: SchemaElement = {
  name: 'time',
  type: 'INT64',
  repetition_type: 'REQUIRED',
  logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: false, unit: 'MILLIS' },
};

/** What one file of the store says about itself. It needs no other file, so nothing has to be kept in step. */
export interface PartMetadata {
  readonly formatVersion: number;
  readonly station: string;
  /** `2003-10` */
  readonly month: string;
  readonly evidence: Observations['evidence'];
  /** For a simulated part: whether the indices that drove it were real, and its climate. */
  readonly indices?: Observations['evidence'];
  readonly climate?: Climate;
  /** Null if nothing could be processed. */
  readonly position: Geodetic | null;
  readonly settings: StoreSettings;
  readonly inputs: readonly { readonly file: string; readonly sha256: string }[];
  /** A digest of the settings, the inputs and the program: equal only for parts that must be equal. */
  readonly fingerprint: string;
  /** Of the month and its margins. */
  readonly counts: Partial<RecordCounts> & { readonly thinWindows?: number };
  readonly warnings: readonly string[];
}

/** A station's name comes from a file, and must not reach outside the store or hide from other readers. */
export function partFile(store: string, station: string, month: string): string {
  const folder = [...Buffer.from(station)].map((byte) =>
    String.fromCharCode(byte).replace(/[^A-Z0-9-]/, `%${byte.toString(16)}`),
  );
  return join(store, folder.join(''), `${month}.parquet`);
}

export function writePart(file: string, metadata: PartMetadata, columns: WindowColumns): void {
  const rows = columns.timeGpsS.length;
  const text = (name: string, data: readonly string[]): ColumnSource => ({
    name,
    data: data as string[],
    type: 'STRING',
    encoding: 'RLE_DICTIONARY',
  });
  const measures = (Object.keys(WINDOW_MEASURES) as WindowMeasure[]).map((measure): ColumnSource => {
    const name = WINDOW_MEASURES[measure];
    if (WHOLE_NUMBERS.includes(measure))
      return { name, data: Int32Array.from(columns[measure]), type: 'INT32', encoding: 'RLE_DICTIONARY' };
    return { name, data: columns[measure], type: 'FLOAT', encoding: 'PLAIN' };
  });
  const milliseconds = new BigInt64Array(rows);
  for (let i = 0; i < rows; i++) milliseconds[i] = BigInt(GPS_EPOCH_MS + Math.round(1000 * columns.timeGpsS[i]));
  const columnData: ColumnSource[] = [
    { name: 'time', data: milliseconds, encoding: 'PLAIN' },
    text('station', new Array(rows).fill(metadata.station)),
    text('satellite', columns.satellite),
    ...measures,
    text('evidence', new Array(rows).fill(metadata.evidence)),
  ];
  const typed = columnData.map((column) => (column.type ? { ...column, nullable: false } : column));
  const bytes = parquetWriteBuffer({
    schema: schemaFromColumnData({ columnData: typed, schemaOverrides: { time: TIME_COLUMN } }),
    columnData: columnData.map(({ name, data, encoding }) => ({ name, data, encoding })),
    // Measured floats hardly compress, and unpacking them would double the time to load a decade.
    codec: 'UNCOMPRESSED',
    statistics: false,
    rowGroupSize: Math.max(1, rows),
    kvMetadata: [{ key: METADATA_KEY, value: JSON.stringify(metadata) }],
  });
  writeBytes(file, new Uint8Array(bytes));
}

/** A part that a later release wrote, and that this one must leave alone. */
export class NewerFormatError extends DataError {}

function damaged(file: string, error: unknown): DataError {
  if (error instanceof DataError) return error;
  return new DataError(
    { file },
    `is not a whole file of an ionobook store (${(error as Error).message}).`,
    'Run "ionobook process" again.',
  );
}

/** One file of the store, opened. */
export class Part {
  readonly metadata: PartMetadata;
  private readonly file: string;
  private readonly buffer: ArrayBuffer;
  private readonly footer: FileMetaData;

  constructor(file: string) {
    this.file = file;
    const bytes = readBytes(file);
    this.buffer = (
      bytes.length === bytes.buffer.byteLength ? bytes.buffer : new Uint8Array(bytes).buffer
    ) as ArrayBuffer;
    try {
      this.footer = parquetMetadata(this.buffer);
      this.metadata = JSON.parse(this.footer.key_value_metadata?.find(({ key }) => key === METADATA_KEY)?.value ?? '');
    } catch (error) {
      throw damaged(file, error);
    }
    if (this.metadata.formatVersion !== STORE_VERSION) {
      const reason = `has store format ${this.metadata.formatVersion}, and this release reads ${STORE_VERSION}.`;
      throw new NewerFormatError({ file }, reason, 'Update ionobook, or use another folder.');
    }
  }

  async read<Measure extends WindowMeasure>(measures: readonly Measure[]): Promise<WindowColumns<Measure>> {
    const rows = Number(this.footer.num_rows);
    const [timeGpsS, satellite, out] = [new Float64Array(rows), new Array<string>(rows), emptyMeasures(measures, rows)];
    const targets = new Map<string, Float32Array>(measures.map((measure) => [WINDOW_MEASURES[measure], out[measure]]));
    try {
      await parquetRead({
        file: this.buffer,
        metadata: this.footer,
        columns: ['time', 'satellite', ...targets.keys()],
        parsers: {
          timestampFromMilliseconds: (milliseconds: bigint): number => (Number(milliseconds) - GPS_EPOCH_MS) / 1000,
        } as never,
        onChunk({ columnName, columnData, rowStart }): void {
          if (columnName !== 'satellite')
            (targets.get(columnName) ?? timeGpsS).set(columnData as ArrayLike<number>, rowStart);
          else for (let i = 0; i < columnData.length; i++) satellite[rowStart + i] = columnData[i];
        },
      });
    } catch (error) {
      throw damaged(this.file, error);
    }
    return { timeGpsS, satellite, ...out };
  }
}
