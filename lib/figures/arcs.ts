import type { Indices } from '../core/indices.js';
import { knownQuantile } from '../stats/distribution.js';
import type { Tec } from '../tec/absolute.js';
import { peakOf } from '../tec/features.js';
import type { Rotec, RotecArc } from '../tec/rotec.js';
import type { Captioned } from './caption.js';
import { type Axis, chart, type Panel, TIME } from './chart.js';
import type { Figure } from './figure.js';
import type { Series } from './series.js';

export type SpanGpsS = readonly [from: number, to: number];

export interface ArcFigureOptions extends Captioned {
  /** Adds a panel with the satellite's vertical TEC. */
  readonly tec?: Tec;
  /** How much to show on either side of the largest RoTEC. By default, the whole arc. */
  readonly aroundPeakMin?: number;
  /** Draws the other satellites in grey. */
  readonly showsOthers?: boolean;
  /** With real data, adds the Sun's X-rays and marks its flares, as far as these have them. */
  readonly indices?: Indices;
}

export const ROTEC_AXIS = 'RoTEC (TECU/min)';

export const spanOf = ({ timeGpsS }: { readonly timeGpsS: Float64Array }): SpanGpsS => [
  timeGpsS[0],
  timeGpsS[timeGpsS.length - 1],
];

/** The part of a curve that lies in a span of time, if any does. */
export function curveWithin(
  name: string,
  timeGpsS: Float64Array,
  values: Float64Array,
  [from, to]: SpanGpsS,
): Series[] {
  const isShown = (_: number, row: number): boolean => timeGpsS[row] >= from && timeGpsS[row] <= to;
  const x = timeGpsS.filter(isShown);
  return x.length > 0 ? [{ name, x, y: values.filter(isShown) }] : [];
}

function vtecPanel({ arcs }: Tec, satellite: string, name: string, span: SpanGpsS): Panel {
  const own = arcs.filter((arc) => arc.satellite === satellite);
  return { y: 'VTEC (TECU)', series: own.flatMap((arc) => curveWithin(name, arc.timeGpsS, arc.vtecTecu, span)) };
}

function sunIn(indices: Indices | undefined, span: SpanGpsS): { marks: Axis['marks']; panels: Panel[] } {
  const xrays = indices?.sampled('xrayFluxWM2', ...span, 60);
  const flares = indices?.flaresBetween(...span) ?? [];
  return {
    marks: flares.map(({ peakGpsS, fluxWM2 }) => ({ at: peakGpsS, label: `${fluxWM2.toExponential(2)} W/m²` })),
    panels: xrays?.values.some(Number.isFinite)
      ? [
          {
            y: { title: 'X-rays (W/m²)', scale: 'log' },
            series: [{ name: 'GOES, 1 to 8 Å', x: xrays.timeGpsS, y: xrays.values }],
          },
        ]
      : [],
  };
}

/** The RoTEC of one arc of a day, and if asked its VTEC, the other satellites and the Sun. */
export function plotArc(rotec: Rotec, arc: RotecArc, options: ArcFigureOptions = {}): Figure {
  const { tec, aroundPeakMin, showsOthers, indices, ...caption } = options;
  const { satellite, timeGpsS: peakGpsS } = peakOf(arc);
  const span: SpanGpsS = aroundPeakMin ? [peakGpsS - 60 * aroundPeakMin, peakGpsS + 60 * aroundPeakMin] : spanOf(arc);
  const others = (showsOthers ? rotec.arcs : [])
    .filter((other) => other !== arc)
    .flatMap((other) => curveWithin('other satellites', other.timeGpsS, other.rotecTecuMin, span))
    .map((series): Series => ({ ...series, style: 'faint' }));
  const sun = sunIn(rotec.evidence === 'observed' ? indices : undefined, span);
  const panels = [
    { y: ROTEC_AXIS, series: [...others, ...curveWithin(satellite, arc.timeGpsS, arc.rotecTecuMin, span)] },
    ...(tec ? [vtecPanel(tec, satellite, satellite, span)] : []),
    ...sun.panels,
  ];
  return chart({
    title: `The record of ${satellite}`,
    basis: rotec,
    ...caption,
    x: { ...TIME, range: span, marks: sun.marks },
    panels,
  });
}

/** Some named arcs, one to a row: RoTEC on the left and VTEC on the right. */
export function plotArcs(arcs: Readonly<Record<string, RotecArc>>, tec: Tec, caption: Captioned = {}): Figure {
  const panels = Object.entries(arcs).flatMap(([name, arc]): Panel[] => {
    const x: Axis = { ...TIME, range: spanOf(arc) };
    return [
      {
        title: `${name}: ${arc.satellite}`,
        x,
        y: ROTEC_AXIS,
        series: [{ name: 'RoTEC', x: arc.timeGpsS, y: arc.rotecTecuMin }],
      },
      { ...vtecPanel(tec, arc.satellite, 'VTEC', spanOf(arc)), x },
    ];
  });
  return chart({ title: 'RoTEC beside VTEC', basis: tec, ...caption, x: TIME, columns: 2, panels });
}

/** The vertical rate of an arc with its polynomial, and the RoTEC that this leaves. The scale suits the trend. */
export function plotTrend({ timeGpsS: x, dvtecTecuMin, rotecTecuMin }: RotecArc, caption: Captioned = {}): Figure {
  const limit = 1.8 * knownQuantile(dvtecTecuMin.map(Math.abs), 0.95);
  const trend = dvtecTecuMin.map((rate, row) => rate - rotecTecuMin[row]);
  const panels: Panel[] = [
    {
      y: { title: 'ΔVTEC (TECU/min)', range: [-limit, limit] },
      series: [
        { name: 'ΔVTEC', x, y: dvtecTecuMin },
        { name: 'polynomial', x, y: trend, style: 'dashed' },
      ],
    },
    { y: { title: ROTEC_AXIS, range: [-limit, limit] }, series: [{ name: 'RoTEC', x, y: rotecTecuMin }] },
  ];
  return chart({ title: 'The vertical rate, its trend, and what is left', ...caption, x: TIME, panels });
}
