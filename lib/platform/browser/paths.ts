import { resolve as resolveFrom } from 'pathe';

export { basename, dirname, isAbsolute, join } from 'pathe';

/** A page has one folder of its own, which is also its data folder: a file is known by its bare name. */
export function workingFolder(): string {
  return '/files';
}

export function resolve(...paths: string[]): string {
  return resolveFrom(workingFolder(), ...paths);
}

export function namedDataFolders(): string[] {
  return [workingFolder()];
}
