import type { Basis } from '../core/basis.js';
import { describeSources } from '../core/observations.js';

export interface Caption {
  readonly title: string;
  readonly basis: Basis;
  /** What it reproduces, such as `Figure 4.5`. */
  readonly thesis?: string;
}

/** A caption whose title may be left to the figure, and its basis too where the result has one. */
export type Captioned = Partial<Caption>;

/** A figure's options with no need for a title or a basis. */
export type Uncaptioned<Options> = Omit<Options, keyof Caption> & Captioned;

const MAX_NAMED_STATIONS = 5;

function inFewWords(stations: string): string {
  const { length } = stations.split(', ');
  return length > MAX_NAMED_STATIONS ? `${length} stations` : stations;
}

export function basisLine({ evidence, station, sources = [], isThesisData }: Basis): string {
  const from = describeSources(sources);
  if (evidence === 'formula') return 'From formulas';
  if (evidence === 'simulated') return `Simulated${from && `: ${from}`}`;
  const whose =
    isThesisData === undefined ? '' : isThesisData ? " (the thesis's own data)" : " (not the thesis's data)";
  return `Observed${station ? ` at ${inFewWords(station)}` : ''}${whose}${from && `: ${from}`}`;
}

export function captionLine({ basis, thesis }: Captioned): string {
  return [thesis && `After thesis ${thesis}`, basis && basisLine(basis)].filter(Boolean).join(' · ');
}
