import { writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { setOutlet } from '../notebook/outlet.js';
import { packageVersion } from '../platform/package-files.js';
import { compiler, type Handler, tslab, type WriteDisplay, type WriteStream } from './tslab.js';

/** An execute request, with a way to tell the front end that its turn has come. */
export interface CellRequest {
  announce(executionCount: number): void;
}

const MAX_ERROR_CHARACTERS = 2000;

/** nbconvert tells nothing until it is done, so a command that runs it names a file for this. */
function noteProgress(text: string): void {
  if (process.env.IONOBOOK_PROGRESS_FILE) writeFileSync(process.env.IONOBOOK_PROGRESS_FILE, text);
}

class MendedHandler extends tslab.JupyterHandlerImpl {
  /** tslab leaves out the status, and names an old compiler. */
  override handleKernel(): { language_info: object } {
    const reply = super.handleKernel();
    const language = { version: compiler.version, codemirror_mode: 'typescript', pygments_lexer: 'typescript' };
    const own = { status: 'ok', implementation: 'ionobook', implementation_version: packageVersion(), help_links: [] };
    return { ...reply, ...own, language_info: { ...reply.language_info, ...language } };
  }

  /** tslab's reply to a failed cell does not say what failed. */
  override async handleExecute(
    request: CellRequest,
    stream: WriteStream,
    display: WriteDisplay,
  ): Promise<{ status: string }> {
    let evalue = '';
    const listen: WriteStream = (name, text) => {
      if (name === 'stderr') evalue = (evalue + text).slice(-MAX_ERROR_CHARACTERS);
      stream(name, text);
    };
    const reply = await super.handleExecute(request, listen, display);
    const details: Record<string, object> = {
      ok: { payload: [], user_expressions: {} },
      error: { ename: 'CellError', evalue, traceback: [] },
      abort: { status: 'aborted' },
    };
    return { ...reply, ...details[reply.status] };
  }

  override async handleExecuteImpl(request: CellRequest, stream: WriteStream, display: WriteDisplay): Promise<unknown> {
    request.announce(this.execCount + 1);
    noteProgress(`code cell ${this.execCount + 1}`);
    setOutlet((data, displayId, isUpdate = false) => {
      if (displayId) noteProgress(data['text/plain']);
      display({ data, metadata: {}, transient: displayId ? { display_id: displayId } : {} }, isUpdate);
    });
    try {
      return await super.handleExecuteImpl(request, stream, display);
    } finally {
      // A rejection that nobody awaited is reported a tick later, and belongs to this cell.
      await setImmediate();
      setOutlet(undefined);
    }
  }

  override handleShutdown(request: { restart?: boolean }): object {
    return { status: 'ok', restart: request.restart ?? false };
  }
}

export function createHandler(...args: ConstructorParameters<typeof tslab.JupyterHandlerImpl>): Handler {
  return new MendedHandler(...args);
}
