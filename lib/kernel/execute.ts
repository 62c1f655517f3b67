import { dirname } from 'node:path';
import { lastLines, runProgram } from '#platform/programs';
import { DataError } from '../core/errors.js';
import type { Jupyter } from './jupyter/jupyter.js';
import { JUPYTER_NAME } from './jupyter/register.js';
import { joined, type Notebook, textOf, withoutOutputs } from './notebook.js';

const CELL_TIMEOUT_S = 3600;
/** `python -m nbconvert`, less a checker of addresses that is never used and takes two seconds to load. */
const NBCONVERT =
  "import runpy, sys; sys.modules['rfc3987_syntax'] = None; runpy.run_module('nbconvert', run_name='__main__')";

/** A run fails with its first error, and with anything on standard error, such as a stray rejection. */
export function checkOutputs(file: string, notebook: Notebook): void {
  for (const [index, cell] of notebook.cells.entries()) {
    const complaints = cell.outputs?.filter((output) => output.name === 'stderr' || output.traceback) ?? [];
    if (complaints.length === 0) continue;
    const message = complaints
      .map(textOf)
      .join('\n')
      .trim()
      .replace(/\s*\n\s*/g, ' | ')
      .slice(0, 1000);
    const opening = joined(cell.source).split('\n')[0].slice(0, 60);
    throw new DataError(
      { file },
      `cell ${index + 1} ("${opening}") failed: ${message}`,
      '\nCheck its parameters, or open it with "ionobook lab".',
    );
  }
}

/** Runs a notebook from top to bottom in the folder of `file`. Any cell that writes to standard error fails it. */
export async function executeNotebook(jupyter: Jupyter, file: string, notebook: Notebook): Promise<Notebook> {
  const args = [
    ...['-c', NBCONVERT, '--to=notebook', '--execute', '--allow-errors', '--stdin', '--stdout'],
    `--ExecutePreprocessor.kernel_name=${JUPYTER_NAME}`,
    `--ExecutePreprocessor.timeout=${CELL_TIMEOUT_S}`,
    '--ExecutePreprocessor.record_timing=False',
  ];
  const run = await runProgram(
    jupyter.python,
    args,
    { cwd: dirname(file), env: jupyter.env },
    JSON.stringify(withoutOutputs(notebook)),
  );
  if (run.status !== 0) {
    throw new DataError(
      { file },
      `could not be run to its end: ${lastLines(run, 1)}`,
      '\nOpen it with "ionobook lab" to see where.',
    );
  }
  const executed: Notebook = JSON.parse(run.stdout);
  checkOutputs(file, executed);
  return executed;
}
