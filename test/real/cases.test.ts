import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { computeRotec, detectEvents, readObservations, readOrbits } from '../../lib/index.js';
import { eventsOf, expectWithin } from '../support/checks.js';
import { csvRows } from '../support/files.js';
import { describeWith, REFERENCE, real } from '../support/needs.js';
import { runCommand } from '../support/run-command.js';

// Inputs that users bring, each as the command line that they would type, with a control that gives the right value.
const CASES = join(REFERENCE, 'cases');

async function run(line, ...more) {
  const args = line.split(' ').map((word, i) => (i > 0 && /[./]|per-system/.test(word) ? join(CASES, word) : word));
  const result = await runCommand(...args, ...more);
  const warnings = result.stderr.split('\n').filter((text) => text.startsWith('warning: '));
  return { ...result, warnings, rows: result.status === 0 && args[0] !== 'inspect' ? csvRows(result.stdout) : [] };
}

const column = (rows, name) => rows.map((row) => Number(row[name]));
const keysOf = (rows) => rows.map(({ time, satellite }) => `${time} ${satellite}`);

/** The control's rows, and one warning more than it has if that is named. */
const asControl =
  (warning = undefined) =>
  (result, control) => {
    expect(result.rows.length).toBeGreaterThan(0);
    expect(result.rows).toEqual(control.rows);
    if (warning) expect(result.warnings.filter((text) => warning.test(text))).toHaveLength(1);
    if (warning) expect(result.warnings).toHaveLength(control.warnings.length + 1);
  };

const nearControl =
  (name, tolerance, warning = undefined) =>
  (result, control) => {
    expect(keysOf(result.rows)).toEqual(keysOf(control.rows));
    expectWithin(column(result.rows, name), column(control.rows, name), tolerance);
    if (warning) expect(result.warnings.join()).toMatch(warning);
  };

const RIGHT = {
  'wrong-orbit': (result, control) => {
    expect(result).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/semicircles.nav.gz.*messages are wrong/),
    });
    expect([control.rows.length, control.warnings]).toEqual([850, []]);
  },
  'wrong-position': (result, control) => {
    nearControl('ipp_lat_deg', 0.0011, /header is 694 km from/)(result, control);
    nearControl('elevation_deg', 0.0011)(result, control);
  },
  'quarter-cycle': asControl(/Corrected 4 arcs.*a quarter of a cycle on L2/),
  'half-cycle': asControl(/Corrected 4 arcs.*half a cycle on L2.*wavelength factor of 2/),
  'drifting-tags': ({ rows, stderr }) => {
    expect(stderr).toContain('of 981 common epochs');
    expectWithin(rows.length, 940, 10);
    expectWithin(column(rows, 'north_m'), 0, 0.05);
  },
  'bad-tracking': ({ rows, warnings }) => {
    expect(rows.length).toBeGreaterThan(640);
    expect(rows.filter(({ satellite }) => satellite === 'G04')).toEqual([]);
    expect(Math.max(...column(rows, 'sigma_rotec_tecu_min'))).toBeLessThan(0.12);
    expect(warnings.join()).toMatch(/bad tracking.*3\d\d of G04/);
  },
  'low-arc-ends': nearControl('aatr_tecu_min', 0.05, /bad tracking/),
  'b1i-b2a': (result, control) => expect(keysOf(result.rows)).toEqual(keysOf(control.rows)),
  'code-drift': async (result, control, line) => {
    asControl(/codes drift.*38\.6 m\/s/)(result, control);
    expect((await run(line.replace(' --gps-l5', ''))).rows).toEqual(control.rows);
  },
  'fifteen-minutes': asControl(),
  'sixty-seconds': asControl(),
  'twenty-seconds': asControl(),
};

describeWith(['real files', 'files with no public copy'], 'the awkward inputs', () => {
  const cases = readFileSync(join(CASES, 'cases.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));

  it.each(cases.filter(([name]) => name in RIGHT))('%s', async (name, line, controlLine) => {
    const result = await run(line);
    expect(result.stderr).not.toContain(REFERENCE);
    await RIGHT[name](result, controlLine && (await run(controlLine)), line);
  });

  it('bad-code has no false rates between its huge slips', async () => {
    const { rows } = await run('rotec kourou-bad-code.03o.gz --nav ../data/stations/halloween-2003/brdc3010.03n.gz');
    expect(keysOf(rows).filter((key) => /T01:18:.. G08/.test(key))).toEqual([]);
    expectWithin(column(rows, 'rotec_tecu_min'), 0, 16);
  });
});

describeWith(['real files', 'files with no public copy'], 'disturbed days keep their signal:', () => {
  it.each([
    ['stations/halloween-2003/brus3010.03o.gz', 'stations/halloween-2003/brdc3010.03n.gz', 29, 0],
    ['stations/halloween-2003/ankr3010.03o.gz', 'stations/halloween-2003/brdc3010.03n.gz', 13, 0],
    ['stations/halloween-2003/amc23030.03o.gz', 'stations/halloween-2003/brdc3030.03n.gz', 257, 0],
    ['stations/storm-2015/BOR10760.15O.gz', 'stations/storm-2015/brdm0760.15p.gz', 73, 0],
    ['benchmark/BELE00BRA_R_20240100000_01D_30S_MO.crx.gz', 'benchmark/brdc0100.24n.gz', 215, 0.003],
    ['stations/tohoku-2011/02140700.11o.gz', 'stations/tohoku-2011/brdc0700.11n.gz', 53, 0],
    ['stations/tohoku-2011/30900700.11o.gz', 'stations/tohoku-2011/brdc0700.11n.gz', 43, 0],
  ])('%s', (observationFile, orbitFile, events, mostShare) => {
    const [observations, orbits] = [readObservations(real(observationFile)), readOrbits(real(orbitFile))];
    const rotec = computeRotec(observations, orbits);
    const bad = rotec.slips.filter(({ foundBy }) => foundBy === 'bad tracking').length;
    expect(bad / rotec.counts.used).toBeLessThanOrEqual(mostShare);
    expect(eventsOf(detectEvents(rotec)).length).toBeGreaterThanOrEqual(events);
    expect(rotec.warnings.join()).not.toMatch(/position|pseudoranges|drift/);

    // The header is a surveyor's, so it is an independent value for the code solution.
    const found = computeRotec({ ...observations, positionEcefM: undefined }, orbits).position;
    expectWithin([found.latDeg, found.lonDeg], [rotec.position.latDeg, rotec.position.lonDeg], 1e-4);
    expectWithin(found.heightM, rotec.position.heightM, 10);
  });
});
