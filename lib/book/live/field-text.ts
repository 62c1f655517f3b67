import JSON5 from 'json5';
import { UsageError } from '../../core/errors.js';
import { fromText, isLike, isRecord, typeOf, type Values } from '../../kernel/parameter-values.js';
import type { Field } from './protocol.js';

// A field's value as it is typed, and as it stands in an address. Text is only ever parsed as data.

/** Whether it is typed as a record or a list of records. */
export const isStructured = ({ model }: Field): boolean =>
  isRecord(model) || (Array.isArray(model) && typeof model[0] !== 'number' && typeof model[0] !== 'string');

export function textOfValue(field: Field, value: unknown): string {
  if (isStructured(field)) return Object.keys(Object(value)).length > 0 ? JSON.stringify(value) : '';
  return Array.isArray(value) ? value.join(', ') : String(value);
}

export function limitsText({ range, isWhole }: Field): string {
  return range ? `${isWhole ? 'a whole number ' : ''}from ${range[0]} to ${range[1]}` : '';
}

function structureIn(text: string, model: unknown): unknown {
  try {
    return text === '' ? (Array.isArray(model) ? [] : {}) : JSON5.parse(text);
  } catch {
    return undefined;
  }
}

/** The value that some text stands for. Throws, saying what the field takes, if it stands for none. */
export function valueOfText(field: Field, typed: string): unknown {
  const { label, model, range, isWhole, choices } = field;
  const text = typed.trim();
  const value = isStructured(field) ? structureIn(text, model) : fromText(text, model);
  const refusal = (wanted: string): UsageError =>
    new UsageError(`${label} must be ${wanted}, not ${JSON.stringify(text)}.`);
  if (!isLike(value, model)) throw refusal(typeOf(model));
  if (choices && !choices.includes(text))
    throw refusal(`one of ${choices.map((one) => one || 'the default').join(', ')}`);
  const isOutside = (one: unknown): boolean =>
    typeof one === 'number' &&
    range !== undefined &&
    (one < range[0] || one > range[1] || (isWhole === true && !Number.isInteger(one)));
  if ([value].flat().some(isOutside)) throw refusal(limitsText(field));
  return value;
}

/** Sets values in a record of parameters by the names of their fields, and gives the record. */
export function applyChanges(parameters: object, changes: Values): Values {
  const record = parameters as Record<string, unknown>;
  for (const [name, value] of Object.entries(changes)) {
    const [outer, inner] = name.split('.');
    record[outer] = inner === undefined ? value : { ...Object(record[outer]), [inner]: value };
  }
  return record;
}
