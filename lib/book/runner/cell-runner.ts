import { UsageError } from '../../core/errors.js';
import { cellScript } from './cell-script.js';

type Evaluate = (source: string) => unknown;
type Module = Readonly<Record<string, unknown>>;

/**
 * Runs cells one after another with no compiler. As in the kernel, a cell sees the names of those before it, and may
 * declare one anew. Each run gives the cell's last value.
 */
export function cellRunner(loadModule: (name: string) => Module): (source: string) => Promise<unknown> {
  // Nothing is type-checked, so a misspelt import would otherwise pass as undefined.
  const load = (from: string, name: string): unknown => {
    const module = loadModule(from);
    if (name === '*' || (name === 'default' && !module.__esModule)) return module;
    // A name such as `Rotec` may be a type, which has no value.
    if (name in module || /^[A-Z][a-z]/.test(name)) return module[name];
    throw new UsageError(`${JSON.stringify(from)} has nothing named ${name}. Check the spelling.`);
  };
  const known = new Set<string>();
  let evaluate = new Function('$source', '"use strict"; return eval($source);') as Evaluate;
  return async (source: string): Promise<unknown> => {
    const { body, constants, variables } = cellScript(source);
    const fresh = [...new Set([...constants, ...variables])].filter((name) => !known.has(name));
    for (const name of fresh) known.add(name);
    // Each cell that brings new names adds a scope for them, within the last.
    if (fresh.length > 0) evaluate = evaluate(`let ${fresh}; ($source) => eval($source)`) as Evaluate;
    const keep = evaluate(`($values) => { [${constants}] = $values; }`);
    const run = evaluate(`async ($load, $keep) => {\n${body}\n}`) as (...given: unknown[]) => Promise<unknown>;
    return run(load, keep);
  };
}
