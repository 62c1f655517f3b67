import { readFileSync } from 'node:fs';
import { mean, median, sampleStandardDeviation } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { scenarioNames } from '../../lib/archive/scenarios.js';
import {
  computeRotec,
  cutArcs,
  detectEvents,
  melbourneWubbenaCycles,
  nextDayCorrelations,
  parseGpsTime,
  readObservations,
  readOrbits,
  readScenario,
  simulate,
  writeSimulation,
} from '../../lib/index.js';
import { eventsOf, expectWithin, messageOf, trackOf } from '../support/checks.js';
import { scratch } from '../support/files.js';
import { describeWith } from '../support/needs.js';
import { rtklibSolution } from '../support/rtklib.js';

const folder = scratch();
const tableOf = ({ observations, orbits }) => detectEvents(computeRotec(observations, orbits));
const hourOf = ({ timeGpsS }) => (timeGpsS % 86_400) / 3600;

describe('simulate', () => {
  it('repeats with its seed, and another seed changes the noise but not the sky', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => simulate({ seed, durationHours: 1 }));
    expect(again.observations).toEqual(first.observations);
    expect(other.observations.tracks[0].signals.L1C.values).not.toEqual(
      first.observations.tracks[0].signals.L1C.values,
    );
    expectWithin(other.truth.tracks[0].stecTecu, first.truth.tracks[0].stecTecu, 1e-8);
  });

  it('has a sky that repeats after a sidereal day, and across the end of a week', () => {
    const { orbits } = simulate({ date: '2003-11-01', durationHours: 30, intervalS: 3600 });
    const at = (time) => orbits.positionsEcefM('G05', Float64Array.of(parseGpsTime('2003-11-01T03:00') + time));
    expectWithin(at(86_164.0905), at(0), 30);
  });

  it('puts its true ambiguities in the wide lane', () => {
    const { observations, orbits, truth } = simulate({
      durationHours: 6,
      constellation: { groupDelayNs: 0 },
      receiver: { slipsPerDay: 20, biasNs: 0 },
    });
    const errors = cutArcs(observations, orbits).arcs.flatMap((arc) => {
      const { timeGpsS, ambiguity1Cycles, ambiguity2Cycles } = trackOf(truth, arc.satellite);
      const first = timeGpsS.indexOf(arc.timeGpsS[0]);
      return Array.from(
        melbourneWubbenaCycles(arc),
        (cycles, i) => cycles - ambiguity1Cycles[first + i] + ambiguity2Cycles[first + i],
      );
    });
    expect(truth.slips.length).toBeGreaterThan(20);
    expectWithin(mean(errors), 0, 0.05);
    expect(sampleStandardDeviation(errors)).toBeLessThan(0.4);
  });

  it('gives no event on a quiet day', () => {
    const { windows } = tableOf(simulate(readScenario('quiet')));
    expect(eventsOf({ windows })).toEqual([]);
    expect(median(windows.map((window) => window.sigmaRotecTecuMin))).toBeGreaterThan(0.01);
  });

  it('gives events only while a wave lasts', () => {
    const hours = eventsOf(tableOf(simulate(readScenario('wave')))).map(hourOf);
    expect(hours.length).toBeGreaterThan(30);
    expectWithin(hours, 11, 3.5);
  });

  it('shows a flare to the day side only', () => {
    const events = (lonDeg) => eventsOf(tableOf(simulate({ station: { lonDeg }, flares: [{}] })));
    expect(new Set(events(4).map(hourOf))).toEqual(new Set([11]));
    expect(events(-170)).toEqual([]);
  });
});

describe('simulated RINEX', () => {
  const simulation = simulate({ ...readScenario('flare'), startHour: 10, durationHours: 2 });

  it("reads back as it was, to the format's last digit, and says that it is simulated", () => {
    const { observationFile, navigationFile } = writeSimulation(simulation, folder.path('back'));
    const observations = readObservations(observationFile);
    expect(observations).toMatchObject({
      evidence: 'simulated',
      epochsGpsS: simulation.observations.epochsGpsS,
      warnings: [],
    });
    for (const [i, { satellite, timeGpsS, signals }] of simulation.observations.tracks.entries()) {
      for (const code of Object.keys(signals))
        expectWithin(observations.tracks[i].signals[code].values, signals[code].values, 5.001e-4);
      expectWithin(
        readOrbits(navigationFile).positionsEcefM(satellite, timeGpsS),
        simulation.orbits.positionsEcefM(satellite, timeGpsS),
        1e-3,
      );
    }
  });

  it('replaces its own files, and never a measurement', () => {
    const { observationFile } = writeSimulation(simulation, folder.path('again'));
    expect(writeSimulation(simulation, folder.path('again')).observationFile).toBe(observationFile);
    folder.write('again/simu3010.03o', 'precious');
    expect(messageOf(() => writeSimulation(simulation, folder.path('again')))).toMatch(/exists and is not simulated/);
    expect(readFileSync(observationFile, 'utf8')).toBe('precious');
  });
});

describeWith(['RTKLIB'], 'RTKLIB, given simulated RINEX,', () => {
  it.each([
    ['2003-10-28', { latDeg: 50.8, lonDeg: 4.36, heightM: 150 }],
    ['2020-01-04', { latDeg: -33, lonDeg: -70, heightM: 2500 }],
  ])('finds the station on %s', (date, station) => {
    const simulation = simulate({ ...readScenario('flare'), date, station, startHour: 12 });
    const { observationFile, navigationFile } = writeSimulation(simulation, folder.path(date));
    // Without the hint in the header.
    const blind = folder.write(
      'blind.obs',
      readFileSync(observationFile, 'utf8').replace(/.*APPROX POSITION XYZ\n/, ''),
    );
    const { positionsM } = rtklibSolution(folder, blind, navigationFile);
    expect(positionsM.length).toBeGreaterThan(0.98 * 2880);
    expectWithin(
      [0, 1, 2].map((axis) => mean(positionsM.map((position) => position[axis]))),
      simulation.observations.positionEcefM,
      0.3,
    );
  });
});

describe('scenario files', () => {
  const fault = (text) => messageOf(() => readScenario(folder.write('mine.json', text)));

  it('that ship all load, and carry their format version', () => {
    for (const name of scenarioNames()) {
      expect(JSON.parse(readFileSync(`data/scenarios/${name}.json`, 'utf8')).formatVersion).toBe(
        readScenario(name).formatVersion,
      );
    }
  });

  it('may be saved by any editor', () => {
    const text = '\uFEFF{\r\n"title": "Liège", // slow\r\n"waves": [{"speedMS": 90},]\r\n}';
    for (const bytes of [text, Buffer.from(text, 'utf16le')]) {
      expect(readScenario(folder.write('mine.json', bytes))).toMatchObject({
        title: 'Liège',
        waves: [{ speedMS: 90, wavelengthKm: 200 }],
      });
    }
  });

  it('have their mistakes named', () => {
    expect(fault('{\n"seed": 1\n"date": "x"}')).toMatch(/mine.json, line 3: is not valid JSON/);
    expect(fault('{"waves": [{}, {"speed": 1}]}')).toMatch(/"waves\[1\].speed" is not a setting.*speedMS/);
    expect(fault('{"receiver": {"maskDeg": "5"}}')).toMatch(/receiver.maskDeg must be a number from 1 to 80, not "5"/);
    expect(fault('{"waves": {}}')).toMatch(/waves must be a list/);
    expect(fault('{"date": "2003-02-30"}')).toMatch(/not a GPS time/);
    expect(fault('{"formatVersion": 3}')).toMatch(/formatVersion must be 1 or 2 in this release/);
    expect(fault('{"variability": {}}')).toMatch(/Version 1 has no variability. Set formatVersion to 2/);
    expect(fault('null')).toMatch(/must be a record/);
    expect(messageOf(() => readScenario('flair'))).toMatch(/is no scenario.*flare/);
  });
});

describe('one field for all stations', () => {
  const EMPTY = { background: { scale: 0, heightKm: 400 }, durationHours: 0.1, station: { latDeg: 0, lonDeg: 0 } };
  const fieldOf = (features) => simulate({ ...EMPTY, ...features }).truth.ionosphere;
  const noon = parseGpsTime('2003-10-28T12:00');
  const times = (shiftS = 0) => Float64Array.from({ length: 400 }, (_, i) => noon + shiftS + 5 * i);
  /** 100 km east, measured on the shell. */
  const EAST = { latDeg: 0, lonDeg: (100 / 6771) * (180 / Math.PI) };

  it.each([
    ['waves', { azimuthDeg: 90, speedMS: 200 }],
    ['fronts', { azimuthDeg: 90, speedMS: 200, hour: 12.2, amplitudeTecu: 1 }],
    ['patches', { azimuthDeg: 90, speedMS: 200, startHour: 10, endHour: 14, northKm: 0, scaleKm: 60 }],
  ])('%s reach a station 100 km downstream 500 s later', (kind, feature) => {
    const field = fieldOf({ [kind]: [feature] });
    const here = field.verticalTecTecu(EMPTY.station, times());
    expect(Math.max(...here) - Math.min(...here)).toBeGreaterThan(0.2);
    expectWithin(field.verticalTecTecu(EAST, times(500)), here, 0.003);
  });

  it.each([
    [0, 30, 90],
    [40, 45, 90],
    [40, 45, 270],
    [40, 30, 0],
  ])(
    'a wave tilted by %i°, seen at %i° towards %i°, has the amplitude of a sum over thin layers',
    (tiltDeg, elevationDeg, azimuthDeg) => {
      const look = { elevationDeg: times().map(() => elevationDeg), azimuthDeg: times().map(() => azimuthDeg) };
      const wave = { amplitudeTecu: 1, azimuthDeg: 90, speedMS: 200, thicknessKm: 60, tiltDeg };
      const closedForm = fieldOf({ waves: [wave] }).slantTecTecu(EMPTY.station, times(), look);
      const sigmaKm = 60 / 2.3548;
      const sum = times().fill(0);
      for (let aboveKm = -100; aboveKm <= 100; aboveKm += 10) {
        // Upright fronts are radial, so they lie further apart in a higher layer.
        const stretch = 1 + aboveKm / 6771;
        const layer = fieldOf({
          background: { scale: 0, heightKm: 400 + aboveKm },
          waves: [{ ...wave, thicknessKm: 0, wavelengthKm: 200 * stretch, speedMS: 200 * stretch }],
        });
        // A leaning front reaches a higher layer sooner.
        const tecTecu = layer.slantTecTecu(
          EMPTY.station,
          times((1000 * aboveKm * Math.tan((tiltDeg * Math.PI) / 180)) / 200),
          look,
        );
        const weight = (10 * Math.exp(-0.5 * (aboveKm / sigmaKm) ** 2)) / (sigmaKm * Math.sqrt(2 * Math.PI));
        for (const [i, value] of tecTecu.entries()) sum[i] += weight * value;
      }
      expectWithin(Math.max(...closedForm), Math.max(...sum), 0.02);
    },
  );

  it('follows local time, season and solar activity', () => {
    const vtec = (time, solarFluxSfu, latDeg = 50, lonDeg = 0) =>
      fieldOf({ background: { solarFluxSfu } }).verticalTecTecu(
        { latDeg, lonDeg },
        Float64Array.of(parseGpsTime(time)),
      )[0];
    expect(vtec('2002-01-15T13:00', 180)).toBeGreaterThan(4 * vtec('2002-01-15T03:00', 180));
    expectWithin(vtec('2002-01-15T07:00', 180, 50, 90), vtec('2002-01-15T13:00', 180), 0.5);
    expect(vtec('2002-01-15T13:00', 180)).toBeGreaterThan(2 * vtec('2002-07-15T13:00', 180));
    expect(vtec('2002-07-15T13:00', 180, -50)).toBeGreaterThan(2 * vtec('2002-01-15T13:00', 180, -50));
    expectWithin(vtec('2008-01-15T13:00', 69) / vtec('2008-07-15T13:00', 69), 1, 0.1);
  });
});

it('multipath repeats after a sidereal day, at the floor that real files show', () => {
  const [today, tomorrow] = ['2009-08-11', '2009-08-12'].map((date) => {
    const { observations, orbits } = simulate({ ...readScenario('quiet'), date });
    return computeRotec(observations, orbits);
  });
  // The weak waves, which do not repeat, dilute it.
  expect(median(nextDayCorrelations(today, tomorrow))).toBeGreaterThan(0.2);
  expectWithin(median(nextDayCorrelations(today, tomorrow, 0)), 0, 0.1);
  expectWithin(median(detectEvents(today).windows.map((window) => window.sigmaRotecTecuMin)), 0.0215, 0.0085);
});
