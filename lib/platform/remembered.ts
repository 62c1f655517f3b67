import { keep, recall } from '#platform/result-cache';

/** What was kept under a key, or else the result of some work, which is then kept. */
export async function remembered<Result>(
  folder: string,
  key: string,
  most: number,
  work: () => Promise<Result>,
): Promise<Result> {
  return recall<Result>(folder, key) ?? keep(folder, key, most, await work());
}
