/** By folder and key, the last used last. Results are copied in and out, as they are to and from a disk. */
const folders = new Map<string, Map<string, unknown>>();

export function recall<Result>(folder: string, key: string): Result | undefined {
  const kept = folders.get(folder);
  const result = kept?.get(key);
  if (kept?.delete(key)) kept.set(key, result);
  return structuredClone(result) as Result | undefined;
}

export function keep<Result>(folder: string, key: string, most: number, result: Result): Result {
  const kept = [...(folders.get(folder) ?? []), [key, structuredClone(result)] as const];
  folders.set(folder, new Map(kept.slice(-most)));
  return result;
}
