import { DataError } from '../../core/errors.js';
import { DAY_S, gpsCalendar } from '../../core/time.js';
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
const STEP_S: Readonly<Record<string, number>> = { second: 1, minute: 60, hour: 3600, day: DAY_S };
const MAX_VALUES = 150_000_000;

type Refuse = (reason: string, remedy?: string) => never;

function timesOf(time: Variable, refuse: Refuse): Float64Array {
  const [units, calendar] = [String(time.attribute('units')).trim(), String(time.attribute('calendar') ?? 'standard')];
  const form =
    /^(second|minute|hour|day)s? since (\d+)-(\d+)-(\d+)(?:[T ](\d+)(?::(\d+)(?::([\d.]+))?)?)? ?(?:Z|UTC|\+?00:?00)?$/;
  const [, step, ...fields] = form.exec(units) ?? refuse(`counts time in "${units}", which is not understood.`);
  const [year, month, day, hour, minute, second] = fields.map((field) => Number(field ?? 0));
  // Before 1582 the standard calendar is Julian, and NCEP's year 1 begins two days earlier in it.
  const isJulian = year < 1583 && calendar !== 'proleptic_gregorian';
  if (!/^(standard|(proleptic_)?gregorian)$/.test(calendar) || (isJulian && year !== 1))
    refuse(`has the calendar "${calendar}" from the year ${year}, which is not that of real dates.`);
  const originMs = new Date(0).setUTCFullYear(year, month - 1, day - (isJulian ? 2 : 0));
  const originGpsS = (originMs - gpsCalendar(0).getTime()) / 1000 + 3600 * hour + 60 * minute + second;
  return Float64Array.from(time.read(), (count) => originGpsS + count * STEP_S[step]);
}

/** The index of a level on its axis. A file of one level gives it as a plain number, and then there is no axis. */
function levelIndex(level: Variable | undefined, levelHpa: number, refuse: Refuse): number {
  if (!level) refuse('does not say at which pressure level its winds are.');
  const levelsHpa = Array.from(level.read(), (value) => (level.attribute('units') === 'Pa' ? value / 100 : value));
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
  const hasRole = (one: Variable, role: keyof typeof UNITS): boolean =>
    UNITS[role].test(String(one.attribute('units'))) || Boolean(AXIS_NAMES[role]?.test(one.name));
  const axisFor = (role: keyof typeof UNITS): Variable | undefined =>
    variables.find((one) => wind.axes.includes(one.name) && hasRole(one, role));
  const [time, lat, lon] = (['time', 'lat', 'lon'] as const).map(
    (role) => axisFor(role) ?? refuse(`has no ${role} axis for "${wind.name}".`),
  );
  const level = axisFor('level') ?? variables.find((one) => one.shape.length === 0 && hasRole(one, 'level'));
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

/** The components of the wind among a file's variables, whatever the order of their axes and their packing. */
export function windComponents(file: string, variables: readonly Variable[], levelHpa: number): WindComponent[] {
  const refuse: Refuse = (reason, remedy = 'Give winds on pressure levels, as ERA5 and NCEP publish them.') => {
    throw new DataError({ file }, reason, remedy);
  };
  const components = (['eastward', 'northward'] as const).flatMap((direction) => {
    const wind = variables.find(
      (one) => NAMES[direction].test(one.name) || one.attribute('standard_name') === `${direction}_wind`,
    );
    return wind ? [{ file, direction, ...componentOf(wind, variables, levelHpa, refuse) }] : [];
  });
  return components.length > 0
    ? components
    : refuse(`has no wind, only ${variables.map(({ name }) => name).join(', ')}.`);
}
