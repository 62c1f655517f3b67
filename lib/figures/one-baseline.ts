import { formatGpsTime, hourOfDay } from '../core/time.js';
import type { Baseline } from '../positioning/baseline.js';
import type { ErrorWindow } from '../positioning/correlation.js';
import { doubleDifferences } from '../positioning/double-differences.js';
import { type PositionErrors, positionErrors } from '../positioning/position-errors.js';
import { NO_PDOP_LIMIT } from '../positioning/settings.js';
import { extentOf } from '../stats/lists.js';
import { HALF_WINDOW_S } from '../tec/settings.js';
import { HOUR } from './axes.js';
import type { Captioned } from './caption.js';
import { chart, type Panel, TIME } from './chart.js';
import type { Figure } from './figure.js';

// One baseline, from its ambiguities to its error (section 6.1).

type WithLimit = Captioned & { readonly maxPdop: number };

/** For each fixed arc, how far its two estimates lay from the whole numbers that it was given. */
export function plotAmbiguities(baseline: Baseline, caption: Captioned = {}): Figure {
  const misses = baseline.arcs.flatMap(({ integers }) => integers ?? []);
  const panel: Panel = {
    y: { title: 'L1, by the ionosphere-free phase (cycles)', range: [-0.5, 0.5] },
    series: [
      {
        name: 'arcs',
        x: misses.map((one) => one.wideMissCycles),
        y: misses.map((one) => one.narrowMissCycles),
        style: 'dots',
      },
    ],
  };
  const title = 'How near the estimates came to whole numbers';
  return chart({
    title,
    basis: baseline,
    ...caption,
    x: { title: 'Wide lane (cycles)', range: [-1, 1] },
    panels: [panel],
  });
}

/** The ionosphere that is left on L1 in every double difference, coloured by its reference satellite. */
export function plotDoubleDifferences(baseline: Baseline, caption: Captioned = {}): Figure {
  const series = doubleDifferences(baseline).map(({ reference, timeGpsS, delayM }) => ({
    name: `against ${reference}`,
    x: timeGpsS,
    y: delayM,
  }));
  const title = 'Residual ionosphere on L1, in every double difference';
  return chart({ title, basis: baseline, ...caption, x: TIME, panels: [{ y: 'Delay (m)', series }] });
}

/** The error of the rover's position in north, east and height. */
export function plotPositionErrors(errors: PositionErrors, caption: Captioned = {}): Figure {
  const panels = (['north', 'east', 'height'] as const).map((title) => ({
    title,
    y: 'Error (m)',
    series: [{ name: 'error', x: errors.timeGpsS, y: errors[`${title}M`] }],
  }));
  return chart({ title: 'The ionospheric positioning error', basis: errors, ...caption, x: TIME, panels });
}

/** The length of the error at every epoch, whatever its geometry, over the two dilutions of precision (Figure 6.2). */
export function plotDop(baseline: Baseline, { maxPdop, ...caption }: WithLimit): Figure {
  const { timeGpsS: x, distanceM, pdop, rdop } = positionErrors(baseline, { maxPdop: NO_PDOP_LIMIT });
  const panels: Panel[] = [
    { y: { title: 'ΔB (m)', scale: 'log' }, series: [{ name: 'ΔB', x, y: distanceM }] },
    {
      y: { title: 'DOP', scale: 'log', marks: [{ at: maxPdop, label: 'limit' }] },
      series: [
        { name: 'PDOP', x, y: pdop },
        { name: 'RDOP', x, y: rdop },
      ],
    },
  ];
  return chart({ title: 'The error follows the geometry', basis: baseline, ...caption, x: TIME, panels });
}

/** One baseline's error on some days, before and after the epochs of poor geometry are left out (Figure 6.3). */
export function plotDopFilter(days: readonly Baseline[], { maxPdop, ...caption }: WithLimit): Figure {
  const [all, kept] = [NO_PDOP_LIMIT, maxPdop].map((limit) =>
    days.map((day) => positionErrors(day, { maxPdop: limit })),
  );
  // Both panels get one scale, which a peak of the geometry may overshoot.
  const top = 1.5 * extentOf(...kept.map(({ distanceM }) => distanceM))[1];
  const panel = (title: string, own: readonly PositionErrors[]): Panel => ({
    title,
    y: { title: 'ΔB (m)', range: [0, top] },
    series: own.map(({ timeGpsS, distanceM }, i) => ({
      ...{ name: formatGpsTime(days[i].epochsGpsS[0]).slice(0, 10), style: 'dots' },
      ...{ x: timeGpsS.map(hourOfDay), y: distanceM },
    })),
  });
  return chart({
    title: 'The DOP filter',
    basis: days[0],
    ...caption,
    x: HOUR,
    panels: [panel('All epochs', all), panel(`PDOP ≤ ${maxPdop}`, kept)],
  });
}

/** A baseline's error in each window, beside what `regularErrors` foretold of it. */
export function plotRegularError(
  windows: readonly ErrorWindow[],
  regularM: ReadonlyMap<number, number>,
  caption: Captioned = {},
): Figure {
  const x = windows.map(({ timeGpsS }) => timeGpsS + HALF_WINDOW_S);
  const series = [
    { name: 'measured', x, y: windows.map(({ medianM }) => 1000 * medianM) },
    { name: 'regular error', x, y: windows.map(({ timeGpsS }) => 1000 * (regularM.get(timeGpsS) ?? Number.NaN)) },
  ];
  return chart({
    title: 'The error, and its regular part',
    ...caption,
    x: TIME,
    panels: [{ y: 'ΔB/PDOP (mm)', series }],
  });
}
