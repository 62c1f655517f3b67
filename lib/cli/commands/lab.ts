import { once } from 'node:events';
import { findWorkbook } from '../../archive/workbook.js';
import { SetupError } from '../../core/errors.js';
import { integerSetting } from '../../core/settings.js';
import { prepareJupyter } from '../../kernel/jupyter/jupyter.js';
import { startLab } from '../../kernel/jupyter/lab.js';
import { notebookFiles } from '../../kernel/notebook-file.js';
import type { Arguments, Command } from '../command.js';
import { DATA_FLAG, useDataFolders } from '../data-flag.js';
import { say } from '../output.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';

const PORT = { port: integerSetting(8888, 1, 65_535, 'The first port to try') };

export const command: Command = {
  usage: '[--no-browser] [--port N] [--data FOLDER]',
  details:
    'JupyterLab listens on this machine only and asks for the token in the address that it prints. Stop it with Ctrl+C.',
  files: [0, 0],
  flags: { 'no-browser': { help: 'Only print the address' }, ...flagsOf(PORT), ...DATA_FLAG },
  async run(args: Arguments): Promise<void> {
    const { port } = settingsFrom(PORT, args);
    useDataFolders(args);
    const workbook = findWorkbook();
    // Fails here, before a long install, if this is no workbook.
    notebookFiles(workbook);
    const jupyter = await prepareJupyter(workbook, say);
    const lab = startLab(jupyter, workbook, { port, opensBrowser: !args.flags.has('no-browser'), stdio: 'inherit' });
    // Ctrl+C reaches JupyterLab from the terminal, and it asks before it stops.
    process.on('SIGINT', () => {}).on('SIGTERM', () => lab.kill('SIGTERM'));
    const [status] = await once(lab, 'exit');
    if (status) throw new SetupError('JupyterLab stopped with an error: see its messages above.');
  },
};
