import { join, resolve } from 'node:path';
import { buildBook } from '../../notebook/book.js';
import type { Arguments, Command } from '../command.js';
import { DATA_FLAG } from '../data-flag.js';
import { say } from '../output.js';
import { openWorkbook } from '../workbook-command.js';

export const command: Command = {
  usage: '[--out FOLDER] [--data FOLDER]',
  details:
    'Installs Jupyter inside the workbook if it is missing. A cell that throws or writes to standard error fails the run.',
  files: [0, 0],
  flags: { out: { value: 'FOLDER', help: "Where to write (default: the workbook's book folder)" }, ...DATA_FLAG },
  async run(args: Arguments): Promise<void> {
    const { workbook, jupyter } = await openWorkbook(args);
    const [folder] = args.flags.get('out') ?? [join(workbook, 'book')];
    console.log(`The book is ready. Open ${await buildBook(jupyter, workbook, resolve(folder), say)}`);
  },
};
