import { findWorkbook } from '../archive/workbook.js';
import { type Jupyter, prepareJupyter } from '../notebook/jupyter/jupyter.js';
import { notebookFiles } from '../notebook/notebook-file.js';
import type { Arguments } from './command.js';
import { useDataFolders } from './data-flag.js';
import { say } from './output.js';

// What the commands that run notebooks have in common.

export async function openWorkbook(args: Arguments): Promise<{ workbook: string; jupyter: Jupyter }> {
  useDataFolders(args);
  const workbook = findWorkbook();
  // Fails here, before a long install, if this is no workbook.
  notebookFiles(workbook);
  return { workbook, jupyter: await prepareJupyter(workbook, say) };
}
