import { compiler, type SyntaxNode } from './tslab.js';

/** New text for a stretch of the source. */
type Edit = readonly [start: number, end: number, text: string];

function editFor(node: SyntaxNode): Edit | undefined {
  if (compiler.isShorthandPropertyAssignment(node)) {
    return [node.name.getStart(), node.name.end, `${node.name.text}: ${node.name.text}`];
  }
  const key = compiler.isBindingElement(node) ? node.propertyName : undefined;
  return key && compiler.isIdentifier(key) ? [key.getStart(), key.end, JSON.stringify(key.text)] : undefined;
}

/**
 * tslab rewrites each name from an earlier cell to where it keeps the value. It misses the name in `{ name }`, and
 * wrongly takes the key in `const { key: other } = record` for one. This spells both in a way that it gets right.
 */
export function spellOut(source: string): string {
  const edits: Edit[] = [];
  const visit = (node: SyntaxNode): void => {
    const edit = editFor(node);
    if (edit) edits.push(edit);
    compiler.forEachChild(node, visit);
  };
  visit(compiler.createSourceFile('cell.ts', source, compiler.ScriptTarget.Latest, true));
  return edits
    .sort((a, b) => b[0] - a[0])
    .reduce((text, [start, end, put]) => text.slice(0, start) + put + text.slice(end), source);
}
