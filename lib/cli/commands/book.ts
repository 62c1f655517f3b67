import { join, resolve } from 'node:path';
import { findWorkbook } from '../../archive/workbook.js';
import { buildBook } from '../../book/book.js';
import { SetupError, UsageError } from '../../core/errors.js';
import type { Arguments, Command } from '../command.js';
import { DATA_FLAG, useDataFolders } from '../data-flag.js';
import { fetchSet } from '../fetch-set.js';
import { KERNEL_FLAG } from '../kernel-flag.js';
import { say } from '../output.js';

export const command: Command = {
  usage: '[--out FOLDER] [--data FOLDER] [--samples] [--force] [--kernel]',
  details:
    'A notebook is run again only if its code, its files or ionobook have changed.\n' +
    'A cell that throws or writes to standard error fails the run.',
  files: [0, 0],
  flags: {
    out: { value: 'FOLDER', help: "Where to write (default: the workbook's book folder)" },
    ...DATA_FLAG,
    samples: { help: 'First download the public samples into the data folder, as "fetch samples" does' },
    mirrors: { value: 'FILE', help: 'With --samples: a JSON file of addresses, in place of the built-in ones' },
    force: { help: 'Run every notebook, changed or not' },
    ...KERNEL_FLAG,
  },
  async run(args: Arguments): Promise<void> {
    useDataFolders(args);
    const [mirrorsFile] = args.flags.get('mirrors') ?? [];
    if (mirrorsFile && !args.flags.has('samples'))
      throw new UsageError('--mirrors is for --samples. Give both, or neither.');
    // The book is worth having with whatever came, so a failed download is told at the end.
    let failure: SetupError | undefined;
    if (args.flags.has('samples'))
      await fetchSet('samples', { mirrorsFile }).catch((error: unknown) => {
        if (!(error instanceof SetupError)) throw error;
        failure = error;
      });
    const workbook = findWorkbook();
    const [folder] = args.flags.get('out') ?? [join(workbook, 'book')];
    const [force, usesKernel] = [args.flags.has('force'), args.flags.has('kernel')];
    const contents = await buildBook(workbook, { folder: resolve(folder), force, usesKernel, say });
    console.log(`The book is ready. Open ${contents}`);
    if (failure) throw failure;
  },
};
