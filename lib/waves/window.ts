import { lowerBound } from '../core/columns.js';
import type { Place } from '../core/geodesy.js';
import { type PlanePoint, planeAbove } from '../signals/shell-plane.js';
import type { RelativeTec } from './relative-tec.js';

/** One satellite for a span of time, seen from some stations. */
export interface WaveWindow {
  readonly startGpsS: number;
  readonly stepS: number;
  readonly samples: number;
  readonly records: readonly RelativeTec[];
  /** The pierce point of the first station, in the middle of the span. */
  readonly place: Place;
  /** For each station, its pierce point at {@link KNOTS} even times, in the plane that touches the shell at `place`. */
  readonly pathsKm: readonly (readonly PlanePoint[])[];
  /** Slant over vertical TEC at `place`. */
  readonly mapping: number;
}

/** The geometry changes slowly, so it is worked out at this many times, with straight lines between. */
export const KNOTS = 9;

export function spanOf({ arc, rows }: RelativeTec): [firstGpsS: number, lastGpsS: number] {
  return [arc.timeGpsS[rows[0]], arc.timeGpsS[rows[1] - 1]];
}

/** The row of a record that begins the step which holds a time. */
function rowBefore({ arc, rows }: RelativeTec, timeGpsS: number): number {
  return Math.max(rows[0], Math.min(rows[1] - 2, lowerBound(arc.timeGpsS, timeGpsS) - 1));
}

export function windowOf(
  records: readonly RelativeTec[],
  { startGpsS, stepS, samples }: Pick<WaveWindow, 'startGpsS' | 'stepS' | 'samples'>,
  shellHeightKm: number,
): WaveWindow {
  const [first] = records;
  const middle = rowBefore(first, startGpsS + (stepS * samples) / 2) + 1;
  const place = { latDeg: first.arc.ippLatDeg[middle], lonDeg: first.arc.ippLonDeg[middle] };
  const inPlane = planeAbove(place, shellHeightKm);
  const pathsKm = records.map((record) =>
    Array.from({ length: KNOTS }, (_, knot): PlanePoint => {
      const timeGpsS = startGpsS + (stepS * (samples - 1) * knot) / (KNOTS - 1);
      const [{ arc }, row] = [record, rowBefore(record, timeGpsS)];
      const share = (timeGpsS - arc.timeGpsS[row]) / (arc.timeGpsS[row + 1] - arc.timeGpsS[row]);
      const [from, to] = [inPlane(arc, row), inPlane(arc, row + 1)];
      return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    }),
  );
  return { startGpsS, stepS, samples, records, place, pathsKm, mapping: first.mapping[middle - first.rows[0]] };
}

/** A value for each sample of a window, from one for each knot. */
export function betweenKnots(values: readonly number[], samples: number): Float64Array {
  const column = new Float64Array(samples);
  for (let i = 0; i < samples; i++) {
    const at = (i * (KNOTS - 1)) / (samples - 1);
    const knot = Math.min(KNOTS - 2, Math.floor(at));
    column[i] = values[knot] + (at - knot) * (values[knot + 1] - values[knot]);
  }
  return column;
}

/** A record's TEC at each sample of a window plus a lag, by cubics. Past the record's ends it runs on straight. */
export function sampleTecu(
  record: RelativeTec,
  { startGpsS, stepS, samples }: WaveWindow,
  lagsS?: Float64Array,
): Float64Array {
  const { stecTecu } = record;
  const [sinceS, last] = [startGpsS - spanOf(record)[0], stecTecu.length - 1];
  const column = new Float64Array(samples);
  for (let i = 0; i < samples; i++) {
    const at = (sinceS + i * stepS + (lagsS ? lagsS[i] : 0)) / record.stepS;
    const slot = Math.max(0, Math.min(last - 1, Math.floor(at)));
    const share = at - slot;
    const rise = stecTecu[slot + 1] - stecTecu[slot];
    column[i] = stecTecu[slot] + share * rise;
    if (slot === 0 || slot === last - 1) continue;
    const bendBefore = rise - (stecTecu[slot] - stecTecu[slot - 1]);
    const bendAfter = stecTecu[slot + 2] - stecTecu[slot + 1] - rise;
    column[i] -= (share * (1 - share) * ((2 - share) * bendBefore + (1 + share) * bendAfter)) / 6;
  }
  return column;
}
