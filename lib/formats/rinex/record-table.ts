import { newRows, rowsWhere } from '../../core/columns.js';
import { isPhase, type SatelliteTrack, type Signal } from '../../core/observations.js';
import type { Lines } from '../lines.js';
import { SATELLITE_KEYS, satelliteOfKey, systemOfKey } from '../satellite-id.js';
import type { ObservationHeader } from './observation-header.js';
import { presentCodes } from './signal-codes.js';
import { isMiscounted, type TypeList } from './type-lists.js';

/** Says whether to decode a signal, given its constellation letter and RINEX code. */
export type SignalFilter = (system: string, code: string) => boolean;

/** Which fields of one constellation's records are decoded. A slot is a place among those. */
export interface Layout {
  readonly fieldCount: number;
  /** By slot, rising. */
  readonly fields: Int32Array;
  readonly codes: readonly string[];
  readonly scaleFactors: readonly number[];
  /** The header's list, if its count is wrong. The decoder then notes in it how many fields the records have. */
  readonly miscounted: TypeList | undefined;
}

function layoutFor(header: ObservationHeader, system: string, wanted: SignalFilter): Layout | undefined {
  const list = header.listOf(system);
  if (!list) return undefined;
  const types = list.codes;
  const codes = presentCodes(system, types, header.version);
  const fields = rowsWhere(
    types.length,
    (field) => types.indexOf(types[field]) === field && wanted(system, codes[field]),
  );
  return {
    fieldCount: types.length,
    fields,
    codes: Array.from(fields, (field) => codes[field]),
    scaleFactors: Array.from(fields, (field) => header.scaleFactor(system, types[field])),
    miscounted: isMiscounted(list) ? list : undefined,
  };
}

/** Eleven satellites, every 30 s. */
const DAY_ROWS = 1 << 15;

function larger<Column extends Float64Array | Int32Array | Uint8Array>(column: Column, length: number): Column {
  if (column.length >= length) return column;
  const room = new (column.constructor as new (length: number) => Column)(length);
  room.set(column);
  return room;
}

/** The memory of the last table that was dealt out, unless it was large. The next table takes it over. */
let spare: { rowKeys: Int32Array; rowEpochs: Int32Array; values: Float64Array; lossOfLock: Uint8Array } | undefined;
const MOST_KEPT_BYTES = 1 << 22;

/** Collects satellite records in file order while one header holds, then deals them out into columns. */
export class RecordTable {
  readonly epochsGpsS: number[] = [];
  /** Row by row, `stride` slots each. */
  values: Float64Array;
  lossOfLock: Uint8Array;
  /** The widest layout. */
  readonly stride: number;
  /** By the letter of the constellation, from A on. */
  readonly layouts: readonly (Layout | undefined)[];
  private readonly channels: ReadonlyMap<string, number>;
  private readonly isHalfCycle: (satellite: string, code: string) => boolean;
  private rowKeys: Int32Array;
  private rowEpochs: Int32Array;
  private rows = 0;
  private capacity = 0;

  constructor(header: ObservationHeader, wanted: SignalFilter) {
    this.channels = header.channels;
    this.isHalfCycle = header.wavelengthFactors.snapshot();
    this.layouts = Array.from({ length: SATELLITE_KEYS / 100 }, (_, system) =>
      layoutFor(header, systemOfKey(100 * system), wanted),
    );
    this.stride = Math.max(...this.layouts.map((layout) => layout?.codes.length ?? 0));
    this.rowKeys = spare?.rowKeys ?? new Int32Array(0);
    this.rowEpochs = spare?.rowEpochs ?? new Int32Array(0);
    this.values = spare?.values ?? new Float64Array(0);
    this.lossOfLock = spare?.lossOfLock ?? new Uint8Array(0);
    spare = undefined;
    this.grow();
  }

  hasLayout(key: number): boolean {
    return this.layouts[(key / 100) | 0] !== undefined;
  }

  /** The layout of a satellite's record. If there is none, the fault is at the current line of `file`. */
  layoutOf(key: number, file: Lines): Layout {
    const layout = this.layouts[(key / 100) | 0];
    if (!layout) throw file.fault(`the header lists no observation types for ${satelliteOfKey(key)}.`);
    return layout;
  }

  /** Adds a row to the newest epoch and gives the index of its first slot. The caller fills every slot. */
  addRow(key: number): number {
    if (this.rows === this.capacity) this.grow();
    this.rowKeys[this.rows] = key;
    this.rowEpochs[this.rows] = this.epochsGpsS.length - 1;
    return this.rows++ * this.stride;
  }

  /** Adds whole rows. Their epochs are places in `epochsGpsS`. */
  addRows(keys: Int32Array, epochs: Int32Array, values: Float64Array, lossOfLock: Uint8Array): void {
    while (this.rows + keys.length > this.capacity) this.grow();
    this.rowKeys.set(keys, this.rows);
    this.rowEpochs.set(epochs, this.rows);
    this.values.set(values, this.rows * this.stride);
    this.lossOfLock.set(lossOfLock, this.rows * this.stride);
    this.rows += keys.length;
  }

  /** In three steps to a usual day, and by doubling from there. */
  private grow(): void {
    const { capacity } = this;
    this.capacity = capacity < DAY_ROWS ? Math.min(DAY_ROWS, Math.max(256, 16 * capacity)) : 2 * capacity;
    this.rowKeys = larger(this.rowKeys, this.capacity);
    this.rowEpochs = larger(this.rowEpochs, this.capacity);
    this.values = larger(this.values, this.capacity * this.stride);
    this.lossOfLock = larger(this.lossOfLock, this.capacity * this.stride);
  }

  dropNewestEpoch(): void {
    this.epochsGpsS.pop();
    while (this.rows > 0 && this.rowEpochs[this.rows - 1] === this.epochsGpsS.length) this.rows--;
  }

  /** The tracks, and the number of records dropped because their satellite stood twice in one epoch. It uses the rows up. */
  toTracks(): { tracks: SatelliteTrack[]; repeats: number } {
    const { order, starts, ends } = this.rowsBySatellite();
    const epochsGpsS = Float64Array.from(this.epochsGpsS);
    const tracks: SatelliteTrack[] = [];
    let repeats = this.rows;
    for (let key = 0; key < SATELLITE_KEYS; key++) {
      if (ends[key] === starts[key]) continue;
      tracks.push(this.toTrack(key, order.subarray(starts[key], ends[key]), epochsGpsS));
      repeats -= ends[key] - starts[key];
    }
    this.rows = 0;
    const { rowKeys, rowEpochs, values, lossOfLock } = this;
    if (values.byteLength <= MOST_KEPT_BYTES) spare = { rowKeys, rowEpochs, values, lossOfLock };
    return { tracks, repeats };
  }

  /** The rows in order of satellite, and each satellite's part of that order. A repeat within an epoch is left out. */
  private rowsBySatellite(): Record<'order' | 'starts' | 'ends', Int32Array> {
    const { rows, rowKeys, rowEpochs } = this;
    const starts = newRows(SATELLITE_KEYS + 1);
    for (let row = 0; row < rows; row++) starts[rowKeys[row] + 1]++;
    for (let key = 0; key < SATELLITE_KEYS; key++) starts[key + 1] += starts[key];
    const ends = starts.slice();
    const lastEpochs = newRows(SATELLITE_KEYS).fill(-1);
    const order = newRows(rows);
    for (let row = 0; row < rows; row++) {
      const key = rowKeys[row];
      if (lastEpochs[key] !== rowEpochs[row]) order[ends[key]++] = row;
      lastEpochs[key] = rowEpochs[row];
    }
    return { order, starts, ends };
  }

  /** Each column has memory of its own, and none of a slab's: a program may hand its `buffer` on. */
  private toTrack(key: number, rows: Int32Array, epochsGpsS: Float64Array): SatelliteTrack {
    const { rowEpochs } = this;
    const timeGpsS = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) timeGpsS[i] = epochsGpsS[rowEpochs[rows[i]]];
    const layout = this.layouts[(key / 100) | 0] as Layout;
    const satellite = satelliteOfKey(key);
    const signals: Record<string, Signal> = {};
    for (const [slot, code] of layout.codes.entries()) {
      // RINEX 2 has BeiDou's B1I as band 1 or as band 2, in a list that has both.
      if (Object.hasOwn(signals, code) && signals[code].values.some(Number.isFinite)) continue;
      const signal = this.toSignal(rows, slot, layout.scaleFactors[slot], isPhase(code));
      signals[code] = this.isHalfCycle(satellite, code) ? { ...signal, isHalfCycle: true } : signal;
    }
    return { satellite, channel: this.channels.get(satellite), timeGpsS, signals };
  }

  private toSignal(rows: Int32Array, slot: number, scaleFactor: number, hasLock: boolean): Signal {
    const { stride, values: allValues, lossOfLock: allLocks } = this;
    const { length } = rows;
    const values = new Float64Array(length);
    const lossOfLock = hasLock ? new Uint8Array(length) : undefined;
    for (let i = 0; i < length; i++) {
      const at = (Math.imul(rows[i], stride) + slot) | 0;
      const value = allValues[at];
      // RINEX writes a missing observation as blank or as zero.
      values[i] = value === 0 ? Number.NaN : value;
      if (hasLock && allLocks[at] !== 0) (lossOfLock as Uint8Array)[i] = allLocks[at];
    }
    if (scaleFactor !== 1) for (let i = 0; i < length; i++) values[i] /= scaleFactor;
    return lossOfLock ? { values, lossOfLock } : { values };
  }
}
