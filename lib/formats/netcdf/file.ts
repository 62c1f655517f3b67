import { blockingAsker } from '#platform/blocking-worker';
import { packageFile } from '#platform/package-files';
import { DataError } from '../../core/errors.js';
import { latin1Text } from '../../platform/bytes.js';
import { classicVariables } from './classic.js';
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

const askThread = blockingAsker<NetcdfQuestion, VariableCopy[]>(packageFile('dist/formats/netcdf/worker.js'));

export function netcdfVersion(bytes: Uint8Array): 3 | 4 | undefined {
  const magic = latin1Text(bytes, 0, 4);
  return magic === '\x89HDF' ? 4 : ['CDF\x01', 'CDF\x02'].includes(magic) ? 3 : undefined;
}

export function damagedNetcdf(file: string): DataError {
  return new DataError({ file }, 'is a NetCDF file that is damaged or cut short.', 'Download it again.');
}

export function netcdf4InBrowser(file: string): DataError {
  const remedy = 'Convert it to NetCDF 3, or run the notebook in JupyterLab.';
  return new DataError({ file }, 'is a NetCDF 4 file, which cannot be read in a browser.', remedy);
}

function variablesInPlace(file: string, bytes: Uint8Array): Variable[] {
  if (netcdfVersion(bytes) === 4) throw netcdf4InBrowser(file);
  try {
    const variables = classicVariables(bytes);
    // Damage shows only when values are read.
    for (const variable of variables) if (variable.shape.length <= 1) variable.read();
    return variables;
  } catch {
    throw damagedNetcdf(file);
  }
}

/**
 * The variables of a NetCDF file, at once. Only axes, single numbers and the series that are `wanted` come with their
 * values. The reader of NetCDF 4 loads asynchronously, so another thread does the reading.
 */
export function netcdfVariables(file: string, bytes: Uint8Array, wanted: readonly string[] = []): Variable[] {
  if (!askThread) return variablesInPlace(file, bytes);
  const reply = askThread({ bytes, version: netcdfVersion(bytes) ?? 3, wanted });
  if ('failure' in reply) throw damagedNetcdf(file);
  return reply.answer.map(({ attributes, values = [], ...rest }) => ({
    ...rest,
    attribute: (name: string) => attributes[name],
    read: () => values,
  }));
}
