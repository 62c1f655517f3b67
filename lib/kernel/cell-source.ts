import { compiler, type SyntaxNode } from './tslab.js';

/** New text for a stretch of the source. */
type Edit = readonly [start: number, end: number, text: string];

/** The global through which every `await` of a cell goes, so that an interrupted cell never wakes up again. */
export const AWAIT_GUARD = 'ionobookAwait';

function nodesOf(source: string): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  const visit = (node: SyntaxNode): void => {
    nodes.push(node);
    compiler.forEachChild(node, visit);
  };
  visit(compiler.createSourceFile('cell.ts', source, compiler.ScriptTarget.Latest, true));
  return nodes;
}

function edited(source: string, editsFor: (node: SyntaxNode) => Edit[]): string {
  return nodesOf(source)
    .flatMap(editsFor)
    .sort((a, b) => b[0] - a[0])
    .reduce((text, [start, end, put]) => text.slice(0, start) + put + text.slice(end), source);
}

/**
 * tslab rewrites each name from an earlier cell to where it keeps the value. It misses the name in `{ name }`, and
 * wrongly takes the key in `const { key: other } = record` for one. This spells both in a way that it gets right.
 */
export function spellOut(source: string): string {
  return edited(source, (node) => {
    if (compiler.isShorthandPropertyAssignment(node))
      return [[node.name.getStart(), node.name.end, `${node.name.text}: ${node.name.text}`]];
    const key = compiler.isBindingElement(node) ? node.propertyName : undefined;
    return key && compiler.isIdentifier(key) ? [[key.getStart(), key.end, JSON.stringify(key.text)]] : [];
  });
}

/** A compiled cell with a guard around all that it awaits. */
export function guardAwaits(script: string): string {
  if (!script.includes('await')) return script;
  return edited(script, (node) => {
    if (!compiler.isAwaitExpression(node)) return [];
    const [start, { end }] = [node.expression.getStart(), node];
    return [
      [start, start, ` ${AWAIT_GUARD}(`],
      [end, end, ')'],
    ];
  });
}

/** The places that help at the cursor may be about, the likeliest first: a name there, or the call that it is in. */
export function placesToInspect(source: string, cursor: number): number[] {
  const around = nodesOf(source).filter((node) => node.getStart() <= cursor);
  const names = around.filter((node) => compiler.isIdentifier(node) && cursor <= node.end);
  const isOpen = ({ end }: SyntaxNode): boolean => source[end - 1] !== ')' && source.slice(end, cursor).trim() === '';
  const calls = around.filter((node) => compiler.isCallOrNewExpression(node) && (cursor < node.end || isOpen(node)));
  return [...names.map(({ end }) => end - 1), ...calls.reverse().map(({ expression }) => expression.end - 1), cursor];
}
