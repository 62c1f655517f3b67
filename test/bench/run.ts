// `npm run bench`, or `npm run bench -- day peers` for some of it. See docs/performance.md.
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { referenceFolder } from '../../lib/build/reference-data.js';
import { measureBook } from './book.js';
import { measure, middling, ours, peer } from './measure.js';
import { measureStart } from './start.js';

const DATA = resolve(referenceFolder(resolve('.')), 'data');
const PEER_LIMIT_MS = 60_000;
const scratch = mkdtempSync(join(tmpdir(), 'ionobook-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const time = (ms) => (ms < 1000 ? `${ms.toPrecision(3)} ms` : `${(ms / 1000).toPrecision(3)} s`);
const cost = ({ wholeMs, peakMb }) => `${time(wholeMs)}, ${Math.round(peakMb)} MB`;
const report = (text, target, isMet) =>
  console.log(`  ${text}${target ? ` [${target}: ${isMet ? 'met' : 'MISSED'}]` : ''}`);

function comparePeers(times, ...names) {
  const files = names.map((name) => join(DATA, 'benchmark', name));
  const ourWarmMs = () => ours(scratch, 'tec', 30, ...files).warmMs;
  const once = middling(3, () => ours(scratch, 'tec', 0, ...files));
  console.log(`  ${names[0]}`);
  report(`ionobook: ${once.rows} rows; process ${cost(once)}`);
  for (const name of ['pygnss-tec', 'pytecgg', 'georinex']) {
    const { python, version } = peer(name) ?? {};
    const run = (rounds) =>
      measure(python, ['-Wignore', 'test/bench/peer.py', name, rounds, ...files], { timeout: PEER_LIMIT_MS });
    const first = python ? run('0') : { failure: 'does not install' };
    if (first.failure) report(`${name} ${version ?? ''}: ${first.failure}`);
    else if (first.wholeMs > PEER_LIMIT_MS / 10)
      report(`${name} ${version}: ${first.rows} rows; process ${cost(first)}`);
    else {
      // The two take turns, and the pair with the middling ratio counts.
      const pairs = [0, 1, 2].map(() => ({ ownMs: ourWarmMs(), ...run('5') }));
      const { ownMs, warmMs, rows } = pairs.sort((a, b) => a.warmMs / a.ownMs - b.warmMs / b.ownMs)[1];
      const text = `warm ${time(warmMs)}, ${(warmMs / ownMs).toFixed(1)} times our ${time(ownMs)}; ${rows} rows`;
      const process = cost(middling(3, () => run('0')));
      report(`${name} ${version}: ${text}; process ${process}`, `${times} times`, warmMs >= times * ownMs);
    }
  }
}

/** Each with the most that it may take, in times gunzip. */
const DAYS = [
  ['halloween-2003', 'brus3010.03o.gz', 'brdc3010.03n.gz', 3.5],
  ['halloween-2003', 'amc23030.03o.gz', 'brdc3030.03n.gz', 4.5],
  ['galb-2004', 'galb3450.04o.gz', 'brdc3450.04n.gz', 4.5],
];
const DAY_ROUNDS = 11;
const STATION_DAYS_A_YEAR = 400 * 365;

function inFreshFolder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

const SECTIONS = {
  help() {
    const [bare, help] = [
      ['-e', '0'],
      ['dist/cli/bin.js', '--help'],
    ].map((args) => middling(15, () => measure(process.execPath, args)).wholeMs);
    report(`bare Node ${time(bare)}, ionobook --help ${time(help)}`, 'within 150 ms', help - bare <= 150);
  },
  day() {
    const measureDay = ([folder, ...names]) =>
      ours(scratch, 'day', ...names.slice(0, 2).map((name) => join(DATA, 'stations', folder, name)));
    // A busy neighbour slows us more than it does gunzip. So the days take turns, over some minutes.
    const rounds = Array.from({ length: DAY_ROUNDS }, () => DAYS.map(measureDay));
    for (const [i, [, observations, , most]] of DAYS.entries()) {
      const runs = rounds.map((round) => ({ ...round[i], ratio: round[i].tableMs / round[i].gunzipMs }));
      runs.sort((a, b) => a.ratio - b.ratio);
      const { gunzipMs, tableMs, otherMs, ratio } = runs[DAY_ROUNDS >> 1];
      const range = `${runs[0].ratio.toFixed(2)} to ${runs.at(-1).ratio.toFixed(2)}`;
      const other = otherMs ? `; ${(tableMs / otherMs).toFixed(2)} times the other build's ${time(otherMs)}` : '';
      report(
        `${observations}: gunzip ${time(gunzipMs)}, files to σ table ${time(tableMs)}, ${ratio.toFixed(2)} times (${range})${other}`,
        `${most} times`,
        ratio <= most,
      );
    }
  },
  peers() {
    comparePeers(10, 'BELE00BRA_R_20240100000_01D_30S_MO.crx.gz', 'BRDC00IGS_R_20240100000_01D_MN.rnx.gz');
    comparePeers(5, 'dgar0100.24o.gz', 'brdc0100.24n.gz');
  },
  archive() {
    for (const threads of [1, 2]) {
      const folders = ['stations', 'baselines'].map((name) => join(DATA, name));
      const run = ours(inFreshFolder(`archive-${threads}`), 'archive', threads, ...folders);
      const perS = (1000 * run.days) / run.workMs;
      const coreHours = (threads * STATION_DAYS_A_YEAR) / perS / 3600;
      report(
        `${run.days.toFixed(0)} real station-days, ${threads} at a time: ${time(run.workMs)}, ${Math.round(run.peakMb)} MB; ${perS.toFixed(1)} a second, or ${coreHours.toFixed(1)} core-hours for a year of 400 stations`,
      );
    }
  },
  scale() {
    ours(scratch, 'write', 'days', 608, 30);
    // Surveys the folder, which both timed runs would otherwise do in full.
    ours(scratch, 'batch', 'days', 'survey', '2003-01');
    const [few, many] = ['2003-02', '2004-08'].map((lastMonth) => ours(scratch, 'batch', 'days', lastMonth, lastMonth));
    report(
      `59 days: ${cost(few)}. 608 days: ${cost(many)}`,
      'time in proportion',
      many.workMs / few.workMs <= (1.2 * 608) / 59,
    );
    report(
      `memory grew ${(many.peakMb / few.peakMb).toFixed(2)} times`,
      'at most 1.25',
      many.peakMb <= 1.25 * few.peakMb,
    );
    const [slow, fast] = [30, 1].map((intervalS) => {
      ours(scratch, 'write', `step-${intervalS}`, 1, intervalS);
      return ours(scratch, 'batch', `step-${intervalS}`, `store-${intervalS}`, '2003-01');
    });
    report(`a day at 30 s: ${cost(slow)}. At 1 s: ${cost(fast)}`, 'at most 30 times', fast.workMs <= 30 * slow.workMs);
  },
  baseline() {
    const files = ['delf0010.21d.gz', 'zegv0010.21d.gz', 'brdc0010.21n.gz'].map((name) =>
      join(DATA, 'baselines/netherlands-2021', name),
    );
    const plain = ['delf0010.21o', 'zegv0010.21o', 'brdc0010.21n'].map((name) => join(scratch, name));
    const expand = 'import hatanaka, sys; open(sys.argv[2], "wb").write(hatanaka.decompress(sys.argv[1]))';
    for (const [i, file] of files.entries()) measure(peer('hatanaka').python, ['-c', expand, file, plain[i]]);
    const { warmMs } = ours(scratch, 'baseline', ...plain);
    const args = ['-p', '2', '-f', '2', '-sys', 'G', '-o', join(scratch, 'out.pos'), plain[1], plain[0], plain[2]];
    const { wholeMs, failure } = middling(3, () => measure('rnx2rtkp', args));
    const other = failure ?? `${time(wholeMs)}, ${(wholeMs / warmMs).toFixed(1)} times ours`;
    report(`DELF–ZEGV, warm ${time(warmMs)}; kinematic rnx2rtkp ${other}`, '10 times', wholeMs >= 10 * warmMs);
  },
  network() {
    const cold = ours(scratch, 'network');
    report(`three days, ${cold.rows} baselines, cold: ${cost(cold)}`, '60 s', cold.wholeMs <= 60_000);
  },
  maps() {
    ours(scratch, 'writeNetwork', 'stations', 200);
    for (const [command, out] of [
      ['report', 'page.html'],
      ['waves', 'waves.csv'],
      ['dtec', 'dtec.csv'],
    ]) {
      const run = ours(scratch, 'command', command, 'stations', '--out', out);
      const sizeMb = statSync(join(scratch, out)).size / 1e6;
      const isMet = run.wholeMs <= 60_000 && run.peakMb <= 2000 && (command !== 'report' || sizeMb < 10);
      report(
        `${command} on a day of 200 stations: ${cost(run)}; writes ${sizeMb.toFixed(1)} MB`,
        '60 s, 2 GB, a page of 10 MB',
        isMet,
      );
    }
  },
  model() {
    ours('.', 'writeSeries', join(scratch, 'series.csv'));
    const own = middling(3, () => ours(scratch, 'model', 'series.csv'));
    report(`ionobook: fit ${time(own.workMs)}; process, reading included, ${cost(own)}`, '5 s', own.workMs <= 5000);
    const { python, version } = peer('statsmodels') ?? {};
    const other = python
      ? measure(python, ['-Wignore', 'test/bench/peer-model.py', join(scratch, 'series.csv')])
      : { failure: 'does not install' };
    report(
      `statsmodels ${version ?? ''}: ${other.failure ?? `fit ${time(other.workMs)} (${(other.workMs / own.workMs).toFixed(1)} times ours); process ${cost(other)}`}`,
    );
  },
  book() {
    return existsSync('book/index.html') ? measureBook(report) : report('skipped: run "npm start" first.');
  },
  start: () => measureStart(inFreshFolder('start'), report),
  decade() {
    const [cold, cached] = [0, 1].map(() => ours(scratch, 'decade', 'decade'));
    report(
      `cold, ${cold.rows} rows: ${cost(cold)}`,
      '120 s and 1500 MB',
      cold.wholeMs <= 120_000 && cold.peakMb <= 1500,
    );
    report(`from the store: ${cost(cached)}`, '5 s', cached.wholeMs <= 5000);
  },
};

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS)) {
  console.log(name);
  if (!Object.hasOwn(SECTIONS, name)) report(`is none of ${Object.keys(SECTIONS).join(', ')}.`);
  else if (['day', 'peers', 'archive', 'baseline'].includes(name) && !existsSync(DATA))
    report(`skipped: no reference data in ${DATA}.`);
  else await SECTIONS[name]();
}
