import { type Cell, isTagged, joined, type Notebook } from '../../../kernel/notebook.js';
import { find, make } from '../site/elements.js';
import { addTools } from '../site/reading.js';
import { keep, recall } from '../site/storage.js';
import { type CellSetting, LiveCell } from './cell.js';

// The cells of a page together: making them, keeping their edits, and writing them out.

type Handlers = Pick<CellSetting, 'onEdit' | 'onRun'>;

/** Two books on one host each have their own edits. */
const EDITS_KEY = `edits ${location.pathname.replace(/\.html$/, '')}`;
const ANSWER_MARK = /^\/\/ Answer\n/;

function ownAnswer(before: Element): HTMLElement {
  const code = make('div', { className: 'code' }, make('pre'));
  addTools(code);
  const element = make('div', { className: 'cell own' }, code, make('div', { className: 'outputs' }));
  before.before(element);
  return element;
}

/** Every code cell of the page, and an empty one before each worked answer. */
export function makeCells({ cells }: Notebook, handlers: Handlers): LiveCell[] {
  const folds = [...document.querySelectorAll('details.answer')];
  return cells.flatMap((cell, index) => {
    const [key, isAnswer] = [cell.id ?? String(index), isTagged(cell, 'answer')];
    const fold = isAnswer && !(index > 0 && isTagged(cells[index - 1], 'answer')) && folds.shift();
    const own = fold
      ? [new LiveCell({ ...handlers, element: ownAnswer(fold), key: `own-${key}`, index, kind: 'own', original: '' })]
      : [];
    if (cell.cell_type !== 'code') return own;
    const kind = isAnswer ? 'answer' : isTagged(cell, 'parameters') ? 'parameters' : 'lesson';
    // A text box has only one kind of line end.
    const original = joined(cell.source).replace(/\r\n?/g, '\n').replace(ANSWER_MARK, '');
    return [...own, new LiveCell({ ...handlers, element: find(`[data-cell="${index}"]`), key, index, kind, original })];
  });
}

function keptEdits(): Record<string, unknown> {
  try {
    const { formatVersion, sources } = JSON.parse(recall(EDITS_KEY) ?? '{}');
    return formatVersion === 1 ? { ...sources } : {};
  } catch {
    return {};
  }
}

/** Only this cell's entry changes, so that two tabs do not undo each other. Gives whether the browser took it. */
export function keepEdit({ setting, source, isEdited }: LiveCell): boolean {
  const sources = { ...keptEdits(), [setting.key]: isEdited ? source : undefined };
  return keep(EDITS_KEY, JSON.stringify({ formatVersion: 1, sources }));
}

export function restoreEdits(cells: readonly LiveCell[]): void {
  const sources = keptEdits();
  for (const cell of cells) {
    const source = sources[cell.setting.key];
    if (typeof source === 'string') cell.edit(source);
  }
}

export function forgetEdits(): void {
  keep(EDITS_KEY);
}

/** The notebook with the reader's edits and answers, and the outputs that were computed in this page and still hold. */
export function editedNotebook(notebook: Notebook, live: readonly LiveCell[]): Notebook {
  const cells = notebook.cells.flatMap((cell, index): Cell[] => {
    const here = live.filter(
      ({ setting, source }) => setting.index === index && (setting.kind !== 'own' || source.trim()),
    );
    const written = here.map(({ setting, source, ranSource, outputs, isEdited }): Cell => {
      const own = { cell_type: 'code', ...(cell.id && { id: setting.key }), metadata: {}, source } as const;
      const base = setting.kind === 'own' ? own : { ...cell, ...(isEdited && { source }) };
      return { ...base, outputs: ranSource === source ? outputs : [], execution_count: null };
    });
    return cell.cell_type === 'code' ? written : [...written, cell];
  });
  // The stamp vouches for outputs that are no longer there.
  const { ionobook: _, ...metadata } = notebook.metadata;
  return { ...notebook, cells, metadata };
}
