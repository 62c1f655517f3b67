import type { Output } from '../../../kernel/notebook.js';
import { highlighted } from '../../markdown.js';
import { outputsHtml } from '../../outputs.js';
import { typeset } from '../mathematics.js';
import { button, find, make } from '../site/elements.js';
import { dropFigures, watchFigures } from '../site/figures.js';

/** A cell of the lesson, its parameters, a worked answer, or the reader's own answer. */
export type CellKind = 'lesson' | 'parameters' | 'answer' | 'own';

export interface CellSetting {
  readonly element: HTMLElement;
  /** Under which its edits are kept. */
  readonly key: string;
  /** Its place in the notebook. The reader's own answer has that of the worked one that follows. */
  readonly index: number;
  readonly kind: CellKind;
  readonly original: string;
  onEdit(cell: LiveCell): void;
  onRun(cell: LiveCell): void;
}

/** A code cell in the page: its editor and its outputs. */
export class LiveCell {
  readonly setting: CellSetting;
  /** The code that the worker last ran for it, if what that made still holds. */
  ranSource: string | undefined;
  /** Of a run in this page. */
  outputs: Output[] = [];
  private readonly editor: HTMLTextAreaElement;
  private readonly shown: HTMLElement;
  private readonly undo: HTMLButtonElement;
  private showsEarlierRun = true;

  constructor(setting: CellSetting) {
    const { element, original, kind } = setting;
    this.setting = setting;
    this.shown = find('.outputs', element);
    // The text is typed into a clear box that lies over its coloured copy.
    this.editor = make('textarea', {
      ...{ value: original, spellcheck: false, autocapitalize: 'off', autocomplete: 'off', rows: 1 },
      ariaLabel: `${kind === 'own' ? 'Your answer' : 'Code'}. Shift and Enter runs it`,
      placeholder: kind === 'own' ? 'Try it here. The names of the lesson are at hand.' : '',
    });
    const coloured = find('pre', element);
    coloured.ariaHidden = 'true';
    coloured.after(this.editor);
    this.undo = button('Undo my edits', () => {
      this.edit(original);
      this.editor.focus();
    });
    this.undo.hidden = true;
    find('.tools', element).prepend(
      this.undo,
      button('Run cell', () => setting.onRun(this)),
    );
    this.editor.addEventListener('input', () => this.edit(this.editor.value));
    this.editor.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || !(event.shiftKey || event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      setting.onRun(this);
    });
  }

  get source(): string {
    return this.editor.value;
  }

  get isEdited(): boolean {
    return this.source !== this.setting.original;
  }

  get isExercise(): boolean {
    return this.setting.kind === 'answer' || this.setting.kind === 'own';
  }

  edit(source: string): void {
    const { element, onEdit } = this.setting;
    if (this.editor.value !== source) this.editor.value = source;
    // A last line that is empty would have no height.
    find('pre', element).innerHTML = `${highlighted(source)}\n`;
    element.classList.toggle('edited', this.isEdited);
    this.undo.hidden = !this.isEdited;
    onEdit(this);
  }

  /** What it shows no longer follows from the code and the parameters as they are. */
  outdate(): void {
    this.ranSource = undefined;
    if (this.shown.childElementCount > 0) this.shown.dataset.state = 'stale';
  }

  /** Shows nothing, so that no number of another run can be taken for this one's. */
  skip(): void {
    const hadOutputs = this.shown.childElementCount > 0 || this.shown.dataset.state === 'skipped';
    this.ranSource = undefined;
    this.clear();
    if (hadOutputs) this.shown.dataset.state = 'skipped';
  }

  /** Its old outputs stay until the first new one, so that the page does not jump. */
  begin(): void {
    this.showsEarlierRun = true;
    this.setting.element.ariaBusy = 'true';
  }

  show(place: number, output: Output): void {
    if (this.showsEarlierRun) this.clear();
    this.outputs[place] = output;
    const holder = make('div', { innerHTML: outputsHtml([output]) });
    typeset(holder);
    watchFigures(holder);
    const [fresh, old] = [holder.children[0], this.shown.children[place]];
    if (old) old.replaceWith(fresh);
    else this.shown.append(fresh);
  }

  end(fault?: Output): void {
    if (this.showsEarlierRun) this.clear();
    if (fault) this.show(this.outputs.length, fault);
    this.setting.element.ariaBusy = 'false';
  }

  /** Opens whatever hides it, and brings it into view. */
  reveal(): void {
    const { element } = this.setting;
    element.classList.remove('folded');
    element.closest('details')?.setAttribute('open', '');
    element.scrollIntoView({ block: 'center' });
  }

  private clear(): void {
    dropFigures(this.shown);
    this.shown.replaceChildren();
    delete this.shown.dataset.state;
    this.outputs = [];
    this.showsEarlierRun = false;
  }
}
