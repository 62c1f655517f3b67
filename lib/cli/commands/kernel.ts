import { resolve } from 'node:path';
import { registerWithJupyter, userJupyterFolder } from '../../kernel/jupyter/register.js';
import type { Arguments, Command } from '../command.js';

export const command: Command = {
  usage: '[--out FOLDER]',
  details:
    'Adds the kernel, the JupyterLab 4 extension that draws figures, and the export template. Run it again after\n' +
    'moving or updating ionobook or Node. "jupyter kernelspec remove ionobook" takes the kernel away.',
  files: [0, 0],
  flags: {
    out: { value: 'FOLDER', help: 'A Jupyter data folder (default: yours, as "jupyter --data-dir" prints it)' },
  },
  run({ flags }: Arguments): void {
    const [folder] = flags.get('out') ?? [userJupyterFolder()];
    registerWithJupyter(folder);
    console.log(
      `Registered in ${resolve(folder)}\nRestart Jupyter or VS Code, and choose the kernel "TypeScript (ionobook)".`,
    );
  },
};
