import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { FIGURE_MIME } from '../../lib/notebook/mime.js';
import { isTagged, joined } from '../../lib/notebook/notebook-file.js';
import { setOutlet } from '../../lib/notebook/outlet.js';
import { ROOT } from './needs.js';

const require = createRequire(join(ROOT, 'notebooks/any.js'));
const AsyncFunction = (async () => {}).constructor;

/** A cell as plain JavaScript, with its last value shown as the kernel would. */
function scriptOf(cell) {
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

/** The numbers of an output: not its title, its banner or its marks, in which a parameter may only be echoed. */
function resultOf(bundle) {
  const figure = bundle[FIGURE_MIME];
  if (figure)
    return {
      data: JSON.stringify(figure.data.map(({ name: _, hovertemplate: __, ...trace }) => trace)),
      view: JSON.stringify(figure.layout.xaxis?.range),
    };
  return { data: /<tbody>.*<\/tbody>/s.exec(bundle['text/html'])?.[0] };
}

/**
 * Runs the cells of a notebook in this process, without the exercises, which takes a tenth of the kernel's time.
 * The run gives its results, up to and including the first for which `isEnough` holds.
 */
export function bareRunner({ cells }) {
  const code = cells.filter((cell) => cell.cell_type === 'code' && !isTagged(cell, 'answer'));
  // Each cell is a block within the last, since a later one may declare a name again.
  const blocks = code.map(
    (cell) => `{\n${scriptOf(cell)}${isTagged(cell, 'parameters') ? 'Object.assign(parameters, changes);' : ''}`,
  );
  const program = new AsyncFunction(
    'require',
    'changes',
    'showLast',
    'console',
    blocks.join('\n') + '}'.repeat(code.length),
  );
  const { show } = require('ionobook/notebook');
  return async (changes, isEnough = () => false) => {
    const [results, stop] = [[], new Error('Enough.')];
    setOutlet((bundle) => {
      const result = resultOf(bundle);
      if (result.data && isEnough(result, results.push(result) - 1)) throw stop;
    });
    try {
      await program(require, structuredClone(changes), (value) => value && show(value), { log() {} });
    } catch (error) {
      if (error !== stop) throw error;
    } finally {
      setOutlet(undefined);
    }
    return results;
  };
}
