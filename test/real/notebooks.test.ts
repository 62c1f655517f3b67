import { expect, it } from 'vitest';
import { expectWithin } from '../support/checks.js';
import { describeWith, real } from '../support/needs.js';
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

describeWith(['real files'], 'with a folder of real files', () => {
  const subtitles = (notebook, id) => figuresOf(cellOf(notebook, id)).map(({ layout }) => layout.title.subtitle.text);

  it('the noise floor and the sidereal test run on PTBB and BRUX, apart from the simulated stations', async () => {
    const notebook = await runNotebook('41-trusting-the-method', { quietDays: 2 }, real(''));
    for (const id of ['figure-4-3', 'sidereal']) {
      expect(subtitles(notebook, id)).toEqual([
        expect.stringContaining('Simulated'),
        expect.stringContaining('Observed at PTBB, BRUX'),
      ]);
    }
  });

  it('the signatures take the real days and indices that there are', async () => {
    const notebook = await runNotebook('42-four-signatures', {}, real(''));
    expect(
      ['figure-4-5', 'figure-4-7', 'figure-4-8a', 'figure-4-8b'].map(
        (id) => /BRUS|AMC2|BRUX|Simulated/.exec(subtitles(notebook, id))[0],
      ),
    ).toEqual(['BRUS', 'AMC2', 'BRUX', 'Simulated']);
    expect(textOf(cellOf(notebook, 'figure-4-6'))).toMatch(/9, -353, -383.*reproduced/);
  });
});
