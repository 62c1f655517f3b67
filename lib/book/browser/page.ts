import renderMathInElement from 'katex/contrib/auto-render';
import { draw } from './draw.js';

// The script of an exported page: it typesets the prose and draws the figures.

const delimiters = [
  { left: '$$', right: '$$', display: true },
  { left: '$', right: '$', display: false },
];
for (const prose of document.querySelectorAll('.prose')) renderMathInElement(prose, { delimiters });

for (const element of document.querySelectorAll<HTMLElement>('.figure')) {
  const figure = JSON.parse(element.textContent ?? '');
  element.replaceChildren();
  draw(element, figure);
}
