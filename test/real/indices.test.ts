import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { afterEach, expect, it, vi } from 'vitest';
import { flaresInFlux } from '../../lib/climatology/flux-flares.js';
import * as ionobook from '../../lib/index.js';
import { messageOf } from '../support/checks.js';
import { input, scratch } from '../support/files.js';
import { describeWith, real, unpublished } from '../support/needs.js';
import { stationWith, studyWith } from '../support/studies.js';
import { omniYear } from '../support/xrays.js';

const { formatGpsTime, inspectFile, listSightings, parseGpsTime, readIndices, readSoundings } = ionobook;
const { path, write } = scratch();
const clockOf = (timeGpsS) => formatGpsTime(timeGpsS).slice(11, 16);
afterEach(() => void vi.unstubAllEnvs());

describeWith(['real files'], 'GOES X-ray flux', () => {
  const xray = (name) => real(`indices/xray/${name}`);
  const SEPTEMBER = xray('g15_xrs_2s_20170906_20170906.nc');
  const flaresOn = (file, date) =>
    flaresInFlux(readIndices(file), parseGpsTime(date), parseGpsTime(date) + 86_400, 1e-4).map(
      ({ peakGpsS, fluxWM2 }) => `X${(1e4 * fluxWM2).toFixed(1)} ${clockOf(peakGpsS)}`,
    );

  it('gives the classes and peak times that NOAA announced', () => {
    expect(flaresOn(xray('g15_xrs_2s_20140610_20140610.csv.gz'), '2014-06-10')).toEqual(['X2.2 11:42', 'X1.5 12:52']);
    expect(flaresOn(SEPTEMBER, '2017-09-06')).toEqual(['X9.3 12:02']);
  });

  it('of a day that the satellite did not see is unknown, not zero', () => {
    const indices = readIndices(xray('sci_gxrs-l2-irrad_g13_d20140610_v0-0-0.nc'));
    expect(indices.at('xrayFluxWM2', parseGpsTime('2014-06-10T11:42'))).toBeNaN();
    expect(indices.warnings).toEqual([expect.stringMatching(/no usable flux: all of its 42174/)]);
  });

  it('of GOES 18 is the long channel, at 0.7 of its true value', () => {
    const file = xray('xrays-6-hour.json.gz');
    const rows = JSON.parse(gunzipSync(readFileSync(file)).toString()).filter(({ energy }) => energy.startsWith('0.1'));
    const indices = readIndices(file);
    expect(rows).toHaveLength(358);
    for (const { time_tag, flux } of rows)
      expect(indices.at('xrayFluxWM2', parseGpsTime(time_tag.slice(0, 19))) / flux).toBeCloseTo(0.7, 9);
  });

  it('never calls a flare quiet, even the X2.2 of 09:10 that fell in an eclipse of the satellite', () => {
    const indices = readIndices([input(omniYear(2017, 250)), SEPTEMBER]);
    const study = studyWith(
      stationWith([['2017-09-06', '2017-09-07']], () => [0.2]),
      {},
      indices,
    );
    const weatherAt = Object.fromEntries(
      listSightings(study).map(({ timeGpsS, weather }) => [clockOf(timeGpsS), weather]),
    );
    expect(weatherAt).toMatchObject({
      ...{ '08:00': 'quiet', '09:00': 'unknown', '09:15': 'space weather', '11:30': 'quiet' },
      ...{ '11:45': 'space weather', '12:00': 'space weather', '16:30': 'quiet' },
    });
  });
});

describeWith(['real files'], 'a real day of 2021', () => {
  it('has quiet-time events with no option and no flux, and is told what was not filtered', async () => {
    write('data/omni2_2021.dat', omniYear(2021, 3));
    for (const name of ['delf0010.21d.gz', 'brdc0010.21n.gz'])
      symlinkSync(real(`baselines/netherlands-2021/${name}`), path(`data/${name}`));
    vi.stubEnv('IONOBOOK_DATA', path('data'));
    await ionobook.processArchive([path('data')], { store: path('store') });
    const study = await ionobook.loadStudy({ store: path('store') });
    expect(new Set(listSightings(study, { everyWindow: true }).map(({ weather }) => weather))).toEqual(
      new Set(['quiet']),
    );
    // The Sun is up at Delft from 07:50 to 15:40.
    expect(study.warnings[0]).toMatch(/Flares could not be left out of 3[12] of 96 quiet periods \(2021\)/);
  });
});

describeWith(['real files'], 'ionosondes', () => {
  it('giro-1.1: is known, and is at Athens', () => {
    const file = unpublished('cases/giro-1.1.txt');
    expect(readSoundings(file)).toMatchObject({ position: { latDeg: 38, lonDeg: 23.5 }, warnings: [] });
    expect(inspectFile(file)).toMatchObject([
      { kind: 'soundings', version: 'GIRO 1.1', station: 'AT138 ATHENS', epochs: 3 },
    ]);
  });

  // The counts are awk's.
  it("Dourbes is read in SWPC's form", () => {
    const { position, timeGpsS, foEsMhz } = readSoundings(real('indices/giro/Dourbes_iono.txt.gz'));
    expect([position, timeGpsS.length, foEsMhz.filter(Number.isFinite).length]).toEqual([ionobook.DOURBES, 298, 234]);
    expect(formatGpsTime(timeGpsS[foEsMhz.indexOf(7.8)])).toBe('2016-06-20T13:55:00');
  });

  // The values are those of awk, in the ninth column.
  it("Slough's columns go by its name, and hold no foEs", () => {
    const file = real('indices/giro/Slough_foE_foF1_foF2.zip');
    const series = ionobook.readSeries(file);
    const on = (date, hour) => ionobook.cutSeries(series, { from: date, to: date }).values[hour];
    expect([series.stepsPerDay, on('1982-11-29', 23), on('2002-07-03', 17)]).toEqual([24, 3.7, 7.2]);
    expect(inspectFile(file)).toMatchObject([{ kind: 'series', details: { column: 'foF2' } }]);
    expect(messageOf(() => readSoundings(file))).toMatch(/no header/);
  });
});

describeWith(['real files'], 'inspect', () => {
  it('knows winds, antennas, stations, and what the first release stored', () => {
    const released = (name) => unpublished(`released/0503a66/${name}`);
    for (const name of readdirSync(real('indices/wind')))
      expect(inspectFile(real(`indices/wind/${name}`))[0].details.levels).toMatch(/^200(, .*300)? hPa/);
    expect(
      [
        real('indices/wind/era5_europe_2018-06_nc3.nc'),
        unpublished('data/formats/igs08_1719_trimmed.atx'),
        unpublished('data/network/belgium_region_ngl.csv'),
        ...['store/BRUS/2003-10.parquet', 'model.json.gz', 'series.csv.gz', 'scenario.json'].map(released),
      ].flatMap((file) => inspectFile(file)),
    ).toMatchObject([
      { kind: 'winds', epochs: 30, details: { latitudes: '33 to 73°', longitudes: '-27 to 45°' } },
      { kind: 'antennas', version: 'ANTEX 1.4' },
      { kind: 'stations' },
      { kind: 'store', station: 'BRUS', details: { month: '2003-10', windows: '569' } },
      { kind: 'model', version: '1' },
      { kind: 'series', epochs: 40 * 96 },
      { kind: 'scenario', station: 'HOME' },
    ]);
  });
});
