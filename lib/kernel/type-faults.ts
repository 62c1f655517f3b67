import { builtText } from '#platform/package-files';
import type { Fault } from './faults.js';
import type { Diagnostic } from './tslab.js';

// The compiler's complaints, with what a reader needs to act on them.

const UNKNOWN_NAME = /^Cannot find name '([\w$]+)'/;
const ENTRIES = {
  ionobook: 'index',
  'ionobook/figures': 'figures/index',
  'ionobook/notebook': 'notebook/index',
  'ionobook/danfo': 'danfo/index',
};
const MAX_COMPLAINTS = 5;

function importHints(diagnostics: readonly Diagnostic[]): string[] {
  const names = new Set(diagnostics.flatMap(({ messageText }) => UNKNOWN_NAME.exec(messageText)?.[1] ?? []));
  return [...names].map((name) => {
    const isExported = new RegExp(`export \\{[^}]*\\b${name}\\b[^}]*\\}|export \\* as ${name} |exports\\.${name} =`);
    const [entry] = Object.entries(ENTRIES).find(([, file]) => isExported.test(builtText(`${file}.js`))) ?? [];
    return entry
      ? `Begin the cell with: import { ${name} } from '${entry}';`
      : `If another cell makes ${name}, run that one first.`;
  });
}

/** A parameter is to blame if the cell compiles once its type is left open. */
function parameterHints(declarations: string, compiles: (declarations: string) => boolean): string[] {
  const [, record = ''] = /^declare const parameters: \{\n(.*?)^\};/ms.exec(declarations) ?? [];
  return [...record.matchAll(/^ +(\w+): ([\w[\]]+);/gm)].flatMap(([, name, type]) => {
    // The cells may have copied it into other records, or into a constant of the same name.
    const opened = declarations.replaceAll(`${name}: ${type}`, `${name}: any`);
    if (!compiles(opened)) return [];
    const remedy = type === 'string' ? 'A number, true or false is written with no quotes.' : 'Look at its value.';
    const kind = type === 'string' ? 'text' : `of type ${type}`;
    return [`The parameter ${name} is ${kind}, which does not fit here. ${remedy} Then run its cell again.`];
  });
}

/** `compiles` tries the same cell after other declarations. */
export function faultOfTypes(
  diagnostics: readonly Diagnostic[],
  source: string,
  declarations: string,
  compiles: (declarations: string) => boolean,
): Fault {
  const lines = source.split('\n');
  const complaints = diagnostics.slice(0, MAX_COMPLAINTS).flatMap(({ fileName, start, messageText }, i) => {
    if (i > 0 && start === diagnostics[i - 1].start) return [`  ${messageText}`];
    const place = `${fileName ? `${fileName}, line` : 'Line'} ${start.line + 1}: ${messageText}`;
    return fileName ? [place] : [place, `    ${lines[start.line]?.trim() ?? ''}`];
  });
  const imports = importHints(diagnostics);
  const hints = imports.length > 0 ? imports : parameterHints(declarations, compiles);
  return { ename: 'TypeError', evalue: diagnostics[0].messageText, traceback: [...hints, ...complaints] };
}
