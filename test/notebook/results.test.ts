import { createRequire } from 'node:module';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { plot, plotPanels } from '../../lib/figures/index.js';
import { FIGURE_MIME } from '../../lib/figures/mime.js';
import * as library from '../../lib/index.js';
import { checkClose, show } from '../../lib/notebook/index.js';
import { setOutlet } from '../../lib/notebook/outlet.js';
import { seededRandom } from '../../lib/stats/random.js';
import { messageOf } from '../support/checks.js';

const { toDataFrame } = createRequire(import.meta.url)('ionobook/danfo');

function shown(value) {
  const bundles = [];
  setOutlet((bundle) => bundles.push(bundle));
  vi.spyOn(console, 'log').mockImplementation((text) => bundles.push({ 'text/plain': String(text) }));
  show(value);
  return bundles;
}
afterEach(() => {
  setOutlet(undefined);
  vi.restoreAllMocks();
});

const SCENARIO = { startHour: 8, durationHours: 6, waves: [{}], receiver: { slipsPerDay: 30 } };
const days = [{}, { name: 'SOUT', latDeg: 50.6 }, { name: 'WEST', lonDeg: 4 }].map((station) =>
  library.simulate(SCENARIO, station),
);
const [{ observations, orbits }] = days;
const rotecs = days.map((day) => library.computeRotec(day.observations, day.orbits));
const [rotec] = rotecs;
const dtecs = rotecs.map((one) => library.computeDtec(one));
const field = library.dtecField(dtecs);
const baseline = library.computeBaseline(observations, days[1].observations, orbits);
const random = seededRandom('series');
const series = {
  firstDay: 8036,
  values: Float64Array.from({ length: 96 * 400 }, () => random.uniform(1, 2)),
  basis: library.SIMULATED,
  warnings: [],
  unit: 'TECU/min',
};
const model = library.fitModel(series, { maxAr: 1, maxMa: 0 });
const total = (arcs) => arcs.reduce((sum, { timeGpsS }) => sum + timeGpsS.length, 0);
const windows = library.detectEvents(rotec);
const tec = library.computeTec(observations, orbits);
const waves = library.measureWaves(rotecs);

/** Each result, the rows that its table must have, and one of its columns. */
const RESULTS = {
  observations: [observations, undefined, 'satellite'],
  'a day': [days[0], undefined, 'satellite'],
  rotec: [rotec, total(rotec.arcs), 'rotecTecuMin'],
  'an arc': [rotec.arcs[0], rotec.arcs[0].timeGpsS.length, 'elevationDeg'],
  'several stations': [rotecs, total(rotecs.flatMap(({ arcs }) => arcs)), 'station'],
  windows: [windows, windows.windows.length, 'sigmaRotecTecuMin'],
  tec: [tec, total(tec.arcs), 'vtecTecu'],
  roti: [library.computeRoti(rotec), undefined, 'rotiTecuMin'],
  aatr: [library.computeAatr(rotec), undefined, 'aatrTecuMin'],
  dtec: [dtecs[0], total(dtecs[0].arcs), 'dtecTecu'],
  spectrogram: [
    library.spectrogram(dtecs[0], { satellite: library.strongestArc(rotec).satellite }),
    undefined,
    'periodMin',
  ],
  field: [field, total(field.tracks), 'timeGpsS'],
  keogram: [library.keogram(field, { azimuthDeg: 150 }), undefined, 'distanceKm'],
  waves: [waves, waves.length, 'speedMS'],
  baseline: [baseline, undefined, 'timeGpsS'],
  errors: [library.positionErrors(baseline), undefined, 'heightM'],
  gradients: [library.regularGradients(rotec), undefined, 'vtecTecu'],
  series: [series, series.values.length, 'value'],
  forecast: [library.forecast(model, 3), 3 * 96, 'time'],
};

describe.each(Object.entries(RESULTS))('%s', (_, [result, rows, column]) => {
  it('shows in a screenful', () => {
    const [bundle, ...more] = shown(result);
    expect([bundle['text/html'], more]).toEqual([expect.stringContaining('<table>'), []]);
    expect(bundle['text/plain'].split('\n').length).toBeLessThan(30);
    expect(bundle['text/plain']).not.toContain('[object');
  });

  it('is a DataFrame in one call', () => {
    const frame = toDataFrame(result);
    expect(frame.columns).toContain(column);
    if (rows) expect(frame.shape[0]).toBe(rows);
    else expect(frame.shape[0]).toBeGreaterThan(3);
  });
});

it('a model and its orbits show in a screenful too', () => {
  for (const result of [model, orbits]) expect(shown(result)[0]['text/plain'].split('\n').length).toBeLessThan(30);
});

it('the summary of a RoTEC has its station, span, arcs and what was dropped, and says that it is simulated', () => {
  const [{ 'text/plain': text }] = shown(rotec);
  for (const part of [/Simulated/, /SIMU/, /span\t2003-10-28T08/, /arcs\t\d+/, /\d+ below the cut-off/, /\d+ slips/])
    expect(text).toMatch(part);
});

it('a DataFrame has the very numbers, with their time, satellite and evidence', () => {
  const { columns, values } = toDataFrame(rotec);
  const arc = rotec.arcs.at(-1);
  expect(Object.fromEntries(columns.map((name, i) => [name, values.at(-1)[i]]))).toMatchObject({
    time: library.formatGpsTime(arc.timeGpsS.at(-1)),
    satellite: arc.satellite,
    rotecTecuMin: arc.rotecTecuMin.at(-1),
    evidence: 'simulated',
  });
  expect(toDataFrame(rotec, 'slips').shape[0]).toBe(rotec.slips.length);
  expect(toDataFrame({ ...rotec, slips: [] }, 'slips').shape[0]).toBe(0);
  expect(() => toDataFrame(rotec, 'constructor')).toThrow(/has no part.*arcs/);
});

it('text from a file stays text in a summary', () => {
  expect(shown({ ...rotec, station: '<img src=x>', warnings: ['<script>'] })[0]['text/html']).not.toMatch(
    /<img|<script/,
  );
});

describe('a first plot', () => {
  const drawn = (figure) => shown(figure)[0][FIGURE_MIME];

  it('needs only x and y, and claims no evidence', () => {
    const { data, layout } = drawn(plot([1, 2, 3], Float64Array.of(1, 4, 9)));
    expect(data).toMatchObject([{ x: [1, 2, 3], y: [1, 4, 9] }]);
    expect(JSON.stringify(layout)).not.toMatch(/Observed|Simulated|formulas/);
  });

  it("takes a function, several curves, and a DataFrame's columns with their times", () => {
    expect(drawn(plot([1, 4], { root: Math.sqrt, given: [5, 6] })).data.map(({ y }) => y)).toEqual([
      [1, 2],
      [5, 6],
    ]);
    const frame = toDataFrame(rotec.arcs[0]);
    expect(drawn(plot(frame.column('timeGpsS'), frame.column('elevationDeg'))).data[0].x[0]).toMatch(/^2003-10-28T/);
    expect(drawn(plotPanels([1, 2], { up: [1, 2], down: [2, 1] })).data.map(({ yaxis }) => yaxis)).toEqual(['y', 'y2']);
  });

  it('says what is wrong with lists that do not fit', () => {
    expect(messageOf(() => plot([1, 2], undefined))).toMatch(/a list for x and a list for y/);
    expect(messageOf(() => plot([1, 2], [1]))).toMatch(/2.*1/);
  });
});

it('a check against the library fails if they differ, or if the notebook has no number', () => {
  for (const ours of [[1, 2.2], [1, Number.NaN], [1]])
    expect(messageOf(() => checkClose('x', ours, [1, 2], 0.1))).toMatch(/^x: this notebook/);
});
