import { parseJson } from '../formats/json.js';
import { type Cell, isTagged, type Notebook } from './notebook.js';

// The values of a notebook's parameters. Each must be like the one that the notebook has, its model.

export type Values = Readonly<Record<string, unknown>>;

const CHANGED = 'changed-parameters';

export const isRecord = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** In words, what a value like this one is. */
export function typeOf(model: unknown): string {
  if (Array.isArray(model)) return model.length > 0 ? `a list, of which each is ${typeOf(model[0])}` : 'a list';
  if (isRecord(model))
    return `a JSON record${Object.keys(model).length > 0 ? ` of ${Object.keys(model).join(', ')}` : ''}`;
  return { number: 'a number', boolean: 'true or false' }[typeof model as string] ?? 'text';
}

/** An empty record takes any fields, which the library then checks. */
export function isLike(value: unknown, model: unknown): boolean {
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

export function fromText(text: string, model: unknown): unknown {
  if (typeof model === 'string') return text;
  if (typeof model === 'number') return text.trim() === '' ? undefined : Number(text);
  if (Array.isArray(model) && !/^\s*[[{]/.test(text))
    return text === '' ? [] : text.split(',').map((item) => fromText(item.trim(), model[0] ?? ''));
  const { value, errors } = parseJson(text);
  if (errors.length > 0) return undefined;
  return isRecord(model) && isRecord(value) ? { ...model, ...value } : value;
}

/** The notebook's own values, with an item in each empty list that says in `source` what it is a list of. */
export function modelsOf(defaults: Values, source: string): Values {
  const annotated = [...source.matchAll(/(\w+): \[\] as (string|number)\[\]/g)];
  return {
    ...defaults,
    ...Object.fromEntries(annotated.map(([, name, type]) => [name, [type === 'number' ? 0 : '']])),
  };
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
