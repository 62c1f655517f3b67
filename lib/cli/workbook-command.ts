import { readdirSync } from 'node:fs';
import { delimiter } from 'node:path';
import { withFile } from '../archive/files.js';
import { findWorkbook } from '../archive/workbook.js';
import { type Jupyter, prepareJupyter } from '../notebook/jupyter/jupyter.js';
import { notebookFiles } from '../notebook/notebook-file.js';
import type { Arguments, Flags } from './command.js';
import { say } from './output.js';

// What the commands that run notebooks have in common.

export const DATA_FLAG: Flags = {
  data: {
    value: 'FOLDER',
    isRepeatable: true,
    help: "A folder of real files, in any layout (default: IONOBOOK_DATA, or else the workbook's data folder)",
  },
};

export async function openWorkbook({ flags }: Arguments): Promise<{ workbook: string; jupyter: Jupyter }> {
  const folders = flags.get('data');
  for (const folder of folders ?? []) withFile(folder, () => readdirSync(folder));
  if (folders) process.env.IONOBOOK_DATA = folders.join(delimiter);
  const workbook = findWorkbook();
  // Fails here, before a long install, if this is no workbook.
  notebookFiles(workbook);
  return { workbook, jupyter: await prepareJupyter(workbook, say) };
}
