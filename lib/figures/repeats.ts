import type { Repeats } from '../archive/load-pair.js';
import type { Runs } from '../archive/runs.js';
import { jointBasis } from '../core/basis.js';
import { DAY_S, dateOfDay, HOUR_S } from '../core/time.js';
import { knownMedian } from '../stats/distribution.js';
import { extentOf, largestBy, range } from '../stats/lists.js';
import { regress } from '../stats/regression.js';
import { runningMean } from '../stats/series.js';
import type { Rotec } from '../tec/rotec.js';
import { nextDayCorrelations, SIDEREAL_ADVANCE_S } from '../tec/sidereal.js';
import { curveWithin, ROTEC_AXIS, type SpanGpsS, spanOf } from './arcs.js';
import type { Captioned } from './caption.js';
import { chart, TIME } from './chart.js';
import type { Figure } from './figure.js';
import { blankFigure } from './missing.js';
import type { Series } from './series.js';

// Multipath comes back with the satellites each day, and the ionosphere does not.

export interface SiderealOptions extends Captioned {
  /** The hour on either side of this is shown. By default, the first day's longest arc. */
  readonly event?: { readonly satellite: string; readonly timeGpsS: number };
  readonly smoothingEpochs?: number;
}

const SIDEREAL_DAY_S = DAY_S - SIDEREAL_ADVANCE_S;
const MAX_PAIRS_OF_DAYS = 4;

/** One pass of a satellite on several days, shifted so that it stands at the same place in the sky on all. */
export function plotSiderealDays(
  days: readonly Rotec[],
  { event, smoothingEpochs = 1, ...caption }: SiderealOptions = {},
): Figure {
  const longest = largestBy(days[0]?.arcs ?? [], ({ timeGpsS }) => timeGpsS.length);
  if (!longest || days.length < 2)
    return blankFigure({ title: 'the multipath test, which needs one pass on days in a row' });
  const { satellite } = event ?? longest;
  const span: SpanGpsS = event ? [event.timeGpsS - HOUR_S, event.timeGpsS + 1.25 * HOUR_S] : spanOf(longest);
  const middleGpsS = (span[0] + span[1]) / 2;
  const series = days.flatMap(({ arcs }) =>
    arcs
      .filter((arc) => arc.satellite === satellite)
      .flatMap(({ timeGpsS, rotecTecuMin }) => {
        const shiftS = SIDEREAL_DAY_S * Math.round((timeGpsS[timeGpsS.length >> 1] - middleGpsS) / SIDEREAL_DAY_S);
        const date = dateOfDay(Math.floor((middleGpsS + shiftS) / DAY_S));
        return curveWithin(
          date,
          timeGpsS.map((time) => time - shiftS),
          runningMean(rotecTecuMin, smoothingEpochs),
          span,
        );
      }),
  );
  const title = `${satellite} at ${days[0].station} on days in a row, shifted by sidereal days`;
  return chart({ title, basis: jointBasis(days), ...caption, x: TIME, panels: [{ y: ROTEC_AXIS, series }] });
}

/** For each station, how well RoTEC matches the next day's under each shift in time: the median over its arcs. */
export function plotNextDayCorrelation({ basis, runs }: Runs, caption: Captioned = {}): Figure {
  const x = range(0, 480, 30);
  const series = runs.map((days): Series => {
    const laterDays = days.slice(1, 1 + MAX_PAIRS_OF_DAYS);
    const y = x.map((advanceS) =>
      knownMedian(laterDays.flatMap((next, i) => nextDayCorrelations(days[i], next, advanceS))),
    );
    return { name: days[0].station, x, y, style: 'line+dots' };
  });
  return chart({
    ...{ title: 'Correlation of RoTEC from one day to the next', basis, ...caption },
    x: { title: 'Shift (s)', marks: [{ at: SIDEREAL_ADVANCE_S, label: 'sidereal' }] },
    panels: [{ y: 'Median correlation', series }],
  });
}

/** How much of a baseline's double differences repeats the next day, against its length, with a fitted line (Figure 6.1). */
export function plotRepeats({ basis, lengthKm, correlation }: Repeats, caption: Captioned = {}): Figure {
  const series: Series[] = [{ name: 'baselines', x: lengthKm, y: correlation, style: 'dots' }];
  if (new Set(lengthKm).size > 2) {
    const [intercept, slope] = regress(
      lengthKm.map((km) => [1, km]),
      correlation,
    ).coefficients;
    series.push({ name: 'line', x: extentOf(lengthKm), y: extentOf(lengthKm).map((km) => intercept + slope * km) });
  }
  const panels = [{ y: { title: 'Correlation r', range: [0, 1] as const }, series }];
  return chart({ title: 'What repeats from one day to the next', basis, ...caption, x: 'Length (km)', panels });
}
