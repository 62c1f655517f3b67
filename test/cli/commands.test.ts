import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { computeRotec, computeTec, detectEvents, readObservations, readOrbits } from '../../lib/index.js';
import { expectWithin } from '../support/checks.js';
import { BIN, csvRows, ionobook, scratch } from '../support/files.js';
import { runCommand } from '../support/run-command.js';

const { folder, path, write } = scratch();
const [OBS, NAV] = [path('simu3010.03o'), path('simu3010.03n')];
const edited = (name, from, to) => write(name, readFileSync(OBS, 'utf8').replace(from, to));

beforeAll(() => {
  expect(ionobook('simulate', '--out', folder, '--start-hour', '10', '--duration-hours', '3').stdout).toBe(
    `${OBS}\n${NAV}\n`,
  );
});

describe('results', () => {
  it("rotec prints the library's values in order of time, and its accounts apart", () => {
    const { stdout, stderr, status } = ionobook('rotec', OBS, '--nav', NAV, '--cutoff-deg=25');
    const { arcs, counts } = computeRotec(readObservations(OBS), readOrbits(NAV), { cutoffDeg: 25 });
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^time,station,satellite,arc,elevation_deg,azimuth_deg,ipp_lat_deg,ipp_lon_deg,dvtec_tecu_min,rotec_tecu_min/,
    );
    const rows = csvRows(stdout);
    const order = rows.map((row) => row.time + row.satellite);
    expect(order).toEqual([...new Set(order)].sort());
    expect(rows).toHaveLength(counts.used);
    const g07 = arcs.find((arc) => arc.satellite === 'G07');
    const columns = {
      elevation_deg: g07.elevationDeg,
      azimuth_deg: g07.azimuthDeg,
      ipp_lat_deg: g07.ippLatDeg,
      ipp_lon_deg: g07.ippLonDeg,
      dvtec_tecu_min: g07.dvtecTecuMin,
      rotec_tecu_min: g07.rotecTecuMin,
    };
    for (const [name, values] of Object.entries(columns)) {
      expectWithin(
        rows.filter((row) => row.satellite === 'G07').map((row) => Number(row[name])),
        values,
        5e-4,
      );
    }
    expect(stderr).toContain(`${counts.used} used, ${counts.belowCutoff} below the cut-off`);
  });

  it('events writes to --out, labelled as simulated', () => {
    expect(
      ionobook('events', OBS, '--nav', NAV, '--threshold-tecu-min', '1', '--out', path('new/events.csv')).stdout,
    ).toBe('');
    const text = readFileSync(path('new/events.csv'), 'utf8');
    expect(text).toMatch(/^time,station,satellite,samples,sigma_rotec_tecu_min,event/);
    const { windows } = detectEvents(computeRotec(readObservations(OBS), readOrbits(NAV)));
    expectWithin(
      csvRows(text).map((row) => Number(row.sigma_rotec_tecu_min)),
      windows.map((window) => window.sigmaRotecTecuMin),
      5e-6,
    );
    expect(
      new Set(
        csvRows(text)
          .filter((row) => row.event === '1')
          .map((row) => `${row.time} ${row.evidence}`),
      ),
    ).toEqual(new Set(['2003-10-28T11:00:00 simulated']));
  });

  it('tec prints absolute TEC, and the bias that it found', () => {
    const { stdout, stderr } = ionobook('tec', OBS, '--nav', NAV, '--mapping', 'thick');
    expect(stdout).toMatch(/^time,station,satellite,elevation_deg,stec_tecu,vtec_tecu/);
    const [arc] = computeTec(readObservations(OBS), readOrbits(NAV), { mapping: 'thick' }).arcs;
    const rows = csvRows(stdout).filter((row) => row.satellite === arc.satellite);
    expectWithin(
      rows.flatMap((row) => [Number(row.stec_tecu), Number(row.vtec_tecu)]),
      [...arc.stecTecu].flatMap((stec, i) => [stec, arc.vtecTecu[i]]),
      5e-4,
    );
    expect(stderr).toMatch(/under 6 hours.*receiver bias C1W-C2W \d/s);
  });

  it('inspect describes a file, in words or as JSON', () => {
    expect(JSON.parse(ionobook('inspect', OBS, '--json').stdout)).toMatchObject({
      kind: 'observation',
      version: '3.04',
      station: 'SIMU',
      epochs: 360,
      span: { first: '2003-10-28T10:00:00', last: '2003-10-28T12:59:30' },
      intervalS: 30,
      signals: { G: ['C1C', 'L1C', 'C1W', 'C2W', 'L2W'] },
      warnings: [],
    });
    expect(ionobook('inspect', NAV).stdout).toMatch(/kind +navigation.*29 GPS/s);
  });

  it('keeps stations apart, and their names inert', () => {
    const { stdout } = ionobook('events', OBS, edited('evil', 'SIMU     ', '=CMD(1)\x1b '), '--nav', NAV, '--nav', NAV);
    expect(new Set(csvRows(stdout).map((row) => row.station))).toEqual(new Set(['SIMU', "'=CMD(1)?"]));
  });

  it('takes a position, negative too, for a file that has none', () => {
    ionobook(
      'simulate',
      '--scenario',
      write('west.json', '{"station": {"name": "WEST", "lonDeg": -105}, "durationHours": 1}'),
      '--out',
      folder,
    );
    const [west, orbits] = [path('west3010.03o'), path('west3010.03n')];
    const blind = write('blind', readFileSync(west, 'utf8').replace(/.*APPROX POSITION XYZ\n/, ''));
    expect(ionobook('events', blind, '--nav', orbits)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/blind: gives no position.*from the codes.*longitude -105.0000°/),
    });
    expect(
      ionobook('events', blind, '--nav', orbits, '--position', readObservations(west).positionEcefM.join()).stdout,
    ).toBe(ionobook('events', west, '--nav', orbits).stdout);
  });

  it('goes on with a cut file, and warns', () => {
    const { status, stdout, stderr } = ionobook(
      'events',
      write('cut', readFileSync(OBS).subarray(0, 150_001)),
      '--nav',
      NAV,
    );
    expect([status, csvRows(stdout).length > 20]).toEqual([0, true]);
    expect(stderr).toMatch(/warning: .*cut, line \d+: .*cut short/);
  });

  it('ends quietly when its reader does', async () => {
    const child = spawn(process.execPath, [BIN, 'rotec', OBS, '--nav', NAV]);
    child.stdout.destroy();
    const complaints = child.stderr.toArray();
    expect((await once(child, 'close'))[0]).toBe(0);
    expect((await complaints).join()).not.toMatch(/EPIPE/);
  });
});

describe('mistakes', () => {
  const events = (...args) => ['events', OBS, '--nav', NAV, ...args];

  it.each([
    [1, /is a navigation file.*swapped/, () => ['events', NAV, '--nav', OBS]],
    [1, /nowhere: there is no such file/, () => ['inspect', path('nowhere')]],
    [1, /is a folder/, () => ['inspect', folder]],
    [1, /is a folder/, () => events('--out', folder)],
    [1, /empty: is empty/, () => ['rotec', write('empty', ''), '--nav', NAV]],
    [1, /page: is an HTML/, () => ['rotec', OBS, '--nav', write('page', '<html>')]],
    [1, /both L1 and L2/, () => ['rotec', edited('l1', 'C2W L2W', 'D1C S1C'), '--nav', NAV]],
    [1, /is a navigation file, but was given as biases/, () => ['tec', OBS, '--nav', NAV, '--bias', NAV]],
    [2, /--mapping must be one of thin, thick, geometric/, () => events('--mapping', 'flat')],
    [2, /No command was given/, () => []],
    [2, /"constructor" is no command/, () => ['constructor']],
    [2, /add --nav/, () => ['events', OBS]],
    [2, /An argument is missing/, () => ['events', '--nav', NAV]],
    [2, /--nav needs a value/, () => ['events', OBS, '--nav']],
    [2, /one argument too many/, () => ['inspect', OBS, NAV]],
    [2, /"--cutof" is no option/, () => events('--cutof', '3')],
    [2, /--cutoff-deg must be a number from 0 to 89, not -3/, () => events('--cutoff-deg', '-3')],
    [2, /--window-min must be a number.*not "1,5"/, () => events('--window-min', '1,5')],
    [2, /--position must be X,Y,Z/, () => events('--position', '1,2')],
    [2, /not near the ground/, () => events('--position', '4027894,307046,491947')],
    [2, /names one of the input files/, () => events('--out', NAV)],
    [2, /given twice/, () => events('--out', path('a'), '--out', path('b'))],
    [2, /not a GPS time/, () => ['simulate', '--date', '2003-13-01', '--out', folder]],
  ])('exit with %i and say %s', (expected, cause, args) => {
    const { status, stdout, stderr } = ionobook(...args());
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect([status, stdout]).toEqual([expected, '']);
  });
});

it('every command has its help', async () => {
  const names = [...ionobook('--help').stdout.matchAll(/^ {2}(\w+) {2}/gm)].map(([, name]) => name);
  expect(names).toEqual(expect.arrayContaining(['inspect', 'rotec', 'events', 'simulate']));
  for (const name of names)
    expect(await runCommand(name, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: ionobook ${name}`),
    });
});
