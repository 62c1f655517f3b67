import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { builtText, packageFile, packageFolders, packageVersion } from '#platform/package-files';
import { sha256, writeText } from '../../platform/files.js';

/** The name of our kernel, our JupyterLab extension and our export template. */
export const JUPYTER_NAME = 'ionobook';

/** The compiler and most cells make much that dies young; room for it saves over a second for each notebook. */
export const YOUNG_HEAP_FLAGS: readonly string[] = ['--max-semi-space-size=64', '--min-semi-space-size=32'];

/** Leaves a file alone if it is right already, since another run may be reading it. */
export function ensureFile(file: string, content: string | object): void {
  const text = typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`;
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeText(file, [text]);
}

/** Where a user's own Jupyter, and VS Code, look for kernels. */
export function userJupyterFolder(env: NodeJS.ProcessEnv = process.env, platform: string = process.platform): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === 'darwin') return join(homedir(), 'Library', 'Jupyter');
  if (platform === 'win32') return join(env.APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'jupyter');
  return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'jupyter');
}

export function kernelFile(dataFolder: string): string {
  return join(dataFolder, 'kernels', JUPYTER_NAME, 'kernel.json');
}

/** Puts the kernel, the extension that draws figures, and the export template into a Jupyter data folder. */
export function registerWithJupyter(dataFolder: string): void {
  ensureFile(kernelFile(dataFolder), {
    argv: [
      process.execPath,
      ...YOUNG_HEAP_FLAGS,
      // Node would take a timer that an interrupt has cut short for a fault of its own, and end.
      '--no-force-async-hooks-checks',
      packageFile('dist/notebook/kernel/main.js'),
      '{connection_file}',
    ],
    display_name: 'TypeScript (ionobook)',
    language: 'typescript',
    interrupt_mode: 'message',
    env: { NODE_PATH: packageFolders().join(delimiter) },
  });

  const extension = builtText('assets/lab-extension.js');
  // JupyterLab lets browsers keep these files for good, so a new version needs a new name.
  const load = `static/remoteEntry.${sha256(extension).slice(0, 16)}.js`;
  ensureFile(join(dataFolder, 'labextensions', JUPYTER_NAME, load), extension);
  ensureFile(join(dataFolder, 'labextensions', JUPYTER_NAME, 'package.json'), {
    name: JUPYTER_NAME,
    version: packageVersion(),
    jupyterlab: {
      extension: true,
      mimeExtension: true,
      _build: { load, extension: './extension', mimeExtension: './mimeExtension' },
    },
  });

  const template = join(dataFolder, 'nbconvert', 'templates', JUPYTER_NAME);
  for (const name of ['conf.json', 'index.html.j2'])
    ensureFile(join(template, name), builtText(`kernel/jupyter/template/${name}`));
  for (const name of ['page.js', 'style.css']) ensureFile(join(template, name), builtText(`assets/${name}`));
}
