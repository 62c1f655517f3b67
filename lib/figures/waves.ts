import { type Basis, jointBasis } from '../core/basis.js';
import { rowsWhere } from '../core/columns.js';
import type { Dtec } from '../waves/dtec.js';
import type { Keogram } from '../waves/keogram.js';
import type { WaveMeasurement, WaveVelocity } from '../waves/records.js';
import { acceptedWaves, nothingThere, spanFrom, timeAmong } from '../waves/select.js';
import type { Spectrogram } from '../waves/spectrogram.js';
import { type Axis, chart, type Panel, TIME } from './chart.js';
import { fieldColours } from './field-colours.js';
import type { Figure } from './figure.js';
import { colourGrid } from './grid.js';
import { polarChart } from './polar.js';
import type { Series } from './series.js';

/** What figures against time share. A time is `12:30`, on the data's first day, or in full, or GPS seconds. */
export interface TimeOptions {
  readonly title?: string;
  readonly from?: string | number;
  readonly to?: string | number;
  /** Moments to mark with a line, by their labels: `{ earthquake: '05:46' }`. */
  readonly marks?: Readonly<Record<string, string | number>>;
}

function timeAxis(timeGpsS: Float64Array, { from, to, marks = {} }: TimeOptions): Axis {
  const arcs = [{ satellite: '', timeGpsS }];
  const [fromGpsS, toGpsS] = spanFrom(arcs, from, to);
  const range = [from ? fromGpsS : timeGpsS[0], to ? toGpsS : timeGpsS[timeGpsS.length - 1]] as const;
  return {
    ...TIME,
    ...(Boolean(from || to) && { range }),
    marks: Object.entries(marks).map(([label, time]) => ({ label, at: timeAmong(arcs, time) })),
  };
}

/** dTEC against time: a line for each station that sees one satellite, or with none named a line for each satellite. */
export function plotDtec(
  stations: Dtec | readonly Dtec[],
  options: TimeOptions & { readonly satellite?: string } = {},
): Figure {
  const [all, { satellite }] = [[stations].flat(), options];
  const everyArc = all.flatMap(({ arcs }) => arcs);
  const [fromGpsS, toGpsS] = spanFrom(everyArc, options.from, options.to);
  const series = all.flatMap(({ station, arcs }) =>
    arcs.flatMap(({ satellite: own, timeGpsS, dtecTecu, isEdge }) =>
      [1, 0].flatMap((edge): Series[] => {
        const isShown = (row: number): boolean =>
          timeGpsS[row] >= fromGpsS &&
          timeGpsS[row] <= toGpsS &&
          (isEdge[row] === edge || (edge === 1 && (isEdge[row - 1] === 1 || isEdge[row + 1] === 1)));
        const rows = satellite && own !== satellite ? [] : [...rowsWhere(timeGpsS.length, isShown)];
        const look = edge ? ({ name: 'end of an arc', style: 'faint' } as const) : { name: satellite ? station : own };
        return rows.length > 0
          ? [{ ...look, x: rows.map((row) => timeGpsS[row]), y: rows.map((row) => dtecTecu[row]) }]
          : [];
      }),
    ),
  );
  if (series.length === 0) throw nothingThere('dTEC', everyArc);
  const timesGpsS = Float64Array.from(series.flatMap(({ x }) => x as number[])).sort();
  return chart({
    title: options.title ?? `dTEC of ${satellite ?? 'every satellite'}`,
    basis: jointBasis(all),
    x: timeAxis(timesGpsS, { marks: options.marks }),
    panels: [{ y: `${all[0].settings.slant ? 'Slant dTEC' : 'dTEC'} (TECU)`, series }],
  });
}

/** A spectrogram, with time across and period up. */
export function plotSpectrogram(
  { basis, satellite, timeGpsS, periodMin, amplitudeTecu }: Spectrogram,
  options: TimeOptions = {},
): Figure {
  return colourGrid({
    title: options.title ?? `Spectrogram of ${satellite}`,
    basis,
    x: timeAxis(timeGpsS, options),
    y: { title: 'Period (min)', scale: 'log' },
    xValues: timeGpsS,
    yValues: periodMin,
    values: amplitudeTecu,
    colourTitle: 'Amplitude (TECU)',
  });
}

export interface KeogramPlotOptions extends TimeOptions {
  /** The value of the strongest colour. */
  readonly colourLimit?: number;
  /** Draws the path of something that is at distance zero at this time and moves at this speed, to hold against the stripes. */
  readonly guide?: { readonly at: string | number; readonly speedMS: number };
}

/** A keogram, with time across and distance up. */
export function plotKeogram(keogram: Keogram, options: KeogramPlotOptions = {}): Figure {
  const { basis, quantity, unit, origin, azimuthDeg, timeGpsS, distanceKm, values } = keogram;
  const place = `${Math.abs(origin.latDeg).toFixed(1)}° ${origin.latDeg < 0 ? 'S' : 'N'}, ${Math.abs(origin.lonDeg).toFixed(1)}° ${origin.lonDeg < 0 ? 'W' : 'E'}`;
  const guides = (options.guide && distanceKm.length > 0 ? [options.guide] : []).map(({ at, speedMS }): Series => {
    const [zeroGpsS, y] = [
      timeAmong([{ satellite: '', timeGpsS }], at),
      [distanceKm[0], distanceKm[distanceKm.length - 1]],
    ];
    return {
      name: `${speedMS.toFixed(0)} m/s`,
      x: y.map((km) => zeroGpsS + (1000 * km) / speedMS),
      y,
      style: 'dashed',
    };
  });
  return colourGrid({
    title: options.title ?? `Keogram of ${quantity}, from ${place}`,
    basis,
    x: timeAxis(timeGpsS, { from: timeGpsS[0], to: timeGpsS[timeGpsS.length - 1], ...options }),
    y: azimuthDeg === undefined ? 'Distance from that point (km)' : `Distance towards ${azimuthDeg.toFixed(0)}° (km)`,
    xValues: timeGpsS,
    yValues: distanceKm,
    values,
    colourTitle: `${quantity} (${unit})`,
    colourRange: fieldColours(quantity, values, options.colourLimit).range,
    series: guides,
  });
}

export interface WavePlotOptions {
  readonly basis: Basis;
  readonly title?: string;
  /** Of a simulated wave, to draw beside the estimates. */
  readonly truth?: Pick<WaveVelocity, 'speedMS' | 'azimuthDeg' | 'wavelengthKm'>;
}

/** Each measured velocity as a dot on a compass: the direction of travel, and the speed as the distance from the centre. */
export function plotVelocities(
  measurements: readonly WaveMeasurement[],
  options: WavePlotOptions & { readonly showsApparent?: boolean },
): Figure {
  const [waves, { basis, title = 'Where the waves go, and how fast', truth }] = [acceptedWaves(measurements), options];
  const measured = {
    name: 'over the ground',
    azimuthDeg: waves.map((one) => one.azimuthDeg),
    radius: waves.map((one) => one.speedMS),
  };
  const apparent = {
    name: 'as they seem',
    azimuthDeg: waves.map((one) => one.apparentAzimuthDeg),
    radius: waves.map((one) => one.apparentSpeedMS),
  };
  const known = truth && {
    name: 'true',
    azimuthDeg: [truth.azimuthDeg, truth.azimuthDeg],
    radius: [0, truth.speedMS],
    style: 'line' as const,
  };
  return polarChart({
    title,
    basis,
    radiusTitle: 'speed (m/s)',
    series: [...(options.showsApparent ? [apparent] : []), measured, ...(known ? [known] : [])],
  });
}

/** The speed, direction and wavelength of each window against time, with their errors. */
export function plotWaves(measurements: readonly WaveMeasurement[], options: WavePlotOptions): Figure {
  const { basis, title = 'Each window, with its errors of one σ', truth } = options;
  const waves = acceptedWaves(measurements).sort((a, b) => a.timeGpsS - b.timeGpsS);
  // Windows of one time are set a little apart, so that their error bars can be told.
  const x = waves.map(({ timeGpsS, satellite }) => timeGpsS + 30 * ((Number(satellite.slice(1)) % 32) - 16));
  const panel = (
    axisTitle: string,
    name: keyof NonNullable<typeof truth>,
    errorOf: (one: WaveVelocity) => number,
  ): Panel => {
    const [low, high] = [-1, 1].map((sign) => waves.map((one) => one[name] + sign * errorOf(one)));
    return {
      y: { title: axisTitle, marks: truth ? [{ at: truth[name], label: 'true' }] : [] },
      series: [{ name: 'windows', x, y: waves.map((one) => one[name]), interval: [low, high], style: 'dots' }],
    };
  };
  const panels = [
    panel('Speed (m/s)', 'speedMS', (one) => one.speedErrorMS),
    panel('Direction (°)', 'azimuthDeg', (one) => one.azimuthErrorDeg),
    panel('Wavelength (km)', 'wavelengthKm', (one) => one.wavelengthErrorKm),
  ];
  return chart({ title, basis, x: TIME, panels });
}
