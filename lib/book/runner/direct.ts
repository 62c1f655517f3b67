import { fork } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, dirname } from 'node:path';
import { packageFile, packageFolders } from '#platform/package-files';
import { DataError } from '../../core/errors.js';
import { checkOutputs } from '../../kernel/execute.js';
import { YOUNG_HEAP_FLAGS } from '../../kernel/jupyter/register.js';
import { codeOf, type Notebook, type Output } from '../../kernel/notebook.js';
import { cellScript } from './cell-script.js';

/** tslab alone compiles a reader's own modules, and has its own display. It also says best what is wrong with syntax. */
export function needsKernel(notebook: Notebook): boolean {
  return codeOf(notebook).some((source) => {
    if (/@(module|browser|jsx)\b|\bimport\s*\(|\bexport default\b/.test(source)) return true;
    try {
      return cellScript(source).imports.some((name) => name === 'tslab' || /^[./]/.test(name));
    } catch {
      return true;
    }
  });
}

/** Runs a notebook in a Node process of its own, in the folder of `file`. Its types are not checked. */
export async function runDirectly(file: string, notebook: Notebook, env: NodeJS.ProcessEnv): Promise<Notebook> {
  const child = fork(packageFile('dist/book/runner/main.js'), {
    cwd: dirname(file),
    env: { ...env, NODE_PATH: packageFolders().join(delimiter) },
    execArgv: [...YOUNG_HEAP_FLAGS],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  let outputs: Output[][] | undefined;
  child.on('message', (message: Output[][]) => {
    outputs = message;
  });
  child.send(codeOf(notebook));
  const [status, signal] = await once(child, 'close');
  if (!outputs) {
    const reason = `could not be run to its end: its process ended with ${signal ?? `status ${status}`}.`;
    throw new DataError({ file }, reason, '\nOpen it with "ionobook lab" to see where.');
  }
  let count = 0;
  const cells = notebook.cells.map((cell) =>
    cell.cell_type === 'code' ? { ...cell, outputs: outputs?.[count] ?? [], execution_count: ++count } : cell,
  );
  checkOutputs(file, { ...notebook, cells });
  return { ...notebook, cells };
}
