import { make } from './elements.js';

const texts = new Map<string, string>();
Object.assign(window, { ionobookAsset: (name: string, text: string): unknown => texts.set(name, text) });

/** Runs `assets/name.js`. Unlike a fetch, that works from a disk too. */
export function runScript(name: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const src = `assets/${name}.js`;
    const remedy = 'Wait until the book is built, or copy its whole folder again.';
    const onerror = (): void => reject(new Error(`The book's file ${src} could not be loaded. ${remedy}`));
    const script = make('script', { src, onerror, onload: () => resolve() });
    document.head.append(script);
  });
}

/** The text that an asset's script hands over. */
export async function loadAsset(name: string): Promise<string> {
  await runScript(name);
  const text = texts.get(name);
  texts.delete(name);
  if (text === undefined) throw new Error(`The book's file assets/${name}.js is damaged. Copy its whole folder again.`);
  return text;
}
