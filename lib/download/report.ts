import { groupBy } from '../core/columns.js';
import { counted, printable, shortList } from '../core/errors.js';
import { LAST_YEAR_OF_FLARE_LISTS } from '../core/index-records.js';
import { daysFrom, describeDays } from '../core/time.js';
import type { Fault, Outcome, Plan } from './download.js';
import { subjectOf, type Want } from './wanted.js';

export function describeBytes(bytes: number): string {
  const [unit, size] = bytes >= 1e9 ? ['GB', 1e9] : bytes >= 1e6 ? ['MB', 1e6] : ['kB', 1e3];
  return `${Number((bytes / size).toPrecision(2))} ${unit}`;
}

/** A heading and a line for each station or product, or nothing if there are no wants. */
function listing(heading: string, wants: readonly Want[]): string[] {
  const lines = [...groupBy(wants, subjectOf)].map(([subject, own]) => {
    const days = own.flatMap((want) => daysFrom(want.days));
    return `  ${subject}, ${counted(own.length, 'file')}: ${describeDays(days)}`;
  });
  return lines.length > 0 ? [heading, ...lines] : [];
}

function longNameHint(wants: readonly Want[]): string[] {
  const stations = [...new Set(wants.map(subjectOf))];
  const hint = `RINEX 3 files and some archives go by a station's long name, and are not asked for ${shortList(stations)}.`;
  const remedy = `Add two digits and the country's code, as in --station ${stations[0]}00CCC; BRUX is BRUX00BEL.`;
  return stations.length > 0 ? [`${hint} ${remedy}`] : [];
}

function fluxNote(lacking: readonly Want[]): string[] {
  const days = lacking.filter(({ product }) => product === 'dailyXray').length;
  const cause = `The lists of flares end in ${LAST_YEAR_OF_FLARE_LISTS}, and there is no X-ray flux for ${counted(days, 'later day')}`;
  return days > 0 ? [`${cause}, so statistics cannot leave out their flares. See docs/indices.md.`] : [];
}

export function describePlan({ folder, present, withoutMirror, pending, ...plan }: Plan): string[] {
  const wants = pending.map(({ want }) => want);
  const size = describeBytes(plan.roughBytes);
  const hosts = new Set(pending.flatMap(({ addresses }) => addresses.map(({ url }) => new URL(url).host)));
  return [
    ...(present.length > 0 ? [`Already in ${folder}: ${counted(present.length, 'file')}.`] : []),
    ...listing('No mirror is set for:', withoutMirror),
    ...fluxNote(withoutMirror),
    ...listing(`To download into ${folder}: ${counted(wants.length, 'file')}, roughly ${size}.`, wants),
    ...(hosts.size > 0 ? [`From: ${[...hosts].join(', ')}.`] : []),
    ...longNameHint(plan.lackingLongName),
  ];
}

export function troubles(faults: readonly Fault[]): string[] {
  const kinds = groupBy(
    faults,
    ({ url, reason }) => `${new URL(url).host} ${reason.replace(/\d{4}-\d\d-\d\d|line \d+/g, '')}`,
  );
  const lines = [...kinds.values()].map(([{ url, reason }, ...more]) =>
    printable(`  ${url}: ${reason}${more.length > 0 ? ` (and ${more.length} more like it)` : ''}.`),
  );
  return lines.length > 0 ? ['Addresses that were passed over:', ...lines] : [];
}

export function describeOutcomes(outcomes: readonly Outcome[], plan: Pick<Plan, 'lackingLongName'>): string[] {
  const wantsOf = (some: readonly Outcome[]): Want[] => some.map(({ want }) => want);
  const [got, missing, failed] = (['downloaded', 'missing', 'failed'] as const).map((wanted) =>
    outcomes.filter(({ result }) => result === wanted),
  );
  const shortfalls = groupBy(
    outcomes.filter(({ shortfall }) => shortfall),
    ({ shortfall }) => shortfall,
  );
  const shortNamed = new Set(plan.lackingLongName);
  return [
    `Downloaded ${counted(got.length, 'file')}, ${describeBytes(got.reduce((sum, { bytes }) => sum + bytes, 0))}.`,
    ...troubles(outcomes.flatMap(({ faults }) => faults)),
    ...[...shortfalls].flatMap(([shortfall, own]) => listing(`Kept, but with ${shortfall}:`, wantsOf(own))),
    ...listing('Missing from every mirror:', wantsOf(missing)),
    ...listing('Failed:', wantsOf(failed)),
    ...longNameHint(wantsOf([...missing, ...failed]).filter((want) => shortNamed.has(want))),
    ...fluxNote(wantsOf([...missing, ...failed])),
  ];
}
