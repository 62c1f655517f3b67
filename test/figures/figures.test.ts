import { describe, expect, it } from 'vitest';
import { chart, colourGrid, eventMap, polarChart, TIME, trackMap, withSlider } from '../../lib/figures/index.js';
import { FORMULA } from '../../lib/index.js';
import { messageOf } from '../support/checks.js';

const lineChart = (series, x = 'x (km)') =>
  chart({ title: 'Title', basis: FORMULA, x, panels: [{ y: 'y (km)', series: [{ name: 'a', ...series }] }] });

describe('chart', () => {
  it('thins a long series without losing a peak', () => {
    const y = Float64Array.from({ length: 100_000 }, (_, i) => ({ 12345: 9, 54321: -7 })[i] ?? Math.sin(i));
    const [trace] = lineChart({ x: y.map((_, i) => i), y }).data;
    expect(trace.y.length).toBeLessThanOrEqual(3000);
    expect([trace.x[trace.y.indexOf(9)], trace.x[trace.y.indexOf(-7)]]).toEqual([12345, 54321]);
  });

  it('draws no line across a gap in time', () => {
    const [trace] = lineChart({ x: [0, 30, 60, 3600, 3630], y: [1, 2, 3, 4, 5] }, TIME).data;
    expect(trace.y).toEqual([1, 2, 3, null, 4, 5]);
    expect(trace.x[4]).toBe('1980-01-06T01:00:00');
  });
});

describe('columns that go together', () => {
  const caption = { title: 'T', basis: FORMULA };
  const [two, three] = [Float64Array.of(1, 2), Float64Array.of(1, 2, 3)];
  const station = { name: 'HOME', latDeg: 50, lonDeg: 4 };
  const grid = (more) =>
    colourGrid({
      ...caption,
      x: 'x',
      y: 'y',
      colourTitle: 'z',
      xValues: three,
      yValues: two,
      values: [three, three],
      ...more,
    });
  const map = (more) =>
    trackMap({ ...caption, station, tracks: [{ name: 'a', ippLatDeg: two, ippLonDeg: two, ...more }] });

  it.each([
    [/series "a", x has length 3, but y has length 2/, () => lineChart({ x: three, y: two })],
    [/x has length 2, but y has length 3/, () => lineChart({ x: two, y: three }, TIME)],
    [/x has length 1, but y has length 2/, () => lineChart({ x: ['one'], y: two, style: 'bars' })],
    [/x has length 3, but y has length 2/, () => lineChart({ x: three, y: two, style: 'box' })],
    [/x has length 0, but y has length 2/, () => lineChart({ y: two })],
    [/high end has length 3/, () => lineChart({ x: two, y: two, interval: [two, three], style: 'band' })],
    [/grid "T", yValues has length 2, but values has length 1/, () => grid({ values: [three] })],
    [/xValues has length 3, but values\[1\] has length 2/, () => grid({ values: [three, two] })],
    [/series "b", x has length 2/, () => grid({ series: [{ name: 'b', x: two, y: three }] })],
    [/track "a", ippLatDeg has length 2, but ippLonDeg has length 3/, () => map({ ippLonDeg: three })],
    [/values has length 3/, () => map({ values: three })],
    [/label "9 h" is at row 2/, () => map({ labels: [{ row: 2, text: '9 h' }] })],
    [
      /outline "Alps", latDeg has length 2/,
      () => eventMap({ ...caption, station, sightings: [], outlines: [{ name: 'Alps', latDeg: two, lonDeg: three }] }),
    ],
    [
      /azimuthDeg has length 2, but radius has length 3/,
      () => polarChart({ ...caption, radiusTitle: 'r', series: [{ name: 'a', azimuthDeg: two, radius: three }] }),
    ],
  ])('are refused with %s', (message, draw) => expect(messageOf(draw)).toMatch(message));

  it('may lack all y in a faint line', () =>
    expect(lineChart({ x: two, y: [], style: 'faint' }).data[0].x).toEqual([]));

  it('need no x for a box', () => expect(lineChart({ y: three, style: 'box' }).data[0].y).toEqual([1, 2, 3]));
});

it('text from files stays text in every label', () => {
  const evil = '<a href="x">';
  const caption = { title: evil, basis: { evidence: 'observed', station: evil, sources: [evil] } };
  const axis = { title: evil, marks: [{ at: 1, label: evil }] };
  const track = {
    name: evil,
    ippLatDeg: Float64Array.of(50),
    ippLonDeg: Float64Array.of(4),
    values: [1],
    labels: [{ row: 0, text: evil }],
  };
  const figures = [
    chart({
      ...caption,
      x: axis,
      panels: [{ title: evil, y: axis, series: [{ name: evil, x: [evil], y: [1], style: 'bars' }] }],
    }),
    trackMap({ ...caption, station: { name: evil, latDeg: 50, lonDeg: 4 }, tracks: [track], colourTitle: evil }),
  ];
  expect(JSON.stringify(withSlider(evil, [evil], [figures[0]])) + JSON.stringify(figures)).not.toContain('<a');
});

it('a slider starts at the given value and carries only what changes', () => {
  const versions = [1, 2].map((top) => lineChart({ x: [0, 1], y: [0, top] }));
  const { data, layout } = withSlider('Top', [1, 2], versions, 2);
  expect(data[0].y).toEqual([0, 2]);
  expect(layout.sliders[0].steps[0].args).toEqual([{ y: [[0, 1]] }, {}]);
  expect(messageOf(() => withSlider('Top', [1], versions))).toMatch(/one figure for each value/);
});

it('a map thins its long tracks, but keeps every event', () => {
  const track = (length) => ({
    name: 'track',
    ippLatDeg: new Float64Array(length).fill(50),
    ippLonDeg: new Float64Array(length).fill(4),
  });
  const { data } = trackMap({
    title: 'Events',
    basis: { evidence: 'simulated' },
    station: { name: 'HOME', latDeg: 50, lonDeg: 4 },
    tracks: [track(20_000), { ...track(80), values: new Array(80).fill(1), sizePx: 9 }],
  });
  expect([data[0].lat.length < 5000, data[1].lat.length]).toEqual([true, 80]);
});
