import { codeOf, type Notebook } from '../kernel/notebook.js';
import { sha256 } from '../platform/files.js';

/** What a committed notebook records of the code that made its outputs. */
export function stampOf(notebook: Notebook): { formatVersion: 1; codeSha256: string } {
  return { formatVersion: 1, codeSha256: sha256(JSON.stringify(codeOf(notebook))) };
}

/** Whether a notebook is one of ours, with no change to its code. */
export function isAsPublished(notebook: Notebook): boolean {
  const stamp = notebook.metadata?.ionobook as { codeSha256?: unknown } | undefined;
  return stamp?.codeSha256 === stampOf(notebook).codeSha256;
}
