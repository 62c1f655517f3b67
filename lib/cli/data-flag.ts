import { readdirSync } from 'node:fs';
import { delimiter } from 'node:path';
import { withFile } from '../platform/files.js';
import type { Arguments, Flags } from './command.js';

export const DATA_FLAG: Flags = {
  data: {
    value: 'FOLDER',
    isRepeatable: true,
    help: "A folder of real files, in any layout (default: IONOBOOK_DATA, or else the workbook's data folder)",
  },
};

/** Makes the folders of `--data` the data folders of this process and its children, and gives them. */
export function useDataFolders({ flags }: Arguments): readonly string[] {
  const folders = flags.get('data') ?? [];
  for (const folder of folders) withFile(folder, () => readdirSync(folder));
  if (folders.length > 0) process.env.IONOBOOK_DATA = folders.join(delimiter);
  return folders;
}
