import { cpSync, mkdirSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { datesFrom, simulate, simulatedDecade, writeSimulation } from '../../dist/index.js';
import { FIGURE_MIME } from '../../lib/figures/mime.js';
import { isTagged } from '../../lib/kernel/notebook.js';
import { nameOf, notebookFiles, readNotebook } from '../../lib/kernel/notebook-file.js';
import { parametersOf } from '../../lib/kernel/parameters.js';
import { seededRandom } from '../../lib/stats/random.js';
import { bareRunner } from '../support/bare-run.js';
import { filesUnder, scratch } from '../support/files.js';
import { describeWith, ROOT, real, unpublished } from '../support/needs.js';
import { rememberingLibrary } from '../support/remembering.js';

const { path, write } = scratch();

/** A value that shows only beside other values: `before` holds in both runs, as does the `data` folder. */
class Change {
  constructor(value, more = {}) {
    Object.assign(this, { value, before: {}, part: 'data' }, more);
  }
}
const given = (before, value) => new Change(value, { before });
const saved = (name) => new Change(name, { part: 'files' });

const halloween = (name) => real(`stations/halloween-2003/${name}`);
const dutch = (name) => real(`baselines/netherlands-2021/${name}`);
const sussex = (name) => real(`baselines/herstmonceux-2018/${name}`);
const OWN = { observationFiles: [halloween('brus3010.03o.gz')], orbitFiles: [halloween('brdc3010.03n.gz')] };
const SIMULATED = { observationFiles: [path('day/simu3010.03o')], orbitFiles: [path('day/simu3010.03n')] };
const FILES = {
  observationFiles: given(OWN, [halloween('ankr3010.03o.gz')]),
  orbitFiles: given({ observationFiles: [sussex('hers0010.18O.gz')], orbitFiles: [sussex('brdc0010.18n.gz')] }, [
    sussex('igs19821.sp3.gz'),
  ]),
};
const brux = (name) => real(`stations/brux-2016/${name}`);
const biasFiles = given(
  { observationFiles: [brux('BRUX00BEL_R_20160010000_01D_30S_MO.crx.gz')], orbitFiles: [brux('COD18775.EPH.Z')] },
  [brux('P1P21601_ALL.DCB.Z')],
);
const PAIR = {
  referenceFile: dutch('delf0010.21d.gz'),
  roverFile: dutch('zegv0010.21d.gz'),
  orbitFiles: [dutch('brdc0010.21n.gz')],
};
const ANTEX = real('formats/igs08_1719_trimmed.atx');
const BELE = {
  observationFiles: [real('benchmark/BELE00BRA_R_20240100000_01D_30S_MO.crx.gz')],
  orbitFiles: [real('benchmark/BRDC00IGS_R_20240100000_01D_MN.rnx.gz')],
  systems: 'G',
};
const YEAR = { firstMonth: '2002-01', lastMonth: '2002-12' };
const WINTER = { firstMonth: '2002-01', lastMonth: '2002-03' };
const SUMMER = { firstMonth: '2002-07', lastMonth: '2002-08', station: 'BRUS' };
const STORE = {
  store: path('store'),
  firstMonth: '2002-02',
  lastMonth: '2002-08',
  thresholdTecuMin: 0.2,
  ignoreFlares: true,
  csvFolder: saved('csv'),
};
const winterDay = { fromHour: 10 };
const summerNight = { fromHour: 23 };
const ALL_JULY = { from: '07-01', to: '07-31', fromHour: 0, toHour: 24 };
// A small store of one station, which loads quickly.
const SMALL = { store: path('store'), firstMonth: '2002-01', lastMonth: '2003-02' };
const TWO_YEARS = { ...SMALL, years: [2003] };
const SERIES = {
  store: 'simulated',
  seriesFile: given({ store: '' }, path('series.csv')),
  firstMonth: '2002-02',
  lastMonth: '2003-01',
  csvFolder: saved('csv'),
};
// A trend needs two years.
const THIRD_YEAR = { store: '', lastMonth: '2004-02', years: [2004] };
const years = given(THIRD_YEAR, [2003]);
const WIND = {
  windFiles: [real('indices/wind/era5_europe_2018-06_nc3.nc')],
  store: path('june 2018'),
  firstMonth: '',
  lastMonth: '',
  winterDay: { from: '06-01', to: '06-30' },
};
const SOUNDED = { ionosondeFile: path('soundings.csv') };
const day = (date) => ({ date, scenario: path('morning.json'), fromHour: 0, toHour: 24 });
const MORNING = day('2010-03-18');
const MORNINGS = { quiet: MORNING, wave: MORNING, storm: MORNING };
const WAVE = { wavelengthKm: 150, speedMS: 120, azimuthDeg: 180 };
const WINTER_DAYS = { data: path('winter days') };
const CALIBRATED = new Change(ANTEX, { data: real('baselines/catalonia-2010') });
const DAYS = { data: path('days') };

/** For each notebook: values that make it quick, and then another value for each of its parameters. */
const CHANGES = {
  '00': [{}, { waveAmplitudeTecu: 1.5, wavelengthKm: 120, cutoffDeg: 30, thresholdTecuMin: 0.2 }],
  20: [{}, { foF2Mhz: 6, peakHeightKm: 350, scaleHeightKm: 40, sporadicThicknessKm: 2, daysPerMonth: 2 }],
  30: [{}, { ...FILES, biasFiles, cutoffDeg: 10, shellHeightKm: 300, phaseNoiseMm: 1, codeNoiseM: 1 }],
  31: [{}, { wavelengthKm: 150, speedMS: 120, shellHeightKm: 300, watchMin: 30, thicknessKm: 60, tiltDeg: 20 }],
  40: [
    {},
    {
      ...FILES,
      positionEcefM: given(OWN, [4_100_000, 307_000, 4_859_000]),
      satellite: 'G08',
      cutoffDeg: 10,
      shellHeightKm: 300,
      polynomialDegree: 1,
      windowMin: 10,
      thresholdTecuMin: 0.3,
    },
  ],
  41: [{ quietDays: 2 }, { quietDays: 3, nightEndHour: 2, smoothingEpochs: 3, thresholdTecuMin: 0.2 }],
  42: [{}, { cutoffDeg: 10, shellHeightKm: 300, polynomialDegree: 1, flareSpanMin: new Change(20, { part: 'view' }) }],
  43: [
    { ...YEAR, stations: ['BRUS'] },
    {
      ...STORE,
      stations: given({ lastMonth: '2002-01' }, ['DENT']),
      maxKp: 2,
      maxDstNt: 10,
      flareFluxWM2: 1e-6,
      winterDay,
      summerNight,
    },
  ],
  44: [
    { ...YEAR, station: 'BRUS' },
    { ...STORE, station: 'DENT', winterDay, summerNight, vtecErrorTecu: 1, minEvents: 1000 },
  ],
  45: [
    { ...WINTER, station: 'BRUS' },
    {
      ...STORE,
      station: 'DENT',
      winterDay,
      year: given({ firstMonth: '2002-12', lastMonth: '2003-01' }, 2003),
      windFiles: WIND.windFiles,
      levelHpa: given(WIND, 300),
      jetSpeedMS: 30,
      reachKm: 200,
      caseDstNt: 5,
      caseSeed: 2,
    },
  ],
  46: [
    SUMMER,
    {
      ...STORE,
      firstMonth: '2002-08',
      lastMonth: '2002-07',
      station: 'DENT',
      winterDay: ALL_JULY,
      ignoreFlares: given(YEAR, true),
      summerNight,
      shortestWaveMin: 12,
      ionosondeFile: SOUNDED.ionosondeFile,
      ionosondeOptions: given(SOUNDED, { position: { latDeg: 51, lonDeg: 3 } }),
      radiusKm: 300,
      caseSeed: 2,
    },
  ],
  47: [
    {},
    {
      thresholdTecuMin: 0.05,
      near: new Change({ latDeg: 44, lonDeg: 7 }, { ...WINTER_DAYS, before: { radiusKm: 300 } }),
      radiusKm: new Change(700, WINTER_DAYS),
    },
  ],
  50: [
    SMALL,
    {
      ...SERIES,
      weights: [1, 1, 1],
      varianceShare: 0.5,
      projection: 'standardised',
      residualYears: [2002],
    },
  ],
  51: [
    { ...TWO_YEARS, maxAr: 1, maxMa: 1 },
    {
      ...SERIES,
      years,
      quietOnly: false,
      trendDegree: given(THIRD_YEAR, 0),
      significance: 0.99,
      soundTest: given({ ...THIRD_YEAR, maxAr: 2 }, true),
      rhoFrom: 'series',
      maxAr: 0,
      maxMa: 0,
      aicMargin: given({ ...THIRD_YEAR, trendDegree: 0 }, 1000),
    },
  ],
  52: [
    TWO_YEARS,
    { ...SERIES, years, hindsight: false, quietOnly: false, varianceShare: 0.5, trendDegree: given(THIRD_YEAR, 0) },
  ],
  53: [
    { ...TWO_YEARS, maxAr: 0, maxMa: 0 },
    { ...SERIES, years, solarTerm: 'sunspots', maxAr: 1, maxMa: 1 },
  ],
  54: [
    { years: [1996], maxAr: 0, maxMa: 0 },
    { firstYear: 1995, years: [1997], maxAr: 1, maxMa: 1 },
  ],
  60: [
    { dates: ['2008-11-04'], multipathBaselines: 2 },
    {
      referenceFile: given(PAIR, dutch('rovn0010.21d.gz')),
      roverFile: given(PAIR, dutch('rovn0010.21d.gz')),
      orbitFiles: given(PAIR, [dutch('igs21385.sp3.gz')]),
      antexFile: given(
        {
          referenceFile: sussex('hers0010.18O.gz'),
          roverFile: sussex('hert0010.18O.gz'),
          orbitFiles: [sussex('brdc0010.18n.gz')],
        },
        ANTEX,
      ),
      cutoffDeg: 15,
      maxPdop: 3,
      dates: ['2008-11-01'],
      multipathBaselines: 3,
    },
  ],
  61: [
    { stationList: path('four.csv'), ...MORNINGS },
    {
      stationList: path('three.csv'),
      quiet: day('2008-11-06'),
      wave: day('2004-12-25'),
      storm: day('2003-11-21'),
      maxLengthKm: 25,
      cutoffDeg: 15,
      maxPdop: 3,
      antexFile: new Change(ANTEX, {
        data: real('baselines/catalonia-2010'),
        before: { stationList: '', maxLengthKm: 55 },
      }),
      csvFolder: saved('csv'),
    },
  ],
  62: [
    { days: 1 },
    {
      reference: 'BRUS',
      rover: 'BRUS',
      monitor: 'GILL',
      firstDate: '2005-01-01',
      lastDate: '2005-01-01',
      days: 2,
      maxPdop: 3,
      antexFile: CALIBRATED,
      csvFolder: saved('csv'),
    },
  ],
  70: [
    {},
    {
      ...FILES,
      ...WAVE,
      systems: given(BELE, 'G,E'),
      gpsL5: given(BELE, true),
      fromHour: given(SIMULATED, 10),
      toHour: given(SIMULATED, 15),
    },
  ],
  71: [
    {},
    {
      days: new Change([{ station: 'SIMU', date: '2003-10-28' }], DAYS),
      cutoffDeg: 10,
      sigmaLimit: 1,
      rotiLimit: 5,
      aatrLimit: 5,
    },
  ],
  72: [
    {},
    {
      ...WAVE,
      sideKm: 15,
      windowMin: 50,
      shellHeightKm: 400,
      realDays: new Change([{ date: '2003-10-28', stations: ['SIMU', 'SOUT', 'WEST'] }], DAYS),
    },
  ],
  73: [
    { days: 2 },
    {
      spanMin: 60,
      days: 3,
      antexFile: CALIBRATED,
      realBaselines: new Change([{ date: '2021-01-01', stations: ['ROVN', 'WSRA'] }], { data: dutch('') }),
    },
  ],
  74: [
    {},
    {
      ...FILES,
      biasFiles,
      systems: given(BELE, 'E'),
      cutoffDeg: 30,
      thresholdTecuMin: 0.3,
      reportFile: saved('csv/report.html'),
      csvFile: saved('csv/windows.csv'),
    },
  ],
  75: [
    {},
    {
      ...WAVE,
      earthquake: new Change(
        { time: '2003-10-28T11:00', latDeg: 50.8, lonDeg: 4.3, radiusKm: 99 },
        { data: halloween('') },
      ),
      shortestPeriodMin: 15,
      longestPeriodMin: 25,
      cellDeg: 0.5,
    },
  ],
  79: [{ store: path('store') }, { store: new Change(path('june 2018'), { hasAnswers: true }), thresholdTecuMin: 0.2 }],
  90: [{}, { limitZenithDeg: 60, upperShellKm: 300, lowerShellKm: 150 }],
};

/** The numbers of an output: not its title, its banner or its marks, in which a parameter may only be echoed. */
function resultOf(bundle) {
  const figure = bundle[FIGURE_MIME];
  if (figure)
    return {
      data: JSON.stringify(figure.data.map(({ name: _, hovertemplate: __, ...trace }) => trace)),
      view: JSON.stringify(figure.layout.xaxis?.range),
    };
  return { data: /<tbody>.*<\/tbody>/s.exec(bundle['text/html'])?.[0] };
}

async function writeInputs() {
  const short = { startHour: 8, durationHours: 8, waves: [{}] };
  writeSimulation(simulate(short), path('day'));
  for (const station of [{}, { name: 'SOUT', latDeg: 50.6 }, { name: 'WEST', lonDeg: 4 }])
    writeSimulation(simulate({ waves: [{}] }, station), path('days'));
  mkdirSync(path('nothing'));
  cpSync(real('stations/ptbb-2010'), path('winter days'), { recursive: true });
  for (const day of [1, 2, 3, 4])
    cpSync(real(`stations/europe-days/gras00${day}0.10o.gz`), path(`winter days/gras${day}`));
  write('morning.json', JSON.stringify({ startHour: 8, durationHours: 4, waves: [{}] }));
  await simulatedDecade({
    store: path('store'),
    climate: { seed: 2 },
    stations: ['BRUS'],
    firstMonth: '2002-01',
    lastMonth: '2003-02',
  });
  const june = { firstMonth: '2018-06', lastMonth: '2018-06', stations: ['BRUS'] };
  await simulatedDecade({
    store: path('june 2018'),
    climate: { daytimeWaves: { peakDayOfYear: 166, solarPower: 0 } },
    ...june,
  });
  const random = seededRandom('series');
  const hoursOf = (date) =>
    Array.from({ length: 96 }, (_, i) => new Date(Date.parse(date) + 900_000 * i).toISOString().slice(0, 16));
  write(
    'series.csv',
    `time,value\n${datesFrom('2002-01-01', 500)
      .flatMap(hoursOf)
      .map((time) => `${time},${random.uniform(1, 2)}\n`)
      .join('')}`,
  );
  write(
    'soundings.csv',
    `time,foEs,FF\n${datesFrom('2002-07-01', 62)
      .flatMap(hoursOf)
      .map((time) => `${time},4.5,0.3\n`)
      .join('')}`,
  );
  const places = ['AAAA,50.8,4.3', 'BBBB,50.6,4.3', 'CCCC,50.8,4.0', 'DDDD,50.6,4.05'];
  write('four.csv', `name,lat,lon\n${places.join('\n')}\n`);
  write('three.csv', `name,lat,lon\n${places.slice(1).join('\n')}\n`);
}

describeWith(['real files'], 'a changed parameter reaches the numbers', () => {
  beforeAll(writeInputs);
  afterAll(() => void vi.unstubAllEnvs());

  describe.each(notebookFiles(ROOT).map((file) => [nameOf(file), file]))('%s', (name, file) => {
    const notebook = readNotebook(file);
    const [quick, changes] = CHANGES[name.slice(0, 2)];
    const needsAnswers = Object.values(changes).some((change) => change.hasAnswers);
    const runCells = bareRunner(
      notebook.cells.filter((cell) => cell.cell_type === 'code' && (needsAnswers || !isTagged(cell, 'answer'))),
    );
    let library;
    beforeAll(() => {
      library = rememberingLibrary();
    });
    afterAll(() => {
      library = undefined;
    });
    /** The results, up to and including the first for which `isEnough` holds. */
    async function run(values, isEnough = () => false) {
      const results = [];
      await runCells(
        values,
        (bundle) => {
          const result = resultOf(bundle);
          return Boolean(result.data) && isEnough(result, results.push(result) - 1);
        },
        library,
      );
      return results;
    }
    const plainRuns = new Map();

    async function differs(parameter, change) {
      const { value, before, part, data = path('nothing') } = change instanceof Change ? change : new Change(change);
      vi.stubEnv('IONOBOOK_DATA', data);
      const values = { ...quick, ...before, [parameter]: value };
      if (part === 'files') {
        const folder = path(`${name}/out`);
        const isSaved = () => Object.values(filesUnder(folder)).some((bytes) => bytes.length > 20);
        await run({ ...values, [parameter]: `${folder}/${value}` }, isSaved);
        return isSaved();
      }
      const key = JSON.stringify([before, data]);
      if (!plainRuns.has(key)) plainRuns.set(key, await run({ ...quick, ...before }));
      const isOther = (result, i) => result[part] !== plainRuns.get(key)[i]?.[part];
      return (await run(values, isOther)).some(isOther);
    }

    // The loop is over the notebook's own parameters, so a new one fails until it has a value above.
    it.each(Object.keys(parametersOf(file, notebook)))('%s', async (parameter) => {
      expect(changes).toHaveProperty(parameter);
      if (parameter === 'antexFile') unpublished('data/formats/igs08_1719_trimmed.atx');
      expect(await differs(parameter, changes[parameter])).toBe(true);
    });

    if (['00', '40', '62'].includes(name.slice(0, 2)))
      it('while the same values give the same numbers', async () => {
        library = rememberingLibrary();
        expect(await differs('unused', 1)).toBe(false);
      });
  });
});
