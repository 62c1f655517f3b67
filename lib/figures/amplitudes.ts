import { amplitudePercent } from '../climatology/amplitude.js';
import type { Sighting } from '../climatology/sightings.js';
import { groupBy } from '../core/columns.js';
import { histogram } from '../stats/distribution.js';
import { extentOf } from '../stats/lists.js';
import { yearAxis } from './axes.js';
import type { Captioned } from './caption.js';
import { type Axis, chart, type Panel } from './chart.js';
import type { Figure } from './figure.js';

export interface AmplitudeOptions extends Captioned {
  /** A year with fewer events of a kind is left out. */
  readonly minEvents?: number;
}

const KINDS = ['WD', 'SN'];
const TOP_PERCENT = { span: 50, deviation: 15 };
const BINS = 25;

function ofKind(events: readonly Sighting[], wanted: string, minEvents: number): Sighting[] {
  const years = groupBy(
    events.filter(({ kind, vtecMeanTecu }) => kind === wanted && vtecMeanTecu > 0),
    ({ day }) => day.year,
  );
  return [...years.values()].filter(({ length }) => length >= minEvents).flat();
}

function boxPanels(
  events: readonly Sighting[],
  minEvents: number,
  y: Axis | string,
  measure: (event: Sighting) => number,
): Panel[] {
  const x = events.length > 0 ? yearAxis(extentOf(events.map(({ day }) => day.year))) : 'Year';
  return KINDS.map((kind) => {
    const own = ofKind(events, kind, minEvents);
    return {
      title: kind,
      x,
      y,
      series: [{ name: kind, x: own.map(({ day }) => day.year), y: own.map(measure), style: 'box' }],
    };
  });
}

/** The amplitudes of winter daytime and summer night events: their histograms, and a box for each year (Figures 4.14 and 4.16). */
export function plotAmplitudes(
  events: readonly Sighting[],
  { form = 'span', minEvents = 5, ...caption }: AmplitudeOptions & { readonly form?: 'span' | 'deviation' } = {},
): Figure {
  const [top, measure] = [TOP_PERCENT[form], (event: Sighting): number => amplitudePercent(event, form)];
  const histograms = KINDS.map(
    (kind): Panel => ({
      ...{ title: kind, x: 'Amplitude (%)', y: 'Events (%)' },
      series: [
        { name: kind, ...histogram(ofKind(events, kind, minEvents).map(measure), top / BINS, BINS), style: 'bars' },
      ],
    }),
  );
  const panels = [...histograms, ...boxPanels(events, minEvents, { title: 'Amplitude (%)', range: [0, top] }, measure)];
  return chart({ title: `Amplitude as ${form} over mean`, ...caption, x: '', columns: 2, panels });
}

/** The mean VTEC under those events, as a box for each year (Figure 4.15). */
export function plotBackground(
  events: readonly Sighting[],
  { minEvents = 5, ...caption }: AmplitudeOptions = {},
): Figure {
  const panels = boxPanels(events, minEvents, 'Mean VTEC (TECU)', ({ vtecMeanTecu }) => vtecMeanTecu);
  return chart({ title: 'VTEC under the events', ...caption, x: '', columns: 2, panels });
}
