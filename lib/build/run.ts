import { spawn } from 'node:child_process';

/** tslab's own old compiler takes the name `tsc` in node_modules/.bin, so ours is called by its path. */
export const TSC = 'node_modules/typescript/bin/tsc';

/** Runs a Node script in the foreground. If it fails, this process ends with the same status. */
export async function runNode(...args: readonly string[]): Promise<void> {
  const child = spawn(process.execPath, args, { stdio: 'inherit' });
  // Ctrl+C reaches the child from the terminal, and it decides when to end.
  const wait = (): void => {};
  const forward = (): boolean => child.kill('SIGTERM');
  process.on('SIGINT', wait).on('SIGTERM', forward);
  const status = await new Promise<number | null>((resolve) => child.on('exit', resolve));
  process.off('SIGINT', wait).off('SIGTERM', forward);
  if (status !== 0) process.exit(status ?? 1);
}
