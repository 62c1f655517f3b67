import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { Catalogue, filesOf } from '../../lib/archive/catalogue.js';
import {
  computeRotec,
  computeRoti,
  detectEvents,
  inspectFile,
  readObservations,
  readOrbits,
  readStations,
  readStore,
} from '../../lib/index.js';
import { csvRows, ionobook, scratch } from '../support/files.js';
import { describeWith, real, unpublished } from '../support/needs.js';

const sample = (name) => unpublished(`cases/${name}`);
const { path, write } = scratch();
const rotecOf = (files, orbits, options) => computeRotec(readObservations(files, options), readOrbits(orbits, options));
const rotiOf = (...given) => computeRoti(rotecOf(...given)).windows;
const eventsOf = (...given) => detectEvents(rotecOf(...given)).windows;

describeWith(['real files', 'files with no public copy'], 'files as users bring them', () => {
  const SP3 = real('stations/brux-2016/COD18775.EPH.Z');
  const [ZEGV, GPS] = [sample('other-nav/zegv.21o.gz'), sample('other-nav/gps.21n.gz')];

  it.each([
    ['short-epoch-line.rnx.gz', 'clean.rnx.gz', SP3, [/not in their columns/]],
    ['wrong-satellite-count.rnx.gz', 'clean.rnx.gz', SP3, [/another number of satellites/]],
    ['wrong-type-count.21o.gz', 'other-nav/zegv.21o.gz', GPS, [/announces 3 observation types but lists 4/]],
    ['rinex-2.12.16o.gz', 'clean.rnx.gz', SP3, []],
    ['quarter-hours.tar', 'clean.rnx.gz', SP3, []],
  ])('%s gives the rows of %s', (name, control, orbits, warnings) => {
    const rows = rotiOf(sample(control), orbits);
    expect(rows.length).toBeGreaterThan(50);
    expect(rotiOf(sample(name), orbits)).toEqual(rows);
    expect(readObservations(sample(name)).warnings).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
  });

  it('B1C under a 3.03 label keeps its frequency', () => {
    const [old, control] = ['b1c-in-3.03', 'b1c-b2a'].map((name) =>
      rotiOf(sample(`beidou/${name}.rnx.gz`), sample('beidou/nav.rnx.gz'), { systems: 'C' }),
    );
    expect(old).toHaveLength(57);
    expect(old).toEqual(control);
  });

  it('L1 and L5 need no option', () => {
    const rows = rotiOf(sample('code-drift/clean.rnx.gz'), SP3);
    expect(rows.length).toBeGreaterThan(30);
    expect(rows).toEqual(rotiOf(sample('code-drift/clean.rnx.gz'), SP3, { gpsL5: true }));
  });

  it('a navigation file of another system changes nothing', () => {
    const rows = eventsOf(ZEGV, [GPS, sample('other-nav/glonass.21g.gz')]);
    expect(rows.length).toBeGreaterThan(20);
    expect(rows).toEqual(eventsOf(ZEGV, GPS));
  });

  it('a zip of a day gives its GPS windows, also to process', async () => {
    expect(eventsOf(sample('day.zip'), sample('day.zip'))).toHaveLength(23);
    write('zipped/day.zip', readFileSync(sample('day.zip')));
    const { status, stdout, stderr } = ionobook('process', path('zipped'), '--out', path('store'));
    // An hour is too short for absolute TEC, and that is all there is to say.
    expect([status, stdout + stderr]).toEqual([0, expect.not.stringMatching(/warning: (?!VTEC)/)]);
    expect((await readStore(path('store'))).stations).toHaveLength(1);
  });

  it('a folder keeps the orbits of each system', () => {
    const folder = sample('one-nav-per-system');
    const [observations, ...orbits] = ['MO', 'GN', 'EN'].map((kind) => join(folder, `BELE_${kind}.rnx.gz`));
    expect(filesOf(new Catalogue([folder]).find('orbits')).sort()).toEqual([...orbits].sort());
    const satellites = csvRows(ionobook('events', folder, '--systems', 'G,E').stdout).map((row) => row.satellite);
    expect(satellites.join()).toMatch(/E\d\d/);
    expect(satellites).toEqual(eventsOf(observations, orbits, { systems: 'G,E' }).map((row) => row.satellite));
  });

  it('two nameless receivers are two stations', () => {
    const files = ['base', 'rover'].map((name) => sample(`two-receivers/log_${name}.obs.gz`));
    const orbits = real('baselines/herstmonceux-2018/brdc0010.18n.gz');
    const stations = readStations(files);
    expect(stations.map(({ station }) => station)).toEqual(['LOG_BASE', 'LOG_ROVER']);
    const rows = stations.flatMap((station) => computeRoti(computeRotec(station, readOrbits(orbits))).windows);
    expect(rows).toHaveLength(196);
    expect(rows).toEqual(files.flatMap((file) => rotiOf(file, orbits)));
  });

  it('the oldest SP3 has its epochs', () => {
    expect(inspectFile(sample('no-version-letter.sp3.gz'))).toMatchObject([{ kind: 'sp3', epochs: 14 }]);
  });
});

describeWith(['real files', 'files with no public copy', 'RTKLIB'], "convbin's RINEX 2.12", () => {
  it('gives the windows of the RINEX 3 that it was made from, for GPS and Galileo', () => {
    const originals = ['MO', 'GN', 'EN'].map((kind) => sample(`one-nav-per-system/BELE_${kind}.rnx.gz`));
    const converted = ['-o', '-n', '-l'].map((flag, i) => {
      const plain = write(`plain${i}.rnx`, gunzipSync(readFileSync(originals[i])));
      execFileSync('convbin', ['-r', 'rinex', '-v', '2.12', '-f', '6', flag, path(`old${i}`), plain], {
        stdio: 'ignore',
      });
      return path(`old${i}`);
    });
    const [found, control] = [converted, originals].map(([observations, ...orbits]) =>
      rotiOf(observations, orbits, { systems: 'G,E' }).map((row) => [
        row.satellite,
        row.timeGpsS,
        row.samples,
        row.rotiTecuMin.toFixed(6),
      ]),
    );
    expect(control.join()).toMatch(/E\d\d/);
    expect(found).toEqual(control);
  });
});
