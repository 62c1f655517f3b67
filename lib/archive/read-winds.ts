import { loadHdf5 } from '#platform/packages';
import { resolve } from '#platform/paths';
import { lowerBound } from '../core/columns.js';
import { DataError, UsageError } from '../core/errors.js';
import { commonestStepS } from '../core/time.js';
import type { WindMap, Winds } from '../core/winds.js';
import { classicVariables } from '../formats/netcdf/classic.js';
import { damagedNetcdf, netcdf4InBrowser, netcdfVersion } from '../formats/netcdf/file.js';
import { withHdf5Variables } from '../formats/netcdf/hdf5.js';
import { type WindComponent, windComponents } from '../formats/netcdf/wind.js';
import { readBytes } from '../platform/files.js';

/** A map speaks for half the step between maps, within these limits. */
const [MIN_REACH_S, MAX_REACH_S] = [3 * 3600, 12 * 3600];

async function componentsIn(file: string, levelHpa: number): Promise<WindComponent[]> {
  const bytes = readBytes(file);
  const version = netcdfVersion(bytes);
  if (!version)
    throw new DataError(
      { file },
      'is not a NetCDF 3 or 4 file.',
      'Unpack it if it is packed, and convert GRIB to NetCDF.',
    );
  try {
    if (version === 3) return windComponents(file, classicVariables(bytes), levelHpa);
    const hdf5 = await loadHdf5('disk');
    if (!hdf5) throw netcdf4InBrowser(file);
    return await withHdf5Variables(hdf5, resolve(file), (all) => windComponents(file, all, levelHpa));
  } catch (error) {
    if (error instanceof DataError) throw error;
    throw damagedNetcdf(file);
  }
}

function mapsOf(one: WindComponent, all: readonly WindComponent[]): WindMap[] {
  const axesOf = ({ timeGpsS, latDeg, lonDeg }: WindComponent): string => [timeGpsS, latDeg, lonDeg].join(';');
  const other = all.find((candidate) => candidate.direction !== one.direction && axesOf(candidate) === axesOf(one));
  if (!other)
    throw new DataError(
      one,
      `has only the ${one.direction} wind.`,
      'Give the file of the other, for the same times and grid, too.',
    );
  if (one.direction === 'northward') return [];
  const { latDeg, lonDeg } = one;
  const speedsMS = one.valuesMS.map((eastMS, i) => Math.sqrt(eastMS ** 2 + other.valuesMS[i] ** 2));
  const size = latDeg.length * lonDeg.length;
  return Array.from(one.timeGpsS, (timeGpsS, i) => ({
    timeGpsS,
    latDeg,
    lonDeg,
    speedMS: speedsMS.subarray(i * size, (i + 1) * size),
  }));
}

/** Reads the wind at one pressure level from NetCDF 3 or 4 files. Components and years may be in separate files. */
export async function readWinds(files: string | readonly string[], levelHpa = 250): Promise<Winds> {
  const sources = [files].flat();
  if (sources.length === 0) throw new UsageError('No file of winds was given. Name at least one.');
  const components: WindComponent[] = [];
  for (const file of sources) components.push(...(await componentsIn(file, levelHpa)));
  const maps = components.flatMap((one) => mapsOf(one, components)).sort((a, b) => a.timeGpsS - b.timeGpsS);
  const timesGpsS = Float64Array.from(maps, ({ timeGpsS }) => timeGpsS);
  const reachS = Math.min(MAX_REACH_S, Math.max(MIN_REACH_S, (commonestStepS(timesGpsS) ?? 0) / 2));
  return {
    evidence: 'observed',
    sources,
    levelHpa,
    at(timeGpsS: number): WindMap | undefined {
      const next = Math.min(maps.length - 1, lowerBound(timesGpsS, timeGpsS));
      const nearest = maps[timeGpsS - timesGpsS[next - 1] < timesGpsS[next] - timeGpsS ? next - 1 : next];
      return Math.abs(nearest.timeGpsS - timeGpsS) <= reachS ? nearest : undefined;
    },
  };
}
