import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printable } from '../core/errors.js';
import { executeNotebook } from './execute.js';
import type { Jupyter } from './jupyter/jupyter.js';
import { type Notebook, nameOf } from './notebook-file.js';

const PULSE_S = 20;

/** Like `executeNotebook`, and says now and then how far a long run is, from what the kernel notes of its progress. */
export async function executeAloud(
  jupyter: Jupyter,
  file: string,
  notebook: Notebook,
  say: (message: string) => void,
): Promise<Notebook> {
  const scratch = mkdtempSync(join(tmpdir(), 'ionobook-'));
  const note = join(scratch, 'progress.txt');
  let seconds = 0;
  const pulse = setInterval(() => {
    seconds += PULSE_S;
    const where = existsSync(note) ? readFileSync(note, 'utf8') : '';
    say(`  ${nameOf(file)}, after ${seconds} s: ${printable(where) || 'running'}`);
  }, 1000 * PULSE_S);
  try {
    return await executeNotebook({ ...jupyter, env: { ...jupyter.env, IONOBOOK_PROGRESS_FILE: note } }, file, notebook);
  } finally {
    clearInterval(pulse);
    rmSync(scratch, { recursive: true, force: true });
  }
}
