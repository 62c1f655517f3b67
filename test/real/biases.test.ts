import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { mean } from 'simple-statistics';
import { expect, it } from 'vitest';
import {
  computeTec,
  formatGpsTime,
  readBiases,
  readGlobalMaps,
  readObservations,
  readOrbits,
} from '../../lib/index.js';
import { expectWithin } from '../support/checks.js';
import { csvRows, ionobook, scratch } from '../support/files.js';
import { describeWith, real, unpublished } from '../support/needs.js';
import { runCommand } from '../support/run-command.js';
import { filesOf, load } from './days.js';

const { path } = scratch();
const caseFile = (name) => unpublished(`cases/${name}`);
const CAS = real('formats/CAS0OPSRAP_20240100000_01D_01D_DCB.BIA.gz');
const vtecsOf = ({ arcs }) => arcs.flatMap((arc) => [...arc.vtecTecu]);
const aboveMaps = ({ arcs }, maps) =>
  arcs.flatMap((arc) =>
    Array.from(arc.vtecTecu, (vtec, i) => vtec - maps.vtecTecu(arc.ippLatDeg[i], arc.ippLonDeg[i], arc.timeGpsS[i])),
  );

describeWith(['real files'], 'faults of codes and biases', () => {
  it.each([0, -4900])(
    "bad-code: G28's code at Kourou is dropped, also when moved by %i m to the other side",
    (shiftM) => {
      const observations = readObservations(caseFile('kourou-bad-code.03o.gz'));
      const { C1, P2 } = observations.tracks.find((track) => track.satellite === 'G28').signals;
      for (const [row, rangeM] of C1.values.entries()) if (rangeM - P2.values[row] > 2000) C1.values[row] += shiftM;
      const tec = computeTec(observations, readOrbits(filesOf('BRUS 2003-301')[1]));
      expectWithin(vtecsOf(tec), 97.5, 102.5);
      expect(tec.counts.used).toBeGreaterThan(3500);
      expect(tec.warnings.join()).toMatch(/dropped \d+ records of [^:]*G28: a code/);
    },
  );

  it('zero-bias-pair: a product of clocks gives only the step from C1 to P1', () => {
    const day = [
      readObservations(real('benchmark/BELE00BRA_R_20240100000_01D_30S_MO.crx.gz')),
      readOrbits(real('benchmark/brdc0100.24n.gz')),
    ];
    const [tec, control] = [caseFile('biases/zero-reference-pair.BIA.gz'), CAS].map((file) =>
      computeTec(...day, { biases: readBiases(file) }),
    );
    expectWithin(vtecsOf(tec), vtecsOf(control), 3);
    expect(tec.warnings.join()).toMatch(/biases of zero-reference-pair.BIA.gz are zero/);
    expect([...new Set(tec.arcs.map((arc) => arc.biasSource))]).toEqual(['broadcast']);
    expect([control.counts.badCode, control.arcs[0].receiverBiasNs]).toEqual([0, 0.019]);
  });

  it('unused-biases: Galileo has the same VTEC from RINEX 2 as from RINEX 3', () => {
    const options = { systems: 'E' };
    const [orbits, biases] = [
      readOrbits(real('benchmark/BRDC00IGS_R_20240100000_01D_MN.rnx.gz'), options),
      readBiases(CAS),
    ];
    const [tec, control] = ['galileo-rinex2.24o.gz', 'galileo-rinex3.rnx.gz'].map((file) =>
      computeTec(readObservations(caseFile(`biases/${file}`), options), orbits, { biases }),
    );
    expectWithin(vtecsOf(tec), vtecsOf(control), 1e-6);
    expect(tec.arcs[0]).toMatchObject({ biasSource: 'file', receiverBiasSource: 'published', receiverBiasNs: 10.449 });
  });

  it('unused-biases: the GLONASS rows of DCB and IONEX files give a VTEC near the maps', () => {
    const [observationFile, orbitFile] = filesOf('BRUX 2016-001');
    const day = [readObservations(observationFile, { systems: 'R' }), readOrbits(orbitFile, { systems: 'R' })];
    const [dcb, ionex] = ['P1P21601_ALL.DCB.Z', 'codg0010.16i.Z'].map((file) => real(`stations/brux-2016/${file}`));
    for (const file of [dcb, ionex]) {
      const tec = computeTec(...day, { biases: readBiases(file) });
      expect(tec.arcs.filter((arc) => arc.biasSource === 'none')).toEqual([]);
      expectWithin(mean(aboveMaps(tec, readGlobalMaps(ionex))), 0, 1.5);
    }
  });

  it('south-pole: VTEC is that of the truth', () => {
    const rows = csvRows(gunzipSync(readFileSync(caseFile('south-pole/truth.csv.gz'))).toString());
    const truth = new Map(rows.map((row) => [row.time + row.satellite, Number(row.vtec_tecu)]));
    const tec = computeTec(
      readObservations(caseFile('south-pole/obs.rnx.gz')),
      readOrbits(filesOf('BRUX 2016-001')[1]),
      {
        biases: readBiases(caseFile('south-pole/zero.dcb')),
      },
    );
    const trueTecu = tec.arcs.flatMap((arc) =>
      Array.from(arc.timeGpsS, (time) => truth.get(formatGpsTime(time) + arc.satellite)),
    );
    expectWithin(vtecsOf(tec), trueTecu, 0.1);
    // Its made-up codes have no satellite clocks, and cost no orbit for that.
    expect(tec.counts.noOrbit).toBe(0);
  });

  it('a bias file in the folder is used by tec and report, and one of another day is not', async () => {
    const folder = real('stations/storm-2015');
    for (const args of [
      ['tec', folder],
      ['report', folder, '--out', path('report.html')],
    ])
      expect((await runCommand(...args)).stderr).toMatch(/Using the biases found in .*(DCB|15i)/);
    expect(readFileSync(path('report.html'), 'utf8')).toMatch(/19\.90 ns \(published\)/);
    const [observations, orbits] = filesOf('BRUS 2003-301');
    const { stderr } = await runCommand('tec', observations, '--nav', orbits, '--nav', folder);
    expect([/Using the biases/.test(stderr), /from the broadcast/.test(stderr)]).toEqual([false, true]);
  });

  it("BOR1's published bias leaves no negative VTEC in the storm", () => {
    const file = real('stations/storm-2015/igsg0760.15i.gz');
    const [day, biases, maps] = [
      load('BOR1 2015-076'),
      readBiases([file, real('stations/storm-2015/P1C11503.DCB')]),
      readGlobalMaps(file),
    ];
    const [published, fitted] = [undefined, 'fit'].map((receiverBiasNs) =>
      computeTec(...day, { biases, receiverBiasNs }),
    );
    expect(published.arcs[0]).toMatchObject({ receiverBiasNs: 19.898, receiverBiasSource: 'published' });
    expect([published, fitted].map((tec) => vtecsOf(tec).some((vtec) => vtec < 0))).toEqual([false, true]);
    expectWithin(
      [published, fitted].map((tec) => mean(aboveMaps(tec, maps))),
      [-0.3, -3.6],
      0.1,
    );
    expect(published.counts.badCode).toBe(0);
  });

  it.each([
    ['AMC2 2003-303', 20],
    ['AMC2 2003-303', 10],
    ['BRUS 2003-301', 20],
    ['ANKR 2003-301', 20],
  ])('%s keeps all its signal above %i°', (day, cutoffDeg) => {
    const { counts, warnings } = computeTec(...load(day), { cutoffDeg });
    expect(counts.badCode).toBe(0);
    expect(warnings.join()).not.toMatch(/contradicts/);
  });

  it('tec takes --receiver-bias-ns, and says which bias it used', () => {
    const [observationFile, orbitFile] = filesOf('BRUS 2003-301');
    const { status, stderr } = ionobook('tec', observationFile, '--nav', orbitFile, '--receiver-bias-ns', '-9.4');
    expect([status, stderr]).toEqual([
      0,
      expect.stringContaining('P1-P2 -9.40 ns (given); satellite biases from the broadcast.'),
    ]);
  });
});
