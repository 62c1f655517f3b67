import { vi } from 'vitest';
import { main } from '../../lib/cli/main.js';

/** Runs the command line in this process, which spares the start of another. */
export async function runCommand(...args) {
  const output = { stdout: '', stderr: '' };
  const spies = Object.keys(output).map((name) =>
    vi
      .spyOn(process[name], 'write')
      .mockImplementation((text) => Boolean(Object.assign(output, { [name]: output[name] + text }))),
  );
  spies.push(vi.spyOn(console, 'log').mockImplementation((text) => process.stdout.write(`${text}\n`)));
  try {
    return { status: await main(args), ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
