import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { max, mean, min, sampleStandardDeviation } from 'simple-statistics';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import * as ionobook from '../../lib/index.js';
import { Part } from '../../lib/store/part.js';
import { expectWithin } from '../support/checks.js';
import { filesUnder, scratch, startIonobook } from '../support/files.js';
import { describeWith, PYARROW_PYTHON } from '../support/needs.js';

const { computeRotec, computeTec, detectEvents, readObservations, readOrbits, readStore, simulate } = ionobook;
const { folder, path, write } = scratch();
const run = (...args) => startIonobook(['process', ...args], { cwd: folder });
const digests = (store) =>
  Object.entries(filesUnder(path(store))).map(([name, bytes]) => [
    name,
    createHash('sha1').update(bytes).digest('hex'),
  ]);

/** Eight hours across the end of October, as one file and as hourly files with no telling names. */
const scenario = {
  date: '2003-10-31',
  startHour: 20,
  durationHours: 8,
  waves: [{ startHour: 21, endHour: 27, amplitudeTecu: 1 }],
};
const whole = ionobook.writeSimulation(simulate({ ...scenario, station: { name: 'AAAA' } }), path('one'));
const [header, ...epochs] = readFileSync(whole.observationFile, 'latin1').split(/^(?=>)/m);
for (let hour = 0; hour < 8; hour++) {
  const text = header.replace(/.*TIME OF LAST OBS.*\n/, '') + epochs.slice(120 * hour, 120 * hour + 120).join('');
  write(`hourly/${hour % 3}/file ${7 - hour}`, hour % 2 ? gzipSync(text) : text);
}
cpSync(whole.navigationFile, path('hourly/orbits'));
cpSync(path('one'), path('two'), { recursive: true });
const other = ionobook.writeSimulation(simulate({ ...scenario, station: { name: 'BBBB', latDeg: 40 } }), path('two'));

describe('ionobook process', () => {
  let station;
  beforeAll(async () => {
    expect((await run('one', '--out', 'store')).stderr).toContain('2 computed, 0 up to date');
    [station] = (await readStore(path('store'))).stations;
  });

  it('stores the windows of the pipeline, with no seam between months', () => {
    const { windows } = detectEvents(
      computeRotec(readObservations(whole.observationFile), readOrbits(whole.navigationFile)),
    );
    expect(station.satellite).toEqual(windows.map((window) => window.satellite));
    expect([...station.timeGpsS]).toEqual(windows.map((window) => window.timeGpsS));
    for (const name of ['sigmaRotecTecuMin', 'samples'])
      expectWithin(
        station[name],
        windows.map((window) => window[name]),
        1e-5,
      );
    expect([...new Set(station.constellation)]).toEqual([simulate(scenario).scenario.constellation.satellites]);
    expect(max([...station.coverage])).toBe(1);
  });

  it('gives the VTEC and the heading that plain statistics give', async () => {
    const day = simulate({ ...scenario, startHour: 8, waves: [] });
    const files = ionobook.writeSimulation(day, path('noon'));
    await run('noon', '--out', 'noon-store');
    const [stored] = (await readStore(path('noon-store'))).stations;
    const { arcs } = computeTec(readObservations(files.observationFile), readOrbits(files.navigationFile));
    const rows = stored.satellite.flatMap((_, row) => (stored.samples[row] === 30 ? [row] : []));
    expect(rows.length).toBeGreaterThan(100);
    for (const row of rows) {
      const isIn = (time) => time >= stored.timeGpsS[row] && time < stored.timeGpsS[row] + 900;
      const arc = arcs.find(({ satellite, timeGpsS }) => satellite === stored.satellite[row] && timeGpsS.some(isIn));
      const [vtec, lat, lon] = [arc.vtecTecu, arc.ippLatDeg, arc.ippLonDeg].map((column) =>
        [...column].filter((_, i) => isIn(arc.timeGpsS[i])),
      );
      expectWithin(
        ['vtecMinTecu', 'vtecMaxTecu', 'vtecMeanTecu', 'vtecDeviationTecu'].map((name) => stored[name][row]),
        [min, max, mean, sampleStandardDeviation].map((statistic) => statistic(vtec)),
        1e-4,
      );
      expectWithin([stored.ippLatDeg[row], stored.ippLonDeg[row]], [lat[15], lon[15]], 0.1);
      const headingRad = Math.atan2((lon[29] - lon[0]) * Math.cos((lat[15] * Math.PI) / 180), lat[29] - lat[0]);
      expectWithin(Math.cos(headingRad - (stored.headingDeg[row] * Math.PI) / 180), 1, 1e-3);
    }
  });

  it('takes hourly files under any names, from --data or IONOBOOK_DATA', async () => {
    await run('--data', 'hourly', '--out', 'by-flag');
    await startIonobook(['process', '--out', 'by-env'], { cwd: folder, env: { IONOBOOK_DATA: 'hourly' } });
    expect((await readStore(path('by-flag'))).stations).toEqual([station]);
    expect(digests('by-env')).toEqual(digests('by-flag'));
  });

  it('recomputes for a changed parameter or file, and never for a threshold', async () => {
    cpSync(path('two'), path('changing'), { recursive: true });
    const again = async (...args) => (await run('changing', '--out', 'changed', ...args)).stderr;
    expect(await again()).toContain('4 computed');
    expect(await again('--threshold-tecu-min', '9')).toMatch(/0 computed, 4 up to date.* 0 events/);
    expect(await again('--cutoff-deg', '30')).toContain('4 computed');
    const raised = await readStore(path('changed'));
    expect([raised.settings.cutoffDeg, min([...raised.stations[0].elevationDeg]) >= 30]).toEqual([30, true]);

    expect(await again('--station', 'aaaa')).toContain('2 computed');
    await expect(readStore(path('changed'))).rejects.toThrow(/made with other settings/);
    await again();
    const file = path(`changing/${basename(other.observationFile)}`);
    writeFileSync(
      file,
      readFileSync(file, 'latin1').replace(/\d(?=..\n$)/, (digit) => (Number(digit) + 1) % 10),
    );
    expect(await again()).toContain('2 computed, 2 up to date');
    expect((await Part.open(path('changed/BBBB/2003-11.parquet'))).metadata.inputs).toContainEqual({
      file: basename(file),
      sha256: createHash('sha256').update(readFileSync(file)).digest('hex'),
    });
    rmSync(file);
    expect(await again('--prune')).toMatch(/Pruned BBBB 2003-10: .*Pruned BBBB 2003-11: .*2 up to date, 2 removed/s);
  });

  it('reports bad files and goes on, and mends a damaged part', async () => {
    cpSync(path('one'), path('mixed'), { recursive: true });
    write('mixed/cccc3040.03o', '<html>Not found</html>');
    write('mixed/dddd3040.03o.gz', gzipSync(header).subarray(0, 200));
    write('mixed-store/AAAA/2003-10.parquet', 'PAR1 and no more');
    await expect(readStore(path('mixed-store'))).rejects.toThrow(/2003-10.parquet: is not a whole file/);
    const { status, stderr } = await run('mixed', '--out', 'mixed-store');
    expect(status).toBe(0);
    expect(stderr).toMatch(/Left out .*cccc3040.03o.*HTML.*Left out .*dddd3040.03o.gz/s);
    expect((await readStore(path('mixed-store'))).stations).toEqual([station]);
  });

  it('gives the same bytes from shards that run side by side, each part from one of them', async () => {
    await run('two', '--out', 'unsharded');
    const shards = await Promise.all([1, 2, 3].map((i) => run('two', '--out', 'sharded', '--shard', `${i}/3`)));
    expect(shards.reduce((sum, { stderr }) => sum + Number(/(\d+) computed/.exec(stderr)[1]), 0)).toBe(4);
    expect(digests('sharded')).toEqual(digests('unsharded'));
  });

  it('gives the same bytes after being killed again and again', async () => {
    const args = [
      '--simulated',
      '--from',
      '2003-01',
      '--to',
      '2003-03',
      '--station',
      'BRUS',
      '--station',
      'DOUR',
      '--out',
    ];
    // By name alone: a draft may be renamed between a listing and a look at it.
    const partsWritten = () =>
      ['BRUS', 'DOUR'].flatMap((station) =>
        ['01', '02', '03'].filter((month) => existsSync(path(`killed/${station}/2003-${month}.parquet`))),
      ).length;
    await run(...args, 'calm');
    for (const [count, pauseMs] of [
      [0, 300],
      [1, 0],
      [3, 90],
    ]) {
      const running = run(...args, 'killed');
      await vi.waitUntil(() => partsWritten() >= count, { timeout: 60_000, interval: 5 });
      await sleep(pauseMs);
      running.kill();
      await running;
    }
    write('killed/BRUS/.2003-01.parquet.draft-0123', 'half');
    await run(...args, 'killed');
    expect(digests('killed')).toEqual(digests('calm'));
    expect(digests('calm')).toHaveLength(6);
  });

  it.each([
    [['one', '--shard', '0/3'], 2, /--shard must be I\/N/],
    [['one', '--from', '2003'], 2, /is not a month/],
    [['one', '--station', 'NONE'], 2, /There are AAAA, from 2003-10 to 2003-11/],
    [['absent'], 1, /absent: there is no such file or folder/],
    [[], 1, /no RINEX observation files. Get some with "ionobook fetch"/],
  ])('refuses %j', async (args, status, message) => {
    expect(await run(...args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expect(existsSync(path('data/store'))).toBe(false);
  });

  describeWith(['pyarrow'], 'pyarrow', () => {
    it('reads the store as one table, with its metadata', () => {
      const program = `import json, sys, pyarrow.parquet as pq
table = pq.read_table(sys.argv[1])
print(json.dumps({**table.to_pydict(), "about": json.loads(table.schema.metadata[b"ionobook"])}, default=str).replace("NaN", "null"))`;
      const table = JSON.parse(
        execFileSync(PYARROW_PYTHON, ['-c', program, join(folder, 'store')], { encoding: 'utf8' }),
      );
      expect(table.sigma_rotec_tecu_min).toEqual([...station.sigmaRotecTecuMin]);
      expect(table.satellite).toEqual(station.satellite);
      expect([table.time[0], table.station[0], table.evidence[0]]).toEqual([
        '2003-10-31 20:00:00',
        'AAAA',
        'simulated',
      ]);
      expect(table.about).toMatchObject({ formatVersion: 2, settings: { cutoffDeg: 20 } });
    });
  });
});
