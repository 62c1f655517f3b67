import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { dataFolders } from '../../archive/workbook.js';
import { printable } from '../../core/errors.js';
import { executeNotebook } from '../../kernel/execute.js';
import { type Jupyter, prepareJupyter } from '../../kernel/jupyter/jupyter.js';
import type { Notebook } from '../../kernel/notebook.js';
import { nameOf } from '../../kernel/notebook-file.js';
import { DirectRunner, needsKernel } from './direct.js';

const PULSE_S = 20;

export interface RunOptions {
  /** Takes every notebook through Jupyter and the kernel, which checks the types of its cells. */
  readonly usesKernel: boolean;
  say(message: string): void;
}

/** Runs the notebooks of a workbook, and says now and then how far a long run is. Jupyter is installed only if needed. */
export function notebookRunner(
  workbook: string,
  { usesKernel, say }: RunOptions,
): (file: string, notebook: Notebook) => Promise<Notebook> {
  let preparing: Promise<Jupyter> | undefined;
  const data = { IONOBOOK_DATA: dataFolders(workbook).join(delimiter) };
  const direct = new DirectRunner({ ...process.env, ...data });
  return async (file: string, notebook: Notebook): Promise<Notebook> => {
    const isInKernel = usesKernel || needsKernel(notebook);
    if (isInKernel) preparing ??= prepareJupyter(workbook, say);
    const jupyter = isInKernel ? await preparing : undefined;
    const scratch = mkdtempSync(join(tmpdir(), 'ionobook-'));
    const note = join(scratch, 'progress.txt');
    let seconds = 0;
    const pulse = setInterval(() => {
      seconds += PULSE_S;
      const where = existsSync(note) ? readFileSync(note, 'utf8') : '';
      say(`  ${nameOf(file)}, after ${seconds} s: ${printable(where) || 'running'}`);
    }, 1000 * PULSE_S);
    try {
      return await (jupyter
        ? executeNotebook(
            { ...jupyter, env: { ...jupyter.env, ...data, IONOBOOK_PROGRESS_FILE: note } },
            file,
            notebook,
          )
        : direct.run(file, notebook, note));
    } finally {
      clearInterval(pulse);
      rmSync(scratch, { recursive: true, force: true });
    }
  };
}
