import { setImmediate, setTimeout } from 'node:timers/promises';
import { packageVersion } from '#platform/package-files';
import { setOutlet } from '../notebook/outlet.js';
import { CellOutput, type WriteDisplay, type WriteStream } from './cell-output.js';
import type { Cells } from './cells.js';
import { INTERRUPTED } from './faults.js';
import { noteProgress } from './progress-note.js';
import { type Completions, type CursorRequest, compiler, tslab } from './tslab.js';

/** An execute request, with a way to send the front end other messages about it. */
export interface CellRequest {
  readonly code: string;
  readonly silent?: boolean;
  readonly store_history?: boolean;
  readonly stop_on_error?: boolean;
  publish(type: 'execute_input' | 'error', content: object): void;
}

/** Long enough for the rest of a "Run All" to arrive, so that it is dropped too. */
const DRAIN_MS = 200;

// Jupyter counts places in characters, and JavaScript in UTF-16 units, of which an emoji has two.
const inUnits = ({ code, cursor_pos }: CursorRequest): CursorRequest => ({
  code,
  cursor_pos: [...code].slice(0, cursor_pos).join('').length,
});
const inCharacters = (code: string, units: number): number => [...code.slice(0, units)].length;

export class MendedHandler extends tslab.JupyterHandlerImpl {
  readonly cells: Cells;
  private queue: Promise<unknown> = Promise.resolve();
  private count = 0;
  private failures = 0;

  constructor(cells: Cells) {
    super(cells, false);
    this.cells = cells;
  }

  /** tslab leaves out the status, and names an old compiler. */
  override handleKernel(): { language_info: object } {
    const reply = super.handleKernel();
    const language = { version: compiler.version, codemirror_mode: 'typescript', pygments_lexer: 'typescript' };
    const own = { status: 'ok', implementation: 'ionobook', implementation_version: packageVersion(), help_links: [] };
    return { ...reply, ...own, language_info: { ...reply.language_info, ...language } };
  }

  /** tslab's own queue drops what follows any failure, whatever the request says. */
  override handleExecute(request: CellRequest, stream: WriteStream, display: WriteDisplay): Promise<object> {
    const failuresBefore = this.failures;
    const ignore = (): void => {};
    const output = request.silent ? new CellOutput(ignore, ignore) : new CellOutput(stream, display);
    const reply = this.queue.then(() =>
      this.failures > failuresBefore ? { status: 'aborted', execution_count: this.count } : this.run(request, output),
    );
    this.queue = reply;
    return reply;
  }

  override handleInspect(request: CursorRequest): object {
    return super.handleInspect(inUnits(request));
  }

  override handleComplete(request: CursorRequest): Completions {
    const reply = super.handleComplete(inUnits(request));
    const [start, end] = [reply.cursor_start, reply.cursor_end].map((units) => inCharacters(request.code, units));
    return { ...reply, cursor_start: start, cursor_end: end };
  }

  override handleShutdown(request: { restart?: boolean }): object {
    return { status: 'ok', restart: request.restart ?? false };
  }

  private async run(request: CellRequest, output: CellOutput): Promise<object> {
    const { code, silent = false, store_history: isCounted = true, stop_on_error: stopsOthers = true } = request;
    if (isCounted && !silent) this.count++;
    const counted = { execution_count: this.count };
    if (!silent) request.publish('execute_input', { code, ...counted });
    noteProgress(`code cell ${this.count}`);
    setOutlet((data, displayId, isUpdate = false) => {
      if (displayId) noteProgress(data['text/plain']);
      output.display({ data, metadata: {}, transient: displayId ? { display_id: displayId } : {} }, isUpdate);
    });
    const fault = await this.handleExecuteImpl(request, output.stream, output.display).then(
      () => undefined,
      () => this.cells.fault() ?? INTERRUPTED,
    );
    // A rejection that nobody awaited is reported a tick later, and belongs to this cell.
    await setImmediate();
    setOutlet(undefined);
    output.end();
    if (!fault) return { status: 'ok', ...counted, payload: [], user_expressions: {} };
    if (!silent) request.publish('error', fault);
    if (stopsOthers && !silent) {
      await setTimeout(DRAIN_MS);
      this.failures++;
    }
    return { status: 'error', ...counted, ...fault };
  }
}
