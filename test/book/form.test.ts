import { expect, it } from 'vitest';
import { textOfValue, valueOfText } from '../../lib/book/live/field-text.js';
import { fieldsOf } from '../../lib/book/live/fields.js';
import { livePageParts } from '../../lib/book/live/page.js';
import { GUIDES } from '../../lib/book/live/parameter-guide.js';
import { figureText } from '../../lib/figures/figure-html.js';
import { plot } from '../../lib/figures/index.js';
import { notebookFiles, readNotebook } from '../../lib/kernel/notebook-file.js';
import { ROOT } from '../support/needs.js';
import { notebookOf } from '../support/notebooks.js';

const ours = notebookFiles(ROOT).flatMap((file) => fieldsOf(file, readNotebook(file)));
const field = (name) => ours.find((one) => one.name === name);

function ownNotebook(parameters, ...cells) {
  const notebook = notebookOf(`const parameters = {\n${parameters}\n};`, ...cells);
  notebook.cells[0].metadata.tags = ['parameters'];
  return notebook;
}

it('every number of our notebooks has limits, and every value is the same after being typed', () => {
  expect(ours.filter(({ value, range }) => typeof value === 'number' && !range).map(({ name }) => name)).toEqual([]);
  for (const one of ours) expect(valueOfText(one, textOfValue(one, one.value))).toEqual(one.value);
  const names = ours.map(({ name }) => name.split('.').at(-1));
  expect(Object.keys(GUIDES).filter((key) => !names.includes(key.split(' ').at(-1)))).toEqual([]);
});

it('a field has its unit, its limits, the value of the thesis and its comment', () => {
  expect(field('thresholdTecuMin')).toMatchObject({ unit: 'TECU/min', range: [0, 1000], thesis: 0.1, isWhole: false });
  expect(field('polynomialDegree')).toMatchObject({ isWhole: true, unit: undefined });
  expect(field('caseDstNt')).toMatchObject({ unit: 'nT', help: 'Cases must be this calm.' });
  expect(field('near.latDeg')).toMatchObject({ label: 'Near: latitude', unit: '°', value: 50.8 });
});

it.each([
  ['cutoffDeg', '90', 'Elevation cut-off must be from 0 to 89, not "90".'],
  ['cutoffDeg', '', 'must be a number'],
  ['cutoffDeg', '1+1', 'must be a number'],
  ['polynomialDegree', '2.5', 'a whole number from 0 to 20'],
  ['years', '2008, 20011', 'from 1900 to 2099'],
  ['projection', 'other', 'one of centred, standardised'],
  ['winterDay', '{ fromHour: alert(1) }', 'a JSON record'],
])('%s refuses %j', (name, text, message) => {
  expect(() => valueOfText(field(name), text)).toThrow(message);
});

it('a record can be typed as the comments write it', () => {
  expect(valueOfText(field('winterDay'), "{ from: '11-01', fromHour: 8 }")).toEqual({ from: '11-01', fromHour: 8 });
});

it("a reader's own parameters get a form, as far as they are plain values", () => {
  const notebook = ownNotebook(
    'slitWidthMm: 3, days: 9000, csvFolder: 5, when: new Date(), big: 1n, pick: () => 1, name: \'<img src="x">\'',
  );
  expect(
    fieldsOf('mine.ipynb', notebook).map(({ label, unit, range, writesTo }) => [label, unit, range ?? writesTo]),
  ).toEqual([
    ['Slit width', 'mm', undefined],
    ['Days', undefined, undefined],
    ['Csv folder', undefined, undefined],
    ['Name', undefined, undefined],
  ]);
  expect(Object.values(livePageParts('mine.ipynb', notebook)).join()).not.toContain('<img');
});

it('a notebook that needs Node says so, and has no Run', () => {
  const parts = livePageParts('mine.ipynb', ownNotebook('a: 1', "import { readFileSync } from 'node:fs';"));
  expect(parts).toEqual({
    above: expect.stringMatching(/cannot run in a browser. It imports node:fs/),
    form: '',
    below: '',
  });
});

it('a figure is told in words', () => {
  const figure = plot(
    [1, 2, 3],
    { low: [1, 4, 9], high: [2, 8, 18] },
    { title: 'A < B', x: 'Time (h)', y: 'TEC (TECU)', basis: { evidence: 'formula' } },
  );
  expect(figureText(figure)).toBe(
    'A < B. From formulas. Lines. Across: Time (h), from 1 to 3. Up: TEC (TECU), from 1 to 18. 2 named sets: low, high.',
  );
});
