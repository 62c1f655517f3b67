import { relative, resolve } from 'node:path';
import ts from 'typescript';

/** One exported name, as its declaration and doc comment describe it. */
export interface Export {
  readonly entry: string;
  readonly name: string;
  /** The folder of lib/ that is its home. */
  readonly area: string;
  readonly isType: boolean;
  readonly signature: string;
  readonly summary: string;
  /** Each is `expression // value`. */
  readonly examples: readonly string[];
}

const ENTRIES = { ionobook: 'index', 'ionobook/figures': 'figures/index', 'ionobook/notebook': 'notebook/index' };
const AREAS: Readonly<Record<string, string>> = {
  archive: 'Files and data',
  tec: 'TEC and irregularities',
  climatology: 'Climatology',
  forecast: 'Forecast',
  positioning: 'Positioning',
  simulation: 'Simulator',
  stats: 'Statistics',
  core: 'Time, geometry, constants and errors',
  'ionobook/figures': 'ionobook/figures',
  'ionobook/notebook': 'ionobook/notebook',
};

const oneLine = (text: string): string =>
  text
    .replace(/\/\*\*.*?\*\//gs, '')
    .replace(/\s+/g, ' ')
    .replace(/import\("[^"]*"\)\./g, '')
    .trim();

/** A parameter that is taken apart has no name, and gets the last word of its type. */
function parameterOf({ name, type, dotDotDotToken, questionToken }: ts.ParameterDeclaration, index: number): string {
  const lastWord = type?.getText().match(/[A-Z][a-z]+(?=[^A-Z]*$)/)?.[0];
  const label = ts.isIdentifier(name) ? name.text : (lastWord?.toLowerCase() ?? `argument${index}`);
  return `${dotDotDotToken ? '...' : ''}${label}${questionToken ? '?' : ''}: ${type?.getText()}`;
}

function signatureOf(name: string, node: ts.Declaration): string {
  if (ts.isFunctionDeclaration(node)) {
    const parameters = node.parameters.map(parameterOf);
    return oneLine(`${name}(${parameters.join(', ')}): ${node.type?.getText()}`);
  }
  return ts.isVariableDeclaration(node) && (node.type ?? node.initializer)
    ? oneLine(`${name}${node.type ? `: ${node.type.getText()}` : ` = ${node.initializer?.getText()}`}`)
    : name;
}

function fieldsOf(checker: ts.TypeChecker, symbol: ts.Symbol, node: ts.Declaration): string {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  if (type.isUnion() || checker.isTupleType(type) || type.getCallSignatures().length > 0)
    return `${symbol.name} = ${oneLine((node as ts.TypeAliasDeclaration).type.getText()).replace(/^\| /, '')}`;
  const names = type.getProperties().map(({ name, flags }) => name + (flags & ts.SymbolFlags.Optional ? '?' : ''));
  return `${symbol.name} { ${names.join(', ')} }`;
}

/** What a module exports. The members of a namespace are named after it. */
function namesOf(checker: ts.TypeChecker, module: ts.Symbol, prefix = ''): [string, ts.Symbol][] {
  return checker.getExportsOfModule(module).flatMap((alias): [string, ts.Symbol][] => {
    const name = prefix + alias.name;
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    return symbol.flags & ts.SymbolFlags.ValueModule ? namesOf(checker, symbol, `${name}.`) : [[name, symbol]];
  });
}

/** All that the package exports, read from the built declarations. */
export function readExports(): Export[] {
  const files = Object.values(ENTRIES).map((path) => resolve(`dist/${path}.d.ts`));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, strict: true, types: ['node'] });
  const checker = program.getTypeChecker();
  return Object.keys(ENTRIES).flatMap((entry, i) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(files[i]) as ts.SourceFile) as ts.Symbol;
    return namesOf(checker, module).map(([name, symbol]): Export => {
      const [node] = symbol.declarations as ts.Declaration[];
      const [folder] = relative('dist', node.getSourceFile().fileName).split(/[\\/]/);
      const isType = !(symbol.flags & ts.SymbolFlags.Value);
      return {
        entry,
        name,
        area: entry === 'ionobook' ? (folder in AREAS ? folder : 'archive') : entry,
        isType,
        signature: isType ? fieldsOf(checker, symbol, node) : signatureOf(name, node),
        summary: oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker))),
        examples: symbol
          .getJsDocTags()
          .flatMap(({ name, text }) => (name === 'example' ? [oneLine(ts.displayPartsToString(text))] : [])),
      };
    });
  });
}

function itemOf({ signature, summary, examples }: Export): string {
  const lines = [`\`${signature}\``, summary, ...examples.map((example) => `Example: \`${example}\``)];
  return `- ${lines.filter(Boolean).join('\\\n  ')}`;
}

/** docs/library.md. */
export function referencePage(exports: readonly Export[]): string {
  const sections = Object.entries(AREAS).map(([area, title]) => {
    const own = exports.filter((one) => one.area === area).sort((a, b) => a.name.localeCompare(b.name, 'en'));
    const [values, types] = [false, true].map((isType) =>
      own
        .filter((one) => one.isType === isType)
        .map(itemOf)
        .join('\n'),
    );
    return `## ${title}\n\n${values}\n\n<details><summary>Types</summary>\n\n${types}\n\n</details>`;
  });
  const opening =
    'Made by `npm run docs` from the doc comments; the tests run every example, with the `observations` and `orbits` of the simulated flare. Names come from `ionobook` unless a ' +
    'heading says otherwise. They carry their units: `timeGpsS` is seconds of GPS time since 1980-01-06, and what is ' +
    'unknown is NaN. The options are in [method](method.md#settings) and on the page of each topic. `ionobook/danfo` is danfojs-node, with one addition: `toDataFrame(result, part?)` makes a DataFrame of any result.';
  return `# Library reference\n\n${opening}\n\n${sections.join('\n\n')}\n`;
}
