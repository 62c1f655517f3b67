import { stripVTControlCharacters } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { needsKernel } from '../../lib/book/runner/direct.js';
import { figuresOf, notebookOf, runCells, runCellsDirectly, textOf } from '../support/notebooks.js';

describe.each([
  ['the kernel', runCells],
  ['the runner', runCellsDirectly],
])('%s', (_, run) => {
  const CELLS = {
    imports: `import { DataFrame } from 'ionobook/danfo'; import { progressBar } from 'ionobook/notebook'; const record = { a: 1 }, b = 2;`,
    flood: 'for (let i = 0; i < 3000; i++) console.log(i);',
    earlier: 'const { a: renamed } = record; console.log(JSON.stringify({ b, renamed }));',
    table: `new DataFrame([{ name: '<img src=x>', value: 0.123456 }, { name: 'b', value: NaN }])`,
    series: `new DataFrame({ value: Array.from({ length: 500 }, (_, i) => i) })['value']`,
    figure: '({ data: [{ y: Float64Array.of(1, NaN) }], layout: {} })',
    progress: `const bar = progressBar('<b>Work'); for (let i = 0; i <= 2000; i++) bar(i, 2000);`,
    plain: 'await Promise.resolve(6 * 7)',
    variable: "import { basename } from 'node:path'; let count = 1; function raise() { count++; }",
    again: "raise(); count += 10; const b = basename('/x/y'); console.log(count, b);",
    bare: '({ data: [{ y: [1, 2] }] })',
    endless: "for (let i = 0; i < 3000; i++) console.log('x'.repeat(99));",
  };
  let notebook;
  const cell = (name) => notebook.cells[Object.keys(CELLS).indexOf(name)];
  beforeAll(async () => {
    notebook = await run(...Object.values(CELLS));
  });

  it('loses no output', () => {
    expect(textOf(cell('flood')).trim().split('\n').map(Number)).toEqual([...Array(3000).keys()]);
  });

  it('finds the names of earlier cells in shorthand and in patterns', () => {
    expect(textOf(cell('earlier'))).toBe('{"b":2,"renamed":1}\n');
  });

  it('shows frames as tables of inert text', () => {
    expect(textOf(cell('table'), 'text/html')).toMatch(/<table>.*&lt;img src=x&gt;.*>0.1235<.*>–</);
    expect(textOf(cell('series'), 'text/html')).toMatch(/500 rows.*>9<.*>…<.*>490</);
  });

  it('shows figures, progress in one place, and plain values', () => {
    expect(figuresOf(cell('figure'))[0].data).toEqual([{ y: [1, null] }]);
    expect(cell('progress').outputs).toHaveLength(1);
    expect(textOf(cell('progress'), 'text/html')).toMatch(/width:100%.*&lt;b&gt;Work: 2000 of 2000/);
    expect(textOf(cell('plain'))).toContain('42');
  });

  it("shares variables between cells, lets a name be declared anew, and has Node's modules", () => {
    expect(stripVTControlCharacters(textOf(cell('again')))).toBe('12 y\n');
  });

  it('draws a Plotly object that has no layout', () => {
    expect(figuresOf(cell('bare'))).toEqual([{ data: [{ y: [1, 2] }], layout: {} }]);
  });

  it('counts the text that is too much to show', () => {
    expect(textOf(cell('endless'))).toMatch(/at most 200000 characters\.\nNot shown: 100000 more characters\.\n$/);
  });

  it('numbers its cells', () => {
    expect(notebook.cells.map((one) => one.execution_count)).toEqual(Object.keys(CELLS).map((_, i) => i + 1));
  });
});

describe.each([
  ['the kernel', runCells],
  ['the runner', runCellsDirectly],
])('in %s, a notebook fails', (where, run) => {
  it.concurrent.each([
    ['throws', "throw new Error('boom')", /cell 2 .*boom/],
    ['leaves a rejection behind', "void Promise.reject(new Error('late'))", /cell 2 .*not awaited.*late/],
    ['ends its process', 'process.exit(3)', /could not be run to its end/],
    where === 'the kernel'
      ? ['has a type error', "const height: number = '70';", /cell 2 .*not assignable/]
      : ['misspells an import', "import { computeRotek } from 'ionobook';", /cell 2 .*nothing named computeRotek/],
  ])('if its last cell %s', async (_, source, cause) => {
    await expect(run('const fine = 1;', source)).rejects.toThrow(cause);
  });
});

it.each([
  ["import { mine } from './mine';", true],
  ["import * as tslab from 'tslab';", true],
  ['const a = ;', true],
  ["import { readFileSync } from 'node:fs'; const a: number = await 1;", false],
])('whether %j needs the kernel: %s', (source, needs) => expect(needsKernel(notebookOf(source))).toBe(needs));
