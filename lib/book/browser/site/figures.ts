import type { draw as Draw } from '../draw.js';
import { runScript } from './assets.js';

// Draws each figure when it comes near the screen.

/** The text of a page that is printed, in CSS pixels. */
const PRINTED_WIDTH_PX = 680;

const scripts = new Map<string, Promise<void>>();
/** For each figure that is not drawn yet, what draws it once its scripts are there. */
const waiting = new Map<Element, { readonly loaded: Promise<unknown>; drawNow?: () => void }>();
const drawn = new Map<Element, () => void>();

function script(name: string): Promise<void> {
  if (!scripts.has(name)) scripts.set(name, runScript(name));
  return scripts.get(name) as Promise<void>;
}

const nearScreen = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries)
      if (isIntersecting) void waiting.get(target)?.loaded.then(() => waiting.get(target)?.drawNow?.());
  },
  { rootMargin: '300px 0px' },
);

/** A figure has a least width. On a narrower screen it is shrunk whole, so that none of it is cut off. */
const fitting = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    const figure = target.firstElementChild as HTMLElement | null;
    if (!figure?.offsetWidth || matchMedia('print').matches) continue;
    const scale = Math.min(1, target.clientWidth / figure.offsetWidth);
    figure.style.setProperty('--shrink', scale < 0.995 ? `scale(${scale})` : 'none');
    // In the next frame, as this changes the size that is being watched.
    requestAnimationFrame(() => figure.style.setProperty('--spare', `${(scale - 1) * figure.offsetHeight}px`));
    figure.style.setProperty('--drawn-width', `${figure.offsetWidth}px`);
    figure.style.setProperty('--printed-scale', `${Math.min(1, PRINTED_WIDTH_PX / figure.offsetWidth)}`);
  }
});

export function watchFigures(root: ParentNode): void {
  for (const element of root.querySelectorAll<HTMLElement>('.figure')) {
    const json = element.textContent ?? '';
    const drawNow = (): void => {
      waiting.delete(element);
      nearScreen.unobserve(element);
      element.replaceChildren();
      drawn.set(element, (Reflect.get(window, 'ionobookDraw') as typeof Draw)(element, JSON.parse(json)));
    };
    const loaded = Promise.all([script('plotly'), json.includes('"scattergeo"') && script('maps')]).then(
      () => Object.assign(entry, { drawNow }),
      (error: Error) => element.replaceChildren(error.message),
    );
    const entry: { loaded: Promise<unknown> } = { loaded };
    waiting.set(element, entry);
    nearScreen.observe(element);
    fitting.observe(element.parentElement as HTMLElement);
  }
}

/** Frees the figures of a part of the page that is about to go. */
export function dropFigures(root: ParentNode): void {
  for (const element of root.querySelectorAll('.figure')) {
    drawn.get(element)?.();
    drawn.delete(element);
    waiting.delete(element);
    nearScreen.unobserve(element);
    fitting.unobserve(element.parentElement as HTMLElement);
  }
}

addEventListener('beforeprint', () => {
  for (const [element, { drawNow }] of waiting) if (!element.closest('details:not([open])')) drawNow?.();
});
