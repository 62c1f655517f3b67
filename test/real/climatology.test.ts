import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import * as ionobook from '../../lib/index.js';
import { expectWithin } from '../support/checks.js';
import { csvRows, scratch } from '../support/files.js';
import { describeWith, real } from '../support/needs.js';
import { cellOf, runNotebook, textOf } from '../support/notebooks.js';
import { load } from './days.js';

const { listSightings, parseGpsTime, readWinds } = ionobook;
const { path, write } = scratch();

describeWith(['real files'], 'winds', () => {
  const wind = (name) => real(`indices/wind/${name}.nc`);
  const speedAt = (winds, timeGpsS, lat, lon) => {
    const { latDeg, lonDeg, speedMS } = winds.at(timeGpsS);
    return speedMS[latDeg.indexOf(lat) * lonDeg.length + lonDeg.indexOf(lon)];
  };
  const [u, v] = ['u', 'v'].map((name) => wind(`ncep_${name}wnd_mean_200hPa_nc4`));

  // The expected speeds are those of the Python package netCDF4.
  it('are read from NetCDF 3 and 4, packed or not, with axes in any order, from one file or two', async () => {
    const europe = await readWinds(wind('era5_europe_2018-06_nc3'));
    expectWithin(speedAt(europe, parseGpsTime('2018-06-30T09:00'), 57, 3), 10.35537, 1e-4);
    expect(europe.at(parseGpsTime('2018-07-01'))).toBeUndefined();
    const atlantic = await readWinds(wind('era5_natlantic_2019-01-01_nc4'));
    expectWithin(speedAt(atlantic, parseGpsTime('2019-01-01T05:20'), 57.75, -36), 42.53146, 1e-4);
    expectWithin(speedAt(await readWinds([v, u], 200), -315_964_800, 32.5, 140), 77.00626, 1e-4);
  });

  it('are refused with a reason', async () => {
    await expect(readWinds([u, v])).rejects.toThrow(/has no level at 250 hPa, only 200/);
    await expect(readWinds(u, 200)).rejects.toThrow(/has only the eastward wind/);
    await expect(readWinds(write('wind.nc', 'GRIB'))).rejects.toThrow(/is not a NetCDF 3 or 4 file/);
    for (const file of [u, wind('era5_europe_2018-06_nc3')])
      await expect(readWinds(write('cut.nc', readFileSync(file).subarray(0, 200_000)), 200)).rejects.toThrow(
        /damaged or cut short/,
      );
  });
});

describeWith(['real files'], 'chapter 4 on real files', () => {
  beforeAll(async () => {
    vi.stubEnv('IONOBOOK_DATA', real(''));
    const folders = ['halloween-2003', 'storm-2015', 'brux-2016', 'ptbb-2010', 'galb-2004'];
    await ionobook.processArchive(
      folders.map((name) => real(`stations/${name}`)),
      { store: path('store') },
    );
  });
  afterAll(() => void vi.unstubAllEnvs());

  it("reads GIRO's export, and says what it lacks", () => {
    const found = ionobook.readSoundings(real('indices/giro/MHJ45_2019_foF2.txt.gz'));
    expect(found).toMatchObject({ position: { latDeg: 42.6, lonDeg: -71.5 }, foEsMhz: undefined });
    expect(found.timeGpsS.at(-1)).toBe(parseGpsTime('2019-12-29T23:55'));
    expect(found.warnings[0]).toMatch(/no values of foEs/);
  });

  it('calls the flare and both storms space weather by the real indices, and January 2010 quiet', async () => {
    const study = await ionobook.loadStudy({ store: path('store') });
    const strongest = (station, from = 0) =>
      ionobook.pickCases(listSightings(study, { station, spanGpsS: [from, 2e9] })).strongest[0];
    expect(strongest('BRUS')).toMatchObject({ timeGpsS: parseGpsTime('2003-10-28T11:00'), weather: 'space weather' });
    expect(strongest('AMC2')).toMatchObject({ weather: 'space weather', kp: 9 });
    // The files have no Dst and no flares after 2011: Kp alone can tell a storm, but not a quiet day.
    expect([strongest('BOR1').weather, strongest('BRUX').weather]).toEqual(['space weather', 'unknown']);
    const calm = listSightings(study, { station: 'PTBB', everyWindow: true });
    expect(new Set(calm.map((one) => one.weather))).toEqual(new Set(['quiet']));
    const lenient = await ionobook.loadStudy({ store: path('store'), stations: ['BRUS'], maxKp: 9, maxDstNt: 999 });
    const flaring = listSightings(lenient, { weather: 'space weather', everyWindow: true });
    expect([flaring[0], flaring.at(-1)].map((one) => ionobook.formatGpsTime(one.timeGpsS).slice(11, 16))).toEqual([
      '09:45',
      '11:15',
    ]);
  });

  it('the classifier calls the BRUX wave a wave', () => {
    const rotec = ionobook.computeRotec(...load('BRUX 2016-003'));
    const [top] = ionobook
      .detectEvents(rotec)
      .windows.filter((one) => one.satellite === 'G07')
      .sort((a, b) => b.sigmaRotecTecuMin - a.sigmaRotecTecuMin);
    expect(ionobook.classifyPattern(rotec, 'G07', top.timeGpsS + 450).pattern).toBe('wave');
  });

  it.each([
    ['43-occurrence', {}, 'table-4-4'],
    ['44-amplitude', { station: 'GALB' }, 'figure-4-14'],
    ['45-winter-days', { station: 'BRUS', windFiles: [real('indices/wind/era5_europe_2018-06_nc3.nc')] }, 'slope'],
    [
      '46-summer-nights',
      { station: 'PTBB', ionosondeFile: real('indices/giro/MHJ45_2019_foF2.txt.gz') },
      'figure-4-22',
    ],
  ])('%s runs on the few real days, and says where they are too few', async (name, more, cell) => {
    const notebook = await runNotebook(name, { store: path('store'), csvFolder: path('csv'), ...more }, real(''));
    expect(textOf(cellOf(notebook, cell))).toMatch(/^Too little data/);
    expect(textOf(cellOf(notebook, 'store-scores') ?? cellOf(notebook, 'scores'))).toContain('missing');
    if (!name.startsWith('43')) return;
    expect(csvRows(readFileSync(path('csv/disturbed-time-by-year.csv'), 'utf8'))).toContainEqual(
      expect.objectContaining({ year: '2003', 'mean (%)': '', note: 'too little data', evidence: 'observed' }),
    );
  });
});

// GPS ground tracks repeat, some four minutes earlier each day. So the real orbits of one day in 2003 place the cases of 2002.
describeWith(['real files'], "the thesis's cases of 2002, placed by real orbits", () => {
  // Tables 4.7 and 4.8: day of the year, hour, satellite and grade. G21 was another satellite in 2003.
  // biome-ignore format: a table
  const CASES = [
    [63, 10.5, 'G17', 'strong'], [49, 8.75, 'G24', 'weak'], [36, 9.5, 'G24', 'weak'], [43, 11.5, 'G17', 'strong'],
    [41, 11.5, 'G17', 'strong'], [25, 10.5, 'G24', 'weak'], [41, 12, 'G17', 'strong'], [295, 9, 'G28', 'strong'],
    [76, 11.75, 'G18', 'strong'], [5, 14.25, 'G17', 'strong'], [41, 12.25, 'G17', 'strong'],
  ];
  // How much earlier, by the mean motions that were broadcast on 28 October 2003.
  const EARLIER_S = { G18: 248, G24: 239.7, G28: 245 };
  const timeOf = (dayOfYear, hour) => parseGpsTime('2002-01-01') + 86_400 * (dayOfYear - 1) + 3600 * hour;
  const DAY_GPS_S = parseGpsTime('2003-10-28');

  it('get its grades against the mountains by their tracks, and not by single pierce points', async () => {
    await ionobook.processArchive([real('stations/halloween-2003')], { store: path('brus'), stations: ['BRUS'] });
    const study = await ionobook.loadStudy({ store: path('brus') });
    const windows = listSightings(study, { everyWindow: true });
    // By 2003 G17 was drifting by 30 s a day, so it cannot be followed back. But the text on Figure 4.20 says that
    // its northward pass began at 11:30 on 10 February 2002, and that fixes its place.
    const [risen] = windows.filter((one) => one.satellite === 'G17' && one.ippLatDeg < 48 && one.ippLonDeg > 9);
    const sameSkyGpsS = (timeGpsS, satellite) => {
      const repeatS = 86_400 - (EARLIER_S[satellite] ?? 245.5);
      if (satellite !== 'G17') return timeGpsS + repeatS * Math.ceil((DAY_GPS_S - timeGpsS) / repeatS);
      const sinceRiseS = timeGpsS - timeOf(41, 11.5);
      return risen.timeGpsS + sinceRiseS - repeatS * Math.round(sinceRiseS / repeatS);
    };
    const points = CASES.map(([dayOfYear, hour, satellite]) => {
      const apart = (one) => Math.abs(one.timeGpsS - sameSkyGpsS(timeOf(dayOfYear, hour), satellite));
      const [nearest] = windows.filter((one) => one.satellite === satellite).sort((a, b) => apart(a) - apart(b));
      expect(apart(nearest)).toBeLessThanOrEqual(1200);
      return nearest;
    });
    const published = CASES.map((one) => one[3]);
    expect(ionobook.gradeMountains(ionobook.withTracks(study, points))).toEqual(published);
    expect(ionobook.gradeMountains(points).filter((grade) => grade === 'strong').length).toBeLessThanOrEqual(3);
  });
});
