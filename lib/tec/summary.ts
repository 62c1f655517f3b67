import { counted, printable } from '../core/errors.js';
import type { Tec } from './absolute.js';
import type { Rotec } from './rotec.js';
import type { SigmaTable } from './windows.js';

type Fate = keyof Rotec['counts'] | keyof Tec['counts'];

const FATES: Readonly<Record<Fate, string>> = {
  used: 'used',
  thinned: 'thinned out',
  noOrbit: 'with no orbit',
  belowCutoff: 'below the cut-off',
  oneFrequency: 'without both phases',
  afterGap: 'first in an arc or after a gap',
  slip: 'slips or blunders',
  shortArc: 'in arcs too short',
  notLevelled: 'with too few codes to level',
  badCode: 'with a wrong code',
};

interface Counted extends Pick<Rotec, 'station' | 'evidence'> {
  readonly arcs: readonly { readonly satellite: string }[];
  readonly counts: Rotec['counts'] | Tec['counts'];
}

function fatesOf(result: Counted): { fate: string; records: number }[] {
  const counts: Partial<Record<string, number>> = { ...result.counts };
  return Object.entries(FATES).flatMap(([name, fate]) =>
    counts[name] === undefined ? [] : [{ fate, records: counts[name] }],
  );
}

/** What became of a station's records, in words: one row for each fate, the used ones first. */
export function recordFates(result: Rotec | Tec): { fate: string; records: number }[] {
  return fatesOf(result);
}

/** The same in one line. */
export function summariseRecords(result: Counted): string {
  const fates = fatesOf(result).filter(({ records }, i) => i === 0 || records > 0);
  const total = fates.reduce((sum, { records }) => sum + records, 0);
  const parts = fates.map(({ fate, records }) => `${records} ${fate}`).join(', ');
  return `${printable(result.station)} (${result.evidence}): ${counted(result.arcs.length, 'arc')} from ${total} ${result.arcs.every(({ satellite }) => satellite[0] === 'G') ? 'GPS ' : ''}records: ${parts}.`;
}

/** How many windows are events, and how many were dropped, in one line. */
export function summariseEvents({ station, windows, thinWindows, settings }: SigmaTable): string {
  const events = windows.filter(({ isEvent }) => isEvent).length;
  const dropped = `${counted(thinWindows, 'window')} with fewer than ${settings.minWindowSamples} samples`;
  return `${printable(station)}: ${counted(events, 'event')} in ${counted(windows.length, 'window')}; dropped ${dropped}.`;
}
