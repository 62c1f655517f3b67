import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { cellsHtml } from '../../lib/book/cells.js';
import { markdownHtml } from '../../lib/book/markdown.js';
import { readChanges } from '../../lib/kernel/parameters.js';
import { messageOf } from '../support/checks.js';
import { ionobook } from '../support/files.js';
import { notebookOf } from '../support/notebooks.js';

const notebook = notebookOf(`const parameters = {
  cutoffDeg: 20, satellite: 'G07', quietOnly: true, store: '', years: [2008], free: {},
  orbitFiles: [] as string[], positionM: [] as number[], wave: { date: '2004-12-24', fromHour: 9 }, days: [{ station: 'A' }],
};`);
notebook.cells[0].metadata.tags = ['parameters'];
const read = (...words) => readChanges('n.ipynb', notebook, words);

it.each([
  ['cutoffDeg=-1.5e1', -15],
  ['satellite=', ''],
  ['satellite=007=x', '007=x'],
  ['satellite="); process.exit(', '"); process.exit('],
  ['quietOnly=false', false],
  ['store=simulated', 'simulated'],
  ['store=my store', resolve('my store')],
  ['years=2003, 2004', [2003, 2004]],
  ['years=[2003,]', [2003]],
  ['orbitFiles=a.n,b.n', [resolve('a.n'), resolve('b.n')]],
  ['orbitFiles=["a,b.n"]', [resolve('a,b.n')]],
  ['positionM=1,-2,3', [1, -2, 3]],
  ['wave={"fromHour":10}', { date: '2004-12-24', fromHour: 10 }],
  ['free={"any":1}', { any: 1 }],
  ['days=[{"station":"B"}]', [{ station: 'B' }]],
])('%s is read', (word, value) => expect(Object.values(read(word))).toEqual([value]));

it.each([
  ...['cutoff=20', 'constructor=1', '__proto__={}'].map((word) => [word, /is no parameter/]),
  ['cutoffDeg', /name=value/],
  ...['=ten', '=', '=1,5', '=Infinity'].map((text) => [`cutoffDeg${text}`, /must be a number/]),
  ['quietOnly=1', /must be true or false/],
  ['positionM=a,b', /each is a number/],
  ['wave={"fromhour":1}', /record of date, fromHour/],
  ['wave={"fromHour":"1"}', /record of date, fromHour/],
  ['days=[{}]', /each is a JSON record of station/],
])('%s is refused, with the valid ones', (word, reason) => {
  const message = messageOf(() => read(word));
  expect(message).toMatch(reason);
  expect(message).toContain('cutoffDeg: a number (now 20)');
});

it.each([
  [['tour', '-p', 'cutoff=10'], /"cutoff" is no parameter.*cutoffDeg: a number/s],
  [['tour', '-p', 'cutoffDeg=1', '-p', 'cutoffDeg=2'], /given twice/],
  [['6'], /several notebooks.*60-one-baseline, 61-network/],
  [['nothing'], /no notebook.*00-tour/],
  [['tour', '--out', 'copy.pdf'], /\.html or \.ipynb/],
])('ionobook run %j is bad usage', (args, message) => {
  expect(ionobook('run', ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

it('a page keeps TeX whole, leads to other pages, and shows printed text as text', () => {
  expect(markdownHtml('$a_i*b_j*c<\\,d$ [next](40-x.ipynb#cell) [far](https://example.org/x.ipynb)')).toBe(
    '<p>$a_i*b_j*c&lt;\\,d$ <a href="40-x.html#cell">next</a> <a href="https://example.org/x.ipynb">far</a></p>\n',
  );
  const printing = notebookOf("'</pre><img>'");
  printing.cells[0].outputs = [{ output_type: 'stream', name: 'stdout', text: '\x1b[33m<img>\x1b[39m' }];
  expect(cellsHtml(printing)).toMatch(/&lt;\/pre&gt;&lt;img&gt;.*<pre>&lt;img&gt;<\/pre>/s);
});
