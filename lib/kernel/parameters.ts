import { resolve } from 'node:path';
import { runInThisContext } from 'node:vm';
import { transform } from 'sucrase';
import { DataError, UsageError } from '../core/errors.js';
import { isTagged, joined, type Notebook } from './notebook.js';
import { fromText, isLike, modelsOf, typeOf, type Values } from './parameter-values.js';

/** A notebook's paths start from its own folder, and a command's from where it is given. */
const PATH_NAME = /(File|Files|Folder)$|^(store|stationList)$/;

function cellOf(file: string, { cells }: Notebook): string {
  const cell = cells.find((one) => one.cell_type === 'code' && isTagged(one, 'parameters'));
  if (cell) return joined(cell.source);
  throw new DataError(
    { file },
    'has no parameters.',
    'Give the tag "parameters" to a cell with: const parameters = { … }',
  );
}

/** The `parameters` record as the notebook has it. */
export function parametersOf(file: string, notebook: Notebook): Values {
  const source = cellOf(file, notebook);
  try {
    const script = `(() => { ${transform(source, { transforms: ['typescript'] }).code}\nreturn { ...parameters }; })()`;
    return runInThisContext(script);
  } catch (error) {
    throw new DataError(
      { file },
      `its cell of parameters fails (${(error as Error).message}).`,
      'It must define "parameters", and need no other cell.',
    );
  }
}

/** One line for each parameter, with its type and its value. */
function describeParameters(models: Values, values: Values): string {
  return Object.keys(models)
    .map((name) => `  ${name}: ${typeOf(models[name])} (now ${JSON.stringify(values[name])})`)
    .join('\n');
}

/** The changes that words such as `cutoffDeg=15` ask of a notebook, checked against the values that it has. */
export function readChanges(file: string, notebook: Notebook, words: readonly string[]): Values {
  const defaults = parametersOf(file, notebook);
  const models = modelsOf(defaults, cellOf(file, notebook));
  const misuse = (reason: string): UsageError =>
    new UsageError(`${reason} The parameters are:\n${describeParameters(models, defaults)}`);
  const changes = new Map<string, unknown>();
  for (const word of words) {
    const [, name, text] = /^([^=]*)=(.*)$/s.exec(word) ?? [];
    if (name === undefined) throw misuse(`${JSON.stringify(word)} is not of the form name=value.`);
    if (!Object.hasOwn(models, name)) throw misuse(`${JSON.stringify(name)} is no parameter of this notebook.`);
    if (changes.has(name)) throw new UsageError(`${name} is given twice. Write a list with commas.`);
    const value = fromText(text, models[name]);
    if (!isLike(value, models[name]))
      throw misuse(`${name} must be ${typeOf(models[name])}, not ${JSON.stringify(text)}.`);
    const placed = (one: unknown): unknown =>
      PATH_NAME.test(name) && typeof one === 'string' && !['', 'simulated'].includes(one) ? resolve(one) : one;
    changes.set(name, Array.isArray(value) ? value.map(placed) : placed(value));
  }
  return Object.fromEntries(changes);
}
