// The packages of others that need something of Node.

export { parse as parseCsv } from 'csv-parse/sync';
export { default as bzip2 } from 'seek-bzip';

export type Hdf5 = typeof import('h5wasm/node');

/** The reader of NetCDF 4 is large, and loads only now. One build of it reads the disk, and one its own memory. */
export function loadHdf5(where: 'disk' | 'memory'): Promise<Hdf5> | undefined {
  return where === 'disk' ? import('h5wasm/node') : (import('h5wasm') as Promise<Hdf5>);
}
