import { type ChildProcess, fork } from 'node:child_process';
import { delimiter, dirname } from 'node:path';
import { packageFile, packageFolders } from '#platform/package-files';
import { DataError } from '../../core/errors.js';
import { checkOutputs } from '../../kernel/execute.js';
import { YOUNG_HEAP_FLAGS } from '../../kernel/jupyter/register.js';
import { codeOf, type Notebook, type Output } from '../../kernel/notebook.js';
import { isAsPublished } from '../stamp.js';
import { cellScript } from './cell-script.js';

/** Each collection of the whole heap costs V8 some of its compiled code. This much room saves a book a twelfth of its time. */
const OLD_HEAP_FLAG = '--initial-old-space-size=256';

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

/** What the process of a notebook is sent. */
export interface Task {
  readonly sources: readonly string[];
  readonly progressFile: string | undefined;
}

/**
 * Runs notebooks in Node processes, each in the folder of its file. Their types are not checked. Our own notebooks leave
 * nothing behind, so one takes over the process of the last, with the library loaded and compiled. Any other code might
 * change what the next notebook sees, and gets a process of its own.
 */
export class DirectRunner {
  private readonly env: NodeJS.ProcessEnv;
  private readonly idle = new Map<ChildProcess, string>();

  constructor(env: NodeJS.ProcessEnv) {
    this.env = env;
  }

  private processIn(folder: string, mayShare: boolean): ChildProcess {
    const [used] = [...this.idle].find(([child, its]) => mayShare && its === folder && child.connected) ?? [];
    if (used && this.idle.delete(used)) return used;
    return fork(packageFile('dist/book/runner/main.js'), {
      cwd: folder,
      env: { ...this.env, NODE_PATH: packageFolders().join(delimiter) },
      execArgv: [...YOUNG_HEAP_FLAGS, OLD_HEAP_FLAG],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
  }

  async run(file: string, notebook: Notebook, progressFile?: string): Promise<Notebook> {
    const mayShare = isAsPublished(notebook);
    const child = this.processIn(dirname(file), mayShare);
    try {
      const run = withOutputs(file, notebook, await ask(file, child, { sources: codeOf(notebook), progressFile }));
      if (mayShare) this.idle.set(child, dirname(file));
      return run;
    } finally {
      if (!this.idle.has(child) && child.connected) child.disconnect();
      // A process that waits for more must not keep ours alive, and it ends with ours.
      child.unref();
      child.channel?.unref();
    }
  }
}

function ask(file: string, child: ChildProcess, task: Task): Promise<Output[][]> {
  child.ref();
  child.channel?.ref();
  return new Promise((resolve, reject) => {
    const fail = (status: number | null, signal: string | null): void => {
      const reason = `could not be run to its end: its process ended with ${signal ?? `status ${status}`}.`;
      reject(new DataError({ file }, reason, '\nOpen it with "ionobook lab" to see where.'));
    };
    child.once('close', fail).once('error', reject);
    child.once('message', (outputs: Output[][]) => {
      child.off('close', fail).off('error', reject);
      resolve(outputs);
    });
    child.send(task);
  });
}

function withOutputs(file: string, notebook: Notebook, outputs: readonly Output[][]): Notebook {
  let count = 0;
  const cells = notebook.cells.map((cell) =>
    cell.cell_type === 'code' ? { ...cell, outputs: outputs[count] ?? [], execution_count: ++count } : cell,
  );
  checkOutputs(file, { ...notebook, cells });
  return { ...notebook, cells };
}
