import { rowsWhere } from '../../core/columns.js';
import { isPhase, type SatelliteTrack, type Signal } from '../../core/observations.js';
import type { Lines } from '../lines.js';
import { SATELLITE_KEYS, satelliteOfKey, systemOfKey } from '../satellite-id.js';
import type { ObservationHeader } from './observation-header.js';
import { flagsOf, type RecordRows, type Share, sharesOf, timesOf, valuesOf, withRoom } from './record-rows.js';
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

/** The memory of the last table that was dealt out, unless it was large. The next table takes it over. */
let spare: RecordRows | undefined;
const MOST_KEPT_BYTES = 1 << 22;

/** Collects satellite records in file order while one header holds, then deals them out into columns. */
export class RecordTable {
  readonly epochsGpsS: number[] = [];
  /** A decoder writes the slots of its row into these. */
  rows: RecordRows;
  /** The widest layout. */
  readonly stride: number;
  /** By the letter of the constellation, from A on. */
  readonly layouts: readonly (Layout | undefined)[];
  private readonly channels: ReadonlyMap<string, number>;
  private readonly isHalfCycle: (satellite: string, code: string) => boolean;
  private count = 0;
  private capacity = 0;

  constructor(header: ObservationHeader, wanted: SignalFilter) {
    this.channels = header.channels;
    this.isHalfCycle = header.wavelengthFactors.snapshot();
    this.layouts = Array.from({ length: SATELLITE_KEYS / 100 }, (_, system) =>
      layoutFor(header, systemOfKey(100 * system), wanted),
    );
    this.stride = Math.max(...this.layouts.map((layout) => layout?.codes.length ?? 0));
    this.rows = withRoom(spare, 0, this.stride);
    spare = undefined;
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
    if (this.count === this.capacity) this.grow();
    const { keys, pieceRows, epochs } = this.rows;
    keys[this.count] = key;
    pieceRows[this.count] = 1;
    epochs[this.count] = this.epochsGpsS.length - 1;
    return this.count++ * this.stride;
  }

  /** Adds `count` rows of whole epochs, with no satellite twice in one. Their epochs are places in `epochsGpsS`. */
  addPieces(count: number, added: RecordRows): void {
    while (this.count + count > this.capacity) this.grow();
    const { keys, pieceRows, epochs, values, lossOfLock } = this.rows;
    keys.set(added.keys, this.count);
    pieceRows.set(added.pieceRows, this.count);
    epochs.set(added.epochs, this.count);
    values.set(added.values, this.count * this.stride);
    lossOfLock.set(added.lossOfLock, this.count * this.stride);
    this.count += count;
  }

  /** In three steps to a usual day, and by doubling from there. */
  private grow(): void {
    const { capacity } = this;
    this.capacity = capacity < DAY_ROWS ? Math.min(DAY_ROWS, Math.max(256, 16 * capacity)) : 2 * capacity;
    this.rows = withRoom(this.rows, this.capacity, this.stride);
  }

  /** That epoch must have been added row by row. */
  dropNewestEpoch(): void {
    this.epochsGpsS.pop();
    while (this.count > 0 && this.rows.epochs[this.count - 1] === this.epochsGpsS.length) this.count--;
  }

  /** The tracks, and the number of records dropped because their satellite stood twice in one epoch. It uses the rows up. */
  toTracks(): { epochsGpsS: Float64Array; tracks: SatelliteTrack[]; repeats: number } {
    const epochsGpsS = new Float64Array(this.epochsGpsS);
    const shares = sharesOf(this.rows, this.count);
    const tracks = shares.map((share) => this.toTrack(share, epochsGpsS));
    const repeats = shares.reduce((left, { length }) => left - length, this.count);
    this.count = 0;
    if (this.rows.values.byteLength <= MOST_KEPT_BYTES) spare = this.rows;
    return { epochsGpsS, tracks, repeats };
  }

  private toTrack(share: Share, epochsGpsS: Float64Array): SatelliteTrack {
    const { codes, scaleFactors } = this.layouts[(share.key / 100) | 0] as Layout;
    const satellite = satelliteOfKey(share.key);
    const signals: Record<string, Signal> = {};
    for (let slot = 0; slot < codes.length; slot++) {
      const code = codes[slot];
      // RINEX 2 has BeiDou's B1I as band 1 or as band 2, in a list that has both.
      if (Object.hasOwn(signals, code) && signals[code].values.some(Number.isFinite)) continue;
      const signal = this.toSignal(share, slot, scaleFactors[slot], isPhase(code));
      signals[code] = this.isHalfCycle(satellite, code) ? { ...signal, isHalfCycle: true } : signal;
    }
    return {
      satellite,
      channel: this.channels.get(satellite),
      timeGpsS: timesOf(this.rows, share, epochsGpsS),
      signals,
    };
  }

  private toSignal(share: Share, slot: number, scaleFactor: number, hasLock: boolean): Signal {
    const values = valuesOf(this.rows, share, this.stride, slot);
    if (scaleFactor !== 1) for (let i = 0; i < values.length; i++) values[i] /= scaleFactor;
    return hasLock ? { values, lossOfLock: flagsOf(this.rows, share, this.stride, slot) } : { values };
  }
}
