import { describe, expect, it } from 'vitest';
import { distanceM } from '../../lib/core/geodesy.js';
import { computeRotec, cutArcs, destination, geodeticToEcefM, simulate } from '../../lib/index.js';
import { combineOrbits } from '../../lib/orbits/orbits.js';
import { seededRandom } from '../../lib/stats/random.js';
import { messageOf } from '../support/checks.js';

const dayAt = (station = undefined, options = {}) => simulate({ durationHours: 4, startHour: 6, station, ...options });
const day = dayAt();
const orbitsOf = (records) =>
  combineOrbits([{ source: 'merged.nav', isSimulated: true, ephemerides: [], nodes: [], warnings: [], ...records }]);
const pick = (random, items) => items[Math.floor(random.uniform(0, items.length))];

/** The largest error of an elevation against the simulator's, and the share of the clean rows that are there. */
function compared(rotec, simulation) {
  let [worstDeg, rows] = [0, 0];
  for (const { satellite, timeGpsS, elevationDeg } of rotec.arcs) {
    const truth = simulation.truth.tracks.find((track) => track.satellite === satellite);
    for (const [i, time] of timeGpsS.entries()) {
      const trueDeg = (180 / Math.PI) * Math.asin(truth.directions.up[truth.timeGpsS.indexOf(time)]);
      worstDeg = Math.max(worstDeg, Math.abs(elevationDeg[i] - trueDeg));
      rows++;
    }
  }
  return { worstDeg, share: rows / computeRotec(simulation.observations, simulation.orbits).counts.used };
}

/** The day's orbits as SP3 positions, with each satellite's taken from `sourceOf`. */
function nodesOf(sourceOf = (satellite, _) => satellite, hasClocks = true) {
  const firstGpsS = day.observations.epochsGpsS[0] - 3600;
  return day.observations.tracks.flatMap(({ satellite }) =>
    Array.from({ length: 25 }, (_, i) => {
      const [timeGpsS, source] = [firstGpsS + 900 * i, sourceOf(satellite, i)];
      const [xM, yM, zM] = day.orbits.positionsEcefM(source, Float64Array.of(timeGpsS));
      return {
        satellite,
        timeGpsS,
        xM,
        yM,
        zM,
        clockS: hasClocks ? day.orbits.roughClockS(source, timeGpsS) : Number.NaN,
      };
    }).filter(({ xM }) => !Number.isNaN(xM)),
  );
}

const longest = day.observations.tracks.toSorted((a, b) => b.timeGpsS.length - a.timeGpsS.length);

describe('the position', () => {
  it('that is right is kept, with no word', () => {
    const { positionEcefM, notes } = cutArcs(day.observations, day.orbits);
    expect([positionEcefM, notes]).toEqual([day.observations.positionEcefM, []]);
  });

  it.each([
    [50.8, 4.4],
    [-89.9, 120],
    [0, 180],
    [-33, -70],
  ])('that is missing is found from the codes at %f°, %f°', (latDeg, lonDeg) => {
    const { observations, orbits } = dayAt({ name: 'HERE', latDeg, lonDeg }, { durationHours: 1 });
    const { positionEcefM, notes } = cutArcs({ ...observations, positionEcefM: undefined }, orbits);
    expect(distanceM(positionEcefM, observations.positionEcefM)).toBeLessThan(10);
    expect(notes).toEqual([expect.stringMatching(/gives no position, so it was found from the codes/)]);
  });

  it('that the user gave is kept, with a warning if it is wrong', () => {
    const positionEcefM = geodeticToEcefM({ latDeg: 48, lonDeg: 4, heightM: 0 });
    const set = cutArcs({ ...day.observations, positionEcefM, isPositionGiven: true }, day.orbits);
    expect(set.positionEcefM).toBe(positionEcefM);
    expect(set.notes).toEqual([expect.stringMatching(/position that you gave is 31\d km from.*Yours was used/)]);
  });

  it('is said to be unchecked without codes or without satellite clocks', () => {
    const tracks = day.observations.tracks.map(({ signals: { L1C, L2W }, ...track }) => ({
      ...track,
      signals: { L1C, L2W },
    }));
    for (const [observations, orbits] of [
      [{ ...day.observations, tracks }, day.orbits],
      [day.observations, orbitsOf({ nodes: nodesOf(undefined, false) })],
    ]) {
      expect(cutArcs(observations, orbits).notes).toEqual([expect.stringMatching(/are unchecked/)]);
      expect(messageOf(() => cutArcs({ ...observations, positionEcefM: undefined }, orbits))).toMatch(/--position/);
    }
  });

  it('is not blamed for the orbits of another day', () => {
    const { orbits } = dayAt(undefined, { date: '2003-11-05' });
    expect(messageOf(() => cutArcs({ ...day.observations, positionEcefM: undefined }, orbits))).toMatch(/same day/);
  });

  it('holds, with a warning, where UTC was written for GPS time', () => {
    const shift = (timesGpsS) => timesGpsS.map((time) => time - 18);
    const tracks = day.observations.tracks.map((track) => ({ ...track, timeGpsS: shift(track.timeGpsS) }));
    const set = cutArcs({ ...day.observations, epochsGpsS: shift(day.observations.epochsGpsS), tracks }, day.orbits);
    expect(set.notes.join()).toMatch(/time tags are seconds off/);
    expect(set.notes.join()).not.toMatch(/dropped/);
    expect(distanceM(set.positionEcefM, day.observations.positionEcefM)).toBeLessThan(10_000);
  });
});

describe('an orbit', () => {
  const [{ satellite }, { satellite: other }] = longest;

  it('under the wrong number gives way to the right message of the same time', () => {
    const intruders = day.ephemerides.filter((one) => one.satellite === other).map((one) => ({ ...one, satellite }));
    const orbits = orbitsOf({ ephemerides: [...intruders, ...day.ephemerides] });
    const rotec = computeRotec(day.observations, orbits);
    expect(rotec.arcs).toEqual(computeRotec(day.observations, day.orbits).arcs);
    expect(rotec.warnings).toEqual([
      expect.stringMatching(`dropped \\d orbit messages of merged.nav \\(${satellite}\\)`),
    ]);
    expect(compared(computeRotec(day.observations, orbits, { trustGeometry: true }), day).worstDeg).toBeGreaterThan(5);
  });

  it.each([
    ['all day', () => true],
    ['at one node', (node) => node === 12],
  ])('in SP3 is dropped where it is that of another satellite %s', (_, isWrong) => {
    const nodes = nodesOf((name, node) => (name === satellite && isWrong(node) ? other : name));
    const rotec = computeRotec(day.observations, orbitsOf({ nodes }));
    expect(compared(rotec, day).worstDeg).toBeLessThan(0.05);
    expect(rotec.warnings.join()).toMatch(/SP3 positions? of merged.nav/);
  });

  it('is not blamed for a code that is a millisecond off', () => {
    const observations = structuredClone(day.observations);
    const { signals } = observations.tracks.find((track) => track.satellite === satellite);
    for (const code of ['C1C', 'C1W', 'C2W'])
      signals[code].values = signals[code].values.map((codeM) => codeM + 299_792.458);
    expect(cutArcs(observations, day.orbits).notes).toEqual([]);
  });

  it('that is wrong for every satellite is an error that names the file', () => {
    const ephemerides = day.ephemerides.map((one) => ({ ...one, meanAnomalyRad: one.meanAnomalyRad / Math.PI + 1 }));
    expect(messageOf(() => cutArcs(day.observations, orbitsOf({ ephemerides })))).toMatch(
      /merged.nav.*another navigation/,
    );
  });
});

it('any wrong position and any wrong messages leave right angles, and a warning for each', () => {
  for (let seed = 0; seed < 24; seed++) {
    const random = seededRandom('geometry', seed);
    const site = { name: 'HERE', latDeg: random.uniform(-85, 85), lonDeg: random.uniform(-180, 180) };
    const simulation = dayAt(site, {
      seed,
      intervalS: pick(random, [30, 60, 120]),
      startHour: Math.floor(random.uniform(0, 20)),
    });
    const [hasWrongPosition, hasWrongOrbits] = [seed % 3 !== 0, seed % 3 !== 1];
    const place = destination(site, random.uniform(0, 360), 10 ** random.uniform(0.5, 4.2));
    const positionEcefM = hasWrongPosition
      ? geodeticToEcefM({ ...place, heightM: 0 })
      : simulation.observations.positionEcefM;
    const inView = computeRotec(simulation.observations, simulation.orbits).arcs.map((arc) => arc.satellite);
    const victims = hasWrongOrbits ? [pick(random, inView), pick(random, inView)] : [];
    const [element, errorRad] = [
      pick(random, ['meanAnomalyRad', 'nodeRad', 'perigeeRad']),
      10 ** random.uniform(-1.5, 0.4),
    ];
    const ephemerides = simulation.ephemerides.map((one) =>
      victims.includes(one.satellite) ? { ...one, [element]: one[element] + errorRad } : one,
    );
    const rotec = computeRotec({ ...simulation.observations, positionEcefM }, orbitsOf({ ephemerides }));
    const { worstDeg, share } = compared(rotec, simulation);
    expect(worstDeg, `seed ${seed}`).toBeLessThan(0.01);
    expect(share, `seed ${seed}`).toBeGreaterThan(hasWrongOrbits ? 0.55 : 0.999);
    expect(/position in the header is/.test(rotec.warnings.join()), `seed ${seed}`).toBe(hasWrongPosition);
    expect(/orbit messages? of merged/.test(rotec.warnings.join()), `seed ${seed}`).toBe(hasWrongOrbits);
  }
});
