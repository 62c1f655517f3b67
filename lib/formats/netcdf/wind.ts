import { DataError, shortList } from '../../core/errors.js';
import { type Refuse, timesOf } from './time.js';
import type { Variable } from './variable.js';

/** One component of the wind at one level, by time, latitude and longitude. */
export interface WindComponent {
  readonly file: string;
  readonly direction: 'eastward' | 'northward';
  readonly timeGpsS: Float64Array;
  readonly latDeg: Float64Array;
  readonly lonDeg: Float64Array;
  readonly valuesMS: Float32Array;
}

const NAMES = { eastward: /^(u|ua|uwnd|eastward_wind)$/i, northward: /^(v|va|vwnd|northward_wind)$/i };
const UNITS = {
  time: /\bsince\b/,
  lat: /^degrees?_?n/i,
  lon: /^degrees?_?e/i,
  level: /^(hpa|pa|mb|mbar|millibars?)$/i,
};
const AXIS_NAMES: Readonly<Record<string, RegExp>> = { lat: /^lat(itude)?$/i, lon: /^lon(gitude)?$/i };
const MAX_VALUES = 150_000_000;

function axesOf(
  wind: Variable,
  variables: readonly Variable[],
  refuse: Refuse,
): Record<'time' | 'lat' | 'lon', Variable> & { level?: Variable } {
  const hasRole = (one: Variable, role: keyof typeof UNITS): boolean =>
    UNITS[role].test(String(one.attribute('units'))) || Boolean(AXIS_NAMES[role]?.test(one.name));
  const axisFor = (role: keyof typeof UNITS): Variable | undefined =>
    variables.find((one) => wind.axes.includes(one.name) && hasRole(one, role));
  const [time, lat, lon] = (['time', 'lat', 'lon'] as const).map(
    (role) => axisFor(role) ?? refuse(`has no ${role} axis for "${wind.name}".`),
  );
  const level = axisFor('level') ?? variables.find((one) => one.shape.length === 0 && hasRole(one, 'level'));
  return { time, lat, lon, level };
}

function levelsOf(level: Variable | undefined, refuse: Refuse): number[] {
  if (!level) refuse('does not say at which pressure level its winds are.');
  return Array.from(level.read(), (value) => (level.attribute('units') === 'Pa' ? value / 100 : value));
}

/** The index of a level on its axis. A file of one level gives it as a plain number, and then there is no axis. */
function levelIndex(level: Variable | undefined, levelHpa: number, refuse: Refuse): number {
  const levelsHpa = levelsOf(level, refuse);
  const index = levelsHpa.findIndex((one) => Math.abs(one - levelHpa) < 0.5);
  if (index < 0)
    refuse(`has no level at ${levelHpa} hPa, only ${levelsHpa.join(', ')}.`, 'Set levelHpa to one of those.');
  return index;
}

function componentOf(
  wind: Variable,
  variables: readonly Variable[],
  levelHpa: number,
  refuse: Refuse,
): Omit<WindComponent, 'file' | 'direction'> {
  const units = String(wind.attribute('units') ?? 'm/s');
  if (!/^m(eters?|etres?)?[ ./]*s(ec(ond)?)?(\*\*|\^)?(-1)?$/i.test(units))
    refuse(`gives the wind in "${units}", not m/s.`);
  const { time, lat, lon, level } = axesOf(wind, variables, refuse);
  const index = levelIndex(level, levelHpa, refuse);
  const levelAxis = wind.axes.indexOf(level?.name ?? '');
  const shape = wind.shape.map((size, axis) => (axis === levelAxis ? 1 : size));
  const [times, rows, columns] = [time, lat, lon].map((axis) => axis.shape[0]);
  const count = shape.reduce((product, size) => product * size);
  if (count !== times * rows * columns) refuse(`has more axes than time, level and place: ${wind.axes.join(', ')}.`);
  if (rows < 2 || columns < 2 || times === 0) refuse('holds no map of the wind.');
  if (count > MAX_VALUES) refuse('is too large.', 'Take a smaller region, a coarser grid, or a file for each year.');

  const stored = wind.read(levelAxis < 0 ? undefined : [levelAxis, index]);
  const [perTime, perRow, perColumn] = [time, lat, lon].map(({ name }) =>
    shape.slice(wind.axes.indexOf(name) + 1).reduce((product, size) => product * size, 1),
  );
  const [scale, offset] = [Number(wind.attribute('scale_factor') ?? 1), Number(wind.attribute('add_offset') ?? 0)];
  const fills = [wind.attribute('_FillValue'), wind.attribute('missing_value')];
  const valuesMS = new Float32Array(count).map((_, i) => {
    const place = Math.floor(i / columns);
    const value = stored[Math.floor(place / rows) * perTime + (place % rows) * perRow + (i % columns) * perColumn];
    return fills.includes(value) || Math.abs(value) > 1e30 ? Number.NaN : value * scale + offset;
  });
  const [latDeg, lonDeg] = [lat, lon].map((axis) => Float64Array.from(axis.read()));
  return { timeGpsS: timesOf(time, refuse), latDeg, lonDeg, valuesMS };
}

function refuser(file: string): Refuse {
  return (reason, remedy = 'Give winds on pressure levels, as ERA5 and NCEP publish them.') => {
    throw new DataError({ file }, reason, remedy);
  };
}

function windsAmong(variables: readonly Variable[], refuse: Refuse): [WindComponent['direction'], Variable][] {
  const winds = (['eastward', 'northward'] as const).flatMap((direction): [typeof direction, Variable][] => {
    const wind = variables.find(
      (one) => NAMES[direction].test(one.name) || one.attribute('standard_name') === `${direction}_wind`,
    );
    return wind ? [[direction, wind]] : [];
  });
  return winds.length > 0 ? winds : refuse(`has no wind, only ${shortList(variables.map(({ name }) => name))}.`);
}

/** The components of the wind among a file's variables, whatever the order of their axes and their packing. */
export function windComponents(file: string, variables: readonly Variable[], levelHpa: number): WindComponent[] {
  const refuse = refuser(file);
  return windsAmong(variables, refuse).map(([direction, wind]) => ({
    ...{ file, direction },
    ...componentOf(wind, variables, levelHpa, refuse),
  }));
}

/** Where and when a file has winds, from its axes alone. */
export function windOutline(
  file: string,
  variables: readonly Variable[],
): Pick<WindComponent, 'timeGpsS' | 'latDeg' | 'lonDeg'> & { directions: string[]; levelsHpa: number[] } {
  const refuse = refuser(file);
  const winds = windsAmong(variables, refuse);
  const { time, lat, lon, level } = axesOf(winds[0][1], variables, refuse);
  const [latDeg, lonDeg] = [lat, lon].map((axis) => Float64Array.from(axis.read()));
  const directions = winds.map(([direction]) => direction);
  return { directions, levelsHpa: levelsOf(level, refuse), timeGpsS: timesOf(time, refuse), latDeg, lonDeg };
}
