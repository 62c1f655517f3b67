import type { Hdf5 as Library } from '#platform/packages';
import type { Variable } from './variable.js';

const IN_MEMORY = 'input.nc';

function toVariable(name: string, dataset: InstanceType<Library['Dataset']>): Variable {
  const shape = dataset.shape ?? [];
  return {
    name,
    // An axis's own variable has no scale attached.
    axes: shape.map((_, axis) => dataset.get_attached_scales(axis)[0]?.split('/').at(-1) ?? name),
    shape,
    attribute(wanted: string): string | number | undefined {
      const value = dataset.attrs[wanted]?.value;
      const first = ArrayBuffer.isView(value) || Array.isArray(value) ? (value as ArrayLike<unknown>)[0] : value;
      return first === undefined || typeof first === 'string' ? first : Number(first);
    },
    read(fixed?: readonly [number, number]): ArrayLike<number> {
      const values = fixed
        ? dataset.slice(shape.map((_, axis) => (axis === fixed[0] ? [fixed[1], fixed[1] + 1] : [])))
        : dataset.value;
      if (shape.length === 0) return [Number(values)];
      const isBig = values instanceof BigInt64Array || values instanceof BigUint64Array;
      return isBig ? Array.from(values, Number) : (values as ArrayLike<number>);
    },
  };
}

function withOpenFile<Result>(library: Library, path: string, use: (variables: Variable[]) => Result): Result {
  const file = new library.File(path, 'r');
  try {
    return use(
      file.keys().flatMap((name) => {
        const item = file.get(name);
        return item instanceof library.Dataset ? [toVariable(name, item)] : [];
      }),
    );
  } finally {
    file.close();
  }
}

/** Opens a NetCDF 4 file for as long as `use` takes. */
export async function withHdf5Variables<Result>(
  library: Library,
  path: string,
  use: (variables: Variable[]) => Result,
): Promise<Result> {
  // Else it prints its own stack of errors.
  (await library.ready).activate_throwing_error_handler();
  return withOpenFile(library, path, use);
}

/** The same for bytes, through the build of the reader whose files are in memory. */
export async function withHdf5Bytes<Result>(
  library: Library,
  bytes: Uint8Array,
  use: (variables: Variable[]) => Result,
): Promise<Result> {
  const reader = await library.ready;
  reader.activate_throwing_error_handler();
  reader.FS.writeFile(IN_MEMORY, bytes);
  try {
    return withOpenFile(library, IN_MEMORY, use);
  } finally {
    reader.FS.unlink(IN_MEMORY);
  }
}
