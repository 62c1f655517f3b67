import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DEEPEST_FILE_LENGTH, ensurePythonEnvironment, findPython } from '../../lib/kernel/jupyter/python.js';
import { scratch, startIonobook } from '../support/files.js';
import { ROOT } from '../support/needs.js';
import { jupyterWith } from '../support/notebooks.js';

const { path, write } = scratch();

describe('a machine that lacks something is told what to install', () => {
  it.each(['18.20.4', '20.18.3', '21.7.3', '22.11.0'])('Node %s', (version) => {
    const pretend = write('old.cjs', `Object.defineProperty(process.versions, 'node', { value: '${version}' });`);
    const { status, stderr } = spawnSync(process.execPath, ['-r', pretend, 'lib/build/bootstrap.cjs', 'start'], {
      cwd: ROOT,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(`^ionobook: Node ${version} is too old. Install Node 20.19`),
    ]);
  });

  it('no Python', async () => {
    await expect(findPython({ PATH: path('nothing') })).rejects.toThrow(
      /No Python was found.*Install Python 3.10 or later/,
    );
  });

  it('an old Python, unless a newer one stands beside it', async () => {
    const install = (name, version) => chmodSync(write(`bin/${name}`, `#!/bin/sh\necho Python ${version}\n`), 0o755);
    install('python3', '3.8.18');
    await expect(findPython({ PATH: path('bin') })).rejects.toThrow(/Python 3.8.18 is too old.*Install Python 3.10/);
    install('python3.12', '3.12.1');
    expect(await findPython({ PATH: path('bin') })).toBe('python3.12');
  });
});

describe('an npm script installs the packages first', () => {
  const TENSORFLOW = 'node_modules/@tensorflow/tfjs-node';
  /** What a task asks of npm in a clone that has only these files. With no packages, it can go no further. */
  function npmCommandOf(task: string, clone: string, files: Record<string, object>): string {
    cpSync(join(ROOT, 'lib/build/bootstrap.cjs'), path(`${clone}/lib/build/bootstrap.cjs`));
    for (const [name, packages] of Object.entries(files)) write(`${clone}/${name}`, JSON.stringify({ packages }));
    const npm = write('npm.cjs', "console.error('npm', ...process.argv.slice(2)); process.exit(1);");
    const options = { cwd: path(clone), env: { npm_execpath: npm }, encoding: 'utf8' } as const;
    const { stderr } = spawnSync(process.execPath, ['lib/build/bootstrap.cjs', task], options);
    return /^npm .*/m.exec(stderr)?.[0] ?? 'nothing';
  }

  it('when a bare clone is packed, but not in the middle of an install', () => {
    const lock = { 'package-lock.json': { 'node_modules/esbuild': { version: '1.0.0' } } };
    expect(npmCommandOf('prepare', 'bare', lock)).toMatch(/^npm ci --include=dev --ignore-scripts/);
    expect(npmCommandOf('prepare', 'half', { ...lock, 'node_modules/esbuild/package.json': {} })).toBe('nothing');
  });

  it('when an override names another package of the same version', () => {
    const having = (name: string): string =>
      npmCommandOf('start', name, {
        'package-lock.json': { [TENSORFLOW]: { name: 'new', version: '3.21.0' } },
        'node_modules/.package-lock.json': { [TENSORFLOW]: { name, version: '3.21.0' } },
      });
    expect([having('old'), having('new')]).toEqual([expect.stringMatching(/^npm ci/), 'nothing']);
  });
});

it('doctor passes a machine with no Python, and says what would need it', async () => {
  const { status, stdout } = await startIonobook(['doctor'], { cwd: ROOT, env: { IONOBOOK_PYTHON: path('none') } });
  expect(status, stdout).toBe(0);
  expect(stdout).toMatch(/absent +Python +Only "ionobook lab", --kernel and notebooks that import.*Install Python/s);
});

describe('installing Jupyter', () => {
  // A Python that can write no path over its limit, and whose pip fails only as it is told to.
  const python = write(
    'pretend/python',
    `#!/bin/sh
    case "$1 $2" in
      --version*) echo Python 3.12.1 ;;
      -c*) [ \${#3} -le $LIMIT ] ;;
      '-m venv') for to in bin/python Scripts/python.exe; do mkdir -p "$3/\${to%/*}"; cp "$0" "$3/$to"; done ;;
      '-m pip') echo "$PIP_FAULT" >&2; [ -z "$PIP_FAULT" ] ;;
    esac`,
  );
  chmodSync(python, 0o755);
  let count = 0;
  /** Installs for a workbook whose path has that many characters, and gives the error or 'installed'. */
  async function install(platform: NodeJS.Platform, length: number, own: object = {}): Promise<string> {
    const environment = join(path(`work book ${count++}`).padEnd(length, 'x'), '.ionobook', 'python');
    const env = { PATH: process.env.PATH, IONOBOOK_PYTHON: python, LIMIT: '259', ...own };
    return ensurePythonEnvironment(environment, () => {}, { platform, env }).then(
      () => (existsSync(join(environment, 'ionobook-stamp.txt')) ? 'installed' : 'nothing'),
      (error) => error.message,
    );
  }

  it('on Windows, names a path that is too long, by how much, and both remedies', async () => {
    expect(await install('win32', 86)).toBe('installed');
    const refusal = await install('win32', 87);
    expect(refusal).toMatch(/only 259 characters.*at least 1 character shorter.*LongPathsEnabled/);
    expect(refusal).not.toMatch(/network/);
  });

  it('takes a long path where Windows allows it, and on other systems', async () => {
    expect([await install('win32', 120, { LIMIT: '32767' }), await install('linux', 120)]).toEqual([
      'installed',
      'installed',
    ]);
  });

  it.each([
    ['HINT: this system does not have Windows Long Path support enabled.', /^Jupyter cannot.*LongPathsEnabled/],
    ['OSError: [Errno 28] No space left on device', /^pip could not install Jupyter. The disk is full/],
    ['No matching distribution found', /network.*No matching distribution/s],
  ])('tells the cause when pip says "%s"', async (fault, message) => {
    expect(await install('win32', 86, { PIP_FAULT: fault })).toMatch(message);
  });

  it('allows for the deepest file that is really installed', async () => {
    const lengths = readdirSync(dirname(dirname((await jupyterWith()).python)), { recursive: true })
      // Windows has Lib\site-packages, with no folder for Python's version.
      .map((file) => `/${file}`.replace(/^.lib\w*.python3[^/]+/, '/Lib').length);
    expect(lengths.reduce((a, b) => Math.max(a, b))).toBe(DEEPEST_FILE_LENGTH);
  });
});

it('the notices name what is bundled, with the licence texts', () => {
  const notices = readFileSync(join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['danfojs-node', 'plotly.js', 'katex', '@tensorflow/tfjs-core', 'mathjs'])
    expect(notices).toContain(`\n${name} `);
  expect(notices).toMatch(/Apache License\s+Version 2.0/);
});

it('the linter lets imports go downward only, and keeps Node out of the analysis', () => {
  const config = JSON.parse(readFileSync(join(ROOT, 'biome.json'), 'utf8'));
  write('layers/biome.json', JSON.stringify({ overrides: config.overrides }));
  cpSync(join(ROOT, 'lib/core/html.ts'), path('layers/lib/core/html.ts'));
  const lint = (from) => {
    write('layers/lib/tec/probe.ts', `export { name } from '${from}';\n`);
    return spawnSync(process.execPath, [join(ROOT, 'node_modules/@biomejs/biome/bin/biome'), 'lint', 'lib/tec'], {
      cwd: path('layers'),
    }).status;
  };
  expect(['../core/html.js', '../simulation/wave.js', 'node:fs'].map(lint)).toEqual([0, 1, 1]);
});

it('danfo still has the libraries that start on first use', async () => {
  const { DataFrame, readExcel, toExcel } = createRequire(import.meta.url)('ionobook/danfo');
  const frame = new DataFrame({ value: [1, 2, 6] });
  toExcel(frame, { filePath: path('table.xlsx') });
  expect([frame.value.median(), frame.value.var(), (await readExcel(path('table.xlsx'))).values]).toEqual([
    2,
    7,
    [[1], [2], [6]],
  ]);
});

it("danfo has TensorFlow's tensors, chained operations, gradients, layers and data", async () => {
  const { DataFrame, MinMaxScaler, Series, tensorflow: tf } = createRequire(import.meta.url)('ionobook/danfo');
  const series = new Series([0.5, 1.5, 4.5]);
  expect(new MinMaxScaler().fit(series).transform(series).values).toEqual([0, 0.25, 1]);
  expect(new DataFrame({ a: [1, 2], b: [3, 4] }).tensor.square().sum().arraySync()).toBe(30);
  expect((await series.sample(2)).size).toBe(2);
  expect(
    tf
      .grad((x) => x.square())(tf.scalar(3))
      .arraySync(),
  ).toBe(6);
  const layer = tf.layers.dense({ units: 1, inputShape: [2], kernelInitializer: 'ones' });
  expect(
    tf
      .sequential({ layers: [layer] })
      .predict(tf.tensor([[3, 4]]))
      .arraySync(),
  ).toEqual([[7]]);
  expect(tf.loadGraphModel).toBeTypeOf('function');
});
