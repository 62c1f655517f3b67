import { coldEvents, isColdDay } from '../climatology/hours.js';
import type { DayHourMap, stripeSlope } from '../climatology/stripes.js';
import type { Study } from '../climatology/study.js';
import { sunriseSunsetHours } from '../climatology/terminator.js';
import { groupBy } from '../core/columns.js';
import { DAY_S } from '../core/time.js';
import { histogram } from '../stats/distribution.js';
import { extentOf } from '../stats/lists.js';
import { SIDEREAL_ADVANCE_S } from '../tec/sidereal.js';
import type { Captioned } from './caption.js';
import { chart, type Panel } from './chart.js';
import type { Figure } from './figure.js';
import { colourGrid } from './grid.js';

// Whether events keep time with the Sun or with the satellites (section 4.4.1).

/** The number of events in every window of a year, by day and hour (Figure 4.17). */
export function plotDayHourMap({ dayOfYear, hour, events }: DayHourMap, caption: Captioned = {}): Figure {
  return colourGrid({
    ...{ title: 'Quiet-time events through a year', ...caption, x: 'Day of the year', y: 'Local time (h)' },
    ...{ xValues: dayOfYear, yValues: hour, values: hour.map((_, slot) => events.map((day) => day[slot])) },
    ...{ colourTitle: 'Events in the window', colourRange: [0, 5] },
  });
}

/** How well the days of such a map match under each trial slope. */
export function plotStripeSlope(
  { slopeMinDay, trialsMinDay, correlations }: ReturnType<typeof stripeSlope>,
  caption: Captioned = {},
): Figure {
  const marks = [
    { at: -SIDEREAL_ADVANCE_S / 60, label: 'the GPS sky' },
    { at: 0, label: 'the Sun' },
  ];
  return chart({
    title: `The slope of the stripes${Number.isFinite(slopeMinDay) ? `: ${slopeMinDay} minutes a day` : ''}`,
    ...caption,
    x: { title: 'Trial slope (min/day)', marks },
    panels: [{ y: 'Mean correlation', series: [{ name: 'correlation', x: trialsMinDay, y: correlations }] }],
  });
}

/** The events of the cold months by local time, with the earliest and the latest sunrise and sunset (Figure 4.19). */
export function plotTerminator(study: Study, caption: Captioned = {}): Figure {
  const events = coldEvents(study);
  const suns = study.days
    .slice(0, 366)
    .filter((day) => isColdDay(study, day))
    .map(({ day }) => sunriseSunsetHours(study.stations[0].windows.position.latDeg, day * DAY_S));
  const marks = ['sunrise', 'sunset']
    .flatMap((name, i) => extentOf(suns.map((sun) => sun[i])).map((at, end) => ({ at, label: end ? '' : name })))
    .filter(({ at }) => Number.isFinite(at));
  const hourly = histogram(
    events.map(({ ippHour }) => ippHour),
    0.5,
    48,
  );
  const bins = groupBy(events, ({ ippHour }) => Math.floor(2 * ippHour));
  const largest = hourly.x.map((_, bin) => extentOf((bins.get(bin) ?? []).map((one) => one.sigmaRotecTecuMin))[1]);
  const panels: Panel[] = [
    { y: 'Events (%)', series: [{ name: 'share of events', ...hourly, style: 'bars' }] },
    { y: 'σ RoTEC (TECU/min)', series: [{ name: 'largest σ', x: hourly.x, y: largest, style: 'dots' }] },
  ];
  const x = { title: 'Local time at the pierce point (h)', range: [0, 24] as const, marks };
  return chart({ title: 'Events of the cold months, and the Sun', basis: study.basis, ...caption, x, panels });
}
