import { type ChildProcess, type StdioOptions, spawn } from 'node:child_process';
import type { Jupyter } from './jupyter.js';

export interface LabOptions {
  /** The first port to try. */
  readonly port?: number;
  readonly opensBrowser: boolean;
  readonly stdio: StdioOptions;
}

/** Starts JupyterLab on loopback behind a fresh token, with all that would reach for the network turned off. */
export function startLab(jupyter: Jupyter, workbook: string, { port, opensBrowser, stdio }: LabOptions): ChildProcess {
  const args = [
    '--ServerApp.ip=127.0.0.1',
    `--ServerApp.root_dir=${workbook}`,
    '--LabApp.default_url=/lab/tree/notebooks',
    '--LabApp.extension_manager=readonly',
    '--LabApp.news_url=None',
    '--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate',
    '--LanguageServerManager.autodetect=False',
    ...(port === undefined ? [] : [`--port=${port}`]),
    ...(opensBrowser ? [] : ['--no-browser']),
    ...(process.getuid?.() === 0 ? ['--allow-root'] : []),
  ];
  return spawn(jupyter.python, ['-m', 'jupyterlab', ...args], { cwd: workbook, env: jupyter.env, stdio });
}
