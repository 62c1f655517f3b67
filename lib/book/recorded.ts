import { packageFile } from '#platform/package-files';
import { readJson } from '../archive/json-file.js';
import type { Basis } from '../core/basis.js';
import { BASIS_MIME, FIGURE_MIME, FINDINGS_MIME } from '../figures/mime.js';
import { type Cell, joined, type Notebook, type Output, textOf } from '../kernel/notebook.js';
import { sha256 } from '../platform/files.js';
import { exists } from '../platform/folders.js';

// What the notebooks show on the public samples, for readers who have not downloaded those.

export const RECORDS_FOLDER = 'data/recorded/book';

/** The outputs of the cells of one notebook that depend on real files. */
export interface RecordedRun {
  readonly formatVersion: 1;
  readonly credit: string;
  readonly remake: string;
  /** By `cellKeys`. */
  readonly cells: Readonly<Record<string, readonly Output[]>>;
}

/** What a figure, table or banner rests on, with any number of the thesis's that it follows. */
export type OutputBasis = Basis & { readonly thesis?: string };

export function basisOfOutput({ data = {} }: Output): OutputBasis | undefined {
  const figure = data[FIGURE_MIME] as { layout?: { meta?: OutputBasis } } | undefined;
  return figure?.layout?.meta ?? (data[BASIS_MIME] as OutputBasis | undefined);
}

export function evidenceIn(outputs: readonly Output[] = []): Set<Basis['evidence']> {
  const bases = outputs.flatMap((output) => {
    const { findings = [] } = (output.data?.[FINDINGS_MIME] ?? {}) as { findings?: { basis?: Basis }[] };
    return [basisOfOutput(output), ...findings.map(({ basis }) => basis)];
  });
  return new Set(bases.flatMap((basis) => basis?.evidence ?? []));
}

export function isProgress({ data }: Output): boolean {
  return String(data?.['text/html']).includes('ionobook-progress');
}

/** For each cell, a digest of all code up to and including its own. A change outdates that cell and those after it. */
export function cellKeys({ cells }: Notebook): string[] {
  let key = '';
  return cells.map((cell) => {
    if (cell.cell_type !== 'code') return '';
    key = sha256(key + joined(cell.source)).slice(0, 16);
    return key;
  });
}

/** The recorded outputs of each cell of a notebook, as far as its code is that which was recorded. */
export function recordedOutputs(name: string, notebook: Notebook): (readonly Output[] | undefined)[] {
  const file = packageFile(`${RECORDS_FOLDER}/${name}.json`);
  const { cells } = exists(file) ? (readJson(file) as RecordedRun) : { cells: {} as RecordedRun['cells'] };
  return cellKeys(notebook).map((key) => cells[key]);
}

const textIn = (outputs: readonly Output[] = []): string =>
  outputs
    .filter((output) => !isProgress(output))
    .map(textOf)
    .join('');

/**
 * For each cell of a run, the recorded outputs that go before its own: where the record has measurements and the run
 * has none. Printed text says nothing of its evidence, and goes the way of the last cell that did.
 */
export function realTwins(
  cells: readonly Cell[],
  recorded: readonly (readonly Output[] | undefined)[],
): (readonly Output[] | undefined)[] {
  let lacksData = false;
  return cells.map(({ outputs }, i) => {
    const twin = recorded[i];
    const isLabelled = evidenceIn(twin).has('observed');
    if (isLabelled) lacksData = !evidenceIn(outputs).has('observed');
    return twin && lacksData && (isLabelled || textIn(twin) !== textIn(outputs)) ? twin : undefined;
  });
}
