import { delimiter, join } from 'node:path';
import { dataFolders, stateFolder } from '../../archive/workbook.js';
import { ensurePythonEnvironment, pythonIn } from './python.js';
import { ensureFile, JUPYTER_NAME, registerWithJupyter } from './register.js';

/** How to start the workbook's own Jupyter: `python -m MODULE` with these environment variables. */
export interface Jupyter {
  readonly python: string;
  readonly env: NodeJS.ProcessEnv;
}

const CONFIG = {
  HTMLExporter: { template_name: JUPYTER_NAME },
  MultiKernelManager: { default_kernel_name: JUPYTER_NAME },
  KernelSpecManager: { allowed_kernelspecs: [JUPYTER_NAME], ensure_native_kernel: false },
};

const LAB_PAGE = { buildCheck: false, disabledExtensions: { '@jupyterlab/apputils-extension:announcements': true } };

export function environmentOf(workbook: string): string {
  return join(stateFolder(workbook), 'python');
}

/** Installs what is missing of a Jupyter that lives wholly inside the workbook, and never touches the home folder. */
export async function prepareJupyter(workbook: string, say: (message: string) => void): Promise<Jupyter> {
  const state = stateFolder(workbook);
  const environment = environmentOf(workbook);
  await ensurePythonEnvironment(environment, say);
  registerWithJupyter(join(environment, 'share', 'jupyter'));
  ensureFile(join(environment, 'etc', 'jupyter', 'jupyter_config.json'), CONFIG);
  ensureFile(join(environment, 'etc', 'jupyter', 'labconfig', 'page_config.json'), LAB_PAGE);
  // JupyterLab runs a script of its own with Node, which must not inherit the workbook's module type.
  ensureFile(join(environment, 'package.json'), { type: 'commonjs' });

  // The user's own Jupyter and Python settings could switch off the token or bring in other packages.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(JUPYTER|PYTHON(PATH|HOME|DONTWRITEBYTECODE))/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    JUPYTER_CONFIG_DIR: join(state, 'jupyter', 'config'),
    JUPYTER_DATA_DIR: join(state, 'jupyter', 'data'),
    JUPYTER_RUNTIME_DIR: join(state, 'jupyter', 'runtime'),
    IPYTHONDIR: join(state, 'jupyter', 'ipython'),
    PYTHONUTF8: '1',
    // Made absolute here, since kernels start in other folders.
    IONOBOOK_DATA: dataFolders(workbook).join(delimiter),
  };
  return { python: pythonIn(environment), env };
}
