import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { measure } from './measure.js';

const CLI = resolve('dist/cli/bin.js');

/** What `npm start` does once the library is built: the book of a fresh workbook, with no other program to be found. */
export async function measureStart(folder, report) {
  const options = { cwd: folder, env: { ...process.env, PATH: '', IONOBOOK_DATA: '' } };
  measure(process.execPath, [CLI, 'init', '.'], options);
  const startMs = performance.now();
  const book = spawn(process.execPath, [CLI, 'book'], options);
  let [said, firstS] = ['', undefined];
  book.stderr.on('data', (text) => {
    said += text;
    if (said.includes('[1/')) firstS ??= (performance.now() - startMs) / 1000;
  });
  const [status] = await once(book, 'close');
  const wholeS = (performance.now() - startMs) / 1000;
  if (status !== 0) throw new Error(said);
  report(`cold: ${wholeS.toFixed(0)} s`, '150 s', wholeS <= 150);
  report(`the first notebook's page is done after ${firstS.toFixed(1)} s`, '5 s', firstS <= 5);
  const againS = measure(process.execPath, [CLI, 'book'], options).wholeMs / 1000;
  report(`again, with nothing changed: ${againS.toFixed(1)} s`, '15 s', againS <= 15);
}
