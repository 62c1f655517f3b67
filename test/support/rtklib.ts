import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { headerLine } from '../../lib/formats/rinex/write-header.js';

/** RTKLIB's code positions, ionosphere-free, and the angles at which it saw each satellite. Files must be plain. */
export function rtklibSolution({ path, write }, observationFile, navigationFile) {
  const options = [
    'pos1-posmode=single',
    'pos1-ionoopt=dual-freq',
    'pos1-tropopt=saas',
    'pos1-elmask=10',
    'out-solformat=xyz',
  ];
  const config = write('rtklib.conf', `${options.join('\n')}\n`);
  execFileSync('rnx2rtkp', ['-k', config, '-y', '2', '-o', path('out.pos'), observationFile, navigationFile], {
    stdio: 'ignore',
  });
  const lines = (name) => readFileSync(path(name), 'utf8').trim().split('\n');
  return {
    positionsM: lines('out.pos')
      .filter((line) => !line.startsWith('%'))
      .map((line) => line.split(/\s+/).slice(2, 5).map(Number)),
    sightings: lines('out.pos.stat')
      .filter((line) => line.startsWith('$SAT'))
      .map((line) => {
        const [, week, second, satellite, , azimuth, elevation] = line.split(',');
        return {
          timeGpsS: 604_800 * week + Math.round(second),
          satellite,
          azimuthDeg: Number(azimuth),
          elevationDeg: Number(elevation),
        };
      }),
  };
}

/** RTKLIB's last static position of a rover, with the reference at its header's, and whether its ambiguities were fixed. */
export function rtklibStatic({ path, write }, [referenceFile, roverFile, navigationFile], more = []) {
  const options = [
    'pos1-posmode=static',
    'pos1-frequency=l1+l2',
    'pos1-tropopt=saas',
    'ant2-postype=rinexhead',
    'out-solformat=xyz',
    ...more,
  ];
  const args = [
    '-k',
    write('static.conf', `${options.join('\n')}\n`),
    '-o',
    path('static.pos'),
    roverFile,
    referenceFile,
    navigationFile,
  ];
  execFileSync('rnx2rtkp', args, { stdio: 'ignore' });
  const [xM, yM, zM, quality] = readFileSync(path('static.pos'), 'utf8')
    .trim()
    .split('\n')
    .at(-1)
    .split(/\s+/)
    .slice(2, 6)
    .map(Number);
  return { positionM: [xM, yM, zM], isFixed: quality === 1 };
}

/** Where RTKLIB puts some satellites when it is given made-up ranges to them at one time, as `2020 06 25 12 10`. */
export function rtklibOrbits({ path, write }, satellites, minute, navigationFile) {
  const header =
    headerLine('     3.04           OBSERVATION DATA    M', 'RINEX VERSION / TYPE') +
    headerLine('C    1 C2I', 'SYS / # / OBS TYPES') +
    headerLine('', 'END OF HEADER');
  const epoch = `> ${minute}  0.0000000  0${String(satellites.length).padStart(3)}\n${satellites.map((name) => `${name}  30000000.000\n`).join('')}`;
  execFileSync(
    'rnx2rtkp',
    ['-p', '0', '-sys', 'C', '-x', '4', '-o', path('orbits.pos'), write('made.20o', header + epoch), navigationFile],
    { stdio: 'ignore' },
  );
  const found = [
    ...readFileSync(path('orbits.pos.trace'), 'utf8').matchAll(
      /(\d{4})\/(\d\d)\/(\d\d) (\S+) sat= *\d+ rs= *(\S+) +(\S+) +(\S+) dts/g,
    ),
  ];
  return found.map(([, year, month, day, clock, ...position]) => ({
    time: `${year}-${month}-${day}T${clock}`,
    positionM: position.map(Number),
  }));
}
