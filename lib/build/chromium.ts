import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findProgram(...names: readonly string[]): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const CHROMIUM: string | undefined =
  process.env.IONOBOOK_CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
