import { resolve } from 'node:path';
import { runInThisContext } from 'node:vm';
import { parseJson } from '../archive/json-file.js';
import { DataError, UsageError } from '../core/errors.js';
import { type Cell, isTagged, joined, type Notebook } from './notebook-file.js';
import { compiler } from './tslab.js';

export type Values = Readonly<Record<string, unknown>>;

/** A notebook's paths start from its own folder, and a command's from where it is given. */
const PATH_NAME = /(File|Files|Folder)$|^(store|stationList)$/;

const CHANGED = 'changed-parameters';

const isRecord = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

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
  const script = `(() => { ${compiler.transpile(cellOf(file, notebook))}\nreturn { ...parameters }; })()`;
  try {
    return runInThisContext(script);
  } catch (error) {
    throw new DataError(
      { file },
      `its cell of parameters fails (${(error as Error).message}).`,
      'It must define "parameters", and need no other cell.',
    );
  }
}

/** In words, what a value like this one is. */
function typeOf(model: unknown): string {
  if (Array.isArray(model)) return model.length > 0 ? `a list, of which each is ${typeOf(model[0])}` : 'a list';
  if (isRecord(model))
    return `a JSON record${Object.keys(model).length > 0 ? ` of ${Object.keys(model).join(', ')}` : ''}`;
  return { number: 'a number', boolean: 'true or false' }[typeof model as string] ?? 'text';
}

/** An empty record takes any fields, which the library then checks. */
function isLike(value: unknown, model: unknown): boolean {
  if (Array.isArray(model))
    return Array.isArray(value) && (model.length === 0 || value.every((item) => isLike(item, model[0])));
  if (!isRecord(model)) return typeof value === typeof model && (typeof value !== 'number' || Number.isFinite(value));
  const names = Object.keys(model);
  return (
    isRecord(value) &&
    (names.length === 0 ||
      (Object.keys(value).length === names.length && names.every((name) => isLike(value[name], model[name]))))
  );
}

function fromText(text: string, model: unknown): unknown {
  if (typeof model === 'string') return text;
  if (typeof model === 'number') return text.trim() === '' ? undefined : Number(text);
  if (Array.isArray(model) && !/^\s*[[{]/.test(text))
    return text === '' ? [] : text.split(',').map((item) => fromText(item.trim(), model[0] ?? ''));
  const { value, errors } = parseJson(text);
  if (errors.length > 0) return undefined;
  return isRecord(model) && isRecord(value) ? { ...model, ...value } : value;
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
  const models = { ...defaults };
  // An empty list tells what it is a list of only by its annotation.
  for (const [, name, type] of cellOf(file, notebook).matchAll(/(\w+): \[\] as (string|number)\[\]/g))
    models[name] = [type === 'number' ? 0 : ''];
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

/** A copy of a notebook in which some fields of the `parameters` record have other values. */
export function withParameters(notebook: Notebook, values: Values): Notebook {
  // After the changes of an earlier run, if this is the copy that it left.
  const isSetting = (cell: Cell): boolean => isTagged(cell, 'parameters') || Boolean(cell.id?.startsWith(CHANGED));
  const after = notebook.cells.map(isSetting).lastIndexOf(true) + 1;
  const injected: Cell = {
    cell_type: 'code',
    id: `${CHANGED}-${after}`,
    metadata: {},
    source: `// Changed for this run.\nvoid Object.assign(parameters, ${JSON.stringify(values)} satisfies Partial<typeof parameters>);`,
    outputs: [],
    execution_count: null,
  };
  return { ...notebook, cells: [...notebook.cells.slice(0, after), injected, ...notebook.cells.slice(after)] };
}
