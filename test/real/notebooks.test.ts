import { expect, it } from 'vitest';
import { expectWithin } from '../support/checks.js';
import { describeWith } from '../support/needs.js';
import { cellOf, figuresOf, runNotebook, textOf } from '../support/notebooks.js';
import { filesOf } from './days.js';

describeWith(['real files'], 'From carrier phase to RoTEC', () => {
  const run = (day, more) => {
    const [observationFile, orbitFile] = filesOf(day);
    return runNotebook('40-carrier-phase-to-rotec', {
      observationFiles: [observationFile],
      orbitFiles: [orbitFile],
      ...more,
    });
  };

  it('shows the double peak when it is given the flare day', async () => {
    const notebook = await run('BRUS 2003-301');
    const [{ data, layout }] = figuresOf(cellOf(notebook, 'figure-4-5'));
    const { x, y } = data.find((trace) => trace.name === 'G07');
    expectWithin(
      ['11:03:00', '11:04:30'].map((clock) => y[x.indexOf(`2003-10-28T${clock}`)]),
      [4.7, 4.02],
      0.05,
    );
    expect(layout.title.subtitle.text).toMatch(/Figure 4.5 · Observed at BRUS \(the thesis's own data\)/);
    expect(textOf(cellOf(notebook, 'peaks'))).toMatch(/11:03:00\t4\.(69|70).*11:04:30\t4\.0/s);
  });

  it('takes any other station, blunders and all, with other parameters', async () => {
    const notebook = await run('AMC2 2003-303', {
      satellite: '',
      cutoffDeg: 15,
      polynomialDegree: 2,
      windowMin: 10,
      shellHeightKm: 350,
    });
    expect(figuresOf(cellOf(notebook, 'figure-4-5'))[0].layout.title).toMatchObject({
      text: expect.stringContaining('G28'),
      subtitle: { text: expect.stringContaining("AMC2 (not the thesis's data)") },
    });
  });
});
