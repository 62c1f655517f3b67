import { expect, it } from 'vitest';
import { destination, knownMedian, simulate, writeSimulation } from '../../lib/index.js';
import { expectWithin } from '../support/checks.js';
import { csvRows, scratch } from '../support/files.js';
import { runCommand } from '../support/run-command.js';
import { HOME } from '../support/wave-trials.js';

const { path } = scratch();
const SKY = { startHour: 10, durationHours: 3, waves: [{ speedMS: 160 }] };
function network(folder, count, sky = SKY) {
  for (let i = 0; i < count; i++)
    writeSimulation(simulate(sky, { name: `ST0${i}`, ...destination(HOME, (360 * i) / count, 15) }), path(folder));
  return path(folder);
}
const [three, two, short] = [
  network('three', 3),
  network('two', 2),
  network('short', 3, { ...SKY, durationHours: 0.5 }),
];

it('dtec leaves out the edges and counts them, or marks them', async () => {
  const [cut, kept] = [await runCommand('dtec', two), await runCommand('dtec', two, '--keep-edges')];
  expect(cut.stdout).toMatch(/^time,station,satellite,elevation_deg,ipp_lat_deg,ipp_lon_deg,dtec_tecu,/);
  expect(csvRows(kept.stdout).filter(({ edge }) => edge === '0')).toEqual(csvRows(cut.stdout));
  const edges = [...cut.stderr.matchAll(/(\d+) lie near the end/g)].reduce((sum, [, count]) => sum + Number(count), 0);
  expect(csvRows(kept.stdout).length - csvRows(cut.stdout).length).toBe(edges);
});

it('waves gives a velocity or a refusal in each row', async () => {
  const { stdout, stderr } = await runCommand('waves', three, '--max-speed-error-percent', '5');
  expect(stdout).toMatch(/^time,satellite,stations,speed_m_s,azimuth_deg,wavelength_km,period_min,amplitude_tecu,/);
  const rows = csvRows(stdout);
  expect(new Set(rows.map((row) => [row.refusal === '', row.speed_m_s === ''].join()))).toEqual(
    new Set(['true,false', 'false,true']),
  );
  expectWithin(knownMedian(rows.map((row) => Number.parseFloat(row.speed_m_s))), 160, 8);
  expect(stderr).toMatch(/windows gave a velocity.*Refused/);
});

it('a station that cannot be used costs the others nothing', async () => {
  const other = writeSimulation(
    simulate({ ...SKY, date: '2003-12-01' }, { name: 'LATE' }),
    path('late'),
  ).observationFile;
  for (const command of ['dtec', 'waves']) {
    const { stdout, stderr } = await runCommand(command, three, other);
    expect([stdout === (await runCommand(command, three)).stdout, stderr]).toEqual([
      true,
      expect.stringMatching(/warning: late/),
    ]);
  }
});

it.each([
  [['waves', two], /only 2 stations can be used.*needs three/],
  [['waves', short], /whole window of 60 min.*--window-min/],
  [['dtec', short], /41 min that the band-pass detrender needs.*--longest-period-min/],
])('no rows is an error that names the cause (%#)', async (args, message) => {
  expect(await runCommand(...args)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
});

it.each([
  [2, [], false, 2],
  [3, [], true, 3],
  [9, [], true, 0],
  [9, ['--every-station'], true, 9],
])('the report of %i stations %j has a map and velocities: %s', async (count, flags, hasNetwork, whole) => {
  const { status, stdout } = await runCommand('report', network(`report ${count}`, count), ...flags);
  expect([
    status,
    /<h2>Waves on the map<\/h2><p>dTEC/.test(stdout),
    /a median of 1[56]\d m\/s towards 1[45]\d°/.test(stdout),
  ]).toEqual([0, hasNetwork, hasNetwork]);
  expect(stdout.split('<h2>Travelling waves</h2><p>dTEC is').length - 1).toBe(whole);
});
