import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { stampOf } from '../../lib/build/static-notebooks.js';
import { isTagged, joined, notebookFiles, openingOf, readNotebook } from '../../lib/kernel/notebook-file.js';
import { ROOT } from '../support/needs.js';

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

  it('has the outputs of its present code', () => {
    expect(notebook.metadata.ionobook, 'Run "npm run notebooks".').toEqual(stampOf(notebook));
  });

  it('shows them with no script, in 1.5 MB', () => {
    const text = readFileSync(file, 'utf8');
    const types = new Set(
      notebook.cells.flatMap((cell) => cell.outputs ?? []).flatMap(({ data = {} }) => Object.keys(data)),
    );
    // The conclusions have only tables.
    const wanted = [...(file.includes('conclusions') ? [] : ['image/png']), 'text/html', 'text/plain'];
    expect([...types].sort(), 'Run "npm run notebooks".').toEqual(wanted);
    expect([text.includes('<script'), text.includes(ROOT), Buffer.byteLength(text) <= 1.5e6]).toEqual([
      false,
      false,
      true,
    ]);
  });
});
