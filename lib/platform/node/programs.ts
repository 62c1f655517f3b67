import { type SpawnOptions, spawn } from 'node:child_process';

export interface Finished {
  /** Undefined if the program could not be started or was killed. */
  readonly status: number | undefined;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a program to its end, with no shell, and collects what it prints. */
export function runProgram(
  program: string,
  args: readonly string[],
  options: SpawnOptions = {},
  input = '',
): Promise<Finished> {
  return new Promise((resolve) => {
    const child = spawn(program, args, { ...options, stdio: 'pipe' });
    const printed = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].setEncoding('utf8').on('data', (text: string) => {
        printed[name] += text;
      });
    }
    // A program that ends without reading its input says why in its status.
    child.stdin.on('error', () => {}).end(input);
    child.on('error', (error) => resolve({ status: undefined, stdout: '', stderr: error.message }));
    child.on('close', (status) => resolve({ status: status ?? undefined, ...printed }));
  });
}

/** The end of what a failed program printed, where the cause usually is. */
export function lastLines({ stdout, stderr }: Finished, count = 6): string {
  return (stderr.trim() || stdout.trim()).split('\n').slice(-count).join('\n');
}
