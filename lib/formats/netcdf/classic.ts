import { NetCDFReader } from 'netcdfjs';
import type { Variable } from './variable.js';

/** The variables of a NetCDF 3 file. */
export function classicVariables(bytes: Uint8Array): Variable[] {
  const reader = new NetCDFReader(bytes);
  const { dimensions, recordDimension } = reader;
  return reader.variables.map((variable): Variable => {
    const shape = variable.dimensions.map((id) =>
      id === recordDimension.id ? recordDimension.length : dimensions[id].size,
    );
    const attributes = variable.attributes as unknown as { name: string; value: string | number | number[] }[];
    const productFrom = (axis: number): number => shape.slice(axis).reduce((product, size) => product * size, 1);
    return {
      name: variable.name,
      axes: variable.dimensions.map((id) => dimensions[id].name),
      shape,
      attribute: (name: string) => [attributes.find((one) => one.name === name)?.value].flat()[0],
      read(fixed?: readonly [number, number]): ArrayLike<number> {
        const stored = reader.getDataVariable(variable.name) as unknown as (number | number[])[];
        // Records come one by one, and each, like a whole variable, may be padded to four bytes.
        const values = variable.record
          ? stored.flatMap((record) => [record].flat().slice(0, productFrom(1)))
          : stored.flat().slice(0, productFrom(0));
        if (!fixed) return values;
        const [[axis, index], stride] = [fixed, productFrom(fixed[0] + 1)];
        return values.filter((_, i) => Math.floor(i / stride) % shape[axis] === index);
      },
    };
  });
}
