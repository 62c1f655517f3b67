import { lowerBound } from '../core/columns.js';
import { DAY_S } from '../core/time.js';
import type { GridAxis, IonexHeader, TecMap } from '../formats/biases/ionex.js';

/** The VTEC maps of an IONEX file. */
export interface GlobalMaps {
  readonly source: string;
  readonly shellHeightKm: number;
  /** NaN outside the maps' span or grid. */
  vtecTecu(latDeg: number, lonDeg: number, timeGpsS: number): number;
}

/** The cell that holds a value, and the share of the way across it; NaN outside the axis. */
function locate({ firstDeg, stepDeg, count }: GridAxis, valueDeg: number): [cell: number, share: number] {
  const position = (valueDeg - firstDeg) / stepDeg;
  const cell = Math.min(count - 2, Math.floor(position));
  return position >= 0 && position <= count - 1 ? [cell, position - cell] : [0, Number.NaN];
}

/** Interpolates as the IONEX format advises: linearly in place, and in time between maps turned with the Sun. */
export function globalMapsOf(source: string, header: IonexHeader, maps: readonly TecMap[]): GlobalMaps {
  const { latitudes, longitudes } = header;
  const timesGpsS = Float64Array.from(maps, (map) => map.timeGpsS);
  const westDeg = Math.min(longitudes.firstDeg, longitudes.firstDeg + longitudes.stepDeg * (longitudes.count - 1));
  const onMap = ({ vtecTecu, timeGpsS: mapGpsS }: TecMap, latDeg: number, lonDeg: number, timeGpsS: number): number => {
    const eastwardDeg = lonDeg + (360 * (timeGpsS - mapGpsS)) / DAY_S - westDeg;
    const [row, down] = locate(latitudes, latDeg);
    const [column, across] = locate(longitudes, westDeg + eastwardDeg - 360 * Math.floor(eastwardDeg / 360));
    const along = (at: number): number =>
      (1 - across) * vtecTecu[at * longitudes.count + column] + across * vtecTecu[at * longitudes.count + column + 1];
    return (1 - down) * along(row) + down * along(row + 1);
  };
  return {
    source,
    shellHeightKm: header.shellHeightKm,
    vtecTecu(latDeg: number, lonDeg: number, timeGpsS: number): number {
      const next = lowerBound(timesGpsS, timeGpsS);
      if (timesGpsS[next] === timeGpsS) return onMap(maps[next], latDeg, lonDeg, timeGpsS);
      if (next === 0 || next === maps.length) return Number.NaN;
      const share = (timeGpsS - timesGpsS[next - 1]) / (timesGpsS[next] - timesGpsS[next - 1]);
      return (
        (1 - share) * onMap(maps[next - 1], latDeg, lonDeg, timeGpsS) +
        share * onMap(maps[next], latDeg, lonDeg, timeGpsS)
      );
    },
  };
}
