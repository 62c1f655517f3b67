import { mean } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { computeTec, readBiases, readScenario, simulate } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { expectWithin, messageOf, rms, trackOf } from '../support/checks.js';
import { input } from '../support/files.js';

const SHELL = { shellHeightKm: 350 };
const RECEIVER_NS = 7;
const dayOf = (name, more = {}, station = undefined) =>
  simulate(
    { ...readScenario(name), date: '2003-10-28', intervalS: 60, receiver: { biasNs: RECEIVER_NS }, ...more },
    station,
  );
const pick = (random, list) => list[Math.floor(random.uniform(0, list.length))];
const withoutBroadcast = (orbits) => ({ ...orbits, groupDelayBiasNs: () => Number.NaN });

/** The error of each VTEC against the simulator's truth. */
function errorsTecu({ arcs }, { truth }) {
  return arcs.flatMap((arc) => {
    const { timeGpsS, stecTecu } = trackOf(truth, arc.satellite);
    let row = 0;
    return Array.from(arc.vtecTecu, (vtec, i) => {
      row = timeGpsS.indexOf(arc.timeGpsS[i], row);
      return vtec * (1 - stecTecu[row] / arc.stecTecu[i]);
    });
  });
}

/** The simulator's true P1-P2 biases, from the group delays by the GPS interface specification. */
const trueBiasesNs = ({ truth }) =>
  truth.tracks.map(({ satellite, groupDelayS }) => [satellite, 1e9 * (1 - (77 / 60) ** 2) * groupDelayS]);

const dcb = (biasesNs, station, receiverNs) =>
  `MADE UP, YEAR 2003, MONTH 10\n\nDIFFERENTIAL (P1-P2) CODE BIASES FOR SATELLITES AND RECEIVERS:\n${[
    ...biasesNs,
    [`G     ${station}`, receiverNs],
  ]
    .map(([name, ns]) => `${name.padEnd(26)}${ns.toFixed(3).padStart(9)}       0.010\n`)
    .join('')}`;

function sinex(kind, biasesNs, station, receiverNs, day = 301) {
  const line = (who, codes, ns) =>
    ` ${kind}       ${who.padEnd(14)}${codes.padEnd(10)}2003:${day}:00000 2003:${day + 1}:00000 ns   ${ns.toFixed(4).padStart(21)}\n`;
  const lines = [...biasesNs, [`G   ${station}`, receiverNs]].map(([who, ns]) =>
    kind === 'DSB' ? line(who, 'C1W  C2W', ns) : line(who, 'C1W', -1.5 * ns) + line(who, 'C2W', -2.5 * ns),
  );
  return `%=BIA 1.00 XXX\n+BIAS/SOLUTION\n${lines.join('')}-BIAS/SOLUTION\n%=ENDBIA\n`;
}

const WRITERS = [dcb, (...values) => sinex('DSB', ...values), (...values) => sinex('OSB', ...values)];

describe('a fault in a simulated day', () => {
  const days = ['quiet', 'wave', 'flare'].map((name) => dayOf(name));

  it.each(Array.from({ length: 30 }, (_, seed) => seed))(
    'a wrong code is dropped, and moves nothing else (seed %i)',
    (seed) => {
      const random = seededRandom('code', seed);
      const day = pick(random, days);
      const orbits = seed % 3 === 0 ? withoutBroadcast(day.orbits) : day.orbits;
      const clean = computeTec(day.observations, orbits, SHELL);
      const { satellite, timeGpsS } = pick(
        random,
        clean.arcs.filter((arc) => arc.timeGpsS.length > 100),
      );
      const [first, last] = [timeGpsS[0], timeGpsS.at(-1)];
      const within = first + random.uniform(0.1, 0.7) * (last - first);
      const [from, to] = pick(random, [
        [0, Number.POSITIVE_INFINITY],
        [first, last],
        [within, last],
        [first, within],
        [within, within + 0.25 * (last - first)],
      ]);
      const errorM = pick(random, [-1, 1]) * 10 ** random.uniform(1.2, 4);
      const observations = structuredClone(day.observations);
      const track = trackOf(observations, satellite);
      const { values } = track.signals[pick(random, ['C1W', 'C2W'])];
      for (const [row, time] of track.timeGpsS.entries()) if (time >= from && time <= to) values[row] += errorM;

      const tec = computeTec(observations, orbits, SHELL);
      expectWithin(errorsTecu(tec, day), 0, 2.5);
      expectWithin(mean(errorsTecu(tec, day)), mean(errorsTecu(clean, day)), 0.3);
      expect(tec.warnings.join()).toContain(`dropped ${tec.counts.badCode} records of ${satellite}: a code`);
      const others = ({ arcs }) => arcs.filter((arc) => arc.satellite !== satellite).map((arc) => arc.timeGpsS.length);
      expect(others(tec)).toEqual(others(clean));
      const total = ({ counts }) => Object.values(counts).reduce((a, b) => a + b);
      expect([total(tec), clean.counts.badCode]).toEqual([total(clean), 0]);
    },
  );

  const FAULTS = {
    zero: () => 0,
    alike: () => 1.5,
    'of the wrong sign': (ns) => -ns,
    'in metres': (ns) => 0.2998 * ns,
    'in TECU': (ns) => 2.854 * ns,
    'in picoseconds': (ns) => 1000 * ns,
    'of other satellites': (_, random) => random.uniform(-7, 7),
  };
  it.each(Object.keys(FAULTS).flatMap((fault) => [true, false].map((hasBroadcast) => [fault, hasBroadcast])))(
    'biases that are %s are not used (broadcast: %s)',
    (fault, hasBroadcast) => {
      const random = seededRandom(fault, String(hasBroadcast));
      const day = pick(random, days);
      const biasesNs = trueBiasesNs(day).map(([satellite, ns]) => [satellite, FAULTS[fault](ns, random)]);
      const text = pick(random, WRITERS)(biasesNs, day.observations.station, FAULTS[fault](RECEIVER_NS, random));
      const orbits = hasBroadcast ? day.orbits : withoutBroadcast(day.orbits);
      const tec = computeTec(day.observations, orbits, { ...SHELL, biases: readBiases(input(text, 'bad.bia')) });
      expect(rms(errorsTecu(tec, day))).toBeLessThan(0.7);
      expect(tec.warnings[0]).toMatch(/GPS biases of bad.bia.* not used/);
      expect(tec.counts.badCode).toBe(0);
    },
  );

  const [day] = days;
  const { station } = day.observations;
  const tecWith = (text, options = {}, orbits = day.orbits) =>
    computeTec(day.observations, orbits, { ...SHELL, biases: readBiases(input(text, 'a.bia')), ...options });

  it('wrong broadcast biases give way to a file, or to the fit', () => {
    const orbits = { ...day.orbits, groupDelayBiasNs: () => 0 };
    const withFile = tecWith(dcb(trueBiasesNs(day), station, RECEIVER_NS), {}, orbits);
    const alone = computeTec(day.observations, orbits, SHELL);
    expect([withFile.arcs[0].biasSource, withFile.warnings]).toEqual(['file', []]);
    expect(alone.warnings[0]).toMatch(/contradicts the broadcast/);
    for (const tec of [withFile, alone]) expect(rms(errorsTecu(tec, day))).toBeLessThan(0.7);
  });

  it.each(WRITERS)("the receiver's bias is published, fitted or given (%#)", (write) => {
    const text = write(trueBiasesNs(day), station, RECEIVER_NS + 0.5);
    const [published, fitted, given] = [undefined, 'fit', RECEIVER_NS - 0.5].map((receiverBiasNs) =>
      tecWith(text, { receiverBiasNs }),
    );
    const results = [published, fitted, given];
    expect(results.map(({ arcs, warnings }) => [arcs[0].receiverBiasSource, arcs[0].biasFile, ...warnings])).toEqual(
      ['published', 'fitted', 'given'].map((source) => [source, 'a.bia']),
    );
    expectWithin(
      results.map(({ arcs }) => arcs[0].receiverBiasNs),
      [7.5, 7, 6.5],
      0.2,
    );
    expectWithin(
      published.arcs[3].stecTecu.map((stec, i) => stec - given.arcs[3].stecTecu[i]),
      2.854,
      0.001,
    );
  });

  it("another receiver's bias is refused if it was published, and used with a warning if it was given", () => {
    const text = dcb(trueBiasesNs(day), station, RECEIVER_NS + 4);
    const published = tecWith(text);
    expect(published.warnings.join()).toMatch(/bias of [67]\.\d ns, not the 11.0 ns of a.bia, so the fit was used/);
    expect(rms(errorsTecu(published, day))).toBeLessThan(0.7);
    const given = tecWith(text, { receiverBiasNs: 500 });
    expect(given.warnings.join()).toMatch(/not the 500.0 ns that was given and used.*is over 300 TECU/);
    for (const receiverBiasNs of [Number.NaN, '7', null, 1e4])
      expect(messageOf(() => tecWith(text, { receiverBiasNs }))).toMatch(/receiverBiasNs must be "fit" or a number/);
  });

  it('files on different zeros, for some of the days, are never mixed', () => {
    const long = dayOf('quiet', { durationHours: 72, intervalS: 120 });
    const shifted = (ns) => trueBiasesNs(long).map(([satellite, biasNs]) => [satellite, biasNs + ns]);
    const files = [
      sinex('DSB', shifted(6).slice(0, 5), 'ELSE', 3),
      sinex('OSB', shifted(-4), station, RECEIVER_NS + 4),
      sinex('DSB', shifted(9).slice(3), 'ELSE', 3, 302),
    ];
    const tec = computeTec(long.observations, long.orbits, {
      ...SHELL,
      biases: readBiases(files.map((text) => input(text))),
    });
    expectWithin(errorsTecu(tec, long), 0, 2.5);
    const receivers = new Set(tec.arcs.map((arc) => `${Math.round(arc.receiverBiasNs)} ${arc.receiverBiasSource}`));
    expect([...receivers].sort()).toEqual(['-2 fitted', '11 published', '7 fitted']);
    expect(tec.warnings[0]).toMatch(/no usable bias file holds for 2003-10-30,/);
  });
});

it.each([
  [-90, 0],
  [90, 0],
  [-86, 180],
  [83, -179.9],
  [60, 180],
])('VTEC that is linear in space is recovered at latitude %i, longitude %i', (latDeg, lonDeg) => {
  const day = dayOf(
    'quiet',
    { intervalS: 120, receiver: { biasNs: RECEIVER_NS, codeNoiseM: 0, codeMultipathM: 0 } },
    { name: 'POLE', latDeg, lonDeg, heightM: 0 },
  );
  const rad = Math.PI / 180;
  const skyTecu = (lat, lon) => 30 + 20 * Math.cos(lat * rad) * Math.sin((lon + 50) * rad);
  // The simulator's own sky is taken out of the signals, and this one put in.
  for (const arc of computeTec(day.observations, day.orbits, { cutoffDeg: 5 }).arcs) {
    const { timeGpsS, signals } = trackOf(day.observations, arc.satellite);
    for (const [i, time] of arc.timeGpsS.entries()) {
      const row = timeGpsS.indexOf(time);
      const stecTecu = (skyTecu(arc.ippLatDeg[i], arc.ippLonDeg[i]) * arc.stecTecu[i]) / arc.vtecTecu[i];
      const changeTecu = stecTecu - trackOf(day.truth, arc.satellite).stecTecu[row];
      for (const [code, phase, hertz] of [
        ['C1W', 'L1C', 1575.42e6],
        ['C2W', 'L2W', 1227.6e6],
      ]) {
        const delayM = (40.308e16 * changeTecu) / hertz ** 2;
        signals[code].values[row] += delayM;
        signals[phase].values[row] -= (delayM * hertz) / 299_792_458;
      }
    }
  }
  const { arcs } = computeTec(day.observations, day.orbits);
  expectWithin(
    arcs.flatMap((arc) => Array.from(arc.vtecTecu, (vtec, i) => vtec - skyTecu(arc.ippLatDeg[i], arc.ippLonDeg[i]))),
    0,
    0.5,
  );
});
