import { ofAllStations } from '../../climatology/hours.js';
import { DOURBES, ionosondeView } from '../../climatology/ionosonde.js';
import type { RateRow, ShareRow } from '../../climatology/occurrence.js';
import { type Grade, gradeJet, gradeMountains, gradeShares } from '../../climatology/proximity.js';
import type { DatedEstimate, ScatteredWindow } from '../../climatology/scattered.js';
import type { Sighting } from '../../climatology/sightings.js';
import type { Study } from '../../climatology/study.js';
import { groupBy } from '../../core/columns.js';
import type { Soundings } from '../../core/soundings.js';
import { formatGpsTime } from '../../core/time.js';
import type { Winds } from '../../core/winds.js';
import type { Case } from '../../store/cases.js';
import type { Row } from './row.js';

const eventRow = ({ timeGpsS, satellite, sigmaRotecTecuMin }: Sighting): Row => ({
  time: formatGpsTime(timeGpsS),
  satellite,
  'σ (TECU/min)': sigmaRotecTecuMin,
});

/** `occurrenceRates` with one row for each year, and the interval of the stations' mean (Table 4.2). */
export function rates(all: readonly RateRow[]): Row[] {
  const byYear = groupBy(all, ({ year }) => year);
  return ofAllStations(all).map(({ year, observedDays, percent, lowPercent, highPercent }) => ({
    year,
    'days observed': Math.round(10 * observedDays) / 10,
    ...Object.fromEntries((byYear.get(year) ?? []).map((row) => [`${row.station} (%)`, row.percent])),
    'from (%)': lowPercent,
    'to (%)': highPercent,
    note: Number.isNaN(percent) ? 'too little data' : '',
  }));
}

/** `quietShares` with one row for each year that has enough data (Tables 4.3 and 4.4). */
export function shares(all: readonly ShareRow[]): Row[] {
  const known = ofAllStations(all).filter(({ percent }) => Number.isFinite(percent));
  return [...groupBy(known, ({ year }) => year)].map(([year, own]) => {
    const cells = own.flatMap(({ bin, percent, lowPercent, highPercent }) => [
      [`${bin} (%)`, Math.round(10 * percent) / 10],
      [`${bin}, 95 % interval`, `${lowPercent.toFixed(0)} to ${highPercent.toFixed(0)}`],
    ]);
    return { year, ...Object.fromEntries(cells) };
  });
}

/** An estimate from the events among some windows, with its interval, beside the same from the others: its control. */
export function againstControl(
  windows: readonly ScatteredWindow[],
  estimate: (some: ScatteredWindow[]) => DatedEstimate,
): Row {
  const [events, control] = [true, false].map((wanted) =>
    estimate(windows.filter(({ isEvent }) => isEvent === wanted)),
  );
  const { value, low, high, windows: count, dates } = events;
  return { events: count, dates, value, '95 % from': low, to: high, control: control.value };
}

/** Some events with their grades against the jet stream and the mountains (Tables 4.7 and 4.8). */
export function gradedCases(
  cases: readonly Sighting[],
  winds: Winds,
  rules: Parameters<typeof gradeJet>[2] = {},
): Row[] {
  const [jet, mountains] = [gradeJet(cases, winds, rules), gradeMountains(cases, rules)];
  return cases.map((event, i) => ({ ...eventRow(event), 'jet stream': jet[i], mountains: mountains[i] }));
}

/** The share of each grade, in each of some named groups of pierce points that has any. */
export function grades(
  groups: Readonly<Record<string, readonly Sighting[]>>,
  grade: (some: readonly Sighting[]) => Grade[],
): Row[] {
  const filled = Object.entries(groups).filter(([, own]) => own.length > 0);
  return filled.map(([of, own]) => {
    const { graded, unknown, strongPercent, weakPercent, nonePercent } = gradeShares(grade(own));
    return { of, graded, unknown, 'strong (%)': strongPercent, 'weak (%)': weakPercent, 'none (%)': nonePercent };
  });
}

/** Some cases beside what an ionosonde saw. An asterisk says that the ray passed too far from it (Tables 4.10 and 4.11). */
export function soundedCases(
  { stations }: Study,
  cases: readonly Case[],
  soundings: Soundings | undefined,
  options: Parameters<typeof ionosondeView>[3] = {},
): Row[] {
  return cases.map((event) => {
    const view = ionosondeView(stations[0].windows.position, event, soundings ?? { position: DOURBES }, options);
    const { foEsMinMhz, foEsMaxMhz, spreadF, isENear, isFNear } = view;
    const layer = foEsMaxMhz === 0 ? 'none' : `${foEsMinMhz} to ${foEsMaxMhz}`;
    return {
      ...eventRow(event),
      'RoTEC, by the classifier': event.pattern ?? 'no record',
      'foEs (MHz)': (Number.isNaN(foEsMaxMhz) ? 'N.A.' : layer) + (isENear ? '' : '*'),
      'spread F': (spreadF === 'unknown' ? 'N.A.' : spreadF) + (isFNear ? '' : '*'),
    };
  });
}
