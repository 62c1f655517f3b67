// Results are plain data, so they are told by their shape. That serves a reader's own records too.

export type Fields = Readonly<Record<string, unknown>>;

export function isRecord(value: unknown): value is Fields {
  // Cells and the library may have different `Object`s.
  const prototype = typeof value === 'object' && value !== null && Object.getPrototypeOf(value);
  return prototype === null || (prototype && Object.getPrototypeOf(prototype) === null);
}

export function isScalar(value: unknown): value is number | string | boolean {
  return ['number', 'string', 'boolean'].includes(typeof value);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function isNumbers(value: unknown): value is ArrayLike<number> {
  return (
    isList(value) && (!Array.isArray(value) || (value.length > 0 && value.every((one) => typeof one === 'number')))
  );
}

export function isRecords(value: unknown): value is Fields[] {
  return Array.isArray(value) && value.every(isRecord);
}

export const isTimeName = (name: string): boolean => name.endsWith('GpsS');
