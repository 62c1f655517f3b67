import { DataError } from '../../core/errors.js';
import { BlockingWorker } from '../../platform/blocking-worker.js';
import { packageFile } from '../../platform/package-files.js';
import type { Variable } from './variable.js';

/** What the reading thread is asked. */
export interface NetcdfQuestion {
  readonly bytes: Uint8Array;
  readonly version: 3 | 4;
  readonly wanted: readonly string[];
}

/** A variable as it passes between threads. */
export interface VariableCopy extends Pick<Variable, 'name' | 'axes' | 'shape'> {
  readonly attributes: Readonly<Record<string, ReturnType<Variable['attribute']>>>;
  readonly values?: Float64Array;
}

const reader = new BlockingWorker<NetcdfQuestion, VariableCopy[]>(packageFile('dist/formats/netcdf/worker.js'));

export function netcdfVersion(bytes: Buffer): 3 | 4 | undefined {
  const magic = bytes.toString('latin1', 0, 4);
  return magic === '\x89HDF' ? 4 : ['CDF\x01', 'CDF\x02'].includes(magic) ? 3 : undefined;
}

export function damagedNetcdf(file: string): DataError {
  return new DataError({ file }, 'is a NetCDF file that is damaged or cut short.', 'Download it again.');
}

/**
 * The variables of a NetCDF file, at once. Only axes, single numbers and the series that are `wanted` come with their
 * values. The reader of NetCDF 4 loads asynchronously, so another thread does the reading.
 */
export function netcdfVariables(file: string, bytes: Buffer, wanted: readonly string[] = []): Variable[] {
  const reply = reader.ask({ bytes, version: netcdfVersion(bytes) ?? 3, wanted });
  if ('failure' in reply) throw damagedNetcdf(file);
  return reply.answer.map(({ attributes, values = [], ...rest }) => ({
    ...rest,
    attribute: (name: string) => attributes[name],
    read: () => values,
  }));
}
