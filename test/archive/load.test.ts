import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Catalogue } from '../../lib/archive/catalogue.js';
import { datesOnDisk, findDay, findOrbits } from '../../lib/archive/load.js';
import { dayNumber } from '../../lib/core/time.js';
import { basisOf, loadDay, simulate, writeSimulation } from '../../lib/index.js';
import { writeText } from '../../lib/platform/files.js';
import { messageOf } from '../support/checks.js';
import { scratch, zip } from '../support/files.js';
import { epoch2, gpsRecord, header, navigationHeader, types2 } from '../support/rinex.js';
import { NAVIGATION2, RINEX2, SP3 } from '../support/samples.js';

const { path, write } = scratch();
const DAY = { station: 'TEST', date: '2020-01-02' };
const STAND_IN = { durationHours: 0.1 };

function useFolder(name) {
  vi.stubEnv('IONOBOOK_DATA', path(name));
  vi.spyOn(process, 'cwd').mockReturnValue(path(name));
}
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe('loadDay', () => {
  it('finds files by content in any layout, and joins hourly ones', () => {
    write('mixed/a/b/first', gzipSync(RINEX2));
    write(
      'mixed/second.dat',
      header('2.11', types2(['L1', 'L2']), { marker: 'test00bel' }) + epoch2(3600, { G01: [1, 2] }),
    );
    write('mixed/other', RINEX2.replace('TEST', 'ELSE'));
    write('mixed/orbits.zip', zip({ n: NAVIGATION2, s: SP3 }));
    write('mixed/notes.txt', 'Hello');
    symlinkSync(path('mixed'), path('mixed/a/circle'));
    useFolder('mixed');
    const { observations, orbits } = loadDay({ days: [{ ...DAY, date: '2020-01-03' }, DAY], scenario: STAND_IN });
    expect(observations).toMatchObject({ evidence: 'observed', epochsGpsS: { length: 5 } });
    expect(orbits.sources).toHaveLength(2);
    expect(
      [DAY, { ...DAY, date: '2020-01-01' }, { ...DAY, station: 'BRUS' }].map(
        (day) => basisOf(observations, day).isThesisData,
      ),
    ).toEqual([true, false, false]);
  });

  it('simulates, and says so, when the orbits are missing or only simulated', () => {
    write('lonely/obs', RINEX2);
    writeSimulation(simulate({ ...STAND_IN, date: DAY.date }), path('lonely'));
    useFolder('lonely');
    expect(loadDay({ days: [DAY], scenario: STAND_IN }).observations).toMatchObject({
      evidence: 'simulated',
      station: 'SIMU',
    });
  });

  it("never takes a simulated file for the thesis's data", () => {
    writeSimulation(simulate({ ...STAND_IN, date: DAY.date, station: { name: 'TEST' } }), path('pretend'));
    useFolder('pretend');
    expect(basisOf(loadDay({ days: [DAY], scenario: 'quiet' }).observations, DAY)).toMatchObject({
      evidence: 'simulated',
      station: 'TEST',
      isThesisData: false,
    });
  });

  it('never falls back on the simulator when files were named', () => {
    expect(
      messageOf(() => loadDay({ observationFiles: [path('gone')], orbitFiles: [path('gone')], scenario: 'quiet' })),
    ).toMatch(/gone: there is no such file/);
    expect(messageOf(() => loadDay({ observationFiles: [path('gone')], scenario: 'quiet' }))).toMatch(/Give both/);
  });
});

it('the catalogue follows changes, whatever its cache holds', () => {
  const stations = () =>
    new Catalogue([path('changing')], path('cache.json'))
      .find('observations', [dayNumber(DAY.date), dayNumber(DAY.date)])
      .map(({ station }) => station);
  write('changing/a', RINEX2);
  expect([stations(), stations()]).toEqual([['TEST'], ['TEST']]);
  write('changing/a', `${RINEX2.replace('TEST', 'ELSE')}\n`);
  expect(stations()).toEqual(['ELSE']);
  write('cache.json', '{"formatV');
  expect(stations()).toEqual(['ELSE']);
  rmSync(path('changing/a'));
  expect(stations()).toEqual([]);
});

it('a write that fails leaves the old file', () => {
  const file = write('kept.csv', 'old');
  function* failing() {
    yield 'x'.repeat(1e6);
    throw new Error('midway');
  }
  expect(() => writeText(file, failing())).toThrow('midway');
  expect(readFileSync(file, 'utf8')).toBe('old');
});

it('a folder gives the orbits of the systems asked for, and no others', () => {
  const galileo = navigationHeader('3.04') + gpsRecord(3).replace('G05', 'E05');
  write('systems/obs', RINEX2);
  write('systems/galileo', galileo);
  write('systems/qzss', galileo.replace('E05', 'J05'));
  useFolder('systems');
  expect([findDay(DAY), findOrbits(DAY.date), datesOnDisk()]).toEqual([undefined, undefined, []]);
  write('systems/gps', NAVIGATION2);
  const sourcesFor = (systems) => findDay(DAY, { systems }).orbits.sources.map((file) => basename(file));
  expect(['G', 'E', 'G,E'].map(sourcesFor)).toEqual([['gps'], ['galileo'], ['galileo', 'gps']]);
  expect(new Catalogue([path('systems')]).refusals).toEqual([]);
});

it('of two nameless receivers in a folder, a day is that of one and says so', () => {
  const head = header('2.11', types2(['L1', 'L2']), { marker: '' });
  for (const [name, value] of Object.entries({ base: 1, rover: 2 }))
    write(`twins/log_${name}.obs`, head + [0, 30, 60].map((s) => epoch2(s, { G01: [value, value] })).join(''));
  write('twins/orbits', NAVIGATION2);
  useFolder('twins');
  expect(findDay({ ...DAY, station: 'LOG_' }).observations).toMatchObject({
    station: 'LOG_BASE',
    warnings: [expect.stringMatching(/2 receivers/)],
  });
});
