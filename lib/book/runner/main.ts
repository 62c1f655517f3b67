import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { CellOutput } from '../../kernel/cell-output.js';
import { faultOfThrown, reportStrayErrors } from '../../kernel/faults.js';
import { type Output, textOf } from '../../kernel/notebook.js';
import { noteProgress } from '../../kernel/progress-note.js';
import { show } from '../../notebook/display.js';
import { cellRunner } from './cell-runner.js';
import { collectOutputs } from './collect.js';
import type { Task } from './direct.js';

// A process that runs notebooks without Jupyter. It is sent the code cells of one, and sends back their outputs.

function collectInto(outputs: Output[]): CellOutput {
  const output = collectOutputs((place, one, isProgress) => {
    if (isProgress) noteProgress(textOf(one));
    outputs[place] = one;
  });
  for (const name of ['stdout', 'stderr'] as const)
    process[name].write = (text: string | Uint8Array): boolean => {
      output.stream(name, Buffer.from(text).toString());
      return true;
    };
  return output;
}

const require = createRequire(join(process.cwd(), 'notebook.js'));

async function runNotebook({ sources, progressFile = '' }: Task): Promise<Output[][]> {
  process.env.IONOBOOK_PROGRESS_FILE = progressFile;
  const runCell = cellRunner(require);
  const cells: Output[][] = [];
  for (const source of sources) {
    const outputs: Output[] = [];
    noteProgress(`code cell ${cells.push(outputs)}`);
    const output = collectInto(outputs);
    const fault = await runCell(source)
      .then((value) => void (value !== undefined && value !== null && show(value)))
      .catch(faultOfThrown);
    // A rejection that nobody awaited is reported a tick later, and belongs to this cell.
    await setImmediate();
    output.end();
    if (!fault) continue;
    outputs.push({ output_type: 'error', ...fault });
    break;
  }
  return cells;
}

reportStrayErrors();
Object.assign(globalThis, { require });
process.on('disconnect', () => process.exit(0));
for (;;) {
  const [task] = (await once(process, 'message')) as [Task];
  process.send?.(await runNotebook(task));
}
