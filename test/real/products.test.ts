import { readdirSync } from 'node:fs';
import { mean, median, sampleCorrelation } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import {
  computeRotec,
  computeTec,
  cutArcs,
  detectEvents,
  nextDayCorrelations,
  parseGpsTime,
  piercePointMotion,
  readBiases,
  readGlobalMaps,
  readIndices,
  readObservations,
  readOrbits,
} from '../../lib/index.js';
import { expectWithin, rms } from '../support/checks.js';
import { describeWith, real, unpublished } from '../support/needs.js';
import { load } from './days.js';

const station = (file) => real(`stations/${file}`);

describeWith(['real files'], 'absolute TEC', () => {
  // The receiver's bias is that in the IONEX header. BOR1's day is a storm, and has a looser bound.
  it.each([
    ['BRUX 2016-001', 'brux-2016/codg0010.16i.Z', ['brux-2016/P1P21601_ALL.DCB.Z'], 7.1, 3],
    ['BRUX 2016-002', 'brux-2016/codg0020.16i.Z', ['brux-2016/P1P21601_ALL.DCB.Z'], 7.1, 3],
    ['PTBB 2010-001', 'ptbb-2010/igsg0010.10i.gz', ['ptbb-2010/igsg0010.10i.gz'], -9.7, 3],
    ['BOR1 2015-076', 'storm-2015/igsg0760.15i.gz', ['storm-2015/P1P21503.DCB', 'storm-2015/P1C11503.DCB'], 19.9, 5],
  ])(
    "of %s, with the receiver's bias fitted, is near the global maps",
    (day, mapFile, biasFiles, receiverNs, limitTecu) => {
      const maps = readGlobalMaps(station(mapFile));
      const { arcs } = computeTec(...load(day), { biases: readBiases(biasFiles.map(station)), receiverBiasNs: 'fit' });
      const differences = arcs.flatMap((arc) =>
        Array.from(
          arc.vtecTecu,
          (vtec, i) => vtec - maps.vtecTecu(arc.ippLatDeg[i], arc.ippLonDeg[i], arc.timeGpsS[i]),
        ),
      );
      console.log(
        `${day}: ${rms(differences).toFixed(2)} TECU RMS, mean ${mean(differences).toFixed(2)}; receiver ${arcs[0].receiverBiasNs.toFixed(2)} ns.`,
      );
      expect(differences.length).toBeGreaterThan(18_000);
      expect(rms(differences)).toBeLessThan(limitTecu);
      expectWithin(arcs[0].receiverBiasNs, receiverNs, limitTecu / 2.5);
    },
  );

  it('takes the P1-C1 bias with the sign that the data shows', () => {
    const biasesOf = (...files) =>
      computeTec(...load('BOR1 2015-076'), { biases: readBiases(files.map(station)) }).arcs.map(
        (arc) => arc.satelliteBiasNs,
      );
    const published = new Map(
      readBiases(station('storm-2015/P1P21503.DCB')).records.map((bias) => [bias.satellite, bias.biasNs]),
    );
    const base = computeTec(...load('BOR1 2015-076')).arcs.map((arc) => published.get(arc.satellite));
    const [estimated, given] = [
      biasesOf('storm-2015/P1P21503.DCB'),
      biasesOf('storm-2015/P1P21503.DCB', 'storm-2015/P1C11503.DCB'),
    ];
    expect(
      sampleCorrelation(
        estimated.map((ns, i) => ns - base[i]),
        given.map((ns, i) => ns - base[i]),
      ),
    ).toBeGreaterThan(0.7);
  });

  it('is the same from Bias-SINEX as from the broadcast group delay', () => {
    const day = [readObservations(real('benchmark/dgar0100.24o.gz')), readOrbits(real('benchmark/brdc0100.24n.gz'))];
    const [a, b] = [{}, { biases: readBiases(real('formats/CAS0OPSRAP_20240100000_01D_01D_DCB.BIA.gz')) }].map(
      (options) => computeTec(...day, { ...options, receiverBiasNs: 'fit' }).arcs.flatMap((arc) => [...arc.vtecTecu]),
    );
    expect(rms(a.map((vtec, i) => vtec - b[i]))).toBeLessThan(1.5);
  });
});

describeWith(['real files'], 'geometry and noise', () => {
  it('BRUS has 4 to 8 satellites, and pierce points at 54 to 276 m/s where the thesis has 50 to 350', () => {
    const day = load('BRUS 2003-301');
    const counts = new Map();
    for (const time of cutArcs(...day).arcs.flatMap((arc) => [...arc.timeGpsS]))
      counts.set(time, (counts.get(time) ?? 0) + 1);
    expect([Math.min(...counts.values()), Math.max(...counts.values())]).toEqual([4, 8]);
    const speeds = (cutoffDeg) =>
      computeTec(...day, { cutoffDeg }).arcs.flatMap((arc) => [...piercePointMotion(arc, 400).speedMS]);
    expectWithin(Math.max(...speeds(15)), 360, 5);
    expectWithin([Math.min(...speeds(20)), Math.max(...speeds(20))], [54, 276], 1);
  });

  it.each([
    ['PTBB 2010-001', 'PTBB 2010-002'],
    ['BRUX 2016-001', 'BRUX 2016-002'],
  ])('%s repeats after a sidereal day, not a solar one', (...days) => {
    const [today, tomorrow] = days.map((day) => computeRotec(...load(day)));
    expect(median(nextDayCorrelations(today, tomorrow, 240))).toBeGreaterThan(0.2);
    expectWithin(median(nextDayCorrelations(today, tomorrow, 0)), 0, 0.05);
    expect(median(detectEvents(today).windows.map((window) => window.sigmaRotecTecuMin))).toBeLessThan(0.035);
  });
});

describeWith(['real files'], 'indices', () => {
  const read = (folder, name) =>
    readIndices(
      readdirSync(real(`indices/${folder}`))
        .filter((file) => name.test(file))
        .map((file) => real(`indices/${folder}/${file}`)),
    );
  const day = (indices, name, date) => [
    ...indices.sampled(name, parseGpsTime(date), parseGpsTime(date) + 86_400, 3600).values,
  ];

  it.each([
    ['dst', /wdc/],
    ['omni2', /2003/],
  ])('Dst from %s has the two great storms of 2003', (...files) => {
    expect(['2003-11-20', '2003-10-30'].map((date) => Math.min(...day(read(...files), 'dstNt', date)))).toEqual([
      -422, -383,
    ]);
  });

  it.each([
    ['kp', /ngdc/],
    ['kp', /csv/],
    ['kp', /All.txt/],
    ['omni2', /2003/],
  ])('Kp from %s %s reaches 8.7 on 2003-324', (...files) => {
    expect(Math.max(...day(read(...files), 'kp', '2003-11-20')).toFixed(1)).toBe('8.7');
  });

  it('has the X17.2 flare, and both scales of sunspots', () => {
    const [flare] = read('goes', /./).flaresBetween(parseGpsTime('2003-10-28T11:00'), parseGpsTime('2003-10-28T11:15'));
    expect(flare).toMatchObject({ fluxWM2: 17.2e-4, peakGpsS: parseGpsTime('2003-10-28T11:10') });
    const monthly = read('sunspots', /_m_|v1/);
    expect(monthly.at('sunspotsV1', parseGpsTime('2003-11-20'))).toBe(67.3);
    expect(monthly.at('sunspotsV2', parseGpsTime('2003-11-20'))).toBeGreaterThan(80);
  });

  describe.each([
    ['kp', '2009-01-01', 365, ['kp', /def2009/], ['kp', /ngdc_2009/], ['omni2', /2009/]],
    ['dstNt', '2011-08-01', 31, ['dst', /request/], ['dst', /2005-2011/], ['omni2', /2011/]],
    ['solarFluxSfu', '2003-01-01', 60, ['kp', /csv/], ['kp', /All.txt/]],
    ['sunspotsV2', '2003-01-01', 365, ['sunspots', /_d_/], ['omni2', /2003/], ['kp', /csv/]],
  ])('%s', (name, date, days, ...sources) => {
    it('is the same from every provider', () => {
      if (name === 'dstNt') unpublished('data/indices/dst/dst_final_2005-2011.wdc.gz');
      const [first, ...others] = sources.map(
        (files) => read(...files).sampled(name, parseGpsTime(date), parseGpsTime(date) + days * 86_400, 3600).values,
      );
      for (const values of others)
        expect(values.filter((value, i) => value === first[i]).length / values.length).toBeGreaterThan(0.98);
    });
  });
});
