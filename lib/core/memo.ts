/** The same function, working out each answer only once. Calls are alike if `keyOf` gives the same: by default their first argument. */
export function memoised<Args extends unknown[], Result>(
  work: (...args: Args) => Result,
  keyOf: (...args: Args) => unknown = (...args) => args[0],
): (...args: Args) => Result {
  const known = new Map<unknown, Result>();
  return (...args: Args): Result => {
    const key = keyOf(...args);
    if (!known.has(key)) known.set(key, work(...args));
    return known.get(key) as Result;
  };
}
