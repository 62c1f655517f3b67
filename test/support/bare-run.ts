import { createRequire } from 'node:module';
import { join } from 'node:path';
import { format } from 'node:util';
import { cellRunner } from '../../lib/book/runner/cell-runner.js';
import { isTagged, joined } from '../../lib/kernel/notebook.js';
import { setOutlet } from '../../lib/notebook/outlet.js';
import { ROOT } from './needs.js';

const require = createRequire(join(ROOT, 'notebooks/any.js'));

/**
 * Runs code cells in this process, with a library of the test's choice. The run hands each output to `take` with its
 * cell, and ends early once that gives true.
 */
export function bareRunner(cells) {
  const { show } = require('ionobook/notebook');
  return async (changes, take, library = require('ionobook')) => {
    const stop = new Error('Enough.');
    let cell;
    const outlet = (data, displayId) => {
      if (!displayId && take(data, cell) === true) throw stop;
    };
    const log = (...values) => outlet({ 'text/plain': `${format(...values)}\n` });
    const own = { ionobook: library, test: { console: { log }, changes: structuredClone(changes) } };
    const run = cellRunner((name) => own[name] ?? require(name));
    setOutlet(outlet);
    try {
      await run("import { console, changes as $changes } from 'test';");
      for (cell of cells) {
        const value = await run(joined(cell.source));
        if (isTagged(cell, 'parameters')) await run('Object.assign(parameters, $changes);');
        else if (value !== undefined && value !== null) show(value);
      }
    } catch (error) {
      if (error !== stop) throw error;
    } finally {
      setOutlet(undefined);
    }
  };
}
