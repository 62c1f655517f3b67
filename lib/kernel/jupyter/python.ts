import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withLock } from '#platform/lock';
import { lastLines, runProgram } from '#platform/programs';
import { SetupError } from '../../core/errors.js';

const PINNED = ['jupyterlab==4.6.7', 'nbclient==0.11.0', 'nbconvert==7.17.2'];
const OLDEST_MINOR = 10;
const IS_WINDOWS = process.platform === 'win32';

/** The Python of a virtual environment. */
export function pythonIn(environment: string): string {
  return IS_WINDOWS ? join(environment, 'Scripts', 'python.exe') : join(environment, 'bin', 'python');
}

/** The first Python that is new enough: the one in IONOBOOK_PYTHON, or else one on the PATH. */
export async function findPython(env: NodeJS.ProcessEnv = process.env): Promise<string> {
  const newer = [14, 13, 12, 11, 10].map((minor) => `python3.${minor}`);
  const candidates = env.IONOBOOK_PYTHON ? [env.IONOBOOK_PYTHON] : ['python3', 'python', 'py', ...newer];
  let tooOld: string | undefined;
  for (const candidate of candidates) {
    const { stdout, stderr } = await runProgram(candidate, ['--version'], { env });
    const [found, major, minor] = /^Python (\d+)\.(\d+)\S*/.exec(stdout + stderr) ?? [];
    if (Number(major) === 3 && Number(minor) >= OLDEST_MINOR) return candidate;
    tooOld ??= found;
  }
  throw new SetupError(
    `${tooOld ? `${tooOld} is too old` : 'No Python was found'} for Jupyter, which the notebooks need. Install Python ` +
      `3.${OLDEST_MINOR} or later from python.org or your package manager (Debian and Ubuntu: python3 and python3-venv), ` +
      'or name one in IONOBOOK_PYTHON.',
  );
}

// Written last, so that a broken install is redone. It names the folder because environments cannot be moved.
const stampFileOf = (environment: string): string => join(environment, 'ionobook-stamp.txt');
const stampOf = (environment: string): string => [environment, ...PINNED].join('\n');

export function hasJupyter(environment: string): boolean {
  const file = stampFileOf(environment);
  return existsSync(pythonIn(environment)) && existsSync(file) && readFileSync(file, 'utf8') === stampOf(environment);
}

async function installJupyter(environment: string, say: (message: string) => void): Promise<void> {
  const python = await findPython();
  say(`Installing JupyterLab into ${environment}. This happens once, and takes a minute or two.`);
  rmSync(environment, { recursive: true, force: true });
  // pip asks rustc for its version, which makes rustup, where that is on the PATH, set itself up in the home folder.
  const env = { RUSTUP_HOME: join(environment, 'rustup'), ...process.env };
  const made = await runProgram(python, ['-m', 'venv', environment], { env });
  if (made.status !== 0) {
    throw new SetupError(
      `Python could not make an environment. On Debian and Ubuntu, install python3-venv.\n${lastLines(made)}`,
    );
  }
  // Python compiles what it comes to use, which is a small part.
  const pip = [
    '-m',
    'pip',
    'install',
    '--no-compile',
    '--quiet',
    '--no-input',
    '--disable-pip-version-check',
    ...PINNED,
  ];
  const installed = await runProgram(pythonIn(environment), pip, { env });
  if (installed.status !== 0) {
    throw new SetupError(`pip could not install Jupyter. Check the network and try again.\n${lastLines(installed)}`);
  }
  writeFileSync(stampFileOf(environment), stampOf(environment));
}

/** Makes a virtual environment with the pinned Jupyter, unless it is there already or another command is making it. */
export async function ensurePythonEnvironment(environment: string, say: (message: string) => void): Promise<void> {
  if (hasJupyter(environment)) return;
  await withLock(`${environment}.lock`, async () => hasJupyter(environment) || installJupyter(environment, say));
}
