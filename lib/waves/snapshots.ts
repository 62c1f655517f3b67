import { toRadians } from '../core/angles.js';
import { lowerBound } from '../core/columns.js';
import { numberSetting, resolveSettings, type SettingsTable } from '../core/settings.js';
import { type Field, type FieldPart, partOf } from './field.js';

export interface SnapshotSettings {
  readonly stepMin: number;
  readonly cellDeg: number;
}

const SNAPSHOT_SETTINGS: SettingsTable<SnapshotSettings> = {
  stepMin: numberSetting(5, 0.1, 1440, 'From one snapshot to the next'),
  cellDeg: numberSetting(0, 0, 20, 'Height of the cells in which values are averaged; 0 keeps each pierce point'),
};

/** A field at one moment: at each pierce point, or in each cell of a grid that has any. */
export interface Snapshot {
  readonly timeGpsS: number;
  readonly latDeg: readonly number[];
  readonly lonDeg: readonly number[];
  readonly values: readonly number[];
}

/** The means of a snapshot in cells, which are about square at every latitude. */
export function onGrid({ timeGpsS, latDeg, lonDeg, values }: Snapshot, cellDeg: number): Snapshot {
  if (cellDeg === 0) return { timeGpsS, latDeg, lonDeg, values };
  const cells = new Map<number, { latDeg: number; lonDeg: number; sum: number; count: number }>();
  for (let i = 0; i < values.length; i++) {
    const row = Math.round(latDeg[i] / cellDeg);
    const middleDeg = Math.max(-90, Math.min(90, row * cellDeg));
    const columns = Math.max(1, Math.round((360 * Math.cos(toRadians(middleDeg))) / cellDeg));
    const column = Math.floor(((lonDeg[i] + 180) / 360) * columns) % columns;
    const key = 1e7 * row + column;
    const cell = cells.get(key) ?? {
      latDeg: middleDeg,
      lonDeg: (360 * (column + 0.5)) / columns - 180,
      sum: 0,
      count: 0,
    };
    cell.sum += values[i];
    cell.count++;
    cells.set(key, cell);
  }
  const all = [...cells.values()];
  return {
    timeGpsS,
    latDeg: all.map((one) => one.latDeg),
    lonDeg: all.map((one) => one.lonDeg),
    values: all.map(({ sum, count }) => sum / count),
  };
}

/**
 * The numbers behind a map: a field at even times. Each value is the one measured nearest to that time, since a mean
 * over minutes would blur a moving wave. Times with no data are left out.
 */
export function snapshots(
  field: Field,
  { from, to, satellite, ...options }: Partial<SnapshotSettings> & FieldPart = {},
): Snapshot[] {
  const { stepMin, cellDeg } = resolveSettings(SNAPSHOT_SETTINGS, options);
  const [stepS, reachS] = [60 * stepMin, field.stepS / 2];
  const found = new Map<number, { timeGpsS: number; latDeg: number[]; lonDeg: number[]; values: number[] }>();
  for (const track of partOf(field, { from, to, satellite }).tracks) {
    const lastGpsS = track.timeGpsS[track.timeGpsS.length - 1];
    for (let step = Math.ceil((track.timeGpsS[0] - reachS) / stepS); step * stepS < lastGpsS + reachS; step++) {
      const timeGpsS = step * stepS;
      const after = lowerBound(track.timeGpsS, timeGpsS);
      const row = track.timeGpsS[after] - timeGpsS <= timeGpsS - (track.timeGpsS[after - 1] ?? 0) ? after : after - 1;
      if (!(Math.abs(track.timeGpsS[row] - timeGpsS) <= reachS)) continue;
      const snapshot = found.get(step) ?? { timeGpsS, latDeg: [], lonDeg: [], values: [] };
      snapshot.latDeg.push(track.ippLatDeg[row]);
      snapshot.lonDeg.push(track.ippLonDeg[row]);
      snapshot.values.push(track.values[row]);
      found.set(step, snapshot);
    }
  }
  return [...found.values()].sort((a, b) => a.timeGpsS - b.timeGpsS).map((snapshot) => onGrid(snapshot, cellDeg));
}
