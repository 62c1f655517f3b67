import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { addressesOf, readMirrors } from '../../lib/download/mirrors.js';
import { refusalOf } from '../../lib/download/verify.js';
import { wantsOf } from '../../lib/download/wanted.js';
import { simulate, writeSimulation } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import { cut, html, mockArchive, stall, status } from '../support/archive.js';
import { messageOf } from '../support/checks.js';
import { filesUnder, scratch, startIonobook } from '../support/files.js';
import { describeWith } from '../support/needs.js';

const { path, write } = scratch();

function simulated(date, name = 'BRUS') {
  const simulation = simulate({ date, startHour: 10, durationHours: 1, station: { name } });
  const files = writeSimulation(simulation, path(`source/${name}`));
  const [obs, nav] = [files.observationFile, files.navigationFile].map((file) => readFileSync(file));
  return { plain: obs, obs: gzipSync(obs), nav: gzipSync(nav) };
}
const DAYS = Object.fromEntries([28, 29, 30].map((day) => [273 + day, simulated(`2003-10-${day}`)]));
const { obs } = DAYS[301];
const OBS = '/2003/brus301.gz';
const KEPT = 'observations/BRUS/2003/10-28/brus301.gz';
const everything = () =>
  Object.fromEntries(
    Object.entries(DAYS).flatMap(([day, files]) => [
      [`/2003/brus${day}.gz`, files.obs],
      [`/2003/brdc${day}.gz`, files.nav],
    ]),
  );

let runs = 0;
/** A folder and a list of mirrors that names these archives and no others. */
function session(...archives) {
  const out = path(`out-${++runs}`);
  const lists = {
    observations: archives.map(({ url, listing }) => listing ?? `${url}/{YYYY}/{ssss}{DDD}.gz`),
    orbits: archives.map(({ url }) => `${url}/{YYYY}/brdc{DDD}.gz`),
  };
  const common = [
    '--mirrors',
    write(`mirrors-${runs}.json`, JSON.stringify(lists)),
    '--out',
    out,
    '--backoff-s',
    '0.05',
  ];
  const fetch = (more = [], env = {}) =>
    startIonobook(['fetch', '--station', 'brus', '--from', '2003-301', ...common, ...more], { env });
  return { out, fetch, files: () => filesUnder(out) };
}

describe('what is asked for', () => {
  it('is every day of the decade at three stations, with orbits and indices', () => {
    const wants = wantsOf({ preset: 'thesis' });
    const count = (product) => wants.filter((want) => want.product === product).length;
    expect(['observations', 'orbits', 'omni', 'flares'].map(count)).toEqual([3 * 3652, 3652, 10, 10]);
    expect(wantsOf({ preset: 'thesis', stations: ['dour'], from: '2011-12-31' })).toHaveLength(4);
  });

  it("is spelt as the archives' own pages spell it", () => {
    const first = (station, from) => addressesOf(readMirrors(), wantsOf({ stations: [station], from })[1])[0].url;
    expect(first('BRUS', '2004-12-31')).toBe('https://epncb.oma.be/pub/RINEX/2004/366/BRUS3660.04D.Z');
    expect(first('brux', '2016-002')).toMatch('/2016/002/BRUX00BEL_R_20160020000_01D_30S_MO.crx.gz');
    expect(first('WTZR', '2016-002')).toMatch('/WTZR0020.16D.Z');
  });

  it.each([
    [{}, /Say what to fetch/],
    [{ preset: 'all' }, /no preset. Use samples, cases/],
    [{ stations: ['../x'], from: '2003-301' }, /not a station/],
    [{ stations: ['BRUS'], from: '28/10/2003' }, /not a date/],
    [{ stations: ['BRUS'], from: '2003-366' }, /2003 has no day 366/],
    [{ stations: ['BRUS'], from: '2003-301', to: '2003-300' }, /after the last/],
    [{ stations: ['BRUS'], from: '2098-001' }, /in the future/],
    [{ preset: 'cases', stations: ['WTZR'] }, /none of those stations/],
  ])('is refused for %j', (request, message) => {
    expect(messageOf(() => wantsOf(request))).toMatch(message);
  });

  it.each([
    [{ orbits: ['ftp://127.0.0.1/x'] }, /mirror 1 of orbits needs an address/],
    [{ orbits: ['http://me:secret@127.0.0.1/x'] }, /has no password/],
    [{ orbits: ['http://127.0.0.1/{doy}'] }, /placeholder \{doy\}/],
    [{ orbits: [{ url: 'http://127.0.0.1/', years: 2003 }] }, /"years"/],
    [{ orbit: [] }, /"orbit" is none of/],
    [{ formatVersion: 2 }, /has format 2/],
  ])('cannot use the mirrors %j', (lists, message) => {
    expect(messageOf(() => readMirrors(write('bad.json', JSON.stringify(lists))))).toMatch(message);
  });
});

describe('ionobook fetch', () => {
  it('says what it would do, and with --dry-run asks for nothing', async () => {
    const archive = await mockArchive(everything());
    const { fetch, files } = session(archive);
    const { stdout } = await fetch(['--to', '2003-10-30', '--dry-run']);
    expect(stdout).toMatch(/6 files, roughly 1.5 MB.*BRUS, 3 files: 2003-10-28 to 2003-10-30/s);
    expect([archive.requests, files()]).toEqual([[], {}]);
  });

  it('keeps files as they came, records address and checksum, and lists missing days', async () => {
    const archive = await mockArchive(everything());
    const { fetch, files } = session(archive);
    const { status, stdout, stderr } = await fetch(['--to', '2003-11-01']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Downloaded 6 files.*Missing from every mirror:.*BRUS, 2 files: 2003-10-31 to 2003-11-01/s);
    expect(stderr).toContain('Files: 10 of 10');
    expect(files()[KEPT]).toEqual(obs);
    expect(
      files()
        ['downloads.jsonl'].toString()
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toContainEqual(
      expect.objectContaining({
        ...{ formatVersion: 1, file: KEPT, url: archive.url + OBS },
        sha256: createHash('sha256').update(obs).digest('hex'),
      }),
    );
    expect(archive.mostAtOnce).toBeLessThanOrEqual(2);
    expect(archive.requests[0].agent).toMatch(/^ionobook\//);
  });

  it('goes on after a kill, and fetches again only what is absent or spoilt', async () => {
    const archive = await mockArchive({ ...everything(), '/2003/brus303.gz': [stall(obs), DAYS[303].obs] });
    const { fetch, files, out } = session(archive);
    const args = ['--to', '2003-303', '--connections', '1'];
    const running = fetch(args);
    await vi.waitUntil(() => archive.asked('/2003/brus303.gz').length, { timeout: 60_000 });
    running.kill();
    await running;
    expect(Object.keys(files())).toHaveLength(6);
    appendFileSync(`${out}/downloads.jsonl`, '{"formatVersion":1,"fi');
    writeFileSync(`${out}/${KEPT}`, obs.subarray(0, 50));
    const before = archive.requests.length;
    expect((await fetch(args)).stdout).toMatch(/Already in .*: 4 files/);
    expect(archive.requests.slice(before).map((request) => request.path)).toEqual([OBS, '/2003/brus303.gz']);
    expect(files()[KEPT]).toEqual(obs);
    expect((await fetch(args)).stdout).toMatch(/^Already in .*: 6 files.\n$/);
  });

  const misbehaviours = [
    ['HTML with status 200', html, /is an HTML/],
    ['a cut body', cut(obs), /transfer broke off/],
    ['a cut file of the stated length', obs.subarray(0, obs.length >> 1), /is cut short/],
    ['a stalled body', stall(obs), /stalled/],
    ['no answer', () => {}, /stalled/],
    ['an empty body', Buffer.alloc(0), /is empty/],
    ['another day', DAYS[302].obs, /does not hold BRUS of 2003-10-28/],
    ['another station', simulated('2003-10-28', 'DENT').obs, /does not hold BRUS/],
    ['orbits for observations', DAYS[301].nav, /is a navigation file/],
    ['a demand for a login', status(401), /status 401/],
    ['a redirect to itself', status(302, { location: OBS }), /status 302|redirect/i],
  ];
  it.each(misbehaviours)('keeps nothing of %s, and falls back to the next mirror', async (_, answer, reason) => {
    const [bad, good] = [await mockArchive({ ...everything(), [OBS]: answer }), await mockArchive({})];
    const { fetch, files } = session(bad, good);
    const args = ['--retries', '0', '--timeout-s', reason.test('stalled') ? '1' : '30'];
    const failed = await fetch(args);
    expect(failed.status).toBe(1);
    expect(failed.stdout).toMatch(reason);
    expect(failed.stdout).toMatch(/Failed:\n {2}BRUS, 1 file: 2003-10-28/);
    expect(Object.keys(files()).filter((name) => name.startsWith('observations'))).toEqual([]);
    good.files = everything();
    expect((await fetch(args)).status).toBe(0);
    expect(files()[KEPT]).toEqual(obs);
  });

  it('backs off, and waits as long as Retry-After says, in seconds or as a date', async () => {
    let dueMs;
    const byDate = (response) => {
      dueMs = 1000 * Math.floor(Date.now() / 1000 + 2);
      status(503, { 'retry-after': new Date(dueMs).toUTCString() })(response);
    };
    const answers = [status(429, { 'retry-after': '1' }), byDate, status(500), cut(obs), obs];
    const archive = await mockArchive({ ...everything(), [OBS]: answers });
    expect((await session(archive).fetch(['--retries', '4'])).status).toBe(0);
    const timesMs = archive.asked(OBS).map((request) => request.timeMs);
    expect(timesMs[1] - timesMs[0]).toBeGreaterThanOrEqual(1000);
    expect(timesMs[2]).toBeGreaterThanOrEqual(dueMs);
    expect(timesMs[3] - timesMs[2]).toBeGreaterThanOrEqual(200);
    expect(timesMs[4] - timesMs[3]).toBeGreaterThanOrEqual(400);
  });

  it('leaves a host alone that is down or asks for a long pause', async () => {
    const [down, good] = [await mockArchive({}), await mockArchive(everything())];
    const busy = await mockArchive({ '/2003/brdc301.gz': status(429, { 'retry-after': '3600' }) });
    down.close();
    const { status: exit, stderr } = await session(down, busy, good).fetch(['--to', '2003-303', '--connections', '1']);
    expect(exit).toBe(0);
    expect(stderr).toMatch(
      /alone for this run: it asks for a pause of 60 min.*alone for this run: the connection was refused/s,
    );
    expect(busy.requests).toHaveLength(1);
  });

  it('follows a listing and a redirect, and lets no name out of its folder', async () => {
    const archive = await mockArchive({ ...everything(), '/..%2F..%2Fx.json': status(302, { location: OBS }) });
    archive.files['/list/BRUS00BEL?day=2003-10-28'] = JSON.stringify([{}, { url: `${archive.url}/..%2F..%2Fx.json` }]);
    const listing = { url: `${archive.url}/list/{LONG}?day={YYYY}-{MM}-{DD}`, listing: true };
    const { fetch, files } = session({ ...archive, listing });
    expect((await fetch()).status).toBe(0);
    expect(files()['observations/BRUS/2003/10-28/_._2F.._2Fx_json']).toEqual(obs);
  });

  it('goes through HTTP_PROXY, unless NO_PROXY names the host', async () => {
    const archive = await mockArchive(everything());
    const proxy = await mockArchive(
      Object.fromEntries(Object.entries(everything()).map(([at, bytes]) => [archive.url + at, bytes])),
    );
    expect((await session(archive).fetch([], { HTTP_PROXY: proxy.url })).stdout).toContain('Downloaded 2 files');
    expect([proxy, archive].map(({ requests }) => requests.length)).toEqual([2, 0]);
    await session(archive).fetch([], { http_proxy: proxy.url, NO_PROXY: '127.0.0.1' });
    expect([proxy, archive].map(({ requests }) => requests.length)).toEqual([2, 2]);
  });
});

describeWith(['compress'], 'a .Z file, which has no checksum,', () => {
  it('is refused wherever it is cut, except just between two epochs', () => {
    const whole = execFileSync('compress', ['-c'], { input: DAYS[301].plain });
    const want = wantsOf({ stations: ['BRUS'], from: '2003-301' })[1];
    expect(refusalOf(want, 'day.Z', whole)).toBeUndefined();
    const random = seededRandom('cuts');
    const cuts = Array.from({ length: 200 }, () => whole.subarray(0, Math.floor(random.uniform(3, whole.length - 50))));
    for (const passed of cuts.filter((bytes) => !refusalOf(want, 'day.Z', bytes))) {
      const text = execFileSync('compress', ['-dc'], { input: passed });
      expect(DAYS[301].plain.toString('latin1', text.length, text.length + 12)).toMatch(/^[ \d.]{0,10}\n?>/);
    }
  });
});
