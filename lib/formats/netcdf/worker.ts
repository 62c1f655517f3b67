import { answerBlocked } from '../../platform/blocking-worker.js';
import type { NetcdfQuestion, VariableCopy } from './file.js';
import type { Variable } from './variable.js';

const ATTRIBUTES = [
  ...['units', 'calendar', 'standard_name', 'scale_factor', 'add_offset'],
  ...['_FillValue', 'missing_value', 'flag_masks', 'flag_meanings'],
];

function copyOf(variable: Variable, wanted: readonly string[]): VariableCopy {
  const { name, axes, shape } = variable;
  const attributes = Object.fromEntries(ATTRIBUTES.map((one) => [one, variable.attribute(one)]));
  const isAxis = shape.length === 0 || axes[0] === name;
  const hasValues = shape.length <= 1 && (wanted.includes(name) || isAxis);
  return { name, axes, shape, attributes, values: hasValues ? Float64Array.from(variable.read()) : undefined };
}

// The readers are imported here, so that a failure to load one is an answer too.
answerBlocked(async ({ bytes, version, wanted }: NetcdfQuestion): Promise<VariableCopy[]> => {
  const copy = (variables: Variable[]): VariableCopy[] => variables.map((variable) => copyOf(variable, wanted));
  return version === 4
    ? (await import('./hdf5.js')).withHdf5Bytes(bytes, copy)
    : copy((await import('./classic.js')).classicVariables(bytes));
});
