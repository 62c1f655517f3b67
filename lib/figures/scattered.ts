import { amplitudePercent } from '../climatology/amplitude.js';
import type { ScatteredDays, ScatteredWindow } from '../climatology/scattered.js';
import type { Sighting } from '../climatology/sightings.js';
import { groupBy } from '../core/columns.js';
import { histogram, knownMedian, knownQuantile } from '../stats/distribution.js';
import type { Captioned } from './caption.js';
import { type Axis, chart } from './chart.js';
import type { Figure } from './figure.js';
import type { Series } from './series.js';

interface Quantity {
  readonly axis: Axis;
  readonly binWidth: number;
  readonly bins: number;
  of(window: Sighting): number;
}

const QUANTITIES: Readonly<Record<'local time' | 'heading' | 'elevation' | 'amplitude' | 'VTEC', Quantity>> = {
  'local time': {
    axis: { title: 'Local time at the pierce point (h)', range: [0, 24] },
    ...{ binWidth: 1, bins: 24, of: ({ ippHour }: Sighting): number => ippHour },
  },
  heading: {
    // From west to west, so that the northward half is in one piece.
    axis: {
      title: 'Heading of the pierce point (° clockwise from west)',
      range: [0, 360],
      marks: [
        { at: 90, label: 'north' },
        { at: 180, label: 'east' },
        { at: 270, label: 'south' },
      ],
    },
    ...{ binWidth: 30, bins: 12, of: ({ headingDeg }: Sighting): number => (headingDeg + 90) % 360 },
  },
  elevation: {
    axis: { title: 'Elevation (°)', range: [0, 90] },
    ...{ binWidth: 10, bins: 9, of: ({ elevationDeg }: Sighting): number => elevationDeg },
  },
  amplitude: {
    axis: { title: 'Amplitude: span of VTEC over its mean (%)', range: [0, 40] },
    ...{ binWidth: 2, bins: 20, of: (window: Sighting): number => amplitudePercent(window) },
  },
  VTEC: {
    axis: { title: 'VTEC (TECU)', range: [0, 60] },
    ...{ binWidth: 3, bins: 20, of: ({ vtecMeanTecu }: Sighting): number => vtecMeanTecu },
  },
};
/** A bin with fewer windows gets no percentile. */
const MIN_WINDOWS = 20;
const MONTHS = ['Jan', 'Apr', 'Jul', 'Oct'];

/** When in the year each station-day of a sample lies, and whether it had an event. */
export function plotDays({ days, windows, basis }: ScatteredDays): Figure {
  const keyOf = ({ station, date }: { station: string; date: string }): string => `${station} ${date}`;
  const byDay = groupBy(windows, keyOf);
  const dots = (name: string, hasEvent: boolean): Series => {
    const own = days.filter((day) => (byDay.get(keyOf(day)) ?? []).some(({ isEvent }) => isEvent) === hasEvent);
    const dayOfYear = ({ date }: { date: string }): number =>
      1 + (Date.parse(date) - Date.parse(date.slice(0, 4))) / 86_400_000;
    return { name, x: own.map(dayOfYear), y: own.map(({ latDeg }) => latDeg), style: 'dots' };
  };
  return chart({
    title: `${days.length} station-days on ${new Set(days.map(({ date }) => date)).size} dates`,
    basis,
    x: { title: 'Day of the year', range: [-8, 372], marks: MONTHS.map((label, i) => ({ at: 1 + 91 * i, label })) },
    panels: [{ y: 'Latitude of the station (°)', series: [dots('with no event', false), dots('with events', true)] }],
  });
}

/** How events are spread over a quantity, beside the windows that are no event: the control. */
export function plotEventsBy(
  quantity: keyof typeof QUANTITIES,
  windows: readonly Sighting[],
  { title = `Events by ${quantity}, beside the other windows`, ...caption }: Captioned,
): Figure {
  const { axis, binWidth, bins, of } = QUANTITIES[quantity];
  const series = [false, true].map((isEvent): Series => {
    const own = windows.filter((window) => window.isEvent === isEvent);
    const name = `${own.length} ${isEvent ? 'events' : 'other windows'}`;
    return { name, ...histogram(own.map(of), binWidth, bins), style: 'bars' };
  });
  return chart({ ...caption, title, x: axis, panels: [{ y: 'Share of its group (%)', series }] });
}

/** The median and the 95th percentile of σ RoTEC against a quantity, for some named groups of windows. */
export function plotSigmaBy(
  quantity: keyof typeof QUANTITIES,
  groups: Readonly<Record<string, readonly Sighting[]>>,
  { title = `σ RoTEC by ${quantity}`, ...caption }: Captioned,
): Figure {
  const { axis, binWidth, bins, of } = QUANTITIES[quantity];
  const x = Array.from({ length: bins }, (_, bin) => (bin + 0.5) * binWidth);
  const lines = (share: number): Series[] =>
    Object.entries(groups).map(([name, windows]) => {
      const binned = groupBy(windows, (window) => Math.floor(of(window) / binWidth));
      const sigmas = x.map((_, bin) => (binned.get(bin) ?? []).map((window) => window.sigmaRotecTecuMin));
      const y = sigmas.map((own) => (own.length >= MIN_WINDOWS ? knownQuantile(own, share) : Number.NaN));
      return { name, x, y, style: 'line+dots' };
    });
  const panels = [
    { title: 'The median window', y: 'σ (TECU/min)', series: lines(0.5) },
    { title: 'The 95th percentile', y: 'σ (TECU/min)', series: lines(0.95) },
  ];
  return chart({ ...caption, title, x: axis, panels });
}

/** A box of σ RoTEC for each station, from the quietest to the noisiest. */
export function plotNoiseFloor(
  windows: readonly Pick<Sighting, 'station' | 'sigmaRotecTecuMin'>[],
  { title = 'σ RoTEC at each station', thresholdTecuMin, ...caption }: Captioned & { thresholdTecuMin: number },
): Figure {
  const boxes = [...groupBy(windows, ({ station }) => station)]
    .map(([name, own]): Series => ({ name, y: own.map((window) => window.sigmaRotecTecuMin), style: 'box' }))
    .sort((a, b) => knownMedian(a.y) - knownMedian(b.y));
  const y: Axis = {
    title: 'σ RoTEC (TECU/min)',
    range: [0, 1.2 * thresholdTecuMin],
    marks: [{ at: thresholdTecuMin, label: 'threshold' }],
  };
  const figure = chart({ ...caption, title, x: 'Station', panels: [{ y, series: boxes }] });
  // The axis tells the stations apart, so colours would only distract. Names such as 0221 are no numbers.
  const data = figure.data.map((trace) => ({ ...trace, marker: figure.data[0].marker }));
  return { data, layout: { ...figure.layout, xaxis: { ...(figure.layout.xaxis as object), type: 'category' } } };
}

/** The median VTEC of each hour, for each station-day of a sample, by season. */
export function plotDailyVtec({ windows, basis }: ScatteredDays): Figure {
  const x = Array.from({ length: 24 }, (_, hour) => hour + 0.5);
  const curveOf = (own: readonly ScatteredWindow[]): number[] => {
    const byHour = groupBy(own, ({ ippHour }) => Math.floor(ippHour));
    return x.map((_, hour) => knownMedian((byHour.get(hour) ?? []).map(({ vtecMeanTecu }) => vtecMeanTecu)));
  };
  const top =
    1.1 *
    knownQuantile(
      windows.map(({ vtecMeanTecu }) => vtecMeanTecu),
      0.995,
    );
  const panels = (['winter', 'between', 'summer'] as const).map((months, i) => {
    const own = windows.filter((window) => window.months === months);
    const days = [...groupBy(own, ({ station, date }) => `${station} ${date}`).values()];
    const single = days.map((day): Series => ({ name: 'single days', x, y: curveOf(day), style: 'faint' }));
    return {
      title: months === 'between' ? 'spring and autumn' : months,
      y: { title: i === 0 ? 'VTEC (TECU)' : '', range: [0, top] as const },
      series: [...single, { name: 'median', x, y: curveOf(own) }],
    };
  });
  return chart({
    title: 'VTEC through the day',
    basis,
    x: { title: 'Local time (h)', range: [0, 24] },
    columns: 3,
    panels,
  });
}
