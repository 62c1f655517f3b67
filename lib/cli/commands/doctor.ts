import { findWorkbook } from '../../archive/workbook.js';
import { SetupError } from '../../core/errors.js';
import { checkSetup } from '../../kernel/check-setup.js';
import { type Arguments, type Command, twoColumns } from '../command.js';
import { DATA_FLAG, useDataFolders } from '../data-flag.js';

export const command: Command = {
  usage: '[--data FOLDER]',
  details:
    'It installs nothing. The exit status is 1 if the notebooks cannot run. Python is optional, so its absence is only noted.',
  files: [0, 0],
  flags: DATA_FLAG,
  async run(args: Arguments): Promise<void> {
    useDataFolders(args);
    const checks = await checkSetup(findWorkbook());
    const rows = checks.flatMap(({ name, state, detail }) =>
      detail.split('\n').map((line, i): [string, string] => [i === 0 ? `${state.padEnd(8)}${name}` : '', line]),
    );
    console.log(twoColumns(rows));
    const missing = checks.filter(({ state }) => state === 'MISSING').map(({ name }) => name);
    if (missing.length > 0) throw new SetupError(`The notebooks cannot run. Missing: ${missing.join(', ')}.`);
  },
};
