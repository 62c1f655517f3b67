import { groupBy } from '../core/columns.js';
import { counted, shortList } from '../core/errors.js';
import type { Fraction, Integers } from './integer-search.js';

interface NotedArc {
  readonly satellite: string;
  readonly records: number;
  readonly integers?: Integers;
}

function describeArcs(arcs: readonly NotedArc[]): string {
  const records = arcs.reduce((sum, arc) => sum + arc.records, 0);
  const satellites = shortList([...new Set(arcs.map(({ satellite }) => satellite))].sort());
  return `${counted(arcs.length, 'arc')} with ${counted(records, 'record')} (${satellites})`;
}

function inWords([first, second]: Fraction): string {
  return `${first + second === 0.5 ? 'half' : 'a quarter of'} a cycle on ${first === 0 ? 'L2' : 'L1'}`;
}

/** The warnings on arcs that were corrected for a part of a cycle, and on those that were left out for fear of one. */
export function describeFractions(
  arcs: readonly NotedArc[],
  suspects: readonly NotedArc[],
  isHalfCycle: boolean,
): string[] {
  const cause = isHalfCycle
    ? 'A header gives a wavelength factor of 2.'
    : 'Receivers do that when they track satellites on different signals (L2C and L2P), or by squaring (wavelength factor 2).';
  const corrected = arcs.filter(({ integers }) => integers?.fractionCycles);
  const notes = [...groupBy(corrected, ({ integers }) => inWords(integers?.fractionCycles as Fraction))].map(
    ([amount, own]) => `Corrected ${describeArcs(own)}, whose phases are ${amount} off the others.`,
  );
  if (suspects.length > 0)
    notes.push(`Left out ${describeArcs(suspects)}, whose phases may be a quarter or half of a cycle off the others.`);
  const other = corrected.length > 0 || isHalfCycle ? [] : ['An orbit that is tens of metres off can look the same.'];
  return notes.length > 0 ? [[...notes, cause, ...other].join(' ')] : [];
}
