import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { computeRotec, detectEvents, readObservations, readOrbits } from '../../lib/index.js';
import { userJupyterFolder } from '../../lib/kernel/jupyter/register.js';
import { isTagged, joined } from '../../lib/kernel/notebook.js';
import { notebookFiles, readNotebook } from '../../lib/kernel/notebook-file.js';
import { expectWithin } from '../support/checks.js';
import { csvRows, filesUnder, ionobook, scratch, startIonobook } from '../support/files.js';
import { ROOT } from '../support/needs.js';
import { jupyterWith } from '../support/notebooks.js';

const { folder, path, write } = scratch();

describe('init', () => {
  it('never replaces an edit, and brings back what was deleted', () => {
    expect(ionobook('init', path('mine')).status).toBe(0);
    const edited = write('mine/notebooks/00-tour.ipynb', 'my work');
    rmSync(path('mine/notebooks/20-ionosphere.ipynb'));
    expect(ionobook('init', path('mine')).stderr).toMatch(/^Kept your own notebooks.00-tour.ipynb.*\nWrote 1 file;/);
    expect(readFileSync(edited, 'utf8')).toBe('my work');
    expect(ionobook('init', path('mine'), '--student').stderr).toContain('may hold answers');
    expect(ionobook('init', edited)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^ionobook: .*not a folder/),
    });
  });

  it('leaves every answer out for students, and nothing else', () => {
    ionobook('init', path('class'), '--student');
    const [theirs, ours] = [path('class'), ROOT].map((workbook) =>
      notebookFiles(workbook).flatMap((file) => readNotebook(file).cells),
    );
    const isBlank = (cell) => joined(cell.source) === '// Your answer' && cell.outputs.length === 0;
    expect(theirs.filter((cell) => !isBlank(cell))).toEqual(ours.filter((cell) => !isTagged(cell, 'answer')));
    expect(theirs.filter(isBlank).length).toBeGreaterThanOrEqual(75);
    expect(JSON.stringify(theirs)).not.toMatch(/(\*\*|\/\/ )Answer/);
  });
});

describe('mystery', () => {
  const STUDENTS = ['student 1', 'élève 2', '=1+2', '../4', 'student 5', 'student 6'];
  const key = (name) => csvRows(readFileSync(path(`${name}/key.csv`), 'utf8'));

  it('gives each student a day of their own, which the library solves as the key says', () => {
    const list = write('class.txt', `\ufeff${STUDENTS.join('\r\n')}\r\n\r\n`);
    expect(ionobook('mystery', '--students', list, '--seed', 'spring term', '--out', path('term')).status).toBe(0);
    const rows = key('term');
    expect(rows.map((row) => row.student)).toEqual(STUDENTS.with(2, "'=1+2"));
    expect(readdirSync(path('term/students')).sort()).toEqual(rows.map((row) => row.folder).sort());
    expect(new Set(rows.map((row) => row.azimuth_deg)).size).toBe(STUDENTS.length);
    expect(new Set(rows.map((row) => row.other_event)).size).toBeGreaterThan(1);
    for (const row of rows) {
      expectWithin([row.found_speed_m_s / row.speed_m_s, row.found_wavelength_km / row.wavelength_km], 1, 0.1);
      expectWithin(((row.found_azimuth_deg - row.azimuth_deg + 540) % 360) - 180, 0, 10);
      expectWithin(row.found_bias_ns - row.receiver_bias_ns, 0, 1.5);

      const home = path(`term/students/${row.folder}`);
      const [, observations, orbits] = /report (\S+) --nav (\S+)/.exec(readFileSync(`${home}/README.md`, 'utf8'));
      const table = detectEvents(
        computeRotec(readObservations(`${home}/${observations}`), readOrbits(`${home}/${orbits}`)),
      );
      const hours = table.windows.filter((one) => one.isEvent).map((one) => (one.timeGpsS % 86_400) / 3600 + 0.125);
      const inWave = (hour) => hour > row.wave_from_hour - 0.6 && hour < Number(row.wave_to_hour) + 0.6;
      const inOther = (hour) => Math.abs(hour - row.other_hour) < 1.6;
      expect([
        table.evidence,
        hours.some(inWave),
        hours.some(inOther),
        hours.filter((hour) => !inWave(hour) && !inOther(hour)),
      ]).toEqual(['simulated', true, true, []]);
    }
  });

  it('depends on the seed and the name alone', () => {
    ionobook('mystery', 'student 5', '--seed', 'spring term', '--out', path('late'));
    ionobook('mystery', 'student 5', '--seed', 'autumn term', '--out', path('next'));
    const texts = (name) => Object.values(filesUnder(path(`${name}/students/student-5`))).join();
    expect([texts('late') === texts('term'), texts('next') === texts('term')]).toEqual([true, false]);
  });

  it.each([
    [2, /--seed/, ['a']],
    [2, /Name the students/, ['--seed', 's']],
    [2, /share a folder/, ['a b', 'A-B', '--seed', 's']],
    [2, /no letter/, ['..', '--seed', 's']],
    [1, /not empty/, ['a', '--seed', 's', '--out', folder]],
    [1, /line 1: is not a name/, ['--students', write('sheet.xls', '\x01\x02'), '--seed', 's']],
  ])('exits with %i for %s', (status, message, args) => {
    expect(ionobook('mystery', ...args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });
});

it('doctor names what is missing, and how to get it', async () => {
  write('nowhere/empty.txt', '');
  const { status, stdout, stderr } = await startIonobook(['doctor'], {
    cwd: path('nowhere'),
    env: { IONOBOOK_PYTHON: path('no python') },
  });
  expect([status, stderr]).toEqual([1, 'ionobook: The notebooks cannot run. Missing: Workbook.\n']);
  expect(stdout).toMatch(/ok +Node.*absent +Python .*Install Python.*ok +Kernel.*MISSING Workbook .*ionobook init/s);
  expect(readdirSync(path('nowhere'))).toEqual(['empty.txt']);
});

describe('kernel', () => {
  it("lets a user's own Jupyter run a cell in any folder", async () => {
    const own = { JUPYTER_DATA_DIR: path('jupyter') };
    expect((await startIonobook(['kernel'], { env: own })).status).toBe(0);
    expect((await startIonobook(['doctor'], { env: own })).stdout).toMatch(/ok +Own Jupyter/);
    const script = `
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="ionobook")
print(manager.kernel_spec.resource_dir)
client.execute_interactive("import { thinShellMapping } from 'ionobook'; console.log(thinShellMapping(70, 400).toFixed(2))", timeout=90)
manager.shutdown_kernel()`;
    const { python, env } = await jupyterWith();
    const printed = execFileSync(python, ['-c', script], {
      env: { ...env, ...own, JUPYTER_PREFER_ENV_PATH: '0' },
      cwd: folder,
      encoding: 'utf8',
    });
    expect(printed).toBe(`${path('jupyter/kernels/ionobook')}\n2.14\n`);
  });

  it('knows where Jupyter looks on each system', () => {
    const folders = [
      userJupyterFolder({ APPDATA: '/roaming' }, 'win32'),
      userJupyterFolder({}, 'darwin'),
      userJupyterFolder({}, 'linux'),
    ];
    expect(folders.join()).toMatch(/^.roaming.jupyter,.*Library.Jupyter,.*\.local.share.jupyter$/);
  });
});

it('a folder stands for its observations and its orbits, and what is left out is told', () => {
  const [observations, orbits] = ionobook('simulate', '--out', path('rinex/2003'), '--duration-hours', '2')
    .stdout.trim()
    .split('\n');
  const wanted = ionobook('events', observations, '--nav', orbits).stdout;
  write('rinex/junk0010.03o', 'junk\n');
  const whole = ionobook('events', path('rinex'));
  expect([whole.stdout, whole.stderr.match(/left out .*junk0010/g).length]).toEqual([wanted, 1]);
  expect(ionobook('events', observations, '--nav', path('rinex')).stdout).toBe(wanted);
  expect(ionobook('events', path('rinex'), '--out', orbits).status).toBe(2);
  rmSync(orbits);
  expect(ionobook('events', path('rinex'))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/has no file of orbits/),
  });
});

it('doctor notices a ZeroMQ that does not load', async () => {
  const broken = write(
    'broken.cjs',
    `const Module = require('node:module'), load = Module._load;
    Module._load = (name, ...rest) => { if (name === 'zeromq') throw new Error('wrong ELF class'); return load(name, ...rest); };`,
  );
  const { status, stdout } = await startIonobook(['doctor'], { env: { NODE_OPTIONS: `--require "${broken}"` } });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/MISSING Kernel .*wrong ELF class/)]);
});
