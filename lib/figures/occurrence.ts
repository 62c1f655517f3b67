import { SEASONS } from '../climatology/calendar.js';
import { everyEvent, hourlyShares, ofAllStations } from '../climatology/hours.js';
import { eventsByCause, occurrenceRates, quietShares, type RateRow, type ShareRow } from '../climatology/occurrence.js';
import { type Study, varyStudy } from '../climatology/study.js';
import { DAY_S, parseGpsTime } from '../core/time.js';
import { cumulativePercent } from '../stats/distribution.js';
import { range } from '../stats/lists.js';
import { middleHours, yearAxis } from './axes.js';
import type { Captioned } from './caption.js';
import { type Axis, chart, type Panel } from './chart.js';
import type { Figure } from './figure.js';
import type { Series } from './series.js';
import { sunspotPanels } from './space-weather.js';

// How often a study has events, and when (section 4.2).

const CAUSES = [
  ['quiet', 'quiet'],
  ['spaceWeather', 'space weather'],
  ['unknown', 'unknown'],
] as const;
const YEAR_S = 365.25 * DAY_S;

const withoutIntervals = (study: Study): Study => varyStudy(study, { replicates: 0 });

/** The share of all events that came at or below each level of Kp and of |Dst| (Figure 4.9). */
export function plotEventsByActivity(study: Study, caption: Captioned = {}): Figure {
  const events = everyEvent(study);
  const panel = (title: string, at: number, x: number[], values: number[], style: Series['style']): Panel => ({
    x: { title, marks: [{ at, label: '' }] },
    y: { title: 'Events up to there (%)', range: [0, 102] },
    series: [{ name: 'events', x, y: cumulativePercent(values, x), style }],
  });
  const panels = [
    // A little above each third, as files round them.
    panel(
      'Kp',
      study.settings.maxKp,
      range(0.04, 9.1, 1 / 3),
      events.map(({ kp }) => kp),
      'steps',
    ),
    panel(
      '|Dst| (nT)',
      study.settings.maxDstNt,
      range(0, 250, 5),
      events.map(({ dstNt }) => Math.abs(dstNt)),
      'line',
    ),
  ];
  return chart({
    title: 'Events against geomagnetic activity',
    basis: study.basis,
    ...caption,
    x: '',
    columns: 2,
    panels,
  });
}

/** Each year's events at the first station, in quiet time and in space weather, over the sunspot number (Figure 4.10). */
export function plotEventsByCause(study: Study, caption: Captioned = {}): Figure {
  const {
    years,
    indices,
    basis,
    stations: [{ station }],
  } = study;
  const rows = eventsByCause(study).filter((row) => row.station === station);
  const bars = CAUSES.filter(([cause]) => cause === 'quiet' || rows.some((row) => row[cause] > 0)).map(
    ([cause, name]): Series => ({ name, x: years, y: rows.map((row) => row[cause]), style: 'bars' }),
  );
  const [fromGpsS, toGpsS] = [years[0], years[years.length - 1] + 1].map((year) => parseGpsTime(`${year}-01-01`));
  const sun = rows.some(({ quiet }) => Number.isFinite(quiet))
    ? sunspotPanels(indices, fromGpsS, toGpsS, (time) => years[0] - 0.5 + (time - fromGpsS) / YEAR_S)
    : [];
  const panels = [{ y: 'Events per satellite', series: bars }, ...sun];
  return chart({ title: `Events at ${station} over the solar cycle`, basis, ...caption, x: yearAxis(years), panels });
}

/** Each month's share of its year's quiet-time events, with a panel for each year (Figure 4.11). */
export function plotSharesByMonth(study: Study, caption: Captioned = {}): Figure {
  const rows = quietShares(withoutIntervals(study), 'month');
  const panels = study.years.map((year) => ({
    title: String(year),
    y: 'Share (%)',
    series: study.stations.map(({ station }): Series => {
      const own = rows.filter((row) => row.year === year && row.station === station);
      return {
        name: station,
        x: own.map(({ bin }) => Number(bin)),
        y: own.map(({ percent }) => percent),
        style: 'line+dots',
      };
    }),
  }));
  const x: Axis = { title: 'Month', range: [0.5, 12.5] };
  return chart({ title: "Each month's share of its year", basis: study.basis, ...caption, x, columns: 2, panels });
}

/** The number of quiet-time events in each season of each year (Figure 4.12). */
export function plotSeasons(study: Study, caption: Captioned = {}): Figure {
  const rows = ofAllStations(quietShares(withoutIntervals(study), 'season'));
  const series = SEASONS.map(
    (name): Series => ({
      name,
      x: study.years,
      y: rows.filter(({ bin }) => bin === name).map((row) => row.perSatellite),
      style: 'bars',
    }),
  );
  const panels = [{ y: 'Events per satellite', series }];
  return chart({
    title: 'The number of events in each season',
    basis: study.basis,
    ...caption,
    x: yearAxis(study.years),
    panels,
  });
}

/** Each season's quiet-time events by local time: a grey line for each year, and all years together (Figure 4.13). */
export function plotSharesByHour(study: Study, caption: Captioned = {}): Figure {
  const x = middleHours();
  const panels = SEASONS.map((season): Panel => {
    const { rows, pooledPercent } = hourlyShares(study, season);
    const single = study.years.map(
      (year): Series => ({
        name: 'single years',
        x,
        y: rows.filter((row) => row.year === year).map(({ percent }) => percent),
        style: 'faint',
      }),
    );
    return {
      title: season,
      y: { title: 'Share (%)', range: [0, 35] },
      series: [...single, { name: 'all years', x, y: pooledPercent, style: 'line+dots' }],
    };
  });
  return chart({
    title: 'Events by local time',
    basis: study.basis,
    ...caption,
    x: { title: 'Local time (h)', range: [0, 24] },
    columns: 2,
    panels,
  });
}

/** Year by year, the disturbed time and the shares of winter days and summer nights, with 95 % intervals. */
export function plotClimate(study: Study, caption: Captioned = {}): Figure {
  const curve = (name: string, rows: readonly (RateRow | ShareRow)[]): Series => ({
    ...{ name, x: study.years, y: rows.map(({ percent }) => percent), style: 'line+dots' },
    interval: [rows.map(({ lowPercent }) => lowPercent), rows.map(({ highPercent }) => highPercent)],
  });
  const kinds = ofAllStations(quietShares(study, 'kind'));
  const panels: Panel[] = [
    {
      y: { title: 'Disturbed time (%)', scale: 'log', range: [0.01, 100] },
      series: [curve('disturbed time', ofAllStations(occurrenceRates(study)))],
    },
    {
      y: { title: 'Share of quiet events (%)', range: [0, 100] },
      series: ['WD', 'SN'].map((kind) =>
        curve(
          kind,
          kinds.filter(({ bin }) => bin === kind),
        ),
      ),
    },
  ];
  return chart({
    title: 'The climate year by year, with 95 % intervals',
    basis: study.basis,
    ...caption,
    x: yearAxis(study.years),
    panels,
  });
}
