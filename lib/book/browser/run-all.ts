// JupyterLab's "Run All" unfolds every cell, and ends at the last one. Here it keeps the answers folded, and leaves the
// reader where they were, or at the error.

interface Cell {
  inputHidden: boolean;
  outputHidden?: boolean;
  readonly model: {
    getMetadata(name: 'tags'): string[] | undefined;
    readonly outputs?: { toJSON(): { output_type: string }[] };
  };
}

interface Notebook {
  activeCellIndex: number;
  readonly widgets: readonly Cell[];
  scrollToItem(index: number, alignment: 'center'): Promise<void>;
}

type Run = (notebook: Notebook, ...rest: unknown[]) => Promise<boolean>;

/** The part of JupyterLab's `NotebookActions` that we use. */
export type Actions = Record<'runAll' | 'runAllAbove' | 'runAllBelow' | 'runCells', Run>;

const hasError = ({ model }: Cell): boolean =>
  model.outputs?.toJSON().some((one) => one.output_type === 'error') ?? false;

/** Gives a function that folds again all that is folded now of the answers. */
function rememberFolds({ widgets }: Notebook): () => void {
  const folds = widgets
    .filter(({ model }) => model.getMetadata('tags')?.includes('answer'))
    .flatMap((cell) =>
      (['inputHidden', 'outputHidden'] as const).flatMap((part) => (cell[part] ? [{ cell, part }] : [])),
    );
  return (): void => {
    for (const { cell, part } of folds) cell[part] = true;
  };
}

function gently(run: Run): Run {
  return async (notebook: Notebook, ...rest: unknown[]): Promise<boolean> => {
    const refold = rememberFolds(notebook);
    const running = run(notebook, ...rest);
    // Each cell is unfolded as it is sent off: at once, or after a promise or two.
    refold();
    setTimeout(refold);
    const isWhole = await running;
    const failed = isWhole ? -1 : notebook.widgets.findIndex(hasError);
    if (failed >= 0) {
      Object.assign(notebook.widgets[failed], { inputHidden: false, outputHidden: false });
      notebook.activeCellIndex = failed;
      await notebook.scrollToItem(failed, 'center').catch(() => {});
    }
    return isWhole;
  };
}

export function mendRunAll(actions: Actions): void {
  const { runCells, runAllAbove } = actions;
  // Older JupyterLabs have no way to run cells without moving to the last.
  if (!runCells) return;
  actions.runCells = gently(runCells);
  actions.runAllAbove = gently(runAllAbove);
  actions.runAll = (notebook, ...rest) => actions.runCells(notebook, notebook.widgets, ...rest);
  actions.runAllBelow = (notebook, ...rest) =>
    actions.runCells(notebook, notebook.widgets.slice(notebook.activeCellIndex), ...rest);
}
