/** Gives the path of the first part of a value that is not as it should be, or undefined. */
export type Check = (value: unknown) => string | undefined;

export function holds(test: (value: unknown) => boolean): Check {
  return (value: unknown): string | undefined => (test(value) ? undefined : '');
}

export const aNumber: Check = holds(Number.isFinite);
export const aText: Check = holds((value) => typeof value === 'string');
export const aSwitch: Check = holds((value) => typeof value === 'boolean');

function firstFault(parts: readonly (readonly [path: string, check: Check, value: unknown])[]): string | undefined {
  for (const [path, check, value] of parts) {
    const fault = check(value);
    if (fault !== undefined) return path + fault;
  }
  return undefined;
}

export function listOf(item: Check, length?: number): Check {
  return (value: unknown): string | undefined =>
    Array.isArray(value) && value.length === (length ?? value.length)
      ? firstFault(value.map((one, i) => [`[${i}]`, item, one]))
      : '';
}

export function recordOf(fields: Readonly<Record<string, Check>>): Check {
  return (value: unknown): string | undefined =>
    typeof value === 'object' && value !== null
      ? firstFault(
          Object.entries(fields).map(([name, check]) => [`.${name}`, check, (value as Record<string, unknown>)[name]]),
        )
      : '';
}
