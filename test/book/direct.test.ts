import { expect, it } from 'vitest';
import { DirectRunner } from '../../lib/book/runner/direct.js';
import { stampOf } from '../../lib/book/stamp.js';
import { scratch } from '../support/files.js';
import { notebookOf, textOf } from '../support/notebooks.js';

const { path } = scratch();

const published = (notebook) => ({ ...notebook, metadata: { ionobook: stampOf(notebook) } });
const COUNTING = notebookOf('globalThis.runs = (globalThis.runs ?? 0) + 1;', 'console.log(globalThis.runs);');

it('our own notebooks share a process, and a changed one neither sees theirs nor leaves its own', async () => {
  const runner = new DirectRunner(process.env);
  const ours = published(COUNTING);
  const changed = { ...ours, cells: [...ours.cells, ...notebookOf('globalThis.runs = 99;').cells] };
  const counts = [];
  for (const notebook of [ours, ours, changed, ours, changed, COUNTING])
    counts.push(Number(textOf((await runner.run(path('any.ipynb'), notebook)).cells[1])));
  expect(counts).toEqual([1, 2, 1, 3, 1, 1]);
});

it.each([
  ['throws', 'throw new Error("no");', /cell 1 .* failed: Error: no/],
  ['ends its process', 'process.exit(3);', /its process ended with status 3/],
])("a notebook that %s costs the next nothing, and no notebook sees another's names", async (_, source, message) => {
  const runner = new DirectRunner(process.env);
  const run = (notebook) => runner.run(path('any.ipynb'), published(notebook));
  await run(notebookOf('const earlier = 1;'));
  expect(textOf((await run(notebookOf('console.log(typeof earlier);'))).cells[0])).toBe('undefined\n');
  await run(COUNTING);
  await expect(run(notebookOf(source))).rejects.toThrow(message);
  expect(textOf((await run(COUNTING)).cells[1])).toBe('1\n');
});
