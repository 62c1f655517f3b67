import MiniSearch from 'minisearch';
import type { Searchable } from '../../site/searchable.js';
import { loadAsset } from './assets.js';
import { find, make } from './elements.js';

const MAX_FOUND = 12;
const EXCERPT_CHARACTERS = 140;

/** Turns `&amp;` back into a character. Nothing in it is taken as a tag. */
const decoded = (html: string): string => make('textarea', { innerHTML: html }).value;

async function openIndex(): Promise<(words: string) => Searchable[]> {
  const sections: Searchable[] = JSON.parse(await loadAsset('search'));
  const index = new MiniSearch({ fields: ['title', 'text'] });
  index.addAll(sections.map((section, id) => ({ id, ...section })));
  const options = { prefix: true, fuzzy: 0.15, combineWith: 'AND', boost: { title: 4 } } as const;
  return (words: string) => index.search(words, options).map(({ id }) => sections[id]);
}

function hitOf({ href, page, title, text }: Searchable, words: string): HTMLElement {
  const [heading, plain] = [title, text].map(decoded);
  const from = Math.max(0, plain.toLowerCase().indexOf(words.toLowerCase().split(/\s+/)[0]) - 40);
  const excerpt = `${from > 0 ? '…' : ''}${plain.slice(from, from + EXCERPT_CHARACTERS)}…`;
  return make(
    'a',
    { href },
    make('b', {}, heading === page ? page : `${page} › ${heading}`),
    make('small', {}, excerpt),
  );
}

/** The search box. Its index comes with the book, and is loaded at the first word. */
export function startSearch(): void {
  const [box, input, list] = [find('#ui-search'), find<HTMLInputElement>('#ui-search input'), find('#ui-found')];
  let opening: ReturnType<typeof openIndex> | undefined;
  const update = async (): Promise<void> => {
    try {
      opening ??= openIndex();
      const [search, words] = [await opening, input.value.trim()];
      const hits = search(words)
        .slice(0, MAX_FOUND)
        .map((hit) => hitOf(hit, words));
      list.replaceChildren(...(hits.length > 0 ? hits : [make('p', {}, `Nothing has "${words}".`)]));
    } catch (error) {
      opening = undefined;
      list.replaceChildren(make('p', {}, (error as Error).message));
    }
    list.hidden = input.value.trim() === '';
  };
  input.addEventListener('input', update);
  box.addEventListener('keydown', (event) => {
    const stops = [input, ...list.querySelectorAll('a')];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(event.target as HTMLInputElement) + step]?.focus();
    if (step) event.preventDefault();
    if (event.key === 'Enter' && event.target === input) stops[1]?.click();
    if (event.key !== 'Escape') return;
    list.hidden = true;
    input.focus();
  });
  document.addEventListener('click', ({ target }) => {
    list.hidden = target !== input || input.value.trim() === '';
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || (event.target as Element).matches('input, textarea, select')) return;
    event.preventDefault();
    input.focus();
  });
}
