import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { environmentOf } from '../../lib/kernel/jupyter/jupyter.js';
import { csvRows, scratch } from '../support/files.js';
import { describeWith, ROOT, real } from '../support/needs.js';
import { jupyterWith, notebookOf } from '../support/notebooks.js';

const { folder, path, write } = scratch();
const PROJECT = path('my project');
// Not inside the project, so that no node_modules lies above it.
const WORKBOOK = path('work book');
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(IONOBOOK_DATA|NODE_PATH|npm_(package|lifecycle|config_local))/.test(name),
  ),
);

function run(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8', maxBuffer: 1 << 26 });
  return { status, stdout, stderr };
}
function succeed(...command) {
  const result = run(...command);
  expect(result.status, result.stdout + result.stderr).toBe(0);
  return result;
}
const BIN = join(PROJECT, 'node_modules/.bin/ionobook');
const page = (name) => readFileSync(join(WORKBOOK, 'book', `${name}.html`), 'utf8');

/** Spares a second install. Only the packages are shared, as the workbook must register a kernel of its own. */
async function lendJupyter(): Promise<void> {
  await jupyterWith();
  const [from, to] = [ROOT, WORKBOOK].map(environmentOf);
  const filter = (file: string): boolean => basename(file) !== 'ionobook';
  for (const name of ['bin', 'pyvenv.cfg', 'share/jupyter/nbconvert'])
    cpSync(join(from, name), join(to, name), { recursive: true, verbatimSymlinks: true, filter });
  symlinkSync(join(from, 'lib'), join(to, 'lib'));
  const stamp = readFileSync(join(from, 'ionobook-stamp.txt'), 'utf8');
  writeFileSync(join(to, 'ionobook-stamp.txt'), stamp.replace(from, to));
}

describeWith(['real files'], 'the packed tarball, in an empty folder', () => {
  beforeAll(() => {
    const tarball = succeed(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder)
      .stdout.trim()
      .split('\n')
      .at(-1);
    write('my project/package.json', '{ "type": "module", "private": true }');
    succeed(PROJECT, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', path(tarball));
  }, 600_000);

  const [, program] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'));

  it("runs the README's program as it is printed", () => {
    write('my project/flare.mjs', program);
    for (const name of ['brus3010.03o.gz', 'brdc3010.03n.gz'])
      cpSync(real(`stations/halloween-2003/${name}`), join(PROJECT, name));
    expect(succeed(PROJECT, process.execPath, 'flare.mjs').stdout).toBe('29 events\n');
    expect(readFileSync(join(PROJECT, 'flare.html'), 'utf8')).toMatch(/Observed at BRUS/);
  });

  it('has types that accept that program, and catch a mistake', () => {
    const rest = `import { show } from 'ionobook/notebook'; show(events);
      // @ts-expect-error
      export const wrong = () => computeRotec('a file');`;
    write('my project/use.ts', program + rest);
    const options = ['--strict', '--noEmit', '--module', 'nodenext'];
    succeed(PROJECT, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), ...options, 'use.ts');
  });

  it('finds the flare in a real file', () => {
    const [observations, orbits] = ['brus3010.03o.gz', 'brdc3010.03n.gz'].map((name) =>
      real(`stations/halloween-2003/${name}`),
    );
    expect(csvRows(succeed(PROJECT, BIN, 'events', observations, '--nav', orbits).stdout)).toContainEqual(
      expect.objectContaining({ time: '2003-10-28T11:00:00', satellite: 'G07', event: '1' }),
    );
  });

  it('copies the workbook and runs its notebooks, with no Jupyter', () => {
    succeed(PROJECT, BIN, 'init', WORKBOOK);
    const notebooks = join(WORKBOOK, 'notebooks');
    expect(readdirSync(notebooks)).toEqual(
      readdirSync(join(ROOT, 'notebooks')).filter((name) => name.endsWith('.ipynb')),
    );
    // This one imports every package that any does. "npm test" has just run them all from the checkout.
    for (const name of readdirSync(notebooks).filter((one) => !one.startsWith('73'))) rmSync(join(notebooks, name));
    // Fewer simulated days. A changed parameter would drop the recorded results, which come before this cell.
    const kept = join(notebooks, '73-regular-gradients.ipynb');
    writeFileSync(kept, readFileSync(kept, 'utf8').replace('2068), parameters.days)', '2068), 2)'));
    succeed(WORKBOOK, BIN, 'book');
    expect(page('73-regular-gradients')).toMatch(/class="figure"/s);
    // With no data of its own, the package shows what was recorded, and then its simulated run.
    expect(page('73-regular-gradients')).toMatch(/Recorded<.b>.*GARRAF–MATA.*run here on simulated data/s);
    expect(succeed(WORKBOOK, BIN, 'book').stderr).toMatch(/^Unchanged: 1 notebook.\nScorecard/);
    expect(existsSync(join(WORKBOOK, '.ionobook/python'))).toBe(false);
    rmSync(join(notebooks, '73-regular-gradients.ipynb'));
  }, 600_000);

  const own = (prose, code) => {
    const notebook = notebookOf(
      "const parameters = { times: 2, inputFile: '../number.txt' };",
      `import { readFileSync } from 'node:fs';\n${code}`,
    );
    notebook.cells[0].metadata.tags = ['parameters'];
    notebook.cells.unshift({ cell_type: 'markdown', id: 'title', metadata: {}, source: `# Mine <b>\n\n${prose}` });
    writeFileSync(join(WORKBOOK, 'notebooks/my own.ipynb'), JSON.stringify(notebook));
  };
  const PRODUCT = "console.log('is', parameters.times * Number(readFileSync(parameters.inputFile)));";

  it('runs a notebook again when its code, a file that it names or the data has changed, and only then', () => {
    const book = () => /Running/.test(succeed(WORKBOOK, BIN, 'book').stderr);
    write('work book/number.txt', '21');
    own('First', PRODUCT);
    expect([book(), page('my own')]).toEqual([true, expect.stringContaining('is 42')]);
    own('Second', PRODUCT);
    expect([book(), page('my own')]).toEqual([false, expect.stringMatching(/Second.*is 42/s)]);
    write('work book/number.txt', '22');
    expect([book(), page('my own')]).toEqual([true, expect.stringContaining('is 44')]);
    write('work book/data/store/new.parquet', '');
    expect(book()).toBe(true);
    expect(page('index')).toContain('<a href="my%20own.html">Mine &lt;b&gt;</a>');

    own('Third', "throw new Error('boom');");
    expect(run(WORKBOOK, BIN, 'book')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/my own.ipynb: cell 3 .*boom/),
    });
    expect([/failed: .*boom/.test(page('my own')), page('my own').includes('is 44')]).toEqual([true, false]);
  });

  it("checks a notebook's types in the kernel", async () => {
    await lendJupyter();
    const imports = "import { range } from 'ionobook'; import { sum } from 'simple-statistics';";
    own('Typed', `${imports} import { DataFrame } from 'ionobook/danfo'; new DataFrame({ a: [sum(range(1, 100))] })`);
    expect(succeed(WORKBOOK, BIN, 'book', '--kernel').stderr).not.toMatch(/Installing JupyterLab/);
    expect(page('my own')).toContain('>5050<');
    expect(succeed(WORKBOOK, BIN, 'doctor').stdout).toMatch(/ok +Jupyter/);
  });

  it('runs a copy with other parameters, taking paths from where the command is given', () => {
    own('First', PRODUCT);
    const file = join(WORKBOOK, 'notebooks/my own.ipynb');
    const before = readFileSync(file, 'utf8');
    write('my project/other.txt', '5');
    expect(
      succeed(PROJECT, BIN, 'run', file, '-p', 'times=-3', '-p', 'inputFile=other.txt', '--out', 'copy.html').stdout,
    ).toBe('is -15\n');
    expect([readFileSync(file, 'utf8'), existsSync(join(PROJECT, 'copy.html'))]).toEqual([before, true]);
    expect(run(PROJECT, BIN, 'run', file, '--out', file).status).toBe(2);
  });
});
