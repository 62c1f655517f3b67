import { type BiasRecords, type CodeBias, legacyCodes, type ReceiverBias } from '../../core/bias-records.js';
import { calendarToGpsS, DAY_S, startOfDayGpsS } from '../../core/time.js';
import type { Lines } from '../lines.js';
import { readHeader } from '../rinex/header-record.js';
import { satelliteAt, satelliteOfKey } from '../satellite-id.js';

/** An axis of a grid: `count` values from `first` on. */
export interface GridAxis {
  readonly firstDeg: number;
  readonly stepDeg: number;
  readonly count: number;
}

export interface IonexHeader {
  readonly biases: BiasRecords;
  readonly latitudes: GridAxis;
  readonly longitudes: GridAxis;
  readonly shellHeightKm: number;
  readonly exponent: number;
}

/** VTEC on a grid at one time, latitude by latitude; NaN where the file has none. */
export interface TecMap {
  readonly timeGpsS: number;
  readonly vtecTecu: Float64Array;
}

const NO_VALUE = 9999;
const VALUES_PER_LINE = 16;
const MAX_AXIS_POINTS = 4000;

/** IONEX is in UT, whose few seconds from GPS time mean nothing to an hourly map. */
function readEpochS(lines: Lines): number {
  const [year, month, day, hour, minute, second] = [0, 6, 12, 18, 24, 30].map((column) =>
    lines.required(column, column + 6),
  );
  // Some centres write the last map at hour 24.
  const timeS = calendarToGpsS(year, month, day) + 3600 * hour + 60 * minute + second;
  if (Number.isNaN(timeS)) throw lines.fault('a map has no valid date.');
  return timeS;
}

function readAxis(lines: Lines): GridAxis {
  const [firstDeg, lastDeg, stepDeg] = [2, 8, 14].map((column) => lines.required(column, column + 6));
  const count = Math.round((lastDeg - firstDeg) / stepDeg) + 1;
  if (!(count >= 2 && count <= MAX_AXIS_POINTS)) throw lines.fault('the grid has no usable size.');
  return { firstDeg, stepDeg, count };
}

/** The format does not define this record, so centres differ in its columns. One of another form is passed over. */
function readStation(lines: Lines): Pick<ReceiverBias, 'station' | 'system' | 'biasNs'>[] {
  const [, system = 'G', station, value] =
    /^ +(?:([GR]) +)?(\w{4}) +(?:\d{5}[A-Z]\d{3} +)?(-?\d*\.\d+) /.exec(lines.text(0, 60)) ?? [];
  return station ? [{ station, system, biasNs: Number(value) }] : [];
}

export function readIonexHeader(lines: Lines): IonexHeader {
  const found: Partial<{ -readonly [Name in keyof IonexHeader]: IonexHeader[Name] }> = { exponent: -1 };
  const satellites: Pick<CodeBias, 'satellite' | 'biasNs'>[] = [];
  const stations: Pick<ReceiverBias, 'station' | 'system' | 'biasNs'>[] = [];
  const span: number[] = [];
  const readers: Record<string, () => unknown> = {
    'EPOCH OF FIRST MAP': () => span.unshift(readEpochS(lines)),
    'EPOCH OF LAST MAP': () => span.push(readEpochS(lines)),
    'HGT1 / HGT2 / DHGT': () => Object.assign(found, { shellHeightKm: lines.required(2, 8) }),
    'LAT1 / LAT2 / DLAT': () => Object.assign(found, { latitudes: readAxis(lines) }),
    'LON1 / LON2 / DLON': () => Object.assign(found, { longitudes: readAxis(lines) }),
    EXPONENT: () => Object.assign(found, { exponent: lines.required(0, 6) }),
    'PRN / BIAS / RMS': () =>
      satellites.push({ satellite: satelliteOfKey(satelliteAt(lines, 3, 'G')), biasNs: lines.required(6, 16) }),
    'STATION / BIAS / RMS': () => stations.push(...readStation(lines)),
  };
  readHeader(lines, Object.keys(readers), ({ label }) => readers[label]());
  const { latitudes, longitudes, shellHeightKm, exponent = -1 } = found;
  if (!latitudes || !longitudes || shellHeightKm === undefined || span.length !== 2)
    throw lines.fault('the IONEX header lacks its grid or its span.');
  const [fromGpsS, toGpsS] = [startOfDayGpsS(span[0]), DAY_S * Math.ceil(span[1] / DAY_S)];
  const about = (system: string): Omit<CodeBias, 'satellite' | 'biasNs'> => ({
    codes: legacyCodes(system, 'P1', 'P2'),
    fromGpsS,
    toGpsS,
  });
  const biases = {
    // Only for these two does the format say which codes are meant.
    records: satellites
      .filter(({ satellite }) => 'GR'.includes(satellite[0]))
      .map((bias) => ({ ...bias, ...about(bias.satellite[0]) })),
    receivers: stations.map((bias) => ({ ...bias, ...about(bias.system), mayBeOfC1: true })),
  };
  return { biases, latitudes, longitudes, shellHeightKm, exponent };
}

function readMap(lines: Lines, { latitudes, longitudes, exponent }: IonexHeader): TecMap {
  lines.advance();
  const timeGpsS = readEpochS(lines);
  const values: number[] = [];
  let scale = 10 ** exponent;
  while (values.length < latitudes.count * longitudes.count) {
    lines.advance();
    if (lines.text(60, 68) === 'EXPONENT') scale = 10 ** lines.required(0, 6);
    else if (lines.text(60, 68) !== 'LAT/LON1') throw lines.fault('a row of the map should start here.');
    else {
      for (let column = 0; column < longitudes.count; column++) {
        const place = column % VALUES_PER_LINE;
        if (place === 0) lines.advance();
        const value = lines.required(5 * place, 5 * place + 5);
        values.push(value === NO_VALUE ? Number.NaN : value * scale);
      }
    }
  }
  return { timeGpsS, vtecTecu: Float64Array.from(values) };
}

/** The TEC maps that follow a header. Maps of their errors are passed over. */
export function readTecMaps(lines: Lines, header: IonexHeader): TecMap[] {
  const maps: TecMap[] = [];
  while (lines.next()) if (lines.text(60, 76) === 'START OF TEC MAP') maps.push(readMap(lines, header));
  if (maps.length === 0) throw lines.fault('the file has no TEC map.', 'Download it again.');
  return maps;
}
