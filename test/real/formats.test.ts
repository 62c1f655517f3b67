import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { computeRotec, cutArcs, inspectFile, parseGpsTime, readObservations, readOrbits } from '../../lib/index.js';
import { expectWithin, messageOf } from '../support/checks.js';
import { scratch } from '../support/files.js';
import { describeWith, real } from '../support/needs.js';
import { rtklibSolution } from '../support/rtklib.js';
import { filesOf, load } from './days.js';

describeWith(['real files', 'files with no public copy'], 'real files', () => {
  const manifest = readFileSync(real('MANIFEST.tsv'), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'))
    .map((fields) => ({ path: fields[0], note: fields.at(-1) }));
  const twins = manifest.flatMap(
    ({ path, note }) =>
      /twin (\S+):/
        .exec(note)
        ?.slice(1)
        .map((twin) => [path, `formats/${twin}`]) ?? [],
  );

  it('include eight Hatanaka twins', () => expect(twins).toHaveLength(8));

  it.each(twins)('%s has every value and flag of its twin', (compact, plain) => {
    const [a, b] = [compact, plain].map((file) => readObservations(real(file), { signals: () => true }));
    expect(a.tracks.length).toBeGreaterThan(10);
    expect([a.station, a.positionEcefM, a.epochsGpsS, a.tracks]).toEqual([
      b.station,
      b.positionEcefM,
      b.epochsGpsS,
      b.tracks,
    ]);
  });

  it.each(manifest.filter(({ note }) => /\d+ epochs/.test(note)))(
    '$path has the epochs that the manifest counts',
    ({ path, note }) => {
      const [{ epochs, warnings }] = inspectFile(real(path));
      expect(epochs).toBe(Number(/(\d+) epochs/.exec(note)[1]));
      expect(warnings.join()).not.toMatch(/dropped/i);
    },
  );

  it.each(readdirSync(real('formats')))('%s is read, or refused for what it is', (name) => {
    const file = real(`formats/${name}`);
    if (/atx|BIA/.test(name)) expect(messageOf(() => readOrbits(file))).toMatch(/ANTEX|Bias-SINEX/);
    else if (name === 'dlf10010.21g') expect(messageOf(() => readOrbits(file))).toMatch(/no GPS.*GLONASS/);
    else expect(inspectFile(file)[0].satellites.G).toBeGreaterThan(2);
  });

  it.each([
    [
      'formats/ESBC00DNK_R_20201770000_01D_MN.rnx.gz',
      'formats/GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz',
      '2020-06-25',
    ],
    ['formats/ESBC00DNK_R_20201770000_01D_MN.rnx.gz', 'formats/Sta21114.sp3.gz', '2020-06-25'],
    ['baselines/herstmonceux-2018/brdc0010.18n.gz', 'baselines/herstmonceux-2018/igs19821.sp3.gz', '2018-01-01'],
  ])('%s agrees with %s to 10 m', (broadcast, precise, date) => {
    const times = Float64Array.from({ length: 280 }, (_, i) => parseGpsTime(date) + 301 * i);
    const [a, b] = [broadcast, precise].map((file) => readOrbits(real(file)));
    const differencesM = Array.from({ length: 32 }, (_, i) => `G${String(i + 1).padStart(2, '0')}`).flatMap(
      (satellite) => {
        const other = b.positionsEcefM(satellite, times);
        return Array.from(a.positionsEcefM(satellite, times), (value, i) => value - other[i]).filter(Number.isFinite);
      },
    );
    expect(differencesM.length).toBeGreaterThan(10_000);
    expectWithin(differencesM, 0, 10);
  });

  it('name L1-only data and orbits of another day', () => {
    const [brus, orbits] = load('BRUS 2003-301');
    expect(messageOf(() => computeRotec(readObservations(real('formats/gage2710.98o.gz')), orbits))).toMatch(
      /both L1 and L2, or another pair \(it has only L1, C1\)/,
    );
    expect(messageOf(() => computeRotec(brus, load('AMC2 2003-303')[1]))).toMatch(
      /covers 2003-10-28.*2003-10-30.*same day/,
    );
    expect(messageOf(() => computeRotec(load('PTBB 2010-002')[0], load('PTBB 2010-001')[1]))).toMatch(/same day/);
  });
});

describeWith(['real files', 'RTKLIB'], 'angles', () => {
  const folder = scratch();

  it.each(['BRUS 2003-301', 'GALB 2004-345', 'BOR1 2015-076'])("of %s agree with RTKLIB's to 0.1°", (day) => {
    const plain = filesOf(day).map((file) => folder.write(basename(file, '.gz'), gunzipSync(readFileSync(file))));
    const theirs = new Map(
      rtklibSolution(folder, ...plain).sightings.map((one) => [one.satellite + one.timeGpsS, one]),
    );
    const [elevations, azimuths] = [[], []];
    for (const arc of cutArcs(...load(day), { cutoffDeg: 10 }).arcs) {
      for (const [i, time] of arc.timeGpsS.entries()) {
        const other = theirs.get(arc.satellite + Math.round(time));
        if (!other) continue;
        elevations.push(arc.elevationDeg[i] - other.elevationDeg);
        if (other.elevationDeg < 85) azimuths.push(((arc.azimuthDeg[i] - other.azimuthDeg + 540) % 360) - 180);
      }
    }
    expect(elevations.length).toBeGreaterThan(15_000);
    expectWithin(elevations, 0, 0.1);
    expectWithin(azimuths, 0, 0.1);
  });
});
