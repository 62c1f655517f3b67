import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { positionFrom } from '../../lib/cli/position-flag.js';
import { distanceM } from '../../lib/core/geodesy.js';
import { simulate, writeSimulation } from '../../lib/index.js';
import { messageOf } from '../support/checks.js';
import { csvRows, ionobook, scratch, zip } from '../support/files.js';
import { describeWith, PYARROW_PYTHON } from '../support/needs.js';
import { runCommand } from '../support/run-command.js';

const { path, write } = scratch();
const written = (folder, options, station = undefined) =>
  Object.values(writeSimulation(simulate({ durationHours: 1, ...options }, station), path(folder)));
const [observations, orbits] = written('day');
const [rover] = written('rover', {}, { name: 'ROVR', latDeg: 50.85 });
const [third] = written('third', {}, { name: 'THRD', lonDeg: 4.5 });
const series = write(
  'series.csv',
  `time,value\n${Array.from({ length: 96 * 60 }, (_, i) => `${new Date(Date.UTC(2005, 0, 1) + 9e5 * i).toISOString().slice(0, 19)},${2 + Math.sin(i / 15.28) + 0.2 * Math.sin(i * i)}\n`).join('')}`,
);

const TABLES = {
  ...Object.fromEntries(
    ['rotec', 'events', 'roti', 'aatr', 'tec', 'dtec'].map((name) => [name, [name, observations, '--nav', orbits]]),
  ),
  baseline: ['baseline', observations, rover, '--nav', orbits],
  waves: ['waves', observations, rover, third, '--nav', orbits],
  model: ['model', series, '--forecast', '1'],
};

describeWith(['pyarrow'], 'Parquet', () => {
  it('from every table command has the rows of its CSV, with real types', async () => {
    const names = Object.keys(TABLES);
    for (const name of names)
      for (const kind of ['csv', 'parquet'])
        expect((await runCommand(...TABLES[name], '--out', path(`${name}.${kind}`))).status).toBe(0);
    const script = `import json, sys, pyarrow.parquet as pq
tables = [pq.read_table(file) for file in sys.argv[1:]]
print(json.dumps([[[str(t) for t in table.schema.types], table.to_pylist()] for table in tables], default=lambda t: t.isoformat()))`;
    const files = names.map((name) => path(`${name}.parquet`));
    const tables = JSON.parse(execFileSync(PYARROW_PYTHON, ['-c', script, ...files], { encoding: 'utf8' }));
    for (const [i, [types, rows]] of tables.entries()) {
      const csv = csvRows(readFileSync(path(`${names[i]}.csv`), 'utf8'));
      expect([types[0], types.at(-1), types.includes('double')]).toEqual(['timestamp[ms]', 'string', true]);
      const rounded = rows.map((row, r) =>
        Object.entries(row).map(([column, value]) => {
          const decimals = csv[r][column].split('.')[1]?.length ?? 0;
          return typeof value === 'number' && Math.abs(value - Number(csv[r][column])) <= 0.51 * 10 ** -decimals
            ? [column, csv[r][column]]
            : [column, value ?? ''];
        }),
      );
      expect(rounded, names[i]).toEqual(csv.map(Object.entries));
    }
  });
});

describe('the name given to --out', () => {
  it.each([
    [['report', 'absent'], 'r.pdf', /HTML page. Use .html/],
    [['report', 'absent'], 'r.csv', /HTML page/],
    [['events', 'absent'], 'x.XLSX', /Use .csv or .parquet/],
    [['rotec', 'absent'], 'x.csv.gz', /a .gz file/],
    [['baseline', 'absent', 'absent'], 'x.json', /a table/],
    [['model', 'absent', '--json'], 'x.csv', /is JSON/],
    [['model', 'absent'], 'x.parquet', /plain text/],
  ])('is refused before any work for %j as %s', async (args, name, message) => {
    expect(await runCommand(...args, '--out', path(name))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(path(name))).toBe(false);
  });

  it('gives CSV where it promises no format', async () => {
    await runCommand(...TABLES.events, '--out', path('x.dat'));
    expect(readFileSync(path('x.dat'), 'utf8')).toMatch(/^time,station/);
  });

  it('is tried before the inputs are read', async () => {
    const { status, stderr } = await runCommand('events', 'absent', '--nav', orbits, '--out', `${series}/x.csv`);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/x.csv: .*not a folder/)]);
  });
});

describe('a result with no rows', () => {
  const [short] = written('short', { durationHours: 0.2 }, { name: 'SHRT' });

  it.each([
    ['rotec', short, [], /no arc has the 30 differences \(15 min\).*--min-arc-samples/],
    ['events', short, [], /--min-arc-samples/],
    [
      'events',
      observations,
      ['--min-window-samples', '31'],
      /no window of 15 min has the 31 samples.*--min-window-samples/,
    ],
    ['roti', observations, ['--interval-s', '300'], /step of 300 s.*--window-min/],
  ])('is an error of %s that names the cause and the option', async (command, file, options, message) => {
    const { status, stdout, stderr } = await runCommand(command, file, '--nav', orbits, ...options);
    expect([status, stdout, stderr.split('ionobook: ')[1]]).toEqual([1, '', expect.stringMatching(message)]);
  });

  it('is not what ROTI gives for a short file, nor what one short station makes of the others', async () => {
    expect(csvRows((await runCommand('roti', short, '--nav', orbits)).stdout).length).toBeGreaterThanOrEqual(8);
    const { status, stderr } = await runCommand('events', short, observations, '--nav', orbits);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: shrt.*no arc has/)]);
  });
});

it('orbits are found inside an archive of the observations', () => {
  const archive = write('day.zip', zip({ 'a.o': readFileSync(observations), 'a.n': readFileSync(orbits) }));
  const { status, stdout } = ionobook('events', archive);
  expect([status, csvRows(stdout).length > 20]).toEqual([0, true]);
});

it('a position is X, Y and Z, or latitude, longitude and height', () => {
  const parse = (text) => positionFrom({ files: [], flags: new Map([['position', [text]]]) }, 'position');
  expect(distanceM(parse('0, 90, 100'), [0, 6_378_237, 0])).toBeLessThan(1e-3);
  expect(distanceM(parse('-90 350 0'), [0, 0, -6_356_752.314])).toBeLessThan(1e-3);
  expect(parse('-1248596,-4819428,3976506')).toEqual([-1248596, -4819428, 3976506]);
  for (const text of ['50.8,4.4', '104,35,0', '0,0,0', '4027.8,307.0,4919.4', 'a,b,c'])
    expect(messageOf(() => parse(text))).toMatch(/X,Y,Z in metres.*latitude/);
});

it('a position that is given is used, with a warning if the codes contradict it', async () => {
  const near = await runCommand(...TABLES.rotec, '--position', '50.798,4.359,150');
  const far = await runCommand(...TABLES.rotec, '--position', '48,4.359,150');
  expect([near.stderr, far.stderr]).toEqual([
    expect.not.stringMatching(/warning/),
    expect.stringMatching(/position that you gave is 31\d km from.*Yours was used/),
  ]);
  const [nearDeg, farDeg] = [near, far].map(({ stdout }) => Number(csvRows(stdout)[0].ipp_lat_deg));
  expect(nearDeg - farDeg).toBeGreaterThan(1);
});
