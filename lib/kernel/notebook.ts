// A notebook as data, wherever it is kept.

/** Jupyter stores text whole or as a list of lines. */
export type Text = string | readonly string[];

export interface Output {
  readonly output_type: string;
  readonly name?: string;
  readonly text?: Text;
  readonly data?: Readonly<Record<string, unknown>>;
  readonly traceback?: readonly string[];
}

export interface Cell {
  readonly cell_type: 'code' | 'markdown' | 'raw';
  readonly id?: string;
  readonly metadata: { readonly tags?: readonly string[] };
  readonly source: Text;
  readonly outputs?: readonly Output[];
  readonly execution_count?: number | null;
}

/** The parts of an .ipynb file that we use. */
export interface Notebook {
  readonly cells: readonly Cell[];
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly nbformat: number;
  readonly nbformat_minor: number;
}

export function joined(text: Text = ''): string {
  return typeof text === 'string' ? text : text.join('');
}

/** The first heading, and the paragraph under it. */
export function openingOf({ cells }: Notebook): { title: string | undefined; lead: string } {
  const [heading, lead = ''] = joined(cells.find((cell) => cell.cell_type === 'markdown')?.source).split('\n\n');
  return { title: /^# (.*)/.exec(heading)?.[1], lead: lead.replaceAll('\n', ' ') };
}

export function isTagged(cell: Cell, tag: 'parameters' | 'answer' | 'source-data' | 'thumbnail'): boolean {
  return cell.metadata.tags?.includes(tag) ?? false;
}

const COLOUR_CODE = /\p{Cc}\[[\d;?]*[A-Za-z]/gu;

/** What an output says as plain text, without a terminal's colours. */
export function textOf({ text, data, traceback }: Output): string {
  return joined(text ?? traceback?.join('\n') ?? (data?.['text/plain'] as Text | undefined)).replace(COLOUR_CODE, '');
}

/** The output of a cell that failed, with no trace but the error's name and message. */
export function faultOutput(ename: string, evalue: string): Output {
  return { ...{ output_type: 'error', ename, evalue }, traceback: [`${ename}: ${evalue}`] };
}

export function withoutOutputs(notebook: Notebook): Notebook {
  const cells = notebook.cells.map((cell) => (cell.outputs ? { ...cell, outputs: [], execution_count: null } : cell));
  return { ...notebook, cells };
}

/** The code of a notebook, cell by cell. */
export function codeOf({ cells }: Notebook): string[] {
  return cells.filter((cell) => cell.cell_type === 'code').map((cell) => joined(cell.source));
}

/** A notebook with the outputs of a run of the same code, whatever has become of its prose. */
export function withOutputsOf(notebook: Notebook, run: Notebook): Notebook {
  const done = run.cells.filter((cell) => cell.cell_type === 'code');
  const cells = notebook.cells.map((cell) => {
    const same = cell.cell_type === 'code' ? done.shift() : undefined;
    return same ? { ...cell, outputs: same.outputs, execution_count: same.execution_count } : cell;
  });
  return { ...notebook, cells };
}

/** A notebook as Jupyter lays its file out. */
export function notebookText(notebook: Notebook): string {
  return `${JSON.stringify(notebook, null, 1)}\n`;
}
