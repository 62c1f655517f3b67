import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { median, sum } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { stampOf } from '../../lib/book/stamp.js';
import { percentOf } from '../../lib/index.js';
import { codeOf, isTagged, joined, openingOf } from '../../lib/kernel/notebook.js';
import { notebookFiles, readNotebook } from '../../lib/kernel/notebook-file.js';
import { ROOT } from '../support/needs.js';

const linesOf = (notebook) => codeOf(notebook).map((source) => source.trim().split('\n').length);
const wordsOf = ({ cells }) =>
  sum(cells.map(({ cell_type, source }) => (cell_type === 'markdown' ? joined(source).trim().split(/\s+/).length : 0)));

it('the manual has the counts of the notebooks', () => {
  const notebooks = notebookFiles(ROOT).map(readNotebook);
  const lines = notebooks.flatMap(linesOf);
  const counts = [median(lines), percentOf(lines, (count) => count > 20), sum(notebooks.map(wordsOf)) / sum(lines)];
  const [, ...printed] = /(\d+) lines +\| (\d+) % +\| (\d+)/.exec(
    readFileSync(join(ROOT, 'docs/contributing.md'), 'utf8'),
  );
  expect(printed.map(Number)).toEqual(counts.map(Math.round));
});

describe.each(notebookFiles(ROOT).map((file) => [basename(file), file]))('%s', (_, file) => {
  const notebook = readNotebook(file);
  const tagged = (tag) => notebook.cells.filter((cell) => cell.cell_type === 'code' && isTagged(cell, tag));

  it('opens with a question, has one record of parameters, and three worked exercises or more', () => {
    expect(openingOf(notebook)).toEqual({ title: expect.any(String), lead: expect.stringContaining('?') });
    expect(tagged('parameters').map((cell) => joined(cell.source))).toEqual([
      expect.stringMatching(/^const parameters = \{/),
    ]);
    expect(tagged('answer').length).toBeGreaterThanOrEqual(3);
  });

  it('keeps its cells short, and explains them', () => {
    expect(Math.max(...linesOf(notebook))).toBeLessThanOrEqual(20);
    expect(median(linesOf(notebook))).toBeLessThanOrEqual(7);
    expect(wordsOf(notebook) / sum(linesOf(notebook))).toBeGreaterThan(7);
  });

  it('says what to see in a figure before the next cell, unless it is an answer', () => {
    const isFigure = (cell) => !isTagged(cell, 'answer') && cell.outputs?.some(({ data }) => data?.['image/png']);
    const isExplained = ({ cell_type, source }) => cell_type === 'markdown' && !joined(source).startsWith('#');
    const unexplained = notebook.cells.filter((cell, i) => isFigure(cell) && !isExplained(notebook.cells[i + 1]));
    expect(unexplained.map(({ id }) => id)).toEqual([]);
  });

  it('has the outputs of its present code', () => {
    expect(notebook.metadata.ionobook, 'Run "npm run notebooks".').toEqual(stampOf(notebook));
  });

  it('shows them with no script, in 1.5 MB', () => {
    const text = readFileSync(file, 'utf8');
    const types = new Set(
      notebook.cells.flatMap((cell) => cell.outputs ?? []).flatMap(({ data = {} }) => Object.keys(data)),
    );
    expect([...types].sort(), 'Run "npm run notebooks".').toEqual(['image/png', 'text/html', 'text/plain']);
    expect([text.includes('<script'), text.includes(ROOT), Buffer.byteLength(text) <= 1.5e6]).toEqual([
      false,
      false,
      true,
    ]);
  });
});
