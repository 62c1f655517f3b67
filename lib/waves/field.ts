import { windowStartGpsS } from '../arcs/tally.js';
import { type Basis, jointBasis } from '../core/basis.js';
import { gather, lowerBound, rowsWhere } from '../core/columns.js';
import { UsageError } from '../core/errors.js';
import type { Place } from '../core/geodesy.js';
import type { PiercePoints } from '../signals/shell.js';
import type { Rotec } from '../tec/rotec.js';
import { computeRoti, ROTI_SETTINGS } from '../tec/standard-indices.js';
import type { Dtec } from './dtec.js';
import { nothingThere, spanFrom, timesOf } from './select.js';

/** Values along the path of one pierce point. */
export interface FieldTrack extends PiercePoints {
  readonly satellite: string;
  readonly timeGpsS: Float64Array;
  readonly values: Float64Array;
}

/** One quantity at all the pierce points of some stations: what maps and keograms are made from. */
export interface Field {
  readonly basis: Basis;
  readonly quantity: 'dTEC' | 'ROTI';
  readonly unit: 'TECU' | 'TECU/min';
  readonly shellHeightKm: number;
  /** The longest step of any track. */
  readonly stepS: number;
  readonly stations: readonly ({ readonly name: string } & Place)[];
  readonly tracks: readonly FieldTrack[];
}

function frameOf(results: readonly (Dtec | Rotec)[]): Pick<Field, 'basis' | 'shellHeightKm' | 'stations'> {
  const heightsKm = new Set(results.map(({ settings }) => settings.shellHeightKm));
  if (heightsKm.size !== 1) throw new UsageError('A map needs one station or more, all with the same shell height.');
  return {
    basis: jointBasis(results),
    shellHeightKm: [...heightsKm][0],
    stations: results.map(({ station, position: { latDeg, lonDeg } }) => ({ name: station, latDeg, lonDeg })),
  };
}

/** The dTEC of some stations, without the edges of its arcs. */
export function dtecField(stations: readonly Dtec[]): Field {
  const tracks = stations.flatMap(({ arcs }) =>
    arcs.map(({ satellite, timeGpsS, ippLatDeg, ippLonDeg, dtecTecu, isEdge }): FieldTrack => {
      const rows = rowsWhere(isEdge.length, (row) => isEdge[row] === 0);
      const [times, lats, lons, values] = [timeGpsS, ippLatDeg, ippLonDeg, dtecTecu].map((column) =>
        gather(column, rows),
      );
      return { satellite, timeGpsS: times, ippLatDeg: lats, ippLonDeg: lons, values };
    }),
  );
  const stepS = stations.reduce((longest, { intervalS }) => Math.max(longest, intervalS), 0);
  return {
    ...frameOf(stations),
    quantity: 'dTEC',
    unit: 'TECU',
    stepS,
    tracks: tracks.filter(({ values }) => values.length > 0),
  };
}

/** The ROTI of some stations. Each value stands at the middle of its five minutes. */
export function rotiField(stations: readonly Rotec[]): Field {
  const stepS = 60 * ROTI_SETTINGS.windowMin.default;
  const tracks = stations.flatMap((rotec) => {
    const rotis = new Map(
      computeRoti(rotec).windows.map((one) => [`${one.satellite} ${one.timeGpsS}`, one.rotiTecuMin]),
    );
    return rotec.arcs.map((arc): FieldTrack => {
      const columns: number[][] = [[], [], [], []];
      const lastGpsS = arc.timeGpsS[arc.timeGpsS.length - 1];
      for (let startGpsS = windowStartGpsS(arc.timeGpsS[0], stepS); startGpsS <= lastGpsS; startGpsS += stepS) {
        const [roti, middleGpsS] = [rotis.get(`${arc.satellite} ${startGpsS}`), startGpsS + stepS / 2];
        if (roti === undefined) continue;
        const row = Math.min(arc.timeGpsS.length - 1, lowerBound(arc.timeGpsS, middleGpsS - 0.5));
        for (const [i, value] of [middleGpsS, arc.ippLatDeg[row], arc.ippLonDeg[row], roti].entries())
          columns[i].push(value);
      }
      const [timeGpsS, ippLatDeg, ippLonDeg, values] = columns.map((column) => Float64Array.from(column));
      return { satellite: arc.satellite, timeGpsS, ippLatDeg, ippLonDeg, values };
    });
  });
  return {
    ...frameOf(stations),
    quantity: 'ROTI',
    unit: 'TECU/min',
    stepS,
    tracks: tracks.filter(({ values }) => values.length > 0),
  };
}

/** A part of a field. A time is `12:30`, on the field's first day, or in full as `2004-12-24T12:30`. */
export interface FieldPart {
  readonly from?: string;
  readonly to?: string;
  readonly satellite?: string;
}

/** The tracks of a part of a field, cut to its span; and that span as far as there is data. */
export function partOf(
  { tracks, quantity }: Field,
  { from, to, satellite }: FieldPart,
): { tracks: FieldTrack[]; firstGpsS: number; lastGpsS: number } {
  const [fromGpsS, toGpsS] = spanFrom(tracks, from, to);
  const cut = tracks
    .filter((track) => !satellite || track.satellite === satellite)
    .map((track): FieldTrack => {
      const [start, end] = [fromGpsS - 0.5, toGpsS + 0.5].map((timeGpsS) => lowerBound(track.timeGpsS, timeGpsS));
      const [timeGpsS, ippLatDeg, ippLonDeg, values] = [
        track.timeGpsS,
        track.ippLatDeg,
        track.ippLonDeg,
        track.values,
      ].map((column) => column.subarray(start, end));
      return { satellite: track.satellite, timeGpsS, ippLatDeg, ippLonDeg, values };
    })
    .filter(({ values }) => values.length > 0);
  if (cut.length === 0) throw nothingThere(quantity, tracks);
  const [firstGpsS, lastGpsS] = timesOf(cut);
  return { tracks: cut, firstGpsS, lastGpsS };
}
