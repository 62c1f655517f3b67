import { toDegrees, toRadians } from '../core/angles.js';
import { FORMULA } from '../core/basis.js';
import { EARTH_RADIUS_KM } from '../core/constants.js';
import { thinShellMapping } from '../signals/shell.js';
import { range } from '../stats/lists.js';
import { chart } from './chart.js';
import { type Attributes, baseLayout, colourAt, type Figure, GREY, rounded } from './figure.js';
import type { Series } from './series.js';

// Drawings of the ideas that are geometric. They are computed, so they follow a changed parameter.

type Point = readonly [x: number, y: number];
type Span = readonly [low: number, high: number];

const [BLUE, ORANGE, INK] = [colourAt(0), colourAt(1), '#1c2024'];
const [GROUND, LAYER] = ['#e9e4d4', '#56b4e933'];

function line(points: readonly Point[], color: string, look: Attributes = {}): Attributes {
  const [x, y] = [0, 1].map((axis) =>
    rounded(
      points.map((point) => point[axis]),
      4,
    ),
  );
  return { type: 'scatter', mode: 'lines', x, y, line: { color, width: 2, ...look }, hoverinfo: 'skip' };
}

const area = (points: readonly Point[], fillcolor: string): Attributes => ({
  ...line(points, GREY, { width: 0 }),
  fill: 'toself',
  fillcolor,
});

function dots(points: readonly Point[], color: string, symbol = 'circle'): Attributes {
  const { line: _, ...places } = line(points, color);
  return { ...places, mode: 'markers', marker: { color, size: 11, symbol } };
}

/** `side` is where the text lies, seen from its point, in pixels. */
function label([x, y]: Point, text: string, [xshift, yshift]: Point = [0, 0], color = INK): Attributes {
  const xanchor = xshift === 0 ? 'center' : xshift > 0 ? 'left' : 'right';
  return { x, y, text, xshift, yshift, xanchor, showarrow: false, font: { size: 13, color } };
}

function drawing(title: string, [x, y]: readonly Span[], data: Attributes[], annotations: Attributes[]): Figure {
  const hidden = { visible: false, fixedrange: true, constrain: 'domain' };
  const axes = { xaxis: { ...hidden, range: x }, yaxis: { ...hidden, range: y, scaleanchor: 'x' } };
  const margin = { t: 64, b: 8, l: 8, r: 8 };
  return {
    data,
    layout: { ...baseLayout({ title, basis: FORMULA }, 420), ...axes, margin, annotations, showlegend: false },
  };
}

const towards = ([x, y]: Point, fromUpDeg: number, length: number): Point => [
  x + length * Math.sin(toRadians(fromUpDeg)),
  y + length * Math.cos(toRadians(fromUpDeg)),
];
const arc = (centre: Point, radius: number, fromDeg: number, toDeg: number): Point[] =>
  range(0, 30).map((step) => towards(centre, fromDeg + ((toDeg - fromDeg) * step) / 30, radius));

/** A ray from a station through the thin shell, seen from the side and to scale. */
export function drawPiercePoint({
  elevationDeg = 25,
  shellHeightKm = 400,
}: Partial<Record<'elevationDeg' | 'shellHeightKm', number>> = {}): Figure {
  const [centre, station]: Point[] = [
    [0, -EARTH_RADIUS_KM],
    [0, 0],
  ];
  const zenithDeg = 90 - elevationDeg;
  const aroundDeg = zenithDeg - toDegrees(Math.acos(1 / thinShellMapping(zenithDeg, shellHeightKm)));
  const at = (heightKm: number, angleDeg = aroundDeg): Point => towards(centre, angleDeg, EARTH_RADIUS_KM + heightKm);
  const level = (heightKm: number): Point[] => arc(centre, EARTH_RADIUS_KM + heightKm, -8, aroundDeg + 12);
  const pierce = at(shellHeightKm);
  const end = towards(pierce, zenithDeg, 520);
  const data = [
    area([...level(0), ...level(-600).reverse()], GROUND),
    area([...level(0.6 * shellHeightKm), ...level(1.5 * shellHeightKm).reverse()], LAYER),
    line(level(shellHeightKm), BLUE, { dash: 'dash' }),
    ...[
      [station, [380, 0]],
      [at(0), at(shellHeightKm + 260)],
    ].map((ends) => line(ends as Point[], GREY, { width: 1.2 })),
    ...[arc(station, 220, zenithDeg, 90), arc(pierce, 130, aroundDeg, zenithDeg)].map((own) =>
      line(own, INK, { width: 1.2 }),
    ),
    line([station, end], ORANGE),
    dots([station], INK, 'triangle-up'),
    dots([pierce], ORANGE),
  ];
  const labels = [
    label(station, 'station', [0, -18]),
    label(towards(station, (zenithDeg + 90) / 2, 225), 'elevation <i>e</i>', [4, 0]),
    label(pierce, 'pierce point', [8, -16], ORANGE),
    label(towards(pierce, (aroundDeg + zenithDeg) / 2, 135), '<i>z</i><sub>IPP</sub>', [3, 8]),
    label(at(shellHeightKm + 260), 'vertical', [0, 10], '#4a535c'),
    label(end, 'to the satellite', [0, 14], ORANGE),
    label(at(shellHeightKm, -0.5), `thin shell, ${shellHeightKm} km up`, [0, 13], BLUE),
    label(at(1.35 * shellHeightKm, -0.5), 'the real layer of electrons', [0, 0], '#4a535c'),
  ];
  const top = Math.max(end[1], at(shellHeightKm + 260)[1], 1.5 * shellHeightKm) + 70;
  return drawing(
    'A line of sight and its pierce point',
    [
      [-350, end[0] + 180],
      [at(0)[1] - 70, top],
    ],
    data,
    labels,
  );
}

/** The four rays of a double difference, through an ionosphere with a crest in it. Not to scale. */
export function drawDoubleDifference(): Figure {
  const stations: Point[] = [
    [42, 0],
    [58, 0],
  ];
  const satellites: Point[] = [
    [14, 44],
    [80, 46],
  ];
  const crest = range(0, 36).map(
    (step): Point => [66.5 + 4.2 * Math.cos(toRadians(10 * step)), 18 + 3.6 * Math.sin(toRadians(10 * step))],
  );
  const data = [
    area(
      [
        [-5, 0],
        [105, 0],
        [105, -9],
        [-5, -9],
      ],
      GROUND,
    ),
    area(
      [
        [-5, 13],
        [105, 13],
        [105, 23],
        [-5, 23],
      ],
      LAYER,
    ),
    area(crest, '#0072b277'),
    ...satellites.flatMap((satellite, i) => stations.map((station) => line([station, satellite], colourAt(1 + i)))),
    line(stations, INK, { width: 3 }),
    dots(stations, INK, 'triangle-up'),
    ...satellites.map((satellite, i) => dots([satellite], colourAt(1 + i), 'diamond')),
  ];
  const labels = [
    label(stations[0], 'reference', [-8, -14]),
    label(stations[1], 'rover', [8, -14]),
    label([50, 0], 'baseline', [0, -14]),
    label(satellites[0], 'satellite 1', [0, 16], colourAt(1)),
    label(satellites[1], 'satellite 2', [0, 16], colourAt(2)),
    label([6, 18], 'ionosphere', [0, 0], BLUE),
    label([71, 18], 'a crest, on one ray only', [6, 0], BLUE),
    label([47, 37], '(rover − reference) for satellite 2<br>less<br>(rover − reference) for satellite 1'),
  ];
  return drawing(
    'The four rays of a double difference (not to scale)',
    [
      [-5, 105],
      [-7, 52],
    ],
    data,
    labels,
  );
}

/** The crests of a wave against time and distance, and where three pierce points meet them: a dot for each meeting. */
export function drawDoppler(wave: Record<'wavelengthKm' | 'speedMS', number>, piercePointMS: number): Figure {
  const { wavelengthKm, speedMS } = wave;
  const spanMin = (4 * wavelengthKm) / (0.06 * Math.max(speedMS, piercePointMS));
  const path = (startKm: number, ownMS: number, x: number[]): Pick<Series, 'x' | 'y'> => ({
    x,
    y: x.map((minutes) => startKm + 0.06 * ownMS * minutes),
  });
  const crests = range(-9, 3).map(
    (n): Series => ({ name: 'crests', style: 'faint', ...path(n * wavelengthKm, speedMS, [0, spanMin]) }),
  );
  const watchers = Object.entries({
    'moves with it': piercePointMS,
    'stands still': 0,
    'moves against it': -piercePointMS,
  });
  const series = watchers.flatMap(([name, ownMS]): Series[] => [
    { name, ...path(0, ownMS, [0, spanMin]) },
    {
      name,
      style: 'dots',
      ...path(
        0,
        ownMS,
        range(0, spanMin, wavelengthKm / (0.06 * Math.abs(speedMS - ownMS))).map((one) => one || 0),
      ),
    },
  ]);
  return chart({
    title: 'Three pierce points under one wave',
    basis: FORMULA,
    x: { title: 'Time (min)', range: [0, spanMin] },
    panels: [
      {
        y: { title: 'Distance along the wave (km)', range: [-3 * wavelengthKm, 3 * wavelengthKm] },
        series: [...crests, ...series],
      },
    ],
  });
}

/** A straight crest that crosses three stations, seen from above: B to the south of A, and C to its west. */
export function drawLags(azimuthDeg: number): Figure {
  const stations: Point[] = [
    [0, 0],
    [0, -1],
    [-1, 0],
  ];
  const middle: Point = [-0.4, -0.4];
  const crests = stations.map((one) =>
    line([towards(one, azimuthDeg - 90, 3), towards(one, azimuthDeg + 90, 3)], BLUE, { dash: 'dash', width: 1.5 }),
  );
  const [tail, head] = [-0.45, 0.45].map((length) => towards([1.1, middle[1]], azimuthDeg, length));
  const arrow = {
    x: head[0],
    y: head[1],
    ax: tail[0],
    ay: tail[1],
    axref: 'x',
    ayref: 'y',
    text: '',
    arrowhead: 2,
    arrowwidth: 2.5,
    arrowcolor: ORANGE,
  };
  const labels = [
    ...stations.map((one, i) => label(one, `<b>${'ABC'[i]}</b>`, [0, 17])),
    arrow,
    label([1.1, middle[1]], 'the wave travels', [24, 0], ORANGE),
    label([-2.6, 0.5], 'north ↑', [1, 0]),
  ];
  const data = [...crests, line([...stations, stations[0]], GREY, { width: 1 }), dots(stations, INK, 'triangle-up')];
  return drawing(
    'One crest, as it passes each of three stations',
    [
      [-2.7, 2.4],
      [-1.5, 0.65],
    ],
    data,
    labels,
  );
}
