import { setImmediate } from 'node:timers/promises';
import { show } from '../notebook/display.js';
import { AWAIT_GUARD, guardAwaits, placesToInspect, spellOut } from './cell-source.js';
import { setInCell } from './control.js';
import { type Fault, faultOfThrown, INTERRUPTED } from './faults.js';
import { type Converted, type Executor, tslab } from './tslab.js';
import { faultOfTypes } from './type-faults.js';

/** tslab's executor, which keeps the cause of a failure, and can be interrupted at any point of a cell. */
export interface Cells extends Executor {
  /** Of the cell that ran last. */
  fault(): Fault | undefined;
}

/** The compiler must not be stopped halfway. */
function undisturbed<Result>(work: () => Result): Result {
  const wasInCell = setInCell(false);
  try {
    return work();
  } finally {
    setInCell(wasInCell);
  }
}

export function createCells(folder: string): Cells {
  let cell: { fault?: Fault; stop?(): void } = {};
  const stock = tslab.createConverter({ isJS: false, isBrowser: false });
  const convert = (earlier: string, source: string): Converted => {
    const converted = stock.convert(earlier, spellOut(source));
    const compiles = (others: string): boolean => stock.convert(others, spellOut(source)).diagnostics.length === 0;
    if (converted.diagnostics.length > 0) cell.fault = faultOfTypes(converted.diagnostics, source, earlier, compiles);
    const output = converted.output && guardAwaits(converted.output);
    setInCell(true);
    return { ...converted, output };
  };
  const converter = { ...stock, convert };
  const converters = { node: converter, browser: converter, close: (): void => stock.close() };
  // tslab hands the last value of a cell to `log`. To `error` it hands what was thrown, or a complaint in parts.
  const error = (...parts: unknown[]): void => {
    if (parts.length === 1) cell.fault ??= faultOfThrown(parts[0]);
    else if (!cell.fault) console.error(...parts);
  };
  const executor = tslab.createExecutor(folder, converters, { log: show, error });

  const guard = async (awaited: unknown): Promise<unknown> => {
    const own = cell;
    await Promise.allSettled([awaited]);
    return own.fault === INTERRUPTED ? new Promise(() => {}) : awaited;
  };
  Object.assign(globalThis, { [AWAIT_GUARD]: guard });

  const interrupt = (): void => {
    cell.stop?.();
    executor.interrupt();
  };
  return {
    ...executor,
    interrupt,
    fault: (): Fault | undefined => cell.fault,
    complete: (source: string, cursor: number): unknown => undisturbed(() => executor.complete(source, cursor)),
    inspect: (source: string, cursor: number): unknown =>
      undisturbed(() =>
        placesToInspect(source, cursor).reduce<unknown>(
          (found, at) => found ?? executor.inspect(source, at),
          undefined,
        ),
      ),
    async execute(source: string): Promise<boolean> {
      const own: typeof cell = {};
      cell = own;
      // And it loses this listener, which Node takes off while a cell runs.
      process.off('SIGINT', interrupt).on('SIGINT', interrupt);
      const stopped = new Promise<boolean>((resolve) => {
        own.stop = (): void => {
          own.fault = INTERRUPTED;
          resolve(false);
        };
      });
      try {
        // A stop by force drops the whole stack, and the promises next in line. So the cell gets a turn of its own.
        const running = setImmediate().then(() => !own.fault && executor.execute(source));
        return await Promise.race([stopped, running]);
      } catch (thrown) {
        // From showing the last value.
        own.fault = faultOfThrown(thrown);
        return false;
      } finally {
        setInCell(false);
        own.stop = undefined;
      }
    },
  };
}
