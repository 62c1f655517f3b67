import { accessSync, constants, existsSync, readFileSync } from 'node:fs';
import { packageFile } from '#platform/package-files';
import { runProgram } from '#platform/programs';
import { Catalogue } from '../archive/catalogue.js';
import { dataFolders } from '../archive/workbook.js';
import { counted, IonobookError, SetupError } from '../core/errors.js';
import { withFile } from '../platform/files.js';
import { environmentOf } from './jupyter/jupyter.js';
import { findPython, hasJupyter } from './jupyter/python.js';
import { kernelFile, userJupyterFolder } from './jupyter/register.js';
import { notebookFiles, readNotebook } from './notebook-file.js';

/** One thing that the notebooks need. `absent` is something that they can do without, or that installs itself. */
export interface Check {
  readonly name: string;
  readonly state: 'ok' | 'absent' | 'MISSING';
  readonly detail: string;
}

type Outcome = [state: Check['state'], detail: string];

function checkNode(): Outcome {
  return process.features.require_module
    ? ['ok', process.versions.node]
    : [
        'MISSING',
        `${process.versions.node} is too old. Install Node 20.19 or later, or 22.12 or later, from nodejs.org.`,
      ];
}

async function describePython(): Promise<string> {
  const python = await findPython();
  const { status, stdout } = await runProgram(python, [
    '-c',
    'import ensurepip, platform, venv; print(platform.python_version())',
  ]);
  if (status !== 0)
    throw new SetupError(`${python} cannot make an environment. On Debian and Ubuntu, install python3-venv.`);
  return `${stdout.trim()}, as ${python}`;
}

async function checkPython(): Promise<Outcome> {
  try {
    return ['ok', await describePython()];
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    const needs = 'Only "ionobook lab", --kernel and notebooks that import modules of their own need Python.';
    return ['absent', `${needs}\n${error.message}`];
  }
}

/** In a process of its own, since a native library of another platform can end the one that loads it. */
async function checkKernel(): Promise<Outcome> {
  const script = 'require(process.argv[1]).loadZeroMq()';
  const { status, stderr } = await runProgram(process.execPath, ['-e', script, packageFile('dist/kernel/tslab.js')]);
  const [cause = 'it crashed'] = /^\w*Error.*/m.exec(stderr) ?? [];
  return status === 0
    ? ['ok', 'tslab and ZeroMQ load']
    : ['MISSING', `tslab does not load (${cause}). Install ionobook again, on this machine.`];
}

function checkWorkbook(workbook: string): Outcome {
  const notebooks = notebookFiles(workbook).map(readNotebook);
  withFile(workbook, () => accessSync(workbook, constants.W_OK));
  return ['ok', `${counted(notebooks.length, 'notebook')} in ${workbook}`];
}

function checkData(workbook: string): Outcome {
  const folders = dataFolders(workbook);
  const catalogue = new Catalogue(folders);
  const [observations, orbits] = (['observations', 'orbits'] as const).map((kind) => catalogue.find(kind).length);
  const found = `${counted(observations, 'observation file')} and ${counted(orbits, 'orbit file')} in ${folders.join(', ')}.`;
  const isUsable = observations > 0 && orbits > 0;
  return [
    isUsable ? 'ok' : 'absent',
    [isUsable ? found : `${found} Without both, the simulator stands in.`, ...catalogue.refusals].join('\n'),
  ];
}

function checkRegistration(): Outcome {
  const file = kernelFile(userJupyterFolder());
  if (!existsSync(file)) return ['absent', 'To use your own Jupyter or VS Code, run "ionobook kernel".'];
  return readFileSync(file, 'utf8').includes(JSON.stringify(packageFile('dist/notebook/kernel/main.js')))
    ? ['ok', file]
    : ['absent', `${file} is for another copy of ionobook. Run "ionobook kernel" to use this one.`];
}

/** Looks at all that running a workbook takes. It installs nothing. */
export async function checkSetup(workbook: string): Promise<Check[]> {
  const checks: Record<string, () => Outcome | Promise<Outcome>> = {
    Node: checkNode,
    Python: checkPython,
    Kernel: checkKernel,
    Workbook: () => checkWorkbook(workbook),
    Jupyter: () =>
      hasJupyter(environmentOf(workbook))
        ? ['ok', environmentOf(workbook)]
        : ['absent', 'The first "ionobook lab" installs it, which needs the network.'],
    'Real data': () => checkData(workbook),
    'Own Jupyter': checkRegistration,
  };
  return Promise.all(
    Object.entries(checks).map(async ([name, check]): Promise<Check> => {
      try {
        const [state, detail] = await check();
        return { name, state, detail };
      } catch (error) {
        if (!(error instanceof IonobookError)) throw error;
        return { name, state: 'MISSING', detail: error.message };
      }
    }),
  );
}
