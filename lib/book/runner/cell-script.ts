import { type ImportDeclaration, type ModuleDeclaration, type Pattern, parse, type Statement } from 'acorn';
import { transform } from 'sucrase';

/** A cell as plain JavaScript. */
export interface CellScript {
  /** The body of an async function of `$load` and `$keep`, which gives the cell's last value. */
  readonly body: string;
  /** The constants, functions and classes that it declares. It hands their values to `$keep`, in this order. */
  readonly constants: readonly string[];
  /** Its variables, which the surrounding scope must declare, as later cells can change them. */
  readonly variables: readonly string[];
  readonly imports: readonly string[];
}

type TopLevel = Statement | ModuleDeclaration;

function namesIn(pattern: Pattern | null): string[] {
  if (pattern?.type === 'Identifier') return [pattern.name];
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(namesIn);
  if (pattern?.type === 'ObjectPattern')
    return pattern.properties.flatMap((part) => namesIn(part.type === 'Property' ? part.value : part));
  if (pattern?.type === 'AssignmentPattern') return namesIn(pattern.left);
  return pattern?.type === 'RestElement' ? namesIn(pattern.argument) : [];
}

function declaredBy(node: TopLevel): string[] {
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name);
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => namesIn(id));
  return node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration' ? [node.id.name] : [];
}

const isVariable = (node: TopLevel): boolean => node.type === 'VariableDeclaration' && node.kind !== 'const';

function importText({ specifiers, source }: ImportDeclaration): string {
  const lines = specifiers.map((specifier) => {
    const imported = specifier.type === 'ImportSpecifier' ? specifier.imported : undefined;
    const name = imported?.type === 'Identifier' ? imported.name : imported?.value;
    const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
    return `const ${specifier.local.name} = $load(${source.raw}, ${JSON.stringify(name ?? whole)});`;
  });
  return lines.join(' ') || `$load(${source.raw}, '*');`;
}

/** Takes the types out of a cell, without checking them, and makes its names ready to be passed on. */
export function cellScript(source: string): CellScript {
  const { code } = transform(source, {
    transforms: ['typescript'],
    disableESTransforms: true,
    keepUnusedImports: true,
  });
  const nodes = parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body.flatMap((node): TopLevel[] => {
    if (node.type === 'ExportNamedDeclaration') return node.declaration ? [node.declaration] : [];
    return node.type === 'EmptyStatement' ? [] : [node];
  });
  const textOf = ({ start, end }: { start: number; end: number }): string => code.slice(start, end);
  const statements = nodes.map((node, i) => {
    if (node.type === 'ImportDeclaration') return importText(node);
    if (node.type === 'VariableDeclaration' && isVariable(node))
      return node.declarations.map((one) => `(${textOf(one)}${one.init ? '' : ' = undefined'});`).join(' ');
    const isLastValue = node.type === 'ExpressionStatement' && i === nodes.length - 1;
    return isLastValue ? `$last = (${textOf(node.expression)});` : `${textOf(node)};`;
  });
  const constants = nodes.filter((node) => !isVariable(node)).flatMap(declaredBy);
  return {
    body: ['let $last;', ...statements, `$keep([${constants}]);`, 'return $last;'].join('\n'),
    constants,
    variables: nodes.filter(isVariable).flatMap(declaredBy),
    imports: nodes.flatMap((node) => (node.type === 'ImportDeclaration' ? [String(node.source.value)] : [])),
  };
}
