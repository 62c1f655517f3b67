import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sha256 } from '../files.js';

/** A digest of a compiled module and all that it imports of ours, so that no release serves the results of another. */
export function programDigest(entryFile: string): string {
  const sources = new Map([[entryFile, '']]);
  for (const file of sources.keys()) {
    const source = readFileSync(file, 'utf8');
    sources.set(file, source);
    for (const [, path] of source.matchAll(/ from ['"](\.[^'"]+)['"];$/gm)) {
      const imported = join(dirname(file), path);
      if (!sources.has(imported)) sources.set(imported, '');
    }
  }
  return sha256([...sources.values()].join(''));
}
