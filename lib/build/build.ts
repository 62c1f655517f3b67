import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleBrowserCode, shippedFiles } from './browser.js';
import { bundleDanfo } from './danfo.js';
import { writeNotices } from './notices.js';
import { runNode, TSC } from './run.js';

const STAMP = 'dist/build-id.txt';

function fingerprint(): string {
  const sources = readdirSync('lib', { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const hash = createHash('sha256');
  for (const file of ['package-lock.json', 'tsconfig.json', ...shippedFiles(), ...sources.sort()])
    hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

/** Makes dist/, unless it was made from these very sources. */
export async function build(): Promise<void> {
  const id = fingerprint();
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === id) return;
  console.error('Building ionobook.');
  rmSync('dist', { recursive: true, force: true });
  // Checking the types is the work of `npm run typecheck`, and would double the wait for a first run.
  const emitting = runNode(TSC, '-p', '.', '--noCheck');
  const [danfoInputs, browserInputs] = await Promise.all([bundleDanfo(), bundleBrowserCode(), emitting]);
  writeNotices([...danfoInputs, ...browserInputs], 'dist/THIRD-PARTY-NOTICES.txt');
  cpSync('lib/kernel/jupyter/template', 'dist/kernel/jupyter/template', { recursive: true });
  chmodSync('dist/cli/bin.js', 0o755);
  writeFileSync(STAMP, id);
}
