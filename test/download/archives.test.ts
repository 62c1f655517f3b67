import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { planDownloads, runDownloads } from '../../lib/download/download.js';
import { readMirrors } from '../../lib/download/mirrors.js';
import { describeOutcomes, describePlan } from '../../lib/download/report.js';
import { wantsOf } from '../../lib/download/wanted.js';
import { findIndices, parseGpsTime, simulate, writeSimulation } from '../../lib/index.js';
import { builtInMirrorsAt, mockArchive, status } from '../support/archive.js';
import { filesUnder, scratch, startIonobook } from '../support/files.js';
import { describeWith, ROOT } from '../support/needs.js';
import { flareDay, goesNetcdf, omniYear } from '../support/xrays.js';

const { path, write } = scratch();
const SETTINGS = { connections: 2, timeoutS: 30, retries: 0, backoffS: 0 };
const LISTENER = { progress() {}, notify() {} };

const files = writeSimulation(
  simulate({ date: '2021-01-05', durationHours: 1, station: { name: 'BELE' } }),
  path('in'),
);
const [OBS, GPS] = [files.observationFile, files.navigationFile].map((file) => readFileSync(file));
/** Galileo's messages have the layout of those of GPS. */
const MIXED = GPS + GPS.toString().split('END OF HEADER')[1].replace(/^ *\n/, '').replace(/^G/gm, 'E');
const DAY = { stations: ['BELE00BRA'], from: '2021-005' };
const long = (source) => `2021/005/BELE00BRA_${source}_20210050000_01D_30S_MO.crx.gz`;
const BKG = '/igs.bkg.bund.de/root_ftp';
const GPS_ONLY = '/noaa-cors-pds.s3.amazonaws.com/rinex/2021/005/brdc0050.21n.gz';
const WRD = `${BKG}/IGS/BRDC/2021/005/BRDC00WRD_R_20210050000_01D_MN.rnx.gz`;
const OMNI = '/spdf.gsfc.nasa.gov/pub/data/omni/low_res_omni/omni2_2021.dat';
const flux = (satellite, version) =>
  `/data.ngdc.noaa.gov/platforms/solar-space-observing-satellites/goes/goes${satellite}/l2/data/xrsf-l2-avg1m_science` +
  `/2023/01/sci_xrsf-l2-avg1m_g${satellite}_d20230105_v2-2-${version}.nc`;

let runs = 0;
/** The built-in layouts, or others, on a mock, and a new folder to fetch into. */
async function session(served, listAt = builtInMirrorsAt) {
  const archive = await mockArchive(served);
  const [out, list] = [path(`out-${++runs}`), write(`mirrors-${runs}.json`, listAt(archive))];
  const fetch = async (request, folder = out) => {
    const plan = planDownloads(wantsOf(request), readMirrors(list), folder);
    const outcomes = await runDownloads(plan, SETTINGS, LISTENER);
    const text = [...describePlan(plan), ...describeOutcomes(outcomes, plan)].join('\n');
    return { text, results: outcomes.map(({ result }) => result) };
  };
  return { archive, out, list, fetch, kept: () => Object.keys(filesUnder(out)).map((name) => name.split('/').at(-1)) };
}

beforeEach(() => {
  for (const name of Object.keys(process.env).filter((one) => /_proxy$/i.test(one))) vi.stubEnv(name, undefined);
});
afterEach(() => void vi.unstubAllEnvs());

describe('observations', () => {
  it.each([
    `${BKG}/IGS/obs/${long('R')}`,
    `${BKG}/IGS/obs/${long('S')}`,
    `${BKG}/EUREF/obs/${long('R')}`,
    `${BKG}/EUREF/obs/${long('S')}`,
    `/gnss.bev.gv.at/at.gv.bev.dc/data/obs/${long('R')}`,
    `/gnss.bev.gv.at/at.gv.bev.dc/data/obs_v3/${long('R')}`,
  ])('are found at %s', async (address) => {
    const { fetch } = await session({ [address]: gzipSync(OBS), [WRD]: MIXED });
    expect((await fetch(DAY)).results).toEqual(['downloaded', 'downloaded']);
  });

  it('are asked of gnss.be in their latest version', async () => {
    const { archive, fetch, kept } = await session({ '/day.rnx': OBS });
    const query = 'rinexVersion=latest&startDate=2021-01-05&endDate=2021-01-05';
    archive.files[`/gnss.be/api/v1/epn/station-data/BELE00BRA?${query}`] = JSON.stringify([
      { url: `${archive.url}/day.rnx` },
    ]);
    await fetch(DAY);
    expect(kept()).toContain('day.rnx');
  });

  it('under a short name come with a hint, before and after', async () => {
    const { fetch } = await session({ [`${BKG}/IGS/obs/${long('R')}`]: OBS });
    expect((await fetch({ ...DAY, stations: ['BELE'] })).text).toMatch(/long name.*Missing.*--station BELE00CCC/s);
    expect((await fetch({ ...DAY, stations: ['BELE', 'BELE00BRA'] })).text).not.toMatch(/long name/);
  });

  it('are announced at the size of their kind', () => {
    const megabytes = (request) => planDownloads(wantsOf(request), readMirrors(), path('none')).roughBytes / 1e6;
    expect(megabytes(DAY)).toBe(3 + 1.2);
    expect(megabytes({ stations: ['BRUS'], from: '2003-301' })).toBe(0.45 + 0.06);
  });

  it('are a gap where one mirror answers 403 and the others 404, but not where all answer 403', async () => {
    const { archive, list, out, fetch } = await session({ [`${BKG}/IGS/obs/${long('R')}`]: status(403), [WRD]: MIXED });
    const run = await startIonobook([
      'fetch',
      '--station',
      'BELE00BRA',
      '--from',
      '2021-005',
      '--mirrors',
      list,
      '--out',
      out,
    ]);
    expect(run).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/status 403.*Missing from every mirror:\n {2}BELE/s),
    });
    archive.files = new Proxy({}, { get: () => status(403) });
    expect((await fetch(DAY)).results).toEqual(['failed']);
  });
});

describe('orbits', () => {
  it('are mixed where there is such a file, under its name before and since 2023', async () => {
    const { fetch, kept, archive } = await session({ [GPS_ONLY]: GPS, [WRD]: MIXED });
    await fetch(DAY);
    expect(kept()).toEqual(['downloads.jsonl', 'BRDC00WRD_R_20210050000_01D_MN.rnx.gz']);
    await fetch({ ...DAY, from: '2023-005' });
    expect(archive.requests.find((one) => /2023.*brdc/i.test(one.path)).path).toMatch(/BRDC00IGS_R_2023005/);
  });

  it('of GPS alone are kept, and replaced when other systems are asked for and can be had', async () => {
    const { archive, fetch, kept } = await session({ [GPS_ONLY]: GPS });
    expect((await fetch({ ...DAY, systems: 'G,E' })).text).toMatch(/Kept, but with no orbits of Galileo:\n {2}orbits/);
    archive.files[WRD] = MIXED;
    await fetch(DAY);
    expect(kept()).toEqual(['downloads.jsonl', 'brdc0050.21n.gz']);
    await fetch({ ...DAY, systems: 'G,E' });
    expect(kept()).toEqual(['downloads.jsonl', 'BRDC00WRD_R_20210050000_01D_MN.rnx.gz']);
    expect((await fetch({ ...DAY, systems: 'E' })).text).toMatch(/^Already in .*: 1 file/);
  });
});

describe('indices', () => {
  const indicesOn = (out, name, date) => {
    vi.stubEnv('IONOBOOK_DATA', out);
    return findIndices(date).at(name, parseGpsTime(`${date}T12:00`));
  };

  it('of a year that still grows are fetched again for later days, and never replaced by fewer', async () => {
    const { archive, out, fetch } = await session({ [OMNI]: omniYear(2021, 5) });
    const upTo = (from) => fetch({ indices: true, from });
    await upTo('2021-005');
    await upTo('2021-004');
    expect(archive.asked(OMNI)).toHaveLength(1);
    expect((await upTo('2021-007')).text).toMatch(/no Kp or Dst yet from 2021-01-06 on/);
    archive.files[OMNI] = omniYear(2021, 8);
    await upTo('2021-007');
    expect(indicesOn(out, 'kp', '2021-01-07')).toBe(1);
    archive.files[OMNI] = omniYear(2021, 2);
    expect((await upTo('2021-010')).results[0]).toBe('unchanged');
    expect(indicesOn(out, 'kp', '2021-01-08')).toBe(1);
  });

  it('of such a year are fetched again after a day, and those of a whole year never', async () => {
    const { archive, out, fetch } = await session({ [OMNI]: [omniYear(2021, 5), omniYear(2021, 365, 365)] });
    for (let run = 0; run < 3; run++) {
      await fetch({ indices: true, from: '2021-002' });
      const ledger = `${out}/downloads.jsonl`;
      writeFileSync(ledger, readFileSync(ledger, 'utf8').replace(/"time":"\d{4}/g, '"time":"2021'));
    }
    expect(archive.asked(OMNI)).toHaveLength(2);
  });

  it('after 2016 bring the X-ray flux of a satellite that has it, or say that they cannot', async () => {
    const [blind, seeing] = [
      await goesNetcdf('2023-01-05', flareDay(), () => 2),
      await goesNetcdf('2023-01-05', flareDay(720, 1e-4)),
    ];
    const { archive, out, fetch } = await session({ [flux(16, 1)]: blind });
    const request = { indices: true, from: '2023-01-05' };
    const lacking = await fetch(request);
    expect(lacking.results).toEqual(['missing', 'missing']);
    expect(lacking.text).toMatch(/no usable values.*no X-ray flux for 1 later day, so statistics cannot leave out/s);
    archive.files[flux(18, 2)] = seeing;
    expect((await fetch(request)).text).not.toMatch(/cannot leave out/);
    expect(indicesOn(out, 'xrayFluxWM2', '2023-01-05')).toBeCloseTo(7e-5, 9);
  });
});

it('a folder that cannot be written is named before anything is asked for', async () => {
  const { archive, fetch } = await session({ [WRD]: MIXED });
  await expect(fetch(DAY, `${write('a-file', '')}/downloads`)).rejects.toThrow(/a-file.downloads: .*not a folder/);
  const plan = planDownloads(wantsOf(DAY), readMirrors(write('list.json', builtInMirrorsAt(archive))), path('big'));
  await expect(runDownloads({ ...plan, roughBytes: 1e18 }, SETTINGS, LISTENER)).rejects.toThrow(/the disk is full/);
  expect(archive.requests).toEqual([]);
});

describeWith(['the history'], "the first release's", () => {
  const oldListAt = ({ url }) =>
    execFileSync('git', ['show', '0503a66:data/mirrors.json'], { cwd: ROOT, encoding: 'utf8' }).replaceAll(
      'https://',
      `${url}/`,
    );

  it('list of mirrors works as it did, and is said to have no X-ray flux', async () => {
    const served = { [`/epncb.oma.be/pub/RINEX/${long('S')}`]: OBS, [GPS_ONLY]: GPS, [OMNI]: omniYear(2021, 9) };
    const { text, results } = await (await session(served, oldListAt)).fetch({ ...DAY, indices: true });
    expect(results).toEqual(['downloaded', 'downloaded', 'downloaded']);
    expect(text).toMatch(/No mirror is set for:\n {2}daily X-ray flux.*cannot leave out their flares/s);
  });

  it('record of downloads is honoured, and left as it is', async () => {
    const held = { 'orbits/2021/01-05/brdc0050.21n.gz': GPS, 'observations/BELE/2021/01-05/BELE0050.21D.Z': OBS };
    const { archive, out, fetch } = await session({ [WRD]: MIXED });
    const lines = Object.entries(held).map(([file, bytes]) => {
      write(`out-${runs}/${file}`, bytes);
      const sha256 = createHash('sha256').update(bytes).digest('hex');
      return `${JSON.stringify({ formatVersion: 1, file, url: 'http://127.0.0.1/x', sha256, bytes: bytes.length, time: '2026-01-01T00:00:00.000Z' })}\n`;
    });
    write(`out-${runs}/downloads.jsonl`, lines.join(''));
    expect((await fetch(DAY)).text).toMatch(/^Already in .*: 2 files/);
    expect([archive.requests, readFileSync(`${out}/downloads.jsonl`, 'utf8')]).toEqual([[], lines.join('')]);
  });
});
