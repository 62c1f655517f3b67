import { type ColumnData, type FileMetaData, parquetMetadata, parquetRead } from 'hyparquet';
import { type ColumnSource, parquetWriteBuffer, schemaFromColumnData } from 'hyparquet-writer';
import { gpsCalendar } from '../core/time.js';
import { TIME_ELEMENT } from '../formats/parquet.js';
import { blankSeal, SEAL_KEY, seal } from '../formats/parquet-seal.js';
import { nativeBytes } from '../platform/bytes.js';
import {
  emptyMeasures,
  ROTI_MEASURES,
  WINDOW_MEASURES,
  type WindowColumns,
  type WindowMeasure,
} from '../tec/window-columns.js';
import type { PartMetadata } from './metadata.js';

export const MEASURES = Object.keys(WINDOW_MEASURES) as WindowMeasure[];
const METADATA_KEY = 'ionobook';
const GPS_EPOCH_MS = gpsCalendar(0).getTime();
const WHOLE_NUMBERS: readonly WindowMeasure[] = ['samples', 'constellation'];

function millisecondsOf(timeGpsS: Float64Array): BigInt64Array {
  const milliseconds = new BigInt64Array(timeGpsS.length);
  for (let i = 0; i < timeGpsS.length; i++) milliseconds[i] = BigInt(GPS_EPOCH_MS + Math.round(1000 * timeGpsS[i]));
  return milliseconds;
}

/** The bytes of a part's file. */
export function encodePart(metadata: PartMetadata, columns: WindowColumns): Uint8Array {
  const rows = columns.timeGpsS.length;
  const text = (name: string, data: readonly string[]): ColumnSource => ({
    name,
    data: data as string[],
    type: 'STRING',
    encoding: 'RLE_DICTIONARY',
  });
  const measures = MEASURES.map((measure): ColumnSource => {
    const name = WINDOW_MEASURES[measure];
    if (WHOLE_NUMBERS.includes(measure))
      return { name, data: new Int32Array(columns[measure]), type: 'INT32', encoding: 'RLE_DICTIONARY' };
    return { name, data: columns[measure], type: 'FLOAT', encoding: 'PLAIN' };
  });
  const columnData: ColumnSource[] = [
    { name: 'time', data: millisecondsOf(columns.timeGpsS), encoding: 'PLAIN' },
    text('station', new Array(rows).fill(metadata.station)),
    text('satellite', columns.satellite),
    ...measures,
    text('evidence', new Array(rows).fill(metadata.evidence)),
  ];
  const typed = columnData.map((column) => (column.type ? { ...column, nullable: false } : column));
  const about = JSON.stringify(metadata);
  const bytes = parquetWriteBuffer({
    schema: schemaFromColumnData({ columnData: typed, schemaOverrides: { time: { name: 'time', ...TIME_ELEMENT } } }),
    columnData: columnData.map(({ name, data, encoding }) => ({ name, data, encoding })),
    // Measured floats hardly compress, and unpacking them would double the time to load a decade.
    codec: 'UNCOMPRESSED',
    statistics: false,
    rowGroupSize: Math.max(1, rows),
    kvMetadata: [
      { key: METADATA_KEY, value: about },
      { key: SEAL_KEY, value: blankSeal(about) },
    ],
  });
  return seal(nativeBytes(new Uint8Array(bytes)));
}

/** A Parquet file, with nothing checked. On damage its methods may throw anything. */
export class ParquetFile {
  readonly rows: number;
  private readonly buffer: ArrayBuffer;
  private readonly footer: FileMetaData;

  constructor(bytes: Uint8Array) {
    const isAlone = bytes.length === bytes.buffer.byteLength;
    this.buffer = (isAlone ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;
    this.footer = parquetMetadata(this.buffer);
    this.rows = Number(this.footer.num_rows);
  }

  private get names(): string[] {
    return this.footer.schema.map(({ name }) => name);
  }

  get metadataText(): string | undefined {
    return this.footer.key_value_metadata?.find(({ key }) => key === METADATA_KEY)?.value;
  }

  /** Whether it has our metadata or our columns, and so is not some other table. */
  get looksOurs(): boolean {
    const lacking = MEASURES.filter((measure) => !this.names.includes(WINDOW_MEASURES[measure]));
    return this.metadataText !== undefined || lacking.length <= ROTI_MEASURES.length;
  }

  /** Hands each piece of some columns to `take`, and throws unless each has all its rows. */
  private async scan(
    columns: string[],
    take: (name: string, values: ArrayLike<never>, firstRow: number) => void,
  ): Promise<void> {
    const chunks: ColumnData[] = [];
    await parquetRead({
      file: this.buffer,
      metadata: this.footer,
      columns,
      parsers: {
        timestampFromMilliseconds: (milliseconds: bigint): number => (Number(milliseconds) - GPS_EPOCH_MS) / 1000,
      } as never,
      // An error in this callback could not be caught.
      onChunk: (chunk) => void chunks.push(chunk),
    });
    const values = chunks.reduce((sum, { columnData }) => sum + columnData.length, 0);
    if (values !== this.rows * columns.length) throw new Error('its columns differ in length');
    for (const { columnName, columnData, rowStart } of chunks)
      take(columnName, columnData as unknown as ArrayLike<never>, rowStart);
  }

  async read<Measure extends WindowMeasure>(measures: readonly Measure[]): Promise<WindowColumns<Measure>> {
    const { rows } = this;
    if (rows > this.buffer.byteLength) throw new Error('it counts more rows than bytes');
    const [timeGpsS, satellite, out] = [new Float64Array(rows), new Array<string>(rows), emptyMeasures(measures, rows)];
    const targets = new Map<string, Float32Array>(measures.map((measure) => [WINDOW_MEASURES[measure], out[measure]]));
    for (const name of ROTI_MEASURES.map((measure) => WINDOW_MEASURES[measure])) {
      if (this.names.includes(name)) continue;
      targets.get(name)?.fill(Number.NaN);
      targets.delete(name);
    }
    await this.scan(['time', 'satellite', ...targets.keys()], (name, values, firstRow) => {
      if (name !== 'satellite') (targets.get(name) ?? timeGpsS).set(values, firstRow);
      else for (let i = 0; i < values.length; i++) satellite[firstRow + i] = values[i];
    });
    return { timeGpsS, satellite, ...out };
  }

  /** Whether every row names this station and evidence. */
  async isAllOf(about: Pick<PartMetadata, 'station' | 'evidence'>): Promise<boolean> {
    let isSame = true;
    await this.scan(['station', 'evidence'], (name, values) => {
      for (let i = 0; i < values.length; i++) isSame &&= values[i] === about[name as keyof typeof about];
    });
    return isSame;
  }
}
