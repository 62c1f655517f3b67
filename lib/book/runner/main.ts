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

// The process of one notebook that is run without Jupyter. It is sent the code cells, and sends back their outputs.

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

reportStrayErrors();
process.on('disconnect', () => process.exit(0));
const require = createRequire(join(process.cwd(), 'notebook.js'));
Object.assign(globalThis, { require });
const runCell = cellRunner(require);
const [sources] = (await once(process, 'message')) as [string[]];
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
process.send?.(cells, () => process.exit(0));
