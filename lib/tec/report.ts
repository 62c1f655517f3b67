import { counted, printable } from '../core/errors.js';
import type { RecordCounts, Rotec } from './rotec.js';
import type { SigmaTable } from './windows.js';

const FATES: Readonly<Record<keyof RecordCounts, string>> = {
  used: 'used',
  thinned: 'thinned out',
  noOrbit: 'with no orbit',
  belowCutoff: 'below the cut-off',
  oneFrequency: 'without both phases',
  afterGap: 'first in an arc or after a gap',
  slip: 'slips or blunders',
  shortArc: 'in arcs too short',
};

/** What became of a station's GPS records, in words: one row for each fate, the used ones first. */
export function recordFates({ counts }: Rotec): { fate: string; records: number }[] {
  return Object.entries(FATES).map(([name, fate]) => ({ fate, records: counts[name as keyof RecordCounts] }));
}

/** The same in one line. */
export function summariseRotec(rotec: Rotec): string {
  const fates = recordFates(rotec).filter(({ records }, i) => i === 0 || records > 0);
  const total = fates.reduce((sum, { records }) => sum + records, 0);
  const parts = fates.map(({ fate, records }) => `${records} ${fate}`).join(', ');
  return `${printable(rotec.station)} (${rotec.evidence}): ${counted(rotec.arcs.length, 'arc')} from ${total} GPS records: ${parts}.`;
}

/** How many windows are events, and how many were dropped, in one line. */
export function summariseEvents({ station, windows, thinWindows, settings }: SigmaTable): string {
  const events = windows.filter(({ isEvent }) => isEvent).length;
  const dropped = `${counted(thinWindows, 'window')} with fewer than ${settings.minWindowSamples} samples`;
  return `${printable(station)}: ${counted(events, 'event')} in ${counted(windows.length, 'window')}; dropped ${dropped}.`;
}
