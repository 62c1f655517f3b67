import { faultOf } from '../../core/errors.js';
import { isTagged, joined, type Notebook } from '../../kernel/notebook.js';
import { nameOf } from '../../kernel/notebook-file.js';
import { isRecord, modelsOf, type Values } from '../../kernel/parameter-values.js';
import { parametersOf } from '../../kernel/parameters.js';
import { GUIDES, UNITS } from './parameter-guide.js';
import type { Field } from './protocol.js';

/** The comment above each parameter, or at the end of its line. */
function commentsIn(source: string): Map<string, string> {
  const lines = source.matchAll(/((?:^ *\/\/.*\n)*)^ *(\w+):(?:.*, \/\/(.*))?/gm);
  return new Map(
    [...lines].map(([, above, name, after = '']) => [name, (above + after).replace(/\s*\/\/|\n/g, '').trim()]),
  );
}

/** `peakHeightKm` gives "Peak height". */
function wordsOf(name: string, ending = ''): string {
  const words = name.slice(0, name.length - ending.length).replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.replace(/^./, (letter) => letter.toUpperCase());
}

function fieldsOfValue(
  number: string,
  path: readonly string[],
  value: unknown,
  model: unknown,
  help?: string,
): Field[] {
  if (path.length === 1 && isRecord(value) && Object.keys(value).length > 0)
    return Object.entries(value).flatMap(([inner, one], i) =>
      fieldsOfValue(number, [...path, inner], one, one, i === 0 ? help : ''),
    );
  const own = path[path.length - 1];
  const [ending, unit] = UNITS.find(([end]) => own.endsWith(end)) ?? [];
  const guide = { label: wordsOf(own, ending), unit, help, ...GUIDES[own], ...GUIDES[`${number} ${own}`] };
  const label = path.length > 1 ? `${wordsOf(path[0])}: ${guide.label.toLowerCase()}` : guide.label;
  return [{ ...guide, name: path.join('.'), label, value, model }];
}

/** The form of a notebook. It has none if its parameters are missing, or need another cell. */
export function fieldsOf(file: string, notebook: Notebook): Field[] {
  let values: Values = {};
  faultOf(() => {
    values = parametersOf(file, notebook);
  });
  const source = joined(notebook.cells.find((cell) => isTagged(cell, 'parameters'))?.source);
  const [models, comments] = [modelsOf(values, source), commentsIn(source)];
  return Object.entries(values)
    .filter(([, value]) => ['number', 'string', 'boolean', 'object'].includes(typeof value) && value !== null)
    .flatMap(([name, value]) =>
      fieldsOfValue(nameOf(file).slice(0, 2), [name], value, models[name], comments.get(name)),
    );
}
