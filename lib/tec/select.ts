import { DataError, UsageError } from '../core/errors.js';
import { describeSources } from '../core/observations.js';
import type { Rotec, RotecArc } from './rotec.js';

/** The row of the value that is largest in size. */
export function peakRow(values: Float64Array): number {
  return values.reduce((best, value, row) => (Math.abs(value) > Math.abs(values[best]) ? row : best), 0);
}

/** The arc with the largest RoTEC: of one satellite if it is named, else of all. */
export function strongestArc(rotec: Rotec, satellite?: string): RotecArc {
  if (rotec.arcs.length === 0) {
    throw new DataError(
      { file: describeSources(rotec.sources) },
      'has no arc long enough for RoTEC.',
      'Give more data.',
    );
  }
  const arcs = rotec.arcs.filter((arc) => !satellite || arc.satellite === satellite);
  if (arcs.length === 0) {
    const present = [...new Set(rotec.arcs.map((arc) => arc.satellite))].join(', ');
    throw new UsageError(
      `${JSON.stringify(satellite)} has no arc here. Choose one of ${present}, or '' for the strongest.`,
    );
  }
  const peak = ({ rotecTecuMin }: RotecArc): number => Math.abs(rotecTecuMin[peakRow(rotecTecuMin)]);
  return arcs.reduce((best, arc) => (peak(arc) > peak(best) ? arc : best));
}
