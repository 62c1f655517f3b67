import renderMathInElement from 'katex/contrib/auto-render';

const delimiters = [
  { left: '$$', right: '$$', display: true },
  { left: '$', right: '$', display: false },
];

/** Typesets the TeX in the prose of a page, or of a part of it. */
export function typeset(root: ParentNode): void {
  for (const prose of root.querySelectorAll('.prose')) renderMathInElement(prose, { delimiters });
}
