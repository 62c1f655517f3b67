import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Runs a program to its end. Gives its time, and the figures on its last line or why there are none. */
export function measure(program, args, options = {}) {
  const startMs = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8', ...options });
  const wholeMs = performance.now() - startMs;
  if (error?.code === 'ETIMEDOUT') return { failure: `not done after ${options.timeout / 1000} s` };
  if (status !== 0) return { failure: (stderr ?? error.message).trim().split('\n').at(-1).slice(0, 100) };
  const last = stdout.trim().split('\n').at(-1);
  return { wholeMs, ...(last.startsWith('{') ? JSON.parse(last) : {}) };
}

/** A piece of `ours.ts`, run in a folder with no data, so that nothing of the workbook's is used or cached. */
export function ours(cwd, ...args) {
  const env = { ...process.env, IONOBOOK_DATA: '' };
  const result = measure(process.execPath, [join(import.meta.dirname, 'ours.js'), ...args.map(String)], { cwd, env });
  if (result.failure) throw new Error(`${args[0]}: ${result.failure}`);
  return result;
}

/** The run of middling time among several. */
export function middling(count, run) {
  return Array.from({ length: count }, run).sort((a, b) => a.wholeMs - b.wholeMs)[count >> 1];
}

/** The Python that has a peer, and the peer's version. It is installed on first use; undefined if it will not. */
export function peer(name) {
  const folder = resolve('.ionobook/peers');
  const python = process.env.IONOBOOK_PEERS_PYTHON ?? join(folder, 'bin/python');
  if (!existsSync(python)) measure('python3', ['-m', 'venv', folder]);
  const script = 'import importlib.metadata as m, json, sys; print(json.dumps({"version": m.version(sys.argv[1])}))';
  const versionOf = () => measure(python, ['-c', script, name]).version;
  if (!versionOf()) measure(python, ['-m', 'pip', 'install', '--quiet', name]);
  const version = versionOf();
  return version && { python, version };
}
