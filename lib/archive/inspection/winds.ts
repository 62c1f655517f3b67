import { shortList } from '../../core/errors.js';
import type { Unpacked } from '../../formats/compression/unpack.js';
import { netcdfVariables, netcdfVersion } from '../../formats/netcdf/file.js';
import { windOutline } from '../../formats/netcdf/wind.js';
import { coverage, type Finding } from './contents.js';

function range(degrees: Float64Array): string {
  const sorted = degrees.slice().sort();
  return `${[sorted[0], sorted[sorted.length - 1]].map((one) => Number(one?.toFixed(3))).join(' to ')}°`;
}

/** Any NetCDF file but one of X-ray flux should hold winds. */
export function inspectWinds({ file, bytes, compression }: Unpacked): Finding | undefined {
  const version = netcdfVersion(bytes);
  if (!version) return undefined;
  const { directions, levelsHpa, timeGpsS, latDeg, lonDeg } = windOutline(file, netcdfVariables(file, bytes));
  return {
    kind: 'winds',
    version: `NetCDF ${version}`,
    ...coverage(timeGpsS),
    details: {
      holds: `${directions.join(' and ')} wind`,
      levels: `${shortList(levelsHpa.map(String))} hPa`,
      latitudes: range(latDeg),
      longitudes: range(lonDeg),
      checked: 'its axes, not its values',
    },
    warnings: compression.length > 0 ? ['Winds are read only from a file that is not packed.'] : [],
  };
}
