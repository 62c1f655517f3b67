import { type GeomagneticDays, isComplete } from '../archive/geomagnetic-days.js';
import type { Indices } from '../core/indices.js';
import type { Soundings } from '../core/soundings.js';
import { DAY_S } from '../core/time.js';
import { knownMean } from '../stats/distribution.js';
import { range } from '../stats/lists.js';
import { HOUR, middleHours } from './axes.js';
import type { Captioned } from './caption.js';
import { type Axis, chart, type Panel, TIME } from './chart.js';
import type { Figure } from './figure.js';
import { missingFigure } from './missing.js';

const KP: Axis = { title: 'Kp', range: [0, 9.5] };
/** One turn of the Sun. */
const ROTATION_S = 27 * DAY_S;

/** Kp over Dst: end to end if the dates are in a row, and else each date as a line over the hours of the day. */
export function plotGeomagnetic(days: GeomagneticDays, caption: Captioned = {}): Figure {
  const { basis, dates, timeGpsS: x, kp, dstNt } = days;
  if (!isComplete(days)) return missingFigure(`Kp and Dst of ${dates.join(', ')}`, caption.thesis);
  const about = { title: 'Geomagnetic indices', basis, ...caption };
  if (x.every((time, i) => i === 0 || time - x[i - 1] === 3600)) {
    const panels: Panel[] = [
      { y: KP, series: [{ name: 'Kp', x, y: kp, style: 'bars' }] },
      { y: 'Dst (nT)', series: [{ name: 'Dst', x, y: dstNt }] },
    ];
    return chart({ ...about, x: { ...TIME, title: 'UT' }, panels });
  }
  const panel = (y: Axis | string, values: Float64Array): Panel => ({
    y,
    series: dates.map((name, i) => ({ name, x: middleHours(), y: values.subarray(24 * i, 24 * i + 24) })),
  });
  return chart({ ...about, x: HOUR, panels: [panel(KP, kp), panel('Dst (nT)', dstNt)] });
}

/** The critical frequency of sporadic E in an ionosonde's record, with any marks across it. */
export function plotSporadicE(soundings: Soundings | undefined, marks: Axis['marks'] = []): Figure {
  if (!soundings?.foEsMhz) return missingFigure('an ionosonde day with foEs');
  const series = [{ name: 'foEs', x: soundings.timeGpsS, y: soundings.foEsMhz, style: 'dots' as const }];
  const top = Math.max(12, ...soundings.foEsMhz.filter((mhz) => mhz > 12));
  return chart({
    title: 'Sporadic E',
    basis: soundings,
    x: TIME,
    panels: [{ y: { title: 'foEs (MHz)', range: [0, top], marks }, series }],
  });
}

/** A panel with the mean sunspot number of each solar rotation, if it is known. `xOf` places a time on the figure's axis. */
export function sunspotPanels(
  indices: Indices,
  fromGpsS: number,
  toGpsS: number,
  xOf: (timeGpsS: number) => number,
): Panel[] {
  const starts = range(fromGpsS, toGpsS - ROTATION_S, ROTATION_S);
  const versions = (['sunspotsV1', 'sunspotsV2'] as const).map((name, i) => ({
    name: `sunspots, version ${i + 1}`,
    x: starts.map((start) => xOf(start + ROTATION_S / 2)),
    y: starts.map((start) => knownMean(indices.sampled(name, start, start + ROTATION_S, DAY_S).values)),
  }));
  const known = versions.find(({ y }) => y.some(Number.isFinite));
  return known ? [{ y: 'Sunspot number', series: [known] }] : [];
}
