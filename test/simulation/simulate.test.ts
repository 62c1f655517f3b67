import { readFileSync } from 'node:fs';
import { mean, median, sampleStandardDeviation } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { scenarioNames } from '../../lib/archive/scenarios.js';
import {
  computeRotec,
  cutArcs,
  detectEvents,
  melbourneWubbenaCycles,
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
    expect(other.truth.tracks[0].stecTecu).toEqual(first.truth.tracks[0].stecTecu);
  });

  it('has a sky that repeats after a sidereal day, and across the end of a week', () => {
    const { orbits } = simulate({ date: '2003-11-01', durationHours: 30, intervalS: 3600 });
    const at = (time) => orbits.positionsEcefM('G05', Float64Array.of(parseGpsTime('2003-11-01T03:00') + time));
    expectWithin(at(86_164.0905), at(0), 30);
  });

  it('puts its true ambiguities in the wide lane', () => {
    const { observations, orbits, truth } = simulate({ durationHours: 6, receiver: { slipsPerDay: 20 } });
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
    expect(fault('{"formatVersion": 2}')).toMatch(/formatVersion must be 1 in this release/);
    expect(fault('null')).toMatch(/must be a record/);
    expect(messageOf(() => readScenario('flair'))).toMatch(/is no scenario.*flare/);
  });
});
