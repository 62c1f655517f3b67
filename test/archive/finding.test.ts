import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import * as ionobook from '../../lib/index.js';
import { messageOf } from '../support/checks.js';
import { scratch } from '../support/files.js';
import { describeWith, real } from '../support/needs.js';

const { path, write } = scratch();
afterEach(() => void vi.unstubAllEnvs());
const use = (name) => vi.stubEnv('IONOBOOK_DATA', path(name));

/** A user's own files: under names that say nothing, and without the simulator's mark. */
function own(folder, scenario, station = {}) {
  const files = ionobook.writeSimulation(ionobook.simulate(scenario, station), path('made'));
  for (const [i, file] of Object.values(files).entries())
    write(
      `${folder}/${scenario.date} ${station.name} ${i}.dat`,
      readFileSync(file, 'utf8').replace(/^SIMULATED.*\n/m, ''),
    );
}

describe("a user's folder", () => {
  const DAYS = {
    flare: { date: '2012-05-01', flares: [{ hour: 11.1 }] },
    wave: { date: '2012-12-01', waves: [{}] },
    night: { date: '2012-07-20', patches: [{}] },
    quiet: { date: '2012-12-02' },
  };
  for (const scenario of Object.values(DAYS))
    own('days', { ...scenario, station: { name: 'MINE', latDeg: 47, lonDeg: 8 } });

  it.each(Object.keys(DAYS))('gives its best day for a %s, by what the day shows', (kind) => {
    use('days');
    const { basis, observations } = ionobook.loadCase(kind);
    expect(basis).toMatchObject({ evidence: 'observed', station: 'MINE', isThesisData: false });
    expect(ionobook.formatGpsTime(observations.epochsGpsS[0])).toContain(DAYS[kind].date);
  });

  it('has no storm while no Kp says so, and no unknown kind', () => {
    use('days');
    expect(ionobook.loadCase('storm').basis.evidence).toBe('simulated');
    expect(messageOf(() => ionobook.loadCase('constructor'))).toMatch(/is no kind of day.*flare/);
  });

  it('is a sample of scattered days, which counts what it leaves out', () => {
    own('days', { date: '2012-03-01', durationHours: 2 }, { name: 'SHRT' });
    own('days', { date: '2012-03-02' }, { name: 'FARR', latDeg: -35, lonDeg: 150 });
    use('days');
    const { basis, days, warnings } = ionobook.loadScatteredDays();
    expect([basis.evidence, days.length, ionobook.runsOnDisk()]).toEqual([
      'observed',
      4,
      [{ station: 'MINE', dates: ['2012-12-01', '2012-12-02'] }],
    ]);
    expect(warnings.join()).toMatch(/not within 3000 km.*1 station-day.*under 12 hours: 1 station-day/);
    // Far from any station, all count; and March is autumn there.
    const anywhere = ionobook.loadScatteredDays({ near: { latDeg: 0, lonDeg: -100 } });
    expect([anywhere.days.length, anywhere.warnings[0]]).toEqual([5, expect.stringContaining('anywhere')]);
  });

  it('gives its baselines and its network, and says when the simulator stands in', () => {
    const places = {
      AAAA: [50, 4],
      BBBB: [50.1, 4],
      CCCC: [50, 4.15],
      DDDD: [50.08, 4.1],
      TWIN: [50.001, 4],
      FARR: [52, 4],
    };
    for (const [name, [latDeg, lonDeg]] of Object.entries(places))
      own('network', { date: '2012-03-01', durationHours: 8 }, { name, latDeg, lonDeg });
    use('network');
    const network = ionobook.loadSmallNetwork();
    // Five stations make ten pairs, of which one is a hundred metres long.
    expect([network.basis.evidence, network.stations.length, network.baselines.length]).toEqual(['observed', 5, 9]);
    expect(
      ionobook.loadBaselines({ pairs: [{ date: '2012-03-01', stations: ['CCCC', 'AAAA'] }] }).baselines,
    ).toMatchObject([{ name: 'AAAA–CCCC' }]);
    expect(ionobook.findBaseline().name).toBe('BBBB–CCCC');
    use('days');
    expect(ionobook.loadBaselines()).toMatchObject({
      basis: { evidence: 'simulated' },
      warnings: [expect.stringContaining('stands in')],
    });
    expect(ionobook.findBaseline()).toBeUndefined();
  });
});

describe("an ionosonde's bare columns", () => {
  const rows = [
    '1979 12 31 23 0 0 2.0 4.0',
    '1990 1 1 0 0 0 NaN 5.0',
    '1990 1 1 0 0 0 NaN 6.0',
    '1990 1 1 1 0 0 2.5 NaN',
    '1990 1 1 2 0 0 0 7.5',
    '1990 1 1 3 0 0 0 7',
  ];
  const file = (name, lines = rows) => write(`sonde/${name}`, `${lines.join('\r\n')}\r\n`);

  it('go by the name of the file, and all that is dropped or merged is counted', () => {
    const series = ionobook.readSeries(file('Town_foE_foF2.txt'), { stepMin: 120 });
    expect([series.unit, series.stepsPerDay, ...series.values.slice(0, 2)]).toEqual(['foF2', 12, 5.5, 7.25]);
    expect(series.warnings.join()).toMatch(
      /from its name: foE, foF2.*1 row from before 1980.*1 row with no value.*1 row averaged/,
    );
    use('sonde');
    expect([1, 2].map((days) => ionobook.findIonosondeFile('foF2', days))).toEqual([
      path('sonde/Town_foE_foF2.txt'),
      undefined,
    ]);
  });

  it('are not guessed, and a bad line is named', () => {
    expect(messageOf(() => ionobook.readSeries(file('Town_foF2.txt')))).toMatch(/no header/);
    expect(messageOf(() => ionobook.readSeries(file('foE_foF2.txt'), { column: 'foEs' }))).toMatch(/one of: foE, foF2/);
    for (const bad of ['1990 2 30 0 0 0 1 1', '1990 1 2 0 0 0 1', '1990 1 2 0 0 0 1 x'])
      expect(messageOf(() => ionobook.readSeries(file('foE_foF2.txt', [...rows, bad])))).toMatch(
        /line 7: is not a time followed by/,
      );
  });
});

describeWith(['real files'], 'among the real files', () => {
  it('the ionosondes are found by content, and a single year is no solar cycle', () => {
    vi.stubEnv('IONOBOOK_DATA', real('indices/giro'));
    expect([ionobook.findIonosondeFile('foF2'), ionobook.findSoundings().sources[0]]).toEqual([
      expect.stringContaining('Slough'),
      expect.stringContaining('Dourbes'),
    ]);
    write('year/anything', readFileSync(real('indices/giro/MHJ45_2019_foF2.txt.gz')));
    use('year');
    expect([ionobook.findIonosondeFile('foF2'), ionobook.loadSolarCycle({ years: 3 }).series.basis.evidence]).toEqual([
      path('year/anything'),
      'simulated',
    ]);
  });
});

describe("the days for a wave's velocity, and for an event on the ground", () => {
  const WAVE = { date: '2019-02-03', startHour: 8, durationHours: 6, waves: [{ speedMS: 140, azimuthDeg: 200 }] };
  const PLACES = { NORD: [47.2, 8], SUED: [47, 8], WEST: [47.2, 7.7] };
  for (const [name, [latDeg, lonDeg]] of Object.entries(PLACES)) own('triangle', WAVE, { name, latDeg, lonDeg });
  own('triangle', WAVE, { name: 'AWAY', latDeg: 40, lonDeg: 20 });
  const EVENT = { time: '2019-02-03T10:00', latDeg: 47, lonDeg: 8.5, radiusKm: 200 };

  it('are any three stations that are close together', () => {
    use('triangle');
    const { basis, dtecs, waves } = ionobook.findNetworkWaves();
    expect([basis.evidence, dtecs.map(({ station }) => station).sort()]).toEqual(['observed', Object.keys(PLACES)]);
    expect(ionobook.knownMedian(ionobook.acceptedWaves(waves).map(({ speedMS }) => speedMS))).toBeCloseTo(140, -1);
  });

  it('are the stations near the event, the nearest first', () => {
    use('triangle');
    const { dtecs, eventGpsS, highlight } = ionobook.findEventWaves(EVENT);
    expect([dtecs.map(({ station }) => station), ionobook.formatGpsTime(eventGpsS)]).toEqual([
      ['SUED', 'NORD', 'WEST'],
      '2019-02-03T10:00:00',
    ]);
    expect(highlight.satellite).toMatch(/^G\d\d$/);
  });

  it('say so where another event has to stand in', () => {
    use('triangle');
    const { warnings, eventGpsS } = ionobook.findEventWaves({ ...EVENT, latDeg: 0 });
    expect(warnings[0]).toMatch(/No station within 200 km.*earthquake of 2011-03-11/);
    expect(ionobook.formatGpsTime(eventGpsS)).toBe('2011-03-11T05:46:00');
  });
});

describeWith(['real files'], 'real days under names that say nothing', () => {
  const FILES = [
    'stations/storm-2015/BOR10760.15O.gz',
    'stations/storm-2015/bor10760.15n.gz',
    'stations/brux-2016/BRUX00BEL_R_20160020000_01D_30S_MO.crx.gz',
    'stations/brux-2016/COD18776.EPH.Z',
    'stations/halloween-2003/brus3010.03o.gz',
    'stations/halloween-2003/brdc3010.03n.gz',
  ];
  const useThem = () => {
    for (const [i, file] of FILES.entries()) write(`nameless/${i}.bin`, readFileSync(real(file)));
    use('nameless');
  };

  it('give the day with the most constellations', () => {
    useThem();
    const { observations } = ionobook.loadManySystems();
    const systems = new Set(observations.tracks.map(({ satellite }) => satellite[0]));
    expect([observations.station, [...systems].sort()]).toEqual(['BRUX', ['C', 'E', 'G', 'R']]);
  });

  it('pass over a few minutes with more constellations', () => {
    for (const name of ['30S_MO.crx', 'MN.rnx.gz'].map((ending) => `KMS300DNK_R_20221591000_01H_${ending}`))
      write(`minutes/${name}`, readFileSync(real(`formats/${name}`)));
    use('minutes');
    const days = [ionobook.loadManySystems(), ...ionobook.loadRoughDays().days];
    expect(days.map(({ observations }) => observations.evidence)).toEqual(['simulated', 'simulated']);
  });

  it('give the roughest days, the roughest first', () => {
    useThem();
    expect(ionobook.loadRoughDays().days.map(({ observations }) => observations.station)).toEqual([
      'BOR1',
      'BRUS',
      'BRUX',
    ]);
  });
});
