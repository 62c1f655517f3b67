import { describe, expect, it } from 'vitest';
import {
  computeRotec,
  computeTec,
  parseGpsTime,
  readBiases,
  readGlobalMaps,
  readScenario,
  simulate,
  thickShellMapping,
  thinShellMapping,
} from '../../lib/index.js';
import { broadcastProduct, fileProducts } from '../../lib/tec/bias-products.js';
import { lookUpBiases } from '../../lib/tec/satellite-bias.js';
import { addFrom, expectWithin, messageOf, rms, trackOf } from '../support/checks.js';
import { input } from '../support/files.js';
import { BIAS_SINEX, DCB, IONEX } from '../support/samples.js';

const SHELL = { shellHeightKm: 350 };
const errorsTecu = (tec, truth) =>
  tec.arcs.flatMap((arc) => {
    const { timeGpsS, stecTecu } = trackOf(truth, arc.satellite);
    return Array.from(arc.stecTecu, (value, i) => value - stecTecu[timeGpsS.indexOf(arc.timeGpsS[i])]);
  });

describe('computeTec', () => {
  const day = simulate(readScenario('flare'));

  it.each([
    ['quiet', -20],
    ['wave', 0],
    ['storm', 12],
  ])("recovers the simulator's %s day with a receiver bias of %i ns", (name, biasNs) => {
    const { observations, orbits, truth } = simulate({ ...readScenario(name), receiver: { biasNs, slipsPerDay: 20 } });
    const tec = computeTec(observations, orbits, SHELL);
    expectWithin(tec.arcs[0].receiverBiasNs, biasNs, 0.3);
    expect(rms(errorsTecu(tec, truth))).toBeLessThan(1);
    expect(Object.values(tec.counts).reduce((a, b) => a + b)).toBe(
      observations.tracks.flatMap((track) => [...track.timeGpsS]).length,
    );
    expect(tec.warnings).toEqual([]);
  });

  it('estimates the satellites too, with a warning, when nothing gives their biases', () => {
    const tec = computeTec(day.observations, { ...day.orbits, groupDelayBiasNs: () => Number.NaN }, SHELL);
    expect(rms(errorsTecu(tec, day.truth))).toBeLessThan(1.5);
    expect(tec.warnings.join()).toMatch(/no bias is known for 29 satellites/);
  });

  it('is not moved by wild codes, blunders or a gap with a slip in it', () => {
    const observations = structuredClone(day.observations);
    const noon = parseGpsTime('2003-10-28T12:00');
    for (const [minutes, metres] of [
      [0, 1e5],
      [7, 900],
      [9, -40],
    ])
      addFrom(observations, 'G07', 'C2W', noon + 60 * minutes, metres, false);
    addFrom(observations, 'G07', 'L1C', noon + 900, 4e7, false);
    for (let i = 0; i < 20; i++) addFrom(observations, 'G07', 'L2W', noon + 1800 + 30 * i, Number.NaN, false);
    addFrom(observations, 'G07', 'L2W', noon + 2000, 500);
    const { arcs } = computeTec(observations, day.orbits, SHELL);
    expectWithin(errorsTecu({ arcs: arcs.filter(({ satellite }) => satellite === 'G07') }, day.truth), 0, 1.5);
  });

  it('needs codes', () => {
    const observations = structuredClone(day.observations);
    for (const { signals } of observations.tracks) delete signals.C2W;
    expect(messageOf(() => computeTec(observations, day.orbits))).toMatch(/no arc with codes on both/);
  });

  it('refuses biases of another date', () => {
    expect(messageOf(() => computeTec(day.observations, day.orbits, { biases: readBiases(input(DCB)) }))).toMatch(
      /no satellite biases for 2003-10-28/,
    );
  });

  it.each([
    [{ mapping: 'thick', thickTopKm: 900 }, (z) => thickShellMapping(z, 250, 900)],
    [{ mapping: 'geometric' }, (z) => thickShellMapping(z, 75, 775)],
  ])('and computeRotec map with %j', (settings, mapping) => {
    const [arc] = computeTec(day.observations, day.orbits, settings).arcs;
    expectWithin(
      arc.stecTecu.map((stec, i) => stec / arc.vtecTecu[i]),
      arc.elevationDeg.map((e) => mapping(90 - e)),
      1e-9,
    );
    const [thin, other] = [{}, settings].map((options) => computeRotec(day.observations, day.orbits, options).arcs[0]);
    expectWithin(
      other.dvtecTecuMin,
      thin.dvtecTecuMin.map(
        (rate, i) => (rate * thinShellMapping(90 - thin.elevationDeg[i], 400)) / mapping(90 - thin.elevationDeg[i]),
      ),
      1e-9,
    );
  });
});

describe('satellite biases', () => {
  const time = parseGpsTime('2020-12-01T01:00');
  const known = (texts, station, ...passes) =>
    lookUpBiases(
      passes.map(([satellite, code1, code2]) => ({ satellite, code1, code2, timeGpsS: time })),
      [
        ...fileProducts(readBiases(texts.map((text) => input(text))), station, time, time + 1),
        broadcastProduct({ groupDelayBiasNs: () => 7 }),
      ],
    );
  const lookUp = (texts, ...pass) => {
    const [{ biasNs, source }] = known(texts, 'NONE', pass);
    return { biasNs, source };
  };

  it('come from each format, under RINEX 2 names too', () => {
    expect(lookUp([DCB], 'G05', 'P1', 'P2')).toEqual({ biasNs: 2.5, source: 'file' });
    expect(lookUp([IONEX, DCB], 'G05', 'C1P', 'C2W')).toEqual({ biasNs: -4, source: 'file' });
    expect(lookUp([BIAS_SINEX], 'G06', 'C1', 'P2')).toEqual({ biasNs: -2, source: 'file' });
  });

  it('add up across files, with the right signs', () => {
    expect(lookUp([DCB, BIAS_SINEX], 'G05', 'C1C', 'C2L')).toEqual({ biasNs: -0.75 + 2.5 + 1.25, source: 'file' });
    expect(lookUp([DCB.replaceAll('P1-P2', 'P1-C1')], 'G05', 'C1', 'P2')).toEqual({
      biasNs: 7 - 2.5,
      source: 'broadcast',
    });
  });

  it('say what is not known, and never mix a file with the broadcast', () => {
    expect(lookUp([DCB], 'G05', 'C1', 'P2')).toEqual({ biasNs: 2.5, source: 'partial' });
    expect(lookUp([DCB], 'G09', 'P1', 'P2')).toEqual({ biasNs: 0, source: 'none' });
  });

  it('of GLONASS come from DCB and IONEX files too, under the names of either RINEX', () => {
    expect(lookUp([DCB], 'R05', 'C1P', 'C2P')).toEqual({ biasNs: -1, source: 'file' });
    expect(lookUp([DCB], 'R05', 'C1', 'P2')).toEqual({ biasNs: -1, source: 'partial' });
    expect(lookUp([IONEX.replace('    05    -4', '   R05    -4')], 'R05', 'P1', 'P2')).toEqual({
      biasNs: -4,
      source: 'file',
    });
  });

  it('of C2D are those of C1C + (P2 - P1)', () => {
    expect(lookUp([DCB, BIAS_SINEX], 'G05', 'C1C', 'C2D')).toEqual({ biasNs: 2.5, source: 'file' });
    expect(lookUp([DCB, BIAS_SINEX], 'G05', 'C1W', 'C2D')).toEqual({ biasNs: 0.75 + 2.5, source: 'file' });
  });

  it('of L1 and L2 say nothing of L5, and a zero stands for none', () => {
    expect(lookUp([DCB], 'G05', 'C1C', 'C5Q')).toEqual({ biasNs: 0, source: 'none' });
    const withZero = `${DCB}G06                           0.000       0.000\n`;
    expect(lookUp([withZero], 'G06', 'P1', 'P2')).toEqual({ biasNs: 0, source: 'none' });
  });

  it("bring the receiver's, from the same file and for the codes that it tracked", () => {
    const receiversNs = (...query) => known(...query).map(({ receiverNs }) => receiverNs);
    const [p1, c1] = ['P1', 'C1'].map((code) => ['G05', code, 'P2']);
    expect(known([IONEX, DCB], 'test00BEL', p1)).toMatchObject([{ biasNs: 2.5, receiverNs: 11 }]);
    expect(receiversNs([DCB], 'TESTING', p1)).toEqual([Number.NaN]);
    // P1-P2 stands for C1-P2 only where the receiver has no P1.
    expect(receiversNs([DCB], 'TEST', c1)).toEqual([11]);
    expect(receiversNs([DCB], 'TEST', p1, c1)).toEqual([11, Number.NaN]);
    expect(receiversNs([DCB, BIAS_SINEX], 'TEST', p1, c1)).toEqual([11, 9 + 11]);
    expect(receiversNs([DCB, BIAS_SINEX], 'TEST', ['G05', 'C1W', 'C2L'])).toEqual([Number.NaN]);
  });

  it('name a damaged line', () => {
    expect(messageOf(() => readBiases(input(DCB.replace('2.500', '2.5x0'))))).toMatch(/line 8: .*not a number/);
  });
});

it('IONEX maps are interpolated in place, and in time with the Sun', () => {
  const maps = readGlobalMaps(input(IONEX));
  const at = (latDeg, lonDeg, clock) => maps.vtecTecu(latDeg, lonDeg, parseGpsTime(`2020-12-01T${clock}`));
  expectWithin([at(55, 30, '00:00'), at(55, 390, '02:00'), at(55, 30, '00:30')], [15.8, 17.8, 16.3], 1e-9);
  expect([at(70, 0, '01:00'), at(50, 0, '02:01'), at(45, -175, '00:00')]).toEqual([Number.NaN, Number.NaN, Number.NaN]);
});
