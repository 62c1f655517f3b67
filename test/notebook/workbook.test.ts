import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { joined, notebookFiles, openingOf, readNotebook } from '../../lib/notebook/notebook-file.js';
import { ROOT } from '../support/needs.js';

describe.each(notebookFiles(ROOT).map((file) => [basename(file), readNotebook(file)]))('%s', (_, notebook) => {
  const tagged = (tag) =>
    notebook.cells.filter((cell) => cell.cell_type === 'code' && cell.metadata.tags?.includes(tag));

  it('opens with a question, has one record of parameters, and three worked exercises or more', () => {
    expect(openingOf(notebook)).toEqual({ title: expect.any(String), lead: expect.stringContaining('?') });
    expect(tagged('parameters').map((cell) => joined(cell.source))).toEqual([
      expect.stringMatching(/^const parameters = \{/),
    ]);
    expect(tagged('answer').length).toBeGreaterThanOrEqual(3);
  });
});
