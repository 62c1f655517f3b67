import { inspect } from 'node:util';

/** Why a cell failed, as Jupyter's `error` message has it. */
export interface Fault {
  readonly ename: string;
  readonly evalue: string;
  /** The lines that a front end shows. */
  readonly traceback: readonly string[];
}

export const INTERRUPTED: Fault = {
  ename: 'Interrupted',
  evalue: 'The cell was stopped.',
  traceback: ['Interrupted: the cell was stopped. What earlier cells made is still there.'],
};

/** A frame of a function that a cell has named. The line numbers are those of the compiled cell, and would mislead. */
const OWN_FRAME = /^\s+at (?:async |Object\.|Proxy\.|exports\.)*([\w$]+) .*evalmachine/gm;

/** What a cell threw, with the reader's own functions that it came through, and none of ours. */
export function faultOfThrown(thrown: unknown): Fault {
  if (!(thrown instanceof Error)) {
    const evalue = typeof thrown === 'string' ? thrown : inspect(thrown);
    return { ename: 'Error', evalue, traceback: [`Error: ${evalue}`] };
  }
  const { name: ename, message: evalue, stack = '', code } = thrown as NodeJS.ErrnoException;
  if (code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED' || evalue === 'Interrupted asynchronously') return INTERRUPTED;
  const functions = new Set([...stack.matchAll(OWN_FRAME)].map(([, name]) => `  in ${name}`));
  const [message] = evalue.split('\nRequire stack:');
  return { ename, evalue: message, traceback: [`${ename}: ${message}`, ...functions] };
}

/** Errors that no cell can catch go to standard error, in the same few words. */
export function reportStrayErrors(): void {
  const report = (opening: string, thrown: unknown): void =>
    console.error('%s', `${opening} ${faultOfThrown(thrown).traceback.join('\n')}`);
  process.on('uncaughtException', (error) => report('Uncaught', error));
  process.on('unhandledRejection', (reason) => report('A promise that was not awaited failed:', reason));
}
