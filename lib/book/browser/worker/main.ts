import { formatWithOptions } from 'node-inspect-extracted';
import type { CellOutput } from '../../../kernel/cell-output.js';
import { faultOutput, type Output } from '../../../kernel/notebook.js';
import { show } from '../../../notebook/display.js';
import { useCopies } from '../../../store/book-copy.js';
import { applyChanges } from '../../live/field-text.js';
import type { CellResult, Request } from '../../live/protocol.js';
import { cellRunner } from '../../runner/cell-runner.js';
import { collectOutputs } from '../../runner/collect.js';
import { bookCopies, holdPageScripts, receiveAsset, reply } from './assets.js';
import { forgetWritten, holdFiles, newlyWritten } from './files.js';
import { loadModule } from './modules.js';

// The worker of a live page. It runs one cell for each request.

/** Calls that write a page which stands alone. */
const SAVES_A_PAGE = /\bsave(Report|Figure)\(/;

let runCell = cellRunner(loadModule);
let output: CellOutput | undefined;

const printed = (...values: unknown[]): string => formatWithOptions({}, ...values);

function faultOf(thrown: unknown): Output {
  return thrown instanceof Error ? faultOutput(thrown.name, thrown.message) : faultOutput('Error', printed(thrown));
}

async function run({ source, isFresh, changes }: Extract<Request, { type: 'run' }>): Promise<CellResult> {
  if (isFresh) {
    runCell = cellRunner(loadModule);
    forgetWritten();
  }
  output = collectOutputs((place, one, isProgress) =>
    reply({ type: 'output', place, json: JSON.stringify(one), isProgress }),
  );
  try {
    if (SAVES_A_PAGE.test(source)) await holdPageScripts();
    const value = await runCell(source);
    if (value !== undefined && value !== null) show(value);
    const parameters = changes && (await runCell('typeof parameters === "object" ? parameters : {}'));
    const made = parameters ? JSON.stringify(parameters) : undefined;
    if (changes) applyChanges(parameters as object, changes);
    return { parameters: made, written: newlyWritten() };
  } catch (thrown) {
    return { fault: faultOf(thrown), written: newlyWritten() };
  } finally {
    output.end();
    output = undefined;
  }
}

for (const name of ['log', 'info', 'debug', 'dir', 'table', 'warn', 'error'] as const)
  console[name] = (...values: unknown[]): void =>
    output?.stream(name === 'warn' || name === 'error' ? 'stderr' : 'stdout', `${printed(...values)}\n`);
for (const type of ['error', 'unhandledrejection'] as const)
  addEventListener(type, (event) => {
    event.preventDefault();
    console.error('%s', `Uncaught ${faultOf('reason' in event ? event.reason : event.error).traceback}`);
  });

useCopies(bookCopies);
addEventListener('message', async ({ data: request }: MessageEvent<Request>) => {
  if (request.type === 'asset') receiveAsset(request);
  else if (request.type === 'hold') reply({ type: 'held', files: await holdFiles(request.files) });
  else reply({ type: 'ran', ...(await run(request)) });
});
