import { answerBlocked } from '#platform/blocking-worker';
import { loadHdf5 } from '#platform/packages';
import { classicVariables } from './classic.js';
import type { NetcdfQuestion, VariableCopy } from './file.js';
import { withHdf5Bytes } from './hdf5.js';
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

// The large reader is loaded here, so that a failure to load it is an answer too.
answerBlocked(async ({ bytes, version, wanted }: NetcdfQuestion): Promise<VariableCopy[]> => {
  const copy = (variables: Variable[]): VariableCopy[] => variables.map((variable) => copyOf(variable, wanted));
  const hdf5 = version === 4 && (await loadHdf5('memory'));
  return hdf5 ? withHdf5Bytes(hdf5, bytes, copy) : copy(classicVariables(bytes));
});
