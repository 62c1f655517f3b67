/** The work that last asked for each lock. A page shares its files with no other process. */
const latest = new Map<string, Promise<unknown>>();

export function withLock<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  const turn = (latest.get(file) ?? Promise.resolve()).then(work, work);
  latest.set(file, turn);
  return turn;
}
