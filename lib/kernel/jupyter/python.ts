import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withLock } from '#platform/lock';
import { type Finished, lastLines, runProgram } from '#platform/programs';
import { counted, SetupError } from '../../core/errors.js';
import { withFile } from '../../platform/files.js';

const PINNED = ['jupyterlab==4.6.7', 'nbclient==0.11.0', 'nbconvert==7.17.2'];
const OLDEST_MINOR = 10;

/** The most characters that Windows allows in a path, unless long paths are enabled. */
const WINDOWS_PATH_LIMIT = 259;
/** What the deepest file of the pinned Jupyter adds to the environment's path on Windows. */
export const DEEPEST_FILE_LENGTH = 156;

/** What the install depends on. */
export type Machine = Pick<NodeJS.Process, 'platform' | 'env'>;

/** The Python of a virtual environment. */
export function pythonIn(environment: string, platform: NodeJS.Platform = process.platform): string {
  return platform === 'win32' ? join(environment, 'Scripts', 'python.exe') : join(environment, 'bin', 'python');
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
    `${tooOld ? `${tooOld} is too old` : 'No Python was found'} for Jupyter. Install Python ` +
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

function pathTooLong(environment: string, excess?: number): SetupError {
  const shorter = excess ? `at least ${counted(excess, 'character')} shorter` : 'shorter';
  return new SetupError(
    `Jupyter cannot be installed in ${environment}, because Windows allows only ${WINDOWS_PATH_LIMIT} characters in ` +
      `a path. Move the workbook to a folder whose path is ${shorter}, such as C:\\ionobook. Or have an administrator ` +
      'enable long paths: set LongPathsEnabled to 1 in the registry, under ' +
      'HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Control\\FileSystem.',
  );
}

/** Python is asked to write a path as long as the longest to come, since Node is not held to the limit. */
async function requireRoomForPaths(environment: string, python: string, env: NodeJS.ProcessEnv): Promise<void> {
  const excess = environment.length + DEEPEST_FILE_LENGTH - WINDOWS_PATH_LIMIT;
  if (excess <= 0) return;
  const probe = join(environment, 'x'.repeat(DEEPEST_FILE_LENGTH - 1));
  withFile(environment, () => mkdirSync(environment, { recursive: true }));
  const { status } = await runProgram(python, ['-c', 'import sys; open(sys.argv[1], "w").close()', probe], { env });
  rmSync(environment, { recursive: true, force: true });
  if (status !== 0) throw pathTooLong(environment, excess);
}

function pipFailure(environment: string, pip: Finished): SetupError {
  // Packages that are not pinned may one day have deeper files than we allow for.
  if (/Windows Long Path|WinError 206/.test(pip.stderr)) return pathTooLong(environment);
  const remedy = /Errno 28\]|WinError 112\]/.test(pip.stderr)
    ? 'The disk is full. Make room for 300 MB'
    : 'Check the messages below and the network,';
  return new SetupError(`pip could not install Jupyter. ${remedy} and try again.\n${lastLines(pip)}`);
}

async function installJupyter(environment: string, say: (message: string) => void, machine: Machine): Promise<void> {
  const python = await findPython(machine.env);
  rmSync(environment, { recursive: true, force: true });
  // pip asks rustc for its version, which makes rustup, where that is on the PATH, set itself up in the home folder.
  const env = { RUSTUP_HOME: join(environment, 'rustup'), ...machine.env };
  if (machine.platform === 'win32') await requireRoomForPaths(environment, python, env);
  say(`Installing JupyterLab into ${environment}. This happens once, and takes a minute or two.`);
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
  const installed = await runProgram(pythonIn(environment, machine.platform), pip, { env });
  if (installed.status !== 0) throw pipFailure(environment, installed);
  writeFileSync(stampFileOf(environment), stampOf(environment));
}

/** Makes a virtual environment with the pinned Jupyter, unless it is there already or another command is making it. */
export async function ensurePythonEnvironment(
  environment: string,
  say: (message: string) => void,
  machine: Machine = process,
): Promise<void> {
  if (hasJupyter(environment)) return;
  await withLock(
    `${environment}.lock`,
    async () => hasJupyter(environment) || installJupyter(environment, say, machine),
  );
}
