import { createRequire } from 'node:module';
import { join } from 'node:path';
import { format } from 'node:util';
import { isTagged, joined } from '../../lib/kernel/notebook-file.js';
import { setOutlet } from '../../lib/notebook/outlet.js';
import { ROOT } from './needs.js';

const require = createRequire(join(ROOT, 'notebooks/any.js'));
const AsyncFunction = (async () => {}).constructor;

/** A cell as plain JavaScript, with its last value shown as the kernel would. */
function scriptOf(cell) {
  const ts = require('typescript');
  const source = joined(cell.source).replace(
    /^import \{([^}]*)\} from ('[^']*');/gm,
    (_, names, from) => `const {${names.replace(/\btype \w+,?/g, '')}} = require(${from});`,
  );
  const last = ts.createSourceFile('cell.ts', source, ts.ScriptTarget.Latest, true).statements.at(-1);
  const shown = ts.isExpressionStatement(last)
    ? `${source.slice(0, last.getStart())};showLast(${last.expression.getText()});`
    : source;
  return ts.transpile(shown, { target: ts.ScriptTarget.ES2022 });
}

/**
 * Runs code cells in this process, without the seconds that Jupyter and a kernel take to start. The run hands each
 * output to `take` with its cell, and ends early once that gives true.
 */
export function bareRunner(cells) {
  // Each cell is a block within the last, since a later one may declare a name again.
  const blocks = cells.map(
    (cell, i) =>
      `{ enterCell(${i});\n${scriptOf(cell)}${isTagged(cell, 'parameters') ? 'Object.assign(parameters, changes);' : ''}`,
  );
  const program = new AsyncFunction(
    'require',
    'changes',
    'enterCell',
    'showLast',
    'console',
    blocks.join('\n') + '}'.repeat(cells.length),
  );
  const { show } = require('ionobook/notebook');
  return async (changes, take, library = require('ionobook')) => {
    const load = (name) => (name === 'ionobook' ? library : require(name));
    const stop = new Error('Enough.');
    let cell;
    const outlet = (data, displayId) => {
      if (!displayId && take(data, cell) === true) throw stop;
    };
    const enterCell = (i) => {
      cell = cells[i];
    };
    const log = (...values) => outlet({ 'text/plain': `${format(...values)}\n` });
    setOutlet(outlet);
    try {
      await program(load, structuredClone(changes), enterCell, (value) => value && show(value), { log });
    } catch (error) {
      if (error !== stop) throw error;
    } finally {
      setOutlet(undefined);
    }
  };
}
