import { join, resolve } from 'node:path';
import { findWorkbook } from '../../archive/workbook.js';
import { buildBook } from '../../book/book.js';
import type { Arguments, Command } from '../command.js';
import { DATA_FLAG, useDataFolders } from '../data-flag.js';
import { say } from '../output.js';

export const command: Command = {
  usage: '[--out FOLDER] [--data FOLDER] [--force]',
  details:
    'Installs Jupyter inside the workbook if it is missing. A notebook is run again only if its code, its files or\n' +
    'ionobook have changed. A cell that throws or writes to standard error fails the run.',
  files: [0, 0],
  flags: {
    out: { value: 'FOLDER', help: "Where to write (default: the workbook's book folder)" },
    ...DATA_FLAG,
    force: { help: 'Run every notebook, changed or not' },
  },
  async run(args: Arguments): Promise<void> {
    useDataFolders(args);
    const workbook = findWorkbook();
    const [folder] = args.flags.get('out') ?? [join(workbook, 'book')];
    const contents = await buildBook(workbook, { folder: resolve(folder), force: args.flags.has('force'), say });
    console.log(`The book is ready. Open ${contents}`);
  },
};
