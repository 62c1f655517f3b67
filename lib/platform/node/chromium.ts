import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SetupError } from '../../core/errors.js';
import { lastLines, runProgram } from './programs.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const ON_MAC = ['Google Chrome', 'Chromium'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
const ON_WINDOWS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
const TIMEOUT_MS = 180_000;

export function findProgram(...names: readonly string[]): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The one in IONOBOOK_CHROMIUM, or else one on the PATH or in its usual folder. */
export function findChromium(): string | undefined {
  const roots = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => process.env[name] ?? []);
  const usual = [...ON_MAC, ...ON_WINDOWS.flatMap((path) => roots.map((root) => join(root, path)))];
  return process.env.IONOBOOK_CHROMIUM || (findProgram(...NAMES) ?? usual.find(existsSync));
}

/** Opens a page in a browser with no window and no network. Gives its HTML once its scripts are done, or its print. */
export async function renderPage(browser: string, html: string, as: 'html' | 'pdf'): Promise<Buffer> {
  const scratch = mkdtempSync(join(tmpdir(), 'ionobook-'));
  const [page, pdf] = ['page.html', 'page.pdf'].map((name) => join(scratch, name));
  try {
    writeFileSync(page, html);
    const args = [
      ...['--headless', '--disable-gpu', '--no-first-run', `--user-data-dir=${join(scratch, 'profile')}`],
      ...['--disable-background-networking', '--disable-component-update', '--host-resolver-rules=MAP * ~NOTFOUND'],
      // Chromium refuses to start as root with its sandbox.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      '--virtual-time-budget=60000',
      ...(as === 'pdf' ? ['--no-pdf-header-footer', `--print-to-pdf=${pdf}`] : ['--dump-dom']),
      pathToFileURL(page).href,
    ];
    const run = await runProgram(browser, args, { timeout: TIMEOUT_MS });
    if (run.status === 0 && (as === 'html' || existsSync(pdf)))
      return as === 'pdf' ? readFileSync(pdf) : Buffer.from(run.stdout);
    throw new SetupError(
      `${browser} could not draw the figure (${lastLines(run, 1) || 'it gave no reason'}). Name another Chrome or Chromium in IONOBOOK_CHROMIUM, or save it as .html.`,
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
