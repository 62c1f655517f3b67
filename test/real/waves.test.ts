import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sampleCorrelation, sampleStandardDeviation } from 'simple-statistics';
import { afterEach, expect, it, vi } from 'vitest';
import {
  acceptedWaves,
  eventsByCause,
  findArc,
  findIndices,
  formatGpsTime,
  knownMean,
  knownMedian,
  loadWaveCase,
  parseGpsTime,
  processArchive,
  readStore,
  spectrogram,
  studyOf,
} from '../../lib/index.js';
import { expectWithin } from '../support/checks.js';
import { csvRows, scratch } from '../support/files.js';
import { describeWith, ROOT, real, unpublished } from '../support/needs.js';
import { runCommand } from '../support/run-command.js';

const { path, write } = scratch();
afterEach(() => vi.unstubAllEnvs());
const FOLDERS = { 'korea-2008': real('baselines/korea-2008'), 'tohoku-2011': real('stations/tohoku-2011') };
const column = (rows, name) => rows.map((row) => Number(row[name]));

function computed(name) {
  vi.stubEnv('IONOBOOK_DATA', FOLDERS[name]);
  return loadWaveCase(name);
}

describeWith(['real files'], 'the waves over Korea', () => {
  const secondOpinion = () => csvRows(readFileSync(unpublished('expected/korea-2008-320-waves.csv'), 'utf8'));

  it('go south-south-east at the speed of winter daytime waves', async () => {
    const { status, stdout } = await runCommand('waves', FOLDERS['korea-2008']);
    const [measured, refused] = [true, false].map((isEmpty) =>
      csvRows(stdout).filter(({ refusal }) => !refusal === isEmpty),
    );
    expect([status, measured.length >= 8, new Set(refused.map((row) => row.speed_m_s))]).toEqual([
      0,
      true,
      new Set(['']),
    ]);
    expectWithin(knownMedian(column(measured, 'speed_m_s')), 140, 40);
    expectWithin(knownMedian(column(measured, 'azimuth_deg')), 155, 20);
  });

  it('are those of the second opinion, window by window', () => {
    const ours = acceptedWaves(computed('korea-2008').unscreened);
    const pairs = secondOpinion().flatMap((row) =>
      ours
        .filter(({ satellite, timeGpsS }) => satellite === row.satellite && timeGpsS === parseGpsTime(row.start) + 1800)
        .map((one) => [row, one]),
    );
    const misses = pairs.map(([row, one]) => [
      Math.abs(one.speedMS / row.speed_m_s - 1),
      Math.abs(one.azimuthDeg - row.azimuth_deg),
    ]);
    console.log(
      pairs.length,
      [0, 1].map((i) => [knownMedian(misses.map((miss) => miss[i])), Math.max(...misses.map((miss) => miss[i]))]),
    );
    expect(pairs.length).toBeGreaterThanOrEqual(9);
    expectWithin(
      pairs.map(([row, one]) => (one.speedMS - row.speed_m_s) / one.speedErrorMS),
      0,
      1,
    );
    expectWithin(
      pairs.map(([row, one]) => (one.azimuthDeg - row.azimuth_deg) / one.azimuthErrorDeg),
      0,
      1.5,
    );
  });

  it('agree between pierce points that move with them and against them, but only once that motion is taken off', () => {
    // Chosen by their own errors alone, and not for agreeing with others.
    const waves = acceptedWaves(computed('korea-2008').unscreened).filter(
      (one) => one.speedErrorMS < 0.35 * one.speedMS && one.azimuthErrorDeg < 20,
    );
    const [speedsMS, apparentMS] = ['speedMS', 'apparentSpeedMS'].map((name) => waves.map((one) => one[name]));
    const driftsMS = waves.map(({ driftMS }) => driftMS);
    const [withMS, againstMS] = [1, -1].map((sign) =>
      [speedsMS, apparentMS].map((values) => knownMedian(values.filter((_, i) => sign * driftsMS[i] > 10))),
    );
    console.log(
      waves.length,
      { withMS, againstMS },
      [speedsMS, apparentMS].map((values) => [sampleCorrelation(driftsMS, values), sampleStandardDeviation(values)]),
    );
    expect(waves.length).toBeGreaterThan(18);
    expectWithin(sampleCorrelation(driftsMS, speedsMS), 0, 0.3);
    expect(sampleCorrelation(driftsMS, apparentMS)).toBeLessThan(-0.6);
  });
});

describeWith(['real files'], 'the earthquake at Tohoku', () => {
  it.each([0, 1])('rings in the spectrogram of G26 after 05:46, and not before (station %i)', (station) => {
    const { timeGpsS, periodMin, amplitudeTecu } = spectrogram(computed('tohoku-2011').dtecs[station], {
      satellite: 'G26',
      at: '06:00',
    });
    const sound = amplitudeTecu[periodMin.findIndex((period) => period > 4)];
    const meanTecu = (from, to) =>
      knownMean(
        sound.filter(
          (_, i) => formatGpsTime(timeGpsS[i]).slice(11) > from && formatGpsTime(timeGpsS[i]).slice(11) < to,
        ),
      );
    console.log(meanTecu('05:00', '05:40'), meanTecu('05:55', '06:25'));
    expect(meanTecu('05:55', '06:25') / meanTecu('05:00', '05:40')).toBeGreaterThan(8);
  });
});

describeWith(['real files'], 'the recorded results', () => {
  const remake = 'IONOBOOK_RECORD=1 npm test -- test/real/waves';

  it.each([
    ['korea-2008', "The observations are public files; SUWN's are from NGII, and the others name no provider."],
    ['tohoku-2011', 'The observations are from GEONET, of the Geospatial Information Authority of Japan.'],
  ])('of %s are what its files give', (name, credit) => {
    const { dtecs, waves, unscreened, highlight } = computed(name);
    const { satellite, from, to } = highlight;
    const date = formatGpsTime(dtecs[0].arcs[0].timeGpsS[0]).slice(0, 10);
    const [fromGpsS, toGpsS] = [from, to].map((time) => parseGpsTime(`${date}T${time}`));
    const cut = ({ sources, warnings, arcs, ...dtec }) => {
      const { signals, satellite: _, ...columns } = findArc({ arcs }, satellite, (fromGpsS + toGpsS) / 2);
      const isKept = (__, row) => columns.timeGpsS[row] >= fromGpsS && columns.timeGpsS[row] <= toGpsS;
      const kept = Object.entries(columns).map(([key, values]) => [key, [...values.filter(isKept)]]);
      return { ...dtec, arcs: [{ satellite, signals, ...Object.fromEntries(kept) }] };
    };
    const rounded = (_, value) =>
      typeof value === 'number' ? Number(value.toFixed(Math.abs(value) < 1 ? 4 : 2)) + 0 : value;
    const text = JSON.stringify(
      { formatVersion: 1, date, credit, remake, dtecs: dtecs.map(cut), waves, unscreened },
      rounded,
    );
    const file = join(ROOT, `data/recorded/${name}.json`);
    if (process.env.IONOBOOK_RECORD) writeFileSync(file, `${text}\n`);
    const NUMBER = /-?\d+(?:\.\d+)?/g;
    const stored = readFileSync(file, 'utf8').trim();
    expect(stored.replace(NUMBER, '0') === text.replace(NUMBER, '0'), `Run: ${remake}`).toBe(true);
    const [now, before] = [text, stored].map((json) => json.match(NUMBER).map(Number));
    expectWithin(
      now.map((value, i) => (value - before[i]) / (Math.abs(value) < 1 ? 1e-4 : 1e-2)),
      0,
      1.5,
    );

    vi.stubEnv('IONOBOOK_DATA', path('nothing'));
    const { basis, warnings } = loadWaveCase(name);
    expect([basis.evidence, basis.sources, warnings.join()]).toEqual([
      'observed',
      [`recorded results of ${date}`],
      expect.stringContaining(credit),
    ]);
  });
});

describeWith(['real files'], 'a store of four constellations', () => {
  it('has the windows and the ROTI of the commands, and the rates of GPS alone', async () => {
    const files = ['BELE00BRA_R_20240100000_01D_30S_MO.crx.gz', 'BRDC00IGS_R_20240100000_01D_MN.rnx.gz'].map((name) =>
      real(`benchmark/${name}`),
    );
    for (const [i, file] of files.entries()) write(`bele/${i}`, readFileSync(file));
    const [gps, all] = [path('gps'), path('all')];
    await processArchive([path('bele')], { store: gps });
    expect((await runCommand('process', path('bele'), '--out', all, '--systems', 'C,R,E,G')).status).toBe(0);
    const stores = [await readStore(gps), await readStore(all)];
    const [windows] = stores[1].stations;
    const table = async (command) =>
      csvRows((await runCommand(command, files[0], '--nav', files[1], '--systems', 'G,E,R,C')).stdout);
    expectWithin(windows.sigmaRotecTecuMin, column(await table('events'), 'sigma_rotec_tecu_min'), 1e-4);
    expect(stores.map(({ settings }) => settings.systems)).toEqual(['G', 'G,E,R,C']);

    const roti = new Map(
      (await table('roti')).map((row) => [`${parseGpsTime(row.time)} ${row.satellite}`, Number(row.roti_tecu_min)]),
    );
    const fives = windows.satellite.map((satellite, row) =>
      [0, 300, 600].flatMap((laterS) => roti.get(`${windows.timeGpsS[row] + laterS} ${satellite}`) ?? []),
    );
    const rows = [...fives.keys()].filter((row) => fives[row].length > 0);
    expectWithin(
      rows.map((row) => windows.rotiTecuMin[row]),
      rows.map((row) => knownMean(fives[row])),
      1e-3,
    );
    expectWithin(
      rows.map((row) => windows.rotiMaxTecuMin[row]),
      rows.map((row) => Math.max(...fives[row])),
      1e-3,
    );

    const sizes = Object.fromEntries(
      windows.satellite.map((satellite, row) => [satellite[0], windows.constellation[row]]),
    );
    const studies = stores.map((store) =>
      studyOf(store, findIndices('2024-01-10'), { minCoverage: 0.001, replicates: 2 }),
    );
    const rates = studies
      .map((study) => eventsByCause(study)[0])
      .map(({ quiet, spaceWeather, unknown }) => quiet + spaceWeather + unknown);
    const events = stores.map(({ stations }) => stations[0].sigmaRotecTecuMin.filter((sigma) => sigma > 0.1).length);
    console.log({ sizes, rates, events });
    expect([Object.keys(sizes).sort(), events[1] > 2 * events[0]]).toEqual([['C', 'E', 'G', 'R'], true]);
    expectWithin(rates[1] / rates[0], 1, 0.15);
    expect(studies[1].warnings.join()).toMatch(/several constellations/);
  });
});
