import type { Basis } from '../core/basis.js';
import { groupBy } from '../core/columns.js';
import { UsageError } from '../core/errors.js';
import type { Evidence } from '../core/observations.js';
import type { Claim } from './published.js';
import { type Judgement, judge, scoredPart, type Verdict } from './verdicts.js';

/** What a notebook has to say on a claim: a value or just a figure, or the command that gets the data it lacks. */
export type Finding =
  | { readonly id: string; readonly basis: Basis; readonly value?: number | ArrayLike<number> }
  | { readonly id: string; readonly needs: string };

export interface ScoreRow {
  readonly formatVersion: 2;
  readonly id: string;
  readonly title: string;
  readonly quantity: string | null;
  readonly published: Claim['published'] | null;
  readonly ours: number | readonly number[] | null;
  readonly tolerance: Claim['tolerance'] | null;
  readonly isUpperLimit: boolean;
  /** Null where nothing was computed. */
  readonly evidence: Evidence | 'missing' | null;
  /** For observed rows: whether station and dates are those of the thesis. */
  readonly isThesisData: boolean | null;
  readonly verdict: Verdict;
  readonly numbersWithin: Judgement['numbersWithin'];
  readonly notebook: string | null;
  readonly cell: string | null;
  readonly note: string | null;
}

/** A finding, and the cell that made it. */
export type PlacedFinding = Finding & { readonly notebook?: string; readonly cell?: string };

export function rowOf(claim: Claim, finding: PlacedFinding | undefined): ScoreRow {
  const row: ScoreRow = {
    formatVersion: 2,
    id: claim.id,
    title: claim.title,
    quantity: claim.quantity ?? null,
    published: claim.published ?? null,
    ours: null,
    tolerance: claim.tolerance ?? null,
    isUpperLimit: claim.isUpperLimit ?? false,
    evidence: null,
    isThesisData: null,
    verdict: claim.isNotApplicable ? 'not applicable' : 'not computed',
    numbersWithin: null,
    notebook: finding?.notebook ?? null,
    cell: finding?.cell ?? null,
    note: claim.note ?? null,
  };
  if (!finding) return row;
  if ('needs' in finding)
    return { ...row, evidence: 'missing', verdict: 'missing', note: `Get the data with: ${finding.needs}` };

  const { basis, value } = finding;
  // JSON turns NaN into null on its way from the notebook.
  const ours =
    value === undefined
      ? undefined
      : Array.from(typeof value === 'object' && value ? value : [value], (one) => one ?? Number.NaN);
  const scored = ours ? scoredPart(claim, ours.length) : claim;
  const { reason, ...judgement } = judge(scored, basis, ours);
  return {
    ...row,
    published: scored.published ?? null,
    tolerance: scored.tolerance ?? null,
    note: [reason, scored.note].filter(Boolean).join(' ') || null,
    ours: ours?.length === 1 ? ours[0] : (ours ?? null),
    evidence: basis.evidence,
    isThesisData: basis.evidence === 'observed' ? (basis.isThesisData ?? false) : null,
    ...judgement,
  };
}

export function claimOf(claims: readonly Claim[], id: string): Claim {
  const claim = claims.find((one) => one.id === id);
  if (claim) return claim;
  throw new UsageError(`${JSON.stringify(id)} is not on the scorecard. Its ids are in data/thesis.json.`);
}

/** Stronger evidence first, and then a number before a bare figure. */
function weight(finding: Finding): number {
  if ('needs' in finding) return 0;
  const { evidence, isThesisData } = finding.basis;
  return (
    2 * (isThesisData || evidence === 'formula' ? 3 : evidence === 'observed' ? 2 : 1) +
    Number(finding.value !== undefined)
  );
}

/** A row for every claim, filled from the best finding on it. */
export function scorecardRows(claims: readonly Claim[], findings: readonly PlacedFinding[]): ScoreRow[] {
  const byClaim = groupBy(findings, ({ id }) => claimOf(claims, id));
  return claims.map((claim) => rowOf(claim, byClaim.get(claim)?.sort((a, b) => weight(b) - weight(a))[0]));
}

/** `9 formula, 2 observed, …` */
export function countsByEvidence(rows: readonly ScoreRow[]): string {
  const kinds = ['formula', 'observed', 'simulated', 'missing', 'not computed', 'not applicable'];
  return kinds
    .map((kind) => `${rows.filter((row) => (row.evidence ?? row.verdict) === kind).length} ${kind}`)
    .join(', ');
}
