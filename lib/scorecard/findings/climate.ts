import { amplitudePercent } from '../../climatology/amplitude.js';
import { SEASONS } from '../../climatology/calendar.js';
import { coldEvents, everyEvent, hourlyShares, ofAllStations } from '../../climatology/hours.js';
import { occurrenceRates, quietShares } from '../../climatology/occurrence.js';
import { PATTERNS } from '../../climatology/pattern.js';
import { gradeJet, gradeMountains, gradeShares } from '../../climatology/proximity.js';
import { medianByDate, type ScatteredDays } from '../../climatology/scattered.js';
import { listSightings, northwardPercent, type Sighting } from '../../climatology/sightings.js';
import { type Study, varyStudy } from '../../climatology/study.js';
import type { Winds } from '../../core/winds.js';
import { cumulativePercent, histogram, knownMedian } from '../../stats/distribution.js';
import { percentOf, range } from '../../stats/lists.js';
import { basisWithWinds, type Case } from '../../store/cases.js';
import { type Finding, orMissing } from '../rows.js';

type Cases<One> = Readonly<Record<'strongest' | 'random', readonly One[]>>;

const GET_DECADE = 'npx ionobook fetch thesis, then npx ionobook process';
const THESIS_STATIONS = 'BRUS,DENT,DOUR';
const MIN_REAL_EVENTS = 30;
const MIN_WINTER_EVENTS = 100;
const CASES = 20;

/** The middle of the fullest bin, and its share. */
function peakOf({ x, y }: { x: readonly number[]; y: readonly number[] }): [at: number, share: number] {
  const share = Math.max(...y);
  return [x[y.indexOf(share)] ?? Number.NaN, share];
}

const hoursOf = (events: readonly Sighting[]): number[] => events.map(({ ippHour }) => ippHour);

/** Tables 4.2 to 4.4, and Figures 4.9 and 4.13. They are missing unless the study has all of 2002 to 2011. */
export function occurrence(given: Study): Finding[] {
  const study = varyStudy(given, { replicates: 0 });
  const { basis } = study;
  const decade = (rows: readonly { year: number; percent: number }[]): number[] =>
    range(2002, 2011).map((wanted) => rows.find(({ year }) => year === wanted)?.percent ?? Number.NaN);
  const [rates, events] = [occurrenceRates(study), everyEvent(study)];
  const isWhole = decade(ofAllStations(rates)).every(Number.isFinite);
  const ifWhole = (values: number[]): number[] => values.map((value) => (isWhole ? value : Number.NaN));
  const shares = (split: 'season' | 'kind', bins: readonly string[]): number[] => {
    const rows = ofAllStations(quietShares(study, split));
    return bins.flatMap((wanted) => decade(rows.filter(({ bin }) => bin === wanted)));
  };
  // Table 4.2 also has a column for each of the thesis's stations.
  const names = study.stations.map(({ station }) => station);
  const columns = ['mean', ...(names.join() === THESIS_STATIONS ? names : [])];
  const calm = [
    ...cumulativePercent(
      events.map(({ kp }) => kp),
      [4],
    ),
    ...cumulativePercent(
      events.map(({ dstNt }) => Math.abs(dstNt)),
      [50],
    ),
  ];
  return orMissing(GET_DECADE, [
    {
      id: 'table-4.2',
      basis,
      value: columns.flatMap((name) => decade(rates.filter(({ station }) => station === name))),
    },
    { id: 'figure-4.9', basis, value: ifWhole(calm) },
    { id: 'table-4.3', basis, value: shares('season', SEASONS) },
    {
      id: 'figure-4.13',
      basis,
      value: ifWhole(peakOf({ x: range(0.5, 24), y: hourlyShares(study, 'winter').pooledPercent })),
    },
    { id: 'table-4.4', basis, value: shares('kind', ['WD', 'SN']) },
  ]);
}

/** The hours and the tracks of winter events, if the days are real and have 30 events on winter days. */
export function scatteredDays({ basis, windows }: ScatteredDays): Finding[] {
  const events = windows.filter(({ months, isEvent }) => months === 'winter' && isEvent);
  const byDay = events.filter(({ kind }) => kind === 'WD');
  if (basis.evidence !== 'observed' || byDay.length < MIN_REAL_EVENTS) return [];
  const peak = peakOf(histogram(hoursOf(events), 1, 24));
  return [
    { id: 'figure-4.13', basis, value: peak },
    { id: 'figure-4.19', basis, value: peak[0] },
    { id: 'text-4.4-northward', basis, value: percentOf(byDay, ({ isNorthward }) => isNorthward) },
  ];
}

/** The median amplitude of winter daytime events by both definitions, if the days are real and have so many events. */
export function scatteredAmplitudes({ basis, windows }: ScatteredDays, leastEvents: number): Finding[] {
  const events = windows.filter(({ kind, isEvent }) => kind === 'WD' && isEvent);
  const median = (form: 'span' | 'deviation'): number =>
    medianByDate(events, (event: Sighting) => amplitudePercent(event, form)).value;
  if (basis.evidence !== 'observed' || events.length < leastEvents) return [];
  return [
    { id: 'figure-4.14', basis, value: median('span') },
    { id: 'figure-4.16', basis, value: median('deviation') },
  ];
}

/** Figures 4.14 to 4.16, each from so many events or more. */
export function amplitudes(study: Study, leastEvents: number): Finding[] {
  const [{ basis }, events] = [study, listSightings(study, { weather: 'quiet' }).filter((one) => one.vtecMeanTecu > 0)];
  const median = (wanted: string, measure: (event: Sighting) => number, [first, last] = [2002, 2011]): number =>
    knownMedian(
      events.filter(({ kind, day }) => kind === wanted && day.year >= first && day.year <= last).map(measure),
      leastEvents,
    );
  const span = (event: Sighting): number => amplitudePercent(event);
  return orMissing(GET_DECADE, [
    { id: 'figure-4.14', basis, value: [median('WD', span), median('SN', span, [2006, 2009])] },
    { id: 'figure-4.15', basis, value: median('WD', ({ vtecMeanTecu }) => vtecMeanTecu, [2006, 2009]) },
    { id: 'figure-4.16', basis, value: median('WD', (event) => amplitudePercent(event, 'deviation')) },
  ]);
}

/** Section 4.4.1: the stripes, the tracks, the hours and the graded cases. All but the first need 100 events. */
export function winterDays(
  study: Study,
  {
    slopeMinDay,
    cases,
    winds,
    ...rules
  }: { slopeMinDay: number; cases: Cases<Sighting>; winds: Winds; jetSpeedMS?: number; reachKm?: number },
): Finding[] {
  const [{ basis }, windBasis] = [study, basisWithWinds(study, winds)];
  const events = listSightings(study, { weather: 'quiet', kind: 'WD' });
  const enough = (value: number): number => (events.length >= MIN_WINTER_EVENTS ? value : Number.NaN);
  const shares = (own: readonly Sighting[]): number[] =>
    [gradeJet(own, winds, rules), gradeMountains(own, rules)]
      .map(gradeShares)
      .flatMap(({ strongPercent, weakPercent }) => [enough(strongPercent), enough(weakPercent)]);
  return orMissing(GET_DECADE, [
    { id: 'figure-4.17', basis, value: slopeMinDay },
    { id: 'text-4.4-northward', basis, value: enough(northwardPercent(events)) },
    { id: 'figure-4.19', basis, value: enough(peakOf(histogram(hoursOf(coldEvents(study)), 0.5, 48))[0]) },
    { id: 'table-4.7', basis: windBasis, value: shares(cases.strongest) },
    { id: 'table-4.8', basis: windBasis, value: shares(cases.random) },
    { id: 'appendix-B', basis: windBasis, value: enough(cases.strongest.length + cases.random.length) },
  ]);
}

/** Section 4.4.2: the numbers of events, and the patterns of twenty cases. */
export function summerNights(study: Study, { strongest, random }: Cases<Case>): Finding[] {
  const { basis } = study;
  const enough = (value: number): number => (strongest.length + random.length === CASES ? value : Number.NaN);
  const tally = (own: readonly Case[]): number[] =>
    PATTERNS.map((wanted) =>
      own.every(({ pattern }) => pattern) ? enough(own.filter(({ pattern }) => pattern === wanted).length) : Number.NaN,
    );
  const counts = (['WD', 'SN'] as const).map((kind) => listSightings(study, { weather: 'quiet', kind }).length);
  return orMissing(GET_DECADE, [
    { id: 'figure-4.21', basis, value: counts.map(enough) },
    { id: 'table-4.10', basis, value: tally(strongest) },
    { id: 'table-4.11', basis, value: tally(random) },
    { id: 'appendix-C', basis, value: enough(CASES) },
  ]);
}
