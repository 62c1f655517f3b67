import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findPython } from '../../lib/kernel/jupyter/python.js';
import { scratch } from '../support/files.js';
import { ROOT } from '../support/needs.js';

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
