import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { recordOf } from '../../lib/book/record.js';
import { cellKeys, RECORDS_FOLDER, realTwins, recordedOutputs } from '../../lib/book/recorded.js';
import { collectScorecard } from '../../lib/book/site/scorecard.js';
import { BASIS_MIME, FIGURE_MIME } from '../../lib/figures/mime.js';
import { textOf } from '../../lib/kernel/notebook.js';
import { readNotebook } from '../../lib/kernel/notebook-file.js';
import { strongest } from '../../lib/scorecard/rows.js';
import { ROOT } from '../support/needs.js';
import { notebookOf } from '../support/notebooks.js';
import { firstDifference } from '../support/records.js';

const labelled = (evidence) => [{ data: { [BASIS_MIME]: { evidence }, 'text/plain': evidence } }];
const printed = (text) => [{ text }];
const names = readdirSync(join(ROOT, RECORDS_FOLDER)).map((file) => file.replace('.json', ''));
const notebook = (name) => readNotebook(join(ROOT, 'notebooks', `${name}.ipynb`));
const recordText = (name) => readFileSync(join(ROOT, RECORDS_FOLDER, `${name}.json`), 'utf8');

describe('a recorded output', () => {
  const recorded = [labelled('observed'), printed('real'), printed('same'), undefined];
  const shown = (...live) =>
    realTwins(
      live.map((outputs) => ({ outputs })),
      recorded,
    ).map(Boolean);

  it("goes before a simulated or missing one, with the text that follows from it, and never before the reader's own", () => {
    for (const live of [labelled('simulated'), printed('Missing')])
      expect(shown(live, printed('made up'), printed('same'), labelled('simulated'))).toEqual([
        true,
        true,
        false,
        false,
      ]);
    expect(shown(labelled('observed'), printed('mine'), printed('same'), labelled('simulated'))).not.toContain(true);
  });

  it('is dropped from the first cell on whose code was changed', () => {
    const tour = notebook('00-tour');
    const last = recordedOutputs('00-tour', tour).findLastIndex(Boolean);
    const changed = (index) => ({
      cells: tour.cells.map((cell, i) => (i === index ? { ...cell, source: '1' } : cell)),
    });
    expect(recordedOutputs('00-tour', changed(1)).some(Boolean)).toBe(false);
    expect(recordedOutputs('00-tour', changed(last)).filter(Boolean).length).toBeGreaterThan(3);
  });

  it("is only a picture where it shows a provider's own values, and is seen to be stale all the same", () => {
    const record = (y) => {
      const run = notebookOf('plot');
      const figure = { data: [{ y }], layout: { meta: { evidence: 'observed' } } };
      Object.assign(run.cells[0], {
        metadata: { tags: ['source-data'] },
        outputs: [{ data: { [FIGURE_MIME]: figure } }],
      });
      return recordOf(run, () => 'picture');
    };
    expect(JSON.stringify(record([353, 383]))).not.toMatch(/353|383/);
    expect(firstDifference(record([353, 383]), record([353, 383.0001]), '')).toBeUndefined();
    expect(firstDifference(record([353, 383]), record([353, 390]), '')).toMatch(/fingerprint/);
    expect(firstDifference('σ is 0.123 at G07', 'σ is 0.125 at G07', '')).toBeDefined();
  });
});

describe('what is committed', () => {
  it.each(names)('of %s is of its present code, has credit, and holds no index, sounding, code or phase', (name) => {
    const { cells, credit } = JSON.parse(recordText(name));
    expect(cellKeys(notebook(name)), 'Run "npm run notebooks".').toEqual(expect.arrayContaining(Object.keys(cells)));
    expect(JSON.stringify(notebook(name).cells[1].outputs)).toContain(JSON.stringify(credit).slice(1, -1));
    const axes = Object.values(cells)
      .flat()
      .flatMap(({ data }) => Object.entries(data?.[FIGURE_MIME]?.layout ?? {}))
      .flatMap(([key, axis]) => (key.startsWith('yaxis') && axis.title?.text) || []);
    expect(axes.filter((title) => /Kp|Dst|foF2|foEs|X-rays|Sunspot|Range|^Phase|Latitude \(/i.test(title))).toEqual([]);
    expect(recordText(name)).not.toMatch(/[/"]\.ionobook|\/(tmp|home|work|Users)\//);
  });

  it('is under 15 MB in all', () => {
    const sizes = ['notebooks', 'data/recorded'].flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((file) => statSync(join(ROOT, folder, file)).size),
    );
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(15e6);
  });

  it('makes 25 rows observed with no data and no run at all', () => {
    const pages = names.map((name) => ({
      name,
      notebook: notebook(name),
      recorded: recordedOutputs(name, notebook(name)),
    }));
    const rows = collectScorecard(pages);
    expect(rows.filter((row) => row.evidence === 'observed')).toEqual([]);
    expect(
      rows.map(strongest).filter((row) => row.evidence === 'observed' && row.isRecorded).length,
    ).toBeGreaterThanOrEqual(25);
  });

  it("has the numbers of the README's table", () => {
    const [table] = /^\| The thesis .*\n(\|.*\n)+/m.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'));
    for (const line of table.trim().split('\n').slice(2)) {
      const [, name] = /notebooks\/([\w-]+)\.ipynb/.exec(line);
      const text = Object.values(JSON.parse(recordText(name)).cells)
        .flat()
        .map(textOf)
        .join(' ');
      const ours = line
        .split('|')[2]
        .replace(/\(notebooks.*?\)/, '')
        .match(/\d+(\.\d+)?/g);
      const has = (wanted) =>
        text.match(/\d+(\.\d+)?/g).some((one) => Number(one).toFixed(wanted.split('.')[1]?.length ?? 0) === wanted);
      expect(
        ours.filter((number) => !has(number)),
        line,
      ).toEqual([]);
    }
  });
});
