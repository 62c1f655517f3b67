import { join, resolve } from 'node:path';
import { packageFile } from '#platform/package-files';
import { copyWorkbook, isBrokenNotebook } from '../../book/copy.js';
import { counted } from '../../core/errors.js';
import type { Arguments, Command } from '../command.js';
import { say } from '../output.js';

export const command: Command = {
  usage: 'FOLDER [--student]',
  details: 'A file that you have changed is never replaced. To get a fresh one, move yours away and run this again.',
  files: [1, 1],
  flags: { student: { help: 'Leave the answers to the exercises out' } },
  run({ files: [folder], flags }: Arguments): void {
    const { written, same, kept } = copyWorkbook(folder, flags.has('student'));
    for (const name of kept) {
      if (isBrokenNotebook(join(folder, name)))
        say(`warning: ${name} is not a whole notebook. To get a fresh one, move it away and run this again.`);
      else say(`Kept your own ${name}, which differs from ours.`);
    }
    if (flags.has('student') && kept.some((name) => name.endsWith('.ipynb')))
      say('warning: the notebooks that were kept may hold answers.');
    say(`Wrote ${counted(written.length, 'file')}${same.length > 0 ? `; ${same.length} were there already` : ''}.`);
    console.log(
      `The workbook is in ${resolve(folder)}\nIn that folder, run "ionobook lab" to work in it, or "ionobook book" to read it.\nWhere that command is not found, it is: node "${packageFile('dist/cli/bin.js')}"`,
    );
  },
};
