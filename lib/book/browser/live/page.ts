import { faultOutput, notebookText, textOf } from '../../../kernel/notebook.js';
import { type Values, withParameters } from '../../../kernel/parameter-values.js';
import { applyChanges } from '../../live/field-text.js';
import type { HeldFile, LivePage } from '../../live/protocol.js';
import { download } from '../download.js';
import { find, make } from '../site/elements.js';
import type { LiveCell } from './cell.js';
import { editedNotebook, forgetEdits, keepEdit, makeCells, restoreEdits } from './cells.js';
import { fileValues, lackOf, listFiles, offer, watchForFiles } from './files.js';
import { ParameterForm } from './form.js';
import { runUpTo, waitingAnswer, wholeRun } from './plan.js';
import { Session, Stopped } from './session.js';

const RECORDED_NOTE =
  'At first this page showed results from real files that do not come with the book. A run here has only the files that you give it, and else the simulator; each result says which. Reset brings the first ones back.';
const NOT_KEPT_NOTE = 'This browser does not let the page keep your edits. Download the notebook before you leave.';
const WRONG_VALUE = 'A parameter has a value that cannot be used.';

/** A notebook's page that runs: it ties the toolbar, the form, the files and the cells to a worker. */
class Page {
  private readonly page: LivePage;
  private readonly form: ParameterForm;
  private readonly cells: readonly LiveCell[];
  private readonly showedMeasurements = document.querySelector('[data-observed]') !== null;
  private readonly notes = new Set<string>();
  private readonly written = new Map<string, File>();
  private files: readonly File[] = [];
  private held: readonly HeldFile[] = [];
  private session?: Session;
  private running?: LiveCell;
  private working?: Promise<void>;
  /** The parameters as their cell last made them. */
  private parameters: Values;
  private isLessonRun = false;

  constructor(page: LivePage) {
    this.page = page;
    this.form = new ParameterForm(page.fields);
    this.parameters = applyChanges({}, Object.fromEntries(page.fields.map(({ name, value }) => [name, value])));
    this.cells = makeCells(page.notebook, { onEdit: (cell) => this.edited(cell), onRun: (cell) => this.run(cell) });
    restoreEdits(this.cells);
  }

  listen(): void {
    find('#ui-run').addEventListener('click', () => this.run());
    find('#ui-stop').addEventListener('click', () => this.stop());
    find('#ui-reset').addEventListener('click', () => this.reset());
    find('#ui-download').addEventListener('click', () => this.download());
    const form = document.querySelector('#ui-form');
    form?.addEventListener('input', () => this.changed());
    form?.addEventListener('change', () => this.form.changes() && this.form.writeAddress());
    form?.addEventListener('submit', (event) => {
      event.preventDefault();
      this.run();
    });
    for (const fold of document.querySelectorAll('details.answer'))
      fold.addEventListener('toggle', () => this.runOpenAnswers());
    watchForFiles((files) =>
      this.take([...this.files.filter(({ name }) => !files.some((one) => one.name === name)), ...files]),
    );

    const { taken, faults } = this.form.readAddress();
    for (const fault of faults) this.note(fault);
    if (taken > 0) this.changed();
    // Half of a link's values would give an answer to a question that no one asked.
    if (faults.length > 0) this.say('The address has values that cannot be used. See under the form.');
    else if (taken > 0) this.run();
  }

  private say(text: string): void {
    find('#ui-status').textContent = text;
  }

  private note(text: string): void {
    this.notes.add(text);
    document.querySelector('#ui-notes')?.replaceChildren(...[...this.notes].map((one) => make('li', {}, one)));
  }

  private outdateFrom(first: number): void {
    for (const cell of this.cells.slice(first)) cell.outdate();
    this.isLessonRun = false;
  }

  /** A run that is under way would end with results for what is no longer there. */
  private changed(first = 0): void {
    if (this.running && this.cells.indexOf(this.running) >= first) this.stop();
    this.outdateFrom(first);
    if (!this.working) this.say('Changed. Press Run.');
  }

  private edited(cell: LiveCell): void {
    if (!keepEdit(cell)) this.note(NOT_KEPT_NOTE);
    if (cell.isExercise) cell.outdate();
    else this.changed(this.cells.indexOf(cell));
  }

  private stop(): void {
    this.session?.stop();
    this.session = undefined;
    this.isLessonRun = false;
    for (const cell of this.cells) cell.ranSource = undefined;
  }

  private reset(): void {
    if (this.cells.some(({ isEdited }) => isEdited) && !confirm('Reset also undoes your edits to the code. Go on?'))
      return;
    this.stop();
    forgetEdits();
    history.replaceState(null, '', location.pathname);
    location.reload();
  }

  private download(): void {
    const typed = this.form.changes();
    if (!typed) {
      this.refuse();
      return;
    }
    const changes = { ...typed, ...fileValues(this.page.fields, this.held) };
    const names = new Set(Object.keys(changes).map((name) => name.split('.')[0]));
    const values = Object.entries(applyChanges(structuredClone(this.parameters), changes)).filter(([name]) =>
      names.has(name),
    );
    const notebook = editedNotebook(this.page.notebook, this.cells);
    download(
      `${this.page.name}.ipynb`,
      notebookText(names.size > 0 ? withParameters(notebook, Object.fromEntries(values)) : notebook),
    );
  }

  private refuse(): void {
    this.say(WRONG_VALUE);
    this.form.focusOnFault();
  }

  /** Does one piece of work with the worker, in place of any that is under way. It gives what to say at its end. */
  private start(work: (session: Session) => Promise<string>): void {
    if (this.working) this.stop();
    const attempt = async (): Promise<void> => {
      if (this.working !== own) return;
      this.showBusy(true);
      const outcome = await this.openSession()
        .then(work)
        .catch((error: Error) => {
          if (!(error instanceof Stopped)) this.stop();
          return error instanceof Stopped ? 'Stopped.' : error.message;
        });
      if (this.working !== own) return;
      this.working = undefined;
      this.showBusy(false);
      this.say(outcome);
      this.runOpenAnswers();
    };
    const own: Promise<void> = (this.working ?? Promise.resolve()).then(attempt);
    this.working = own;
  }

  private showBusy(isBusy: boolean): void {
    if (!isBusy && document.activeElement === find('#ui-stop')) find('#ui-run').focus();
    find<HTMLButtonElement>('#ui-stop').disabled = !isBusy;
    find('#ui-progress').hidden = !isBusy;
    find('#ui-progress').removeAttribute('value');
    if (isBusy) this.say('Starting…');
  }

  private async openSession(): Promise<Session> {
    if (this.session) return this.session;
    const session = new Session({
      loading: (name) => this.say(`Loading ${name}`),
      output: (place, output, isProgress): void => {
        this.running?.show(place, output);
        if (isProgress) this.say(textOf(output));
      },
    });
    this.session = session;
    this.held = await session.hold(this.files);
    const remove = (name: string): void => this.take(this.files.filter((_, i) => this.held[i]?.name !== name));
    if (document.querySelector('#ui-held')) listFiles(this.page.fields, this.held, remove);
    return session;
  }

  /** Holds these files in place of the earlier ones, and runs as soon as nothing is lacking. */
  private take(files: readonly File[]): void {
    this.files = files;
    this.stop();
    this.outdateFrom(0);
    this.start(async (session) => {
      if (files.length === 0) return 'Changed. Press Run.';
      if (!this.page.fields.some(({ takes }) => takes === 'observations'))
        this.note('This page takes from your files the days that suit its question. Its banners say what it took.');
      return lackOf(this.page.fields, this.held) ?? this.runCells(session);
    });
  }

  private run(target?: LiveCell): void {
    if (this.form.changes()) this.start((session) => this.runCells(session, target));
    else this.refuse();
  }

  private runOpenAnswers(): void {
    const waiting = waitingAnswer(this.cells);
    if (waiting && this.isLessonRun && !this.working) this.run(waiting);
  }

  private async runCells(session: Session, target?: LiveCell): Promise<string> {
    const { cells, page } = this;
    const typed = this.form.changes();
    if (!typed) return WRONG_VALUE;
    this.form.writeAddress();
    if (this.showedMeasurements) this.note(RECORDED_NOTE);
    const outlets = page.fields.flatMap(({ name, writesTo }) => (writesTo ? [[name, writesTo]] : []));
    const changes = { ...Object.fromEntries(outlets), ...typed, ...fileValues(page.fields, this.held) };
    const queue = target ? runUpTo(cells, target) : wholeRun(cells);
    if (!queue[0]?.isExercise) this.outdateFrom(cells.indexOf(queue[0]));
    if (queue[0] === cells[0]) this.written.clear();
    const [left, startMs] = [new Set(target ? queue : cells), performance.now()];
    let failures = 0;
    try {
      for (const [done, cell] of queue.entries()) {
        Object.assign(find('#ui-progress'), { max: queue.length, value: done });
        this.say(`Running cell ${done + 1} of ${queue.length}`);
        left.delete(cell);
        if (await this.runCell(session, cell, changes)) continue;
        failures++;
        if (cell.isExercise) continue;
        cell.reveal();
        return 'An error stopped the run. It is shown at its cell.';
      }
    } finally {
      for (const cell of left) cell.skip();
      if (document.querySelector('#ui-written')) offer([...this.written.values()]);
    }
    this.isLessonRun = cells.every((cell) => cell.isExercise || cell.ranSource !== undefined);
    const seconds = ((performance.now() - startMs) / 1000).toFixed(1);
    return failures > 0
      ? 'Done, but an exercise has an error, shown at its cell.'
      : `Done in ${seconds} s, in this browser.`;
  }

  /** Gives whether it went well. */
  private async runCell(session: Session, cell: LiveCell, changes: Values): Promise<boolean> {
    const { source, setting } = cell;
    this.running = cell;
    cell.begin();
    try {
      const request = {
        source,
        isFresh: cell === this.cells[0],
        changes: setting.kind === 'parameters' ? changes : undefined,
      };
      const { fault, parameters, written } = await session.run(request);
      cell.end(fault);
      // An exercise that failed has been tried, and holds up nothing.
      cell.ranSource = fault && !cell.isExercise ? undefined : source;
      for (const file of written) this.written.set(file.name, file);
      if (parameters) this.parameters = JSON.parse(parameters);
      if (parameters) this.form.follow(this.parameters);
      return !fault;
    } catch (error) {
      cell.end(
        error instanceof Stopped
          ? faultOutput('Stopped', 'this cell was not run to its end.')
          : faultOutput('Error', (error as Error).message),
      );
      throw error;
    } finally {
      this.running = undefined;
    }
  }
}

export function startLivePage(page: LivePage): void {
  new Page(page).listen();
}
