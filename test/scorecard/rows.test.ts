import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FORMULA } from '../../lib/index.js';
import { readClaims } from '../../lib/scorecard/published.js';
import { scorecardRows } from '../../lib/scorecard/rows.js';
import { rowTexts } from '../../lib/scorecard/table.js';
import { messageOf } from '../support/checks.js';
import { describeWith, ROOT, unpublished } from '../support/needs.js';

const CLAIM = { id: 'table-1.1', title: 'Test', published: [10, 20], tolerance: [1, 2] };
const [OWN, OTHER, SIMULATED] = [
  { evidence: 'observed', isThesisData: true },
  { evidence: 'observed' },
  { evidence: 'simulated' },
];
const rowFor = (claim, ...findings) =>
  scorecardRows(
    [{ ...CLAIM, ...claim }],
    findings.map((finding) => ({ id: CLAIM.id, ...finding })),
  )[0];

describe('verdicts', () => {
  it.each([
    ['reproduced', {}, FORMULA, [11, 18]],
    ['reproduced', {}, OWN, [10, 20]],
    ['consistent', {}, OTHER, [10, 20]],
    ['consistent', {}, SIMULATED, [10, 20]],
    ['differs', {}, OWN, [11.5, 20]],
    ['differs', {}, OWN, [10, Number.NaN]],
    ['differs', { isUpperLimit: true }, OWN, [10, null]],
    ['reproduced', { isUpperLimit: true }, FORMULA, [0, 0]],
    ['not comparable', { onlyForThesisData: 'One storm.' }, SIMULATED, [10, 20]],
    ['not comparable', { onlyForThesisData: 'One storm.', isImitated: true }, OTHER, [10, 20]],
    ['differs', { onlyForThesisData: 'Ten years.', isImitated: true }, SIMULATED, [30, 20]],
    ['reproduced', { onlyForThesisData: 'One storm.' }, OWN, [10, 20]],
    ['put in', { putIn: 'the size' }, SIMULATED, [10, 20]],
    ['put in', { putIn: 'the size' }, SIMULATED, [30, 20]],
    ['consistent', { putIn: 'the size' }, OTHER, [10, 20]],
    ['identity', { isIdentity: true }, OWN, [10, 20]],
    ['differs', { isIdentity: true }, OWN, [30, 20]],
    ['drawn', {}, OWN, undefined],
  ])('is "%s" for %j, %j and %j', (verdict, claim, basis, value) => {
    expect(rowFor(claim, { basis, value }).verdict).toBe(verdict);
  });

  it('follow the strongest evidence, not the best agreement', () => {
    const findings = [
      { needs: 'fetch' },
      { basis: SIMULATED, value: [10, 20] },
      { basis: OTHER },
      { basis: OTHER, value: [0, 0] },
    ];
    expect(rowFor({}, ...findings)).toMatchObject({ evidence: 'observed', verdict: 'differs' });
    expect(rowFor({}, findings[0])).toMatchObject({ evidence: 'missing', note: expect.stringContaining('fetch') });
    expect(rowFor({})).toMatchObject({ evidence: null, verdict: 'not computed' });
  });

  it('say why two numbers are not compared, what was put in, and how much of it came back', () => {
    expect(rowFor({ onlyForThesisData: 'One storm.' }, { basis: OTHER, value: [1, 2] }).note).toMatch(/One storm/);
    const row = rowFor({ putIn: 'the size' }, { basis: SIMULATED, value: [30, 20] });
    expect([row.note, rowTexts(row).at(-1)]).toEqual([expect.stringMatching(/the size/), 'put in (1 of 2 within)']);
  });

  it('on the part of a table that the first release scored say that it is a part', () => {
    expect(rowFor({ part: [1] }, { basis: OWN, value: 21.5 })).toMatchObject({
      ...{ published: [20], tolerance: [2], verdict: 'reproduced' },
      note: expect.stringContaining('1 of its 2'),
    });
  });

  it('are refused for an unknown id or the wrong count of numbers', () => {
    expect(messageOf(() => rowFor({}, { id: 'table-9', basis: OWN }))).toMatch(/not on the scorecard/);
    expect(messageOf(() => rowFor({}, { basis: OWN, value: 1 }))).toMatch(/takes 2 numbers/);
  });
});

it('only the scorecard reads the published values', () => {
  const files = ['lib', 'notebooks'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((file) => `${folder}/${file}`),
  );
  const readers = files.filter(
    (file) => /\.(ts|ipynb)$/.test(file) && /thesis\.json'|readClaims/.test(readFileSync(join(ROOT, file), 'utf8')),
  );
  expect(readers.sort()).toEqual([
    // It only takes a digest of the file.
    'lib/book/kept-runs.ts',
    'lib/book/site/scorecard.ts',
    // It only packs the file for the browser.
    'lib/build/browser.ts',
    'lib/notebook/score.ts',
    'lib/scorecard/published.ts',
  ]);
});

describeWith(['real files'], 'the list of claims', () => {
  it('has every captioned table and figure of the thesis', () => {
    const captions = readFileSync(unpublished('thesis.txt'), 'utf8').matchAll(
      /(Figure|Table) ([2-6A-D]\.\d+)\** *[–-] /g,
    );
    const ids = [...new Set([...captions].map(([, kind, number]) => `${kind.toLowerCase()}-${number}`))];
    expect(ids.length).toBeGreaterThan(80);
    expect(readClaims().map(({ id }) => id)).toEqual(expect.arrayContaining(ids));
  });
});

describeWith(['the book'], "the book's scorecard", () => {
  it('is filled by the notebooks', () => {
    const rows = JSON.parse(readFileSync(join(ROOT, 'book/scorecard.json'), 'utf8'));
    const row = (id) => rows.find((one) => one.id === id);
    expect(row('table-4.9')).toMatchObject({ evidence: 'formula', verdict: 'reproduced', notebook: '20-ionosphere' });
    expect(row('figure-A.2')).toMatchObject({ verdict: 'differs', note: expect.stringContaining('Erratum') });
    expect(row('figure-4.1')).toMatchObject({ verdict: 'drawn', cell: 'figure-4-1' });
    expect(
      rows.filter(({ id, verdict }) => /-[23AD]\.|figure-4\.[1-8]$|-4\.1(-|$)/.test(id) && verdict === 'not computed'),
    ).toEqual([]);
    expect(rows.filter(({ evidence, verdict }) => evidence === 'simulated' && verdict === 'reproduced')).toEqual([]);
    expect(['figure-2.9', 'figure-4.5', 'table-4.2', 'figure-6.4'].map((id) => row(id).verdict)).toEqual(
      new Array(4).fill('put in'),
    );
    expect(rows.filter((one) => one.verdict === 'drawn' && one.ours !== null && one.published !== null)).toEqual([]);
    expect(['table-4.3', 'table-6.1', 'table-6.2'].map((id) => row(id).ours.length)).toEqual([40, 128, 18]);
  });
});
