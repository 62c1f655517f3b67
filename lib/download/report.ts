import { groupBy } from '../core/columns.js';
import { counted, printable } from '../core/errors.js';
import { daysFrom, describeDays } from '../core/time.js';
import type { Outcome, Plan } from './download.js';
import { PRODUCTS, subjectOf, type Want } from './wanted.js';

function describeBytes(bytes: number): string {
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

export function describePlan({ folder, present, withoutMirror, pending }: Plan): string[] {
  const wants = pending.map(({ want }) => want);
  const size = describeBytes(wants.reduce((sum, { product }) => sum + PRODUCTS[product].bytes, 0));
  const hosts = new Set(pending.flatMap(({ addresses }) => addresses.map(({ url }) => new URL(url).host)));
  return [
    ...(present.length > 0 ? [`Already in ${folder}: ${counted(present.length, 'file')}.`] : []),
    ...listing('No mirror is set for:', withoutMirror),
    ...listing(`To download into ${folder}: ${counted(wants.length, 'file')}, roughly ${size}.`, wants),
    ...(hosts.size > 0 ? [`From: ${[...hosts].join(', ')}.`] : []),
  ];
}

export function isFailure({ bytes, faults }: Outcome): boolean {
  return bytes === 0 && faults.length > 0;
}

export function describeOutcomes(outcomes: readonly Outcome[]): string[] {
  const got = outcomes.filter(({ bytes }) => bytes > 0);
  const wantsWhere = (test: (outcome: Outcome) => boolean): Want[] => outcomes.filter(test).map(({ want }) => want);
  const kinds = groupBy(
    outcomes.flatMap(({ faults }) => faults),
    ({ url, reason }) => `${new URL(url).host} ${reason.replace(/\d{4}-\d\d-\d\d|line \d+/g, '')}`,
  );
  const troubles = [...kinds.values()].map(([{ url, reason }, ...more]) =>
    printable(`  ${url}: ${reason}${more.length > 0 ? ` (and ${more.length} more like it)` : ''}.`),
  );
  return [
    `Downloaded ${counted(got.length, 'file')}, ${describeBytes(got.reduce((sum, { bytes }) => sum + bytes, 0))}.`,
    ...(troubles.length > 0 ? ['Addresses that were passed over:', ...troubles] : []),
    ...listing(
      'Missing from every mirror:',
      wantsWhere(({ bytes, faults }) => bytes + faults.length === 0),
    ),
    ...listing('Failed:', wantsWhere(isFailure)),
  ];
}
