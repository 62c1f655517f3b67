import { groupBy } from '../core/columns.js';
import { hourOfDay } from '../core/time.js';
import { percentOf } from '../stats/lists.js';
import type { Rotec } from '../tec/rotec.js';
import { WINDOW_SETTINGS } from '../tec/settings.js';
import { highestBySpan, type IndexLimits, threeIndices } from '../tec/three-indices.js';
import { detectEvents, type SigmaTable } from '../tec/windows.js';
import { HOUR, middleHours } from './axes.js';
import type { Captioned } from './caption.js';
import { type Axis, chart, type Panel, TIME } from './chart.js';
import type { Figure } from './figure.js';
import type { Series } from './series.js';

/** A dot for σ RoTEC in each window of a day, with the threshold. `topTecuMin` fixes the scale. */
export function plotSigma(
  table: SigmaTable,
  { topTecuMin, ...caption }: Captioned & { readonly topTecuMin?: number } = {},
): Figure {
  const { windows, settings } = table;
  const marks = [{ at: settings.thresholdTecuMin, label: 'threshold' }];
  const y: Axis = { title: 'σ RoTEC (TECU/min)', marks, ...(topTecuMin && { range: [0, topTecuMin] }) };
  const dots: Series = {
    name: 'σ',
    x: windows.map((one) => one.timeGpsS),
    y: windows.map((one) => one.sigmaRotecTecuMin),
    style: 'dots',
  };
  return chart({
    title: 'Every window of the day',
    basis: table,
    ...caption,
    x: TIME,
    panels: [{ y, series: [dots] }],
  });
}

/** The share of windows that are events in each hour, with a line for each length of window. Two thirds of a window must be filled. */
export function plotEventsByHour(
  rotec: Rotec,
  options: Captioned & { readonly windowsMin?: readonly number[]; readonly thresholdTecuMin?: number } = {},
): Figure {
  const { windowsMin = [WINDOW_SETTINGS.windowMin.default], thresholdTecuMin, ...caption } = options;
  const series = windowsMin.map((windowMin): Series => {
    const minWindowSamples = Math.max(2, Math.ceil((40 * windowMin) / rotec.intervalS));
    const { windows } = detectEvents(rotec, { windowMin, minWindowSamples, thresholdTecuMin });
    const byHour = groupBy(windows, ({ timeGpsS }) => Math.floor(hourOfDay(timeGpsS)));
    const y = middleHours().map((_, hour) => percentOf(byHour.get(hour) ?? [], ({ isEvent }) => isEvent));
    return { name: `${windowMin} min`, x: middleHours(), y };
  });
  const y: Axis = { title: 'Windows that are events (%)', range: [0, 100] };
  return chart({ title: 'Events through the day', basis: rotec, ...caption, x: HOUR, panels: [{ y, series }] });
}

/** σ RoTEC, ROTI and AATR through a day, each with its limit. Of several satellites, the highest is drawn. */
export function plotThreeIndices(rotec: Rotec, limits: IndexLimits): Figure {
  const panels = threeIndices(rotec).map((index): Panel => {
    const { name, windowS, limitName } = index;
    const highest = highestBySpan(index, windowS);
    const x = [...highest.keys()].map((startGpsS) => startGpsS + windowS / 2);
    return {
      y: { title: `${name} (TECU/min)`, marks: [{ at: limits[limitName], label: 'limit' }] },
      series: [{ name, x, y: [...highest.values()], style: name === 'AATR' ? 'bars' : 'line' }],
    };
  });
  return chart({ title: 'Three indices; of several satellites, the highest', basis: rotec, x: TIME, panels });
}
