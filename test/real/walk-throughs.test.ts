import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { STUDY_SETTINGS } from '../../lib/climatology/settings.js';
import { WINDOW_SETTINGS } from '../../lib/tec/settings.js';
import { DETREND_SETTINGS } from '../../lib/waves/detrend.js';
import { WAVE_SETTINGS } from '../../lib/waves/records.js';
import { mockArchive } from '../support/archive.js';
import { csvRows, filesUnder, scratch } from '../support/files.js';
import { describeWith, ROOT, real } from '../support/needs.js';
import { linkSamples, misquoted, readWalkThrough, runWalkThrough, unsupported } from '../support/walk-through.js';

const clock = ({ time }) => time.slice(11, 16);
const largest = (rows, column) => rows.reduce((a, b) => (Number(b[column]) > Number(a[column]) ? b : a));
const published = (id) =>
  JSON.parse(readFileSync(join(ROOT, 'data/thesis.json'), 'utf8')).claims.find((row) => row.id === id).published;

const WINDOW = `one satellite for ${WINDOW_SETTINGS.windowMin.default} minutes`;
const THRESHOLD = `over ${WINDOW_SETTINGS.thresholdTecuMin.default} TECU/min`;

/** One mirror for each kind of file. */
const MIRRORS = /EUREF\/obs.*d\.gz$|amazonaws.*brdc|omni2|xrs/;

function archiveOfOneDay() {
  const bytes = (name) => readFileSync(real(name));
  const flares = '/www.ngdc.noaa.gov/stp/space-weather/solar-data/solar-features/solar-flares/x-rays/goes/xrs';
  return mockArchive({
    '/igs.bkg.bund.de/root_ftp/EUREF/obs/2003/301/brus3010.03d.gz': bytes('stations/halloween-2003/brus3010.03o.gz'),
    '/noaa-cors-pds.s3.amazonaws.com/rinex/2003/301/brdc3010.03n.gz': bytes('stations/halloween-2003/brdc3010.03n.gz'),
    '/spdf.gsfc.nasa.gov/pub/data/omni/low_res_omni/omni2_2003.dat': gunzipSync(
      bytes('indices/omni2/omni2_2003.dat.gz'),
    ),
    [`${flares}/goes-xrs-report_2003.txt`]: bytes('indices/goes/goes-xrs-report_2003.txt'),
  });
}

describeWith(['real files'], 'the walk-throughs, run as written', () => {
  const { path } = scratch();
  let runs;

  /** Side by side, since the year's download mostly waits. */
  async function runAll() {
    const archive = await archiveOfOneDay();
    const names = ['bad-rtk-day', 'wave-over-my-network', 'year-of-my-station'];
    for (const name of names.slice(0, 2)) linkSamples(path(name));
    const results = await Promise.allSettled(
      names.map(async (name) => {
        const page = readWalkThrough(`${name}.md`);
        return { ...page, steps: await runWalkThrough(page, { folder: path(name), archive, mirrors: MIRRORS }) };
      }),
    );
    return Object.fromEntries(names.map((name, i) => [name, results[i]]));
  }

  /** A page that has run, with its quoted outputs held against the true ones. */
  async function follow(name) {
    runs ??= runAll();
    const { value, reason } = (await runs)[name];
    if (reason) throw reason;
    const { steps, prose } = value;
    for (const step of steps) expect(misquoted(step), `${step.code}printed:\n${step.output}`).toEqual([]);
    return {
      prose,
      printed: (command) => steps.findLast(({ code }) => code.includes(command)).output,
      read: (file) => readFileSync(path(`${name}/${file}`), 'utf8'),
      // Every number in the prose must be in one of the phrases.
      expectProse: (phrases) =>
        expect(unsupported(prose, phrases)).toEqual({ phrasesNotInPage: [], uncheckedNumbers: [] }),
    };
  }

  it('a bad RTK day has an hour for each of the three answers', async () => {
    const { read, expectProse } = await follow('bad-rtk-day');
    const events = csvRows(read('events.csv')).filter(({ event }) => event === '1');
    const errors = csvRows(read('errors.csv'));
    const cm = (row) => `${Math.round(100 * row.distance_m)} cm`;
    const worstOf = (rows) => largest(rows, 'distance_m');

    const shared = events.find((a) => events.some((b) => a.time === b.time && a.station !== b.station));
    const yes = worstOf(errors);
    expect((Date.parse(yes.time) - Date.parse(shared.time)) / 60_000).toSatisfy((min) => min >= 0 && min < 15);
    const hours = [...new Set(errors.map(({ time }) => time.slice(0, 13)))];
    const worstOfCalmHours = hours
      .filter((hour) => !events.some(({ time }) => time.startsWith(hour)))
      .map((hour) => worstOf(errors.filter(({ time }) => time.startsWith(hour))))
      .sort((a, b) => a.distance_m - b.distance_m);
    const [no, unclear] = [worstOfCalmHours[0], worstOfCalmHours.at(-1)];
    const risks = [...read('report.html').matchAll(/(\d\d:00 to \d\d:00): \w+ risk/g)].map(([, span]) => span);

    expectProse([
      WINDOW,
      THRESHOLD,
      `Both stations have one at ${clock(shared)}, on satellite ${shared.satellite}`,
      `as at ${clock(yes)}. Both stations have an event, and the day's worst error, ${cm(yes)}, falls within it`,
      `from ${no.time.slice(11, 13)}:00. There is no event, and the error stays within ${cm(no)}`,
      `as at ${clock(unclear)}. The error reaches ${cm(unclear)} with no event. Only ${unclear.satellites} satellites`,
      `It names the hour, ${risks.join(' and ')}, and`,
      `nothing of the error at ${clock(unclear)}`,
    ]);
  });

  it('a wave over a network is seen in dTEC, measured, and mostly refused', async () => {
    const { printed, read, prose, expectProse } = await follow('wave-over-my-network');
    const swing = csvRows(`time,station,dtec\n${printed('dtec.csv | cut')}`);
    const [first, second] = [...new Set(swing.map(({ station }) => station))];
    const [ahead, behind] = [first, second].map((name) => swing.filter(({ station }) => station === name));
    const [trough, rise, crest, fall, nextTrough] = [1, 2, 3, 4, 5];
    const size = (row) => Number(row.dtec);
    for (const rows of [ahead, behind]) {
      expect(largest(rows, 'dtec')).toBe(rows[crest]);
      expect([trough, crest, nextTrough].map((i) => size(rows[i]).toFixed(1))).toEqual(['-0.1', '0.1', '-0.1']);
    }
    expect([rise, fall].map((i) => Math.sign(size(ahead[i]) - size(behind[i])))).toEqual([1, -1]);

    const windows = csvRows(read('waves.csv'));
    const accepted = windows.filter(({ refusal }) => !refusal);
    const speeds = accepted.map((row) => Math.round(row.speed_m_s));
    const [shown] = csvRows(printed('waves.csv | cut'));
    for (const { refusal } of windows) if (refusal) expect(prose).toContain(`| \`${refusal}\``);

    const report = read('network.html');
    const stations = [
      ...report
        .split('The stations</h2>')[1]
        .split('</table>')[0]
        .matchAll(/<tr>(.*?)<\/tr>/gs),
    ];
    const cells = stations.map(([, row]) => [...row.matchAll(/>([^<>]+)</g)].map(([, cell]) => cell).join(','));
    const table = csvRows(cells.join('\n'));
    const noisiest = largest(table, 'median σ (TECU/min)');
    expect(largest(table, 'slips')).toBe(noisiest);
    expect(report).toContain('Waves on the map</h2>');
    expect(printed('ionobook report')).toContain(printed('ionobook waves').trimEnd().split('\n').at(-1));

    expectProse([
      `within ${WAVE_SETTINGS.minWavelengthKm.default} km`,
      `${table.length} stations in Korea, on ${shown.time.slice(0, 10)}`,
      `take ${DETREND_SETTINGS.shortestPeriodMin.default} to ${DETREND_SETTINGS.longestPeriodMin.default} minutes`,
      `a trough at ${clock(ahead[trough])}, a crest at ${clock(ahead[crest])} and a trough at ${clock(ahead[nextTrough])}`,
      `of about ${size(ahead[crest]).toFixed(1)} TECU`,
      `${first} is ahead of ${second}`,
      `one satellite for ${WAVE_SETTINGS.windowMin.default} minutes`,
      `so ${/towards (\d+°)/.exec(printed('ionobook waves'))[1]} is south-south-east`,
      `speed of ${Math.round(shown.speed_m_s)} m/s is uncertain by ${Math.round(shown.speed_error_m_s)} m/s`,
      `true of all ${accepted.filter(({ confirmed }) => confirmed === '1').length},`,
      `at ${Math.min(...speeds)} to ${Math.max(...speeds)} m/s`,
      `${noisiest.station} has the most slips, ${noisiest.slips},`,
    ]);
  });

  it('a year of a station is fetched from a mock that has one real day, which is too little for a rate', async () => {
    const { printed, expectProse } = await follow('year-of-my-station');
    expect(printed('--dry-run')).not.toContain('Downloaded');
    expect(printed('year.mjs').match(/month \d+: too little data/g)).toHaveLength(12);

    const [, year] = /in (\d{4}):/.exec(printed('year.mjs'));
    const [day] = Object.keys(filesUnder(path(`year-of-my-station/my-year/downloads/observations/BRUS/${year}`)));
    // Table 4.2 has ten years from 2002 of the Belgian mean, and then ten of BRUS.
    const atBrussels = (when) => published('table-4.2')[10 + (when - 2002)];
    expectProse([
      `Brussels in ${year}, which`,
      `one day of it**, ${year}-${dirname(day)},`,
      WINDOW,
      THRESHOLD,
      `unless ${100 * STUDY_SETTINGS.minCoverage.default} % of it`,
      `${atBrussels(year)} % for Brussels in ${year}, but ${atBrussels(2002)} % in 2002 and ${atBrussels(2009)} % in 2009`,
    ]);
  });
});
