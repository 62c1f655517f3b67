import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { sampleStandardDeviation } from 'simple-statistics';
import { afterEach, expect, it, vi } from 'vitest';
import * as ionobook from '../../lib/index.js';
import { expectWithin } from '../support/checks.js';
import { ionobook as command, csvRows, scratch } from '../support/files.js';
import { describeWith, real, unpublished } from '../support/needs.js';
import { cellOf, runNotebook, textOf } from '../support/notebooks.js';
import { rtklibStatic } from '../support/rtklib.js';

const folder = scratch();
const inFolder = (name, ...files) => files.map((file) => real(`baselines/${name}/${file}`));
const FILES = {
  'DELF–ZEGV': inFolder('netherlands-2021', 'delf0010.21d.gz', 'zegv0010.21d.gz', 'brdc0010.21n.gz'),
  'ROVN–WSRA': inFolder('netherlands-2021', 'rovn0010.21d.gz', 'wsra0010.21d.gz', 'igs21385.sp3.gz'),
  'GARR–MATA': inFolder('catalonia-2010', 'GARR0770.10o.gz', 'MATA0770.10o.gz', 'brdc0770.10n.gz'),
  'UPC1–GARR': inFolder('catalonia-2010', 'UPC10770.11o.gz', 'GARR0770.10o.gz', 'brdc0770.10n.gz'),
  'UPC1–MATA': inFolder('catalonia-2010', 'UPC10770.11o.gz', 'MATA0770.10o.gz', 'brdc0770.10n.gz'),
  'HERS–HERT': inFolder('herstmonceux-2018', 'hers0010.18O.gz', 'hert0010.18O.gz', 'brdc0010.18n.gz'),
  '0759–3040': inFolder('geonet-2005', '07590920.05o', '30400920.05o', '07590920.05n'),
};
function baselineOf(name, options = {}) {
  const [reference, rover, orbits] = FILES[name];
  return ionobook.computeBaseline(
    ionobook.readObservations(reference),
    ionobook.readObservations(rover),
    ionobook.readOrbits(orbits),
    options,
  );
}
afterEach(() => vi.unstubAllEnvs());

describeWith(['real files'], 'real baselines', () => {
  it('DELF–ZEGV agrees with the second opinion, in σ and epoch by epoch', () => {
    const [reference, rover, orbits] = FILES['DELF–ZEGV'];
    const ours = csvRows(command('baseline', reference, rover, '--nav', orbits).stdout);
    const theirs = csvRows(readFileSync(unpublished('expected/delf-zegv-2021-001-error.csv'), 'utf8'));
    const byTime = new Map(ours.map((row) => [row.time, row]));
    expect(ours.length).toBeGreaterThan(0.9 * 2880);
    const names = ['north_m', 'east_m', 'height_m'];
    const sigma = (rows, name) => sampleStandardDeviation(rows.map((row) => Number(row[name])));
    expectWithin(
      names.map((name) => sigma(ours, name) / sigma(theirs, name)),
      1,
      0.2,
    );
    const same = theirs.filter((row) =>
      [...names, 'pdop'].every(
        (name) => Math.abs(row[name] - byTime.get(row.time)?.[name]) < (name === 'pdop' ? 0.02 : 0.002),
      ),
    );
    expect(same.length / theirs.length).toBeGreaterThan(0.98);
  });

  it.each(Object.keys(FILES))('%s is fixed, with estimates close to their integers', (name) => {
    const { arcs, fixedPercent } = baselineOf(name);
    expect(fixedPercent).toBeGreaterThan(99);
    expect(ionobook.knownMedian(arcs.map((arc) => Math.abs(arc.integers?.narrowMissCycles)))).toBeLessThan(0.12);
  });

  it('HERS–HERT, with its antennas, has no error to speak of and lands on the IGS coordinates', () => {
    const baseline = baselineOf('HERS–HERT', {
      antennas: ionobook.readAntennas(unpublished('data/formats/igs08_1719_trimmed.atx')),
    });
    expectWithin(baseline.roverEcefM, ionobook.readObservations(FILES['HERS–HERT'][1]).positionEcefM, 0.004);
    const [without, withModel] = [baselineOf('HERS–HERT'), baseline].map(
      (one) => ionobook.summariseErrors(ionobook.positionErrors(one)).height.meanM,
    );
    expect([without > 0.03, Math.abs(withModel) < 0.008]).toEqual([true, true]);
  });

  it('GARR, MATA and UPC1 are in line, and their I95 along it is the same from either end', () => {
    const [inner] = ionobook.i95Index(baselineOf('UPC1–GARR'), baselineOf('UPC1–MATA'));
    const [garr, mata, orbits] = FILES['GARR–MATA'];
    const fromGarr = [mata, FILES['UPC1–GARR'][0]].map((file) =>
      ionobook.computeBaseline(
        ionobook.readObservations(garr),
        ionobook.readObservations(file),
        ionobook.readOrbits(orbits),
      ),
    );
    const hours = ionobook.i95Index(...fromGarr);
    expect(hours).toMatchObject([{ timeGpsS: ionobook.parseGpsTime('2010-03-18T05:00'), isAlongOnly: true }]);
    expectWithin(hours[0].i95Ppm, inner.i95Ppm, 0.01);
  });

  it('the Nevada list gives the printed lengths, and takes over from the made-up stations', () => {
    vi.stubEnv('IONOBOOK_DATA', unpublished('data/network'));
    const printedKm = {
      'AARS HERE': 24.8,
      'ANTW HERE': 27.5,
      'DIKS OOST': 22.3,
      'DIKS PITT': 23.7,
      'KAIN ZWEV': 21.7,
      'MENE ZWEV': 17.9,
      'GILL LEEU': 11.3,
    };
    const days = Object.keys(printedKm).map((names) =>
      ionobook.loadNetworkDay({ date: '2008-11-05', stations: names.split(' ') }),
    );
    expectWithin(
      days.map(({ links }) => links[0].lengthKm),
      Object.values(printedKm),
      0.1,
    );
    expect(days.map(({ basis }) => basis.sources.at(-1))).toEqual(
      days.map(() => unpublished('data/network/belgium_region_ngl.csv')),
    );
    expect(ionobook.loadNetworkDay({ date: '2003-11-20' }).find('KAIN')).toBeUndefined();
  });

  it("the notebook takes a reader's two files", async () => {
    const [referenceFile, roverFile, orbits] = FILES['ROVN–WSRA'];
    const notebook = await runNotebook('60-one-baseline', {
      referenceFile,
      roverFile,
      orbitFiles: [orbits],
      multipathBaselines: 2,
    });
    expect(textOf(cellOf(notebook, 'baseline'))).toMatch(/^Observed at ROVN–WSRA.*48.0 km/s);
  });
});

describeWith(['real files', 'RTKLIB'], "RTKLIB's static position", () => {
  it('is that of our integers on 0759–3040, whose time tags are off the second', () => {
    const { positionM, isFixed } = rtklibStatic(folder, FILES['0759–3040']);
    expect(isFixed).toBe(true);
    expectWithin(baselineOf('0759–3040').roverEcefM, positionM, 0.02);
  });

  it('is ours over the 51 km of GARR–MATA', () => {
    const plain = FILES['GARR–MATA'].map((file, i) =>
      folder.write(`site0770.${i}0${'oon'[i]}`, gunzipSync(readFileSync(file))),
    );
    const { positionM } = rtklibStatic(folder, plain, [
      'pos1-ionoopt=dual-freq',
      'pos1-tropopt=est-ztd',
      'ant1-antdelu=0.03',
      'ant2-antdelu=0.054',
      'ant2-postype=xyz',
      ...baselineOf('GARR–MATA').referenceEcefM.map((value, i) => `ant2-pos${i + 1}=${value}`),
    ]);
    expectWithin(baselineOf('GARR–MATA').roverEcefM, positionM, 0.03);
  });
});
