import { button, find, make } from './elements.js';
import { keep, recall } from './storage.js';

// The aids to reading that every page has.

/** On a narrow screen the sidebar is behind a button. */
export function startMenu(): void {
  const [menu, sidebar] = [find('#ui-menu'), find('#ui-sidebar')];
  const show = (isOpen: boolean): void => {
    menu.ariaExpanded = String(isOpen);
    sidebar.classList.toggle('open', isOpen);
  };
  menu.addEventListener('click', () => show(menu.ariaExpanded !== 'true'));
  sidebar.addEventListener('click', ({ target }) => (target as Element).matches('a') && show(false));
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && show(false));
  sidebar.scrollTop = (sidebar.querySelector<HTMLElement>('[aria-current]')?.offsetTop ?? 0) - innerHeight / 3;
}

/** Folds all code away, here and on the pages that follow. A folded cell has a button that opens it alone. */
export function startFolding(): void {
  const [fold, cells] = [find('#ui-fold'), [...document.querySelectorAll<HTMLElement>('.cell:not(.own)')]];
  const apply = (isFolded: boolean): void => {
    for (const cell of cells) cell.classList.toggle('folded', isFolded && !cell.closest('.as-code'));
    fold.textContent = isFolded ? 'Show code' : 'Hide code';
  };
  for (const cell of cells) {
    const open = (): void => {
      cell.classList.remove('folded');
      cell.querySelector<HTMLElement>('textarea, .tools button')?.focus();
    };
    cell.prepend(Object.assign(button('Show this code', open), { className: 'unfold' }));
  }
  fold.hidden = cells.length === 0;
  fold.addEventListener('click', () => {
    const isFolded = fold.textContent === 'Hide code';
    keep('folded', isFolded ? 'yes' : undefined);
    apply(isFolded);
  });
  apply(recall('folded') !== undefined);
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page that is served without HTTPS has only the old way.
    const [spare, focused] = [make('textarea', { value: text, className: 'unseen' }), document.activeElement];
    document.body.append(spare);
    spare.select();
    const isCopied = document.execCommand('copy');
    spare.remove();
    (focused as HTMLElement | null)?.focus();
    return isCopied;
  }
}

/** Gives a block of code its row of buttons, with Copy in it. */
export function addTools(code: HTMLElement): void {
  const copier = button('Copy', async () => {
    const isCopied = await copy(code.querySelector('textarea')?.value ?? find('pre', code).textContent ?? '');
    copier.textContent = isCopied ? 'Copied' : 'Could not copy';
    setTimeout(() => copier.replaceChildren('Copy'), 1500);
  });
  code.append(make('div', { className: 'tools' }, copier));
}

export function startCopying(): void {
  for (const pre of document.querySelectorAll('.prose pre')) {
    const code = make('div', { className: 'code' });
    pre.replaceWith(code);
    code.append(pre);
  }
  document.querySelectorAll<HTMLElement>('.code').forEach(addTools);
}

/** The scorecard's filter. */
export function startFilter(form: HTMLFormElement): void {
  const rows = [...document.querySelectorAll<HTMLElement>('tr[data-verdict]')];
  const apply = (): void => {
    const [words, evidence, verdict] = ['words', 'evidence', 'verdict'].map((name) =>
      String(new FormData(form).get(name)),
    );
    for (const row of rows) {
      const text = (row.textContent ?? '').toLowerCase();
      const hasWords = words
        .toLowerCase()
        .split(/\s+/)
        .every((word) => text.includes(word));
      row.hidden =
        !hasWords || ![row.dataset.evidence, ''].includes(evidence) || ![row.dataset.verdict, ''].includes(verdict);
    }
    for (const chapter of document.querySelectorAll<HTMLElement>('.chapter'))
      chapter.hidden = !chapter.querySelector('tr[data-verdict]:not([hidden])');
    find('output', form).textContent = `${rows.filter(({ hidden }) => !hidden).length} of ${rows.length} rows`;
  };
  form.addEventListener('input', apply);
  form.addEventListener('submit', (event) => event.preventDefault());
  apply();
}
