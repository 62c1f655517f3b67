import './maps.js';
import { CONFIG, draw } from './draw.js';
import { imageOf } from './export.js';
import { typeset } from './mathematics.js';

// The script of an exported page: it typesets the prose and draws the figures.

typeset(document);

for (const element of document.querySelectorAll<HTMLElement>('.figure')) {
  const figure = JSON.parse(element.textContent ?? '');
  element.replaceChildren();
  draw(element, figure);
}

// `saveFigure` opens a page with this element, and reads the picture from it.
const order = document.querySelector<HTMLElement>('#image[data-request]');
if (order) {
  const figure = { ...JSON.parse(order.textContent ?? ''), config: CONFIG };
  const toBase64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  void imageOf(figure, JSON.parse(order.dataset.request ?? ''))
    .then(
      (bytes) => ({ image: toBase64(bytes) }),
      (error: unknown) => ({ fault: String(error) }),
    )
    .then((answer) => {
      document.body.replaceChildren();
      Object.assign(document.body.dataset, answer);
    });
}
