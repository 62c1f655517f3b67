import { COMPILED_BASE64 } from './compiled.js';

/** A number that the module exports. Those in capitals are sizes, or addresses in its memory. */
type Global = { readonly value: number };

/** What assembly/index.ts exports. The sources there say what each does. */
export interface Wasm {
  readonly memory: { readonly buffer: ArrayBuffer };

  readonly TEXT: Global;
  readonly TEXT_BYTES: Global;
  findLines(byteCount: number): void;
  lineStart(line: number): number;

  readonly LAYOUTS: Global;
  readonly LAYOUT_SIZE: Global;
  readonly LAST_LINE_FIELDS: Global;
  readonly EPOCH_TIMES: Global;
  readonly ROW_KEYS: Global;
  readonly PIECE_ROWS: Global;
  readonly ROW_EPOCHS: Global;
  readonly VALUES: Global;
  readonly LOSS_OF_LOCK: Global;
  readonly rowsRead: Global;
  readonly nextLine: Global;
  describeFile(isRinex2: boolean, letterOfBlank: number, slotsPerRow: number): void;
  readEpochs(firstLine: number, firstEpoch: number): number;

  readonly SATELLITE_LIST: Global;
  forgetSeries(): void;
  readCompactRecords(
    firstLine: number,
    count: number,
    epochNumber: number,
    stride: number,
    letterOfBlank: number,
    isRinex2: boolean,
  ): number;

  readonly NUMBERS: Global;
  readNavigationRecord(indent: number, fields: number): number;

  readonly BLOCK_ROWS: Global;
  readonly COLUMN_BYTES: Global;
  readonly COLUMN_COUNT: Global;
  readonly COLUMNS: Global;
  invert(size: number): void;
  polynomial(rows: number, terms: number): void;
  directions(rows: number): void;
  readonly TREND_BLOCKS: Global;
  trend(count: number, degree: number): void;

  readonly ARCTANGENTS: Global;
  lookAngles(rows: number): void;
  piercePoints(rows: number, sinLat: number, cosLat: number, lonDeg: number, radiusKm: number, heightKm: number): void;

  readonly SINES: Global;
  readonly TRAINS: Global;
  addWaveStep(start: number, end: number, startGpsS: number, lengthS: number): void;
  addMultipath(
    rows: number,
    perM: number,
    groundM: number,
    wallEastM: number,
    wallNorthM: number,
    codeAmplitude: number,
    phaseAmplitude: number,
  ): void;
}

// TypeScript keeps these types with those of the DOM, which the library does not use.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Wasm };
};

function instantiate(): Wasm | undefined {
  try {
    const bytes = Uint8Array.from(atob(COMPILED_BASE64), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  } catch {
    // An old processor, a page's policy or a cluster's limit on address space may each forbid it.
    return undefined;
  }
}

let loaded: { readonly module: Wasm | undefined } | undefined;

/** The hot loops as WebAssembly. Where that cannot run, each caller has a plain loop that gives the same numbers. */
export function wasm(): Wasm | undefined {
  loaded ??= { module: instantiate() };
  return loaded.module;
}

/** Does some work as if WebAssembly could not run. */
export function withoutWasm<Result>(work: () => Result): Result {
  const before = loaded;
  loaded = { module: undefined };
  try {
    return work();
  } finally {
    loaded = before;
  }
}
