import { faultOf } from '../../core/errors.js';
import { isTagged, joined, type Notebook } from '../../kernel/notebook.js';
import { nameOf } from '../../kernel/notebook-file.js';
import { isRecord, modelsOf, type Values } from '../../kernel/parameter-values.js';
import { parametersOf } from '../../kernel/parameters.js';
import { GUIDES, type Guide, UNITS } from './parameter-guide.js';
import type { Field } from './protocol.js';

/** The comment above each parameter, or at the end of its line. */
function commentsIn(source: string): Map<string, string> {
  const lines = source.matchAll(/((?:^ *\/\/.*\n)*)^ *(\w+):(?:.*, \/\/(.*))?/gm);
  return new Map(
    [...lines].map(([, above, name, after = '']) => [
      name,
      (above + after)
        .replace(/\s*\/\/|\n/g, '')
        .replace(" '' ", ' empty ')
        .trim(),
    ]),
  );
}

/** `peakHeightKm` gives "Peak height". */
function wordsOf(name: string, ending = ''): string {
  const words = name.slice(0, name.length - ending.length).replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.replace(/^./, (letter) => letter.toUpperCase());
}

/** Whether it is the same after being typed as text. A reader's own notebook may have a function or a date. */
function isPlain(value: unknown): boolean {
  if (typeof value !== 'object') return ['string', 'boolean'].includes(typeof value) || Number.isFinite(value);
  const isRecordOrList = value !== null && [Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value));
  return isRecordOrList && Object.values(value).every(isPlain);
}

/** A reader's own notebook may use one of our names for something else. */
function fits({ range, takes, writesTo, choices }: Partial<Guide>, model: unknown): boolean {
  const items = [model].flat();
  if (takes || writesTo || choices) return items.every((one) => typeof one === 'string');
  return !range || items.every((one) => typeof one === 'number' && one >= range[0] && one <= range[1]);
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
  if (!isPlain(value) || !/^\w+$/.test(own)) return [];
  const known = { ...GUIDES[own], ...GUIDES[`${number} ${own}`] };
  const [ending, unit] = UNITS.find(([end]) => own.endsWith(end)) ?? [];
  const guide = { label: wordsOf(own, ending), unit, help, ...(fits(known, value) && known) };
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
  return Object.entries(values).flatMap(([name, value]) =>
    fieldsOfValue(nameOf(file).slice(0, 2), [name], value, models[name], comments.get(name)),
  );
}
