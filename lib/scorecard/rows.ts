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

/** The same findings, but one with any value that is unknown is missing, and names the command that gets its data. */
export function orMissing(command: string, findings: readonly Finding[]): Finding[] {
  const isWhole = (one: Finding): boolean =>
    !('value' in one) ||
    Array.from(typeof one.value === 'number' ? [one.value] : (one.value ?? [])).every(Number.isFinite);
  return findings.map((one) => (isWhole(one) ? one : { id: one.id, needs: command }));
}

/** What one finding makes of a claim. */
interface Outcome {
  readonly published: Claim['published'] | null;
  readonly ours: number | readonly number[] | null;
  readonly tolerance: Claim['tolerance'] | null;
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

export interface ScoreRow extends Outcome {
  readonly formatVersion: 2;
  readonly id: string;
  readonly title: string;
  readonly quantity: string | null;
  readonly isUpperLimit: boolean;
  /** What the public samples gave, where they bear on the claim. */
  readonly recorded: Outcome | null;
}

export type ShownRow = ScoreRow & { readonly isRecorded?: boolean };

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
    recorded: null,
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
function weight({ evidence, isThesisData, ours }: Outcome): number {
  if (evidence === null || evidence === 'missing') return evidence ? 0 : -1;
  return 2 * (isThesisData || evidence === 'formula' ? 3 : evidence === 'observed' ? 2 : 1) + Number(ours !== null);
}

/** A row for every claim, filled from the best finding on it. Of the `recorded` findings, only measurements count. */
export function scorecardRows(
  claims: readonly Claim[],
  findings: readonly PlacedFinding[],
  recorded: readonly PlacedFinding[] = [],
): ScoreRow[] {
  const measured = recorded.filter((finding) => 'basis' in finding && finding.basis.evidence === 'observed');
  const [live, kept] = [findings, measured].map((some) => groupBy(some, ({ id }) => claimOf(claims, id)));
  const best = (claim: Claim, some: readonly PlacedFinding[] = []): ScoreRow | undefined =>
    some.map((finding) => rowOf(claim, finding)).sort((a, b) => weight(b) - weight(a))[0];
  return claims.map((claim) => {
    const twin = best(claim, kept.get(claim));
    return { ...(best(claim, live.get(claim)) ?? rowOf(claim, undefined)), recorded: twin ? outcomeOf(twin) : null };
  });
}

export function outcomeOf({
  formatVersion,
  id,
  title,
  quantity,
  isUpperLimit,
  recorded,
  ...outcome
}: ScoreRow): Outcome {
  return outcome;
}

/** A row as a page shows it: its recorded result, if that rests on more than what was computed here. */
export function strongest(row: ScoreRow): ShownRow {
  return row.recorded && weight(row.recorded) > weight(row) ? { ...row, ...row.recorded, isRecorded: true } : row;
}

/** `9 formula, 30 observed (28 of them recorded), …`, by the strongest evidence of each row. */
export function countsByEvidence(rows: readonly ScoreRow[]): string {
  const shown = rows.map(strongest);
  return ['formula', 'observed', 'simulated', 'missing', 'not computed', 'not applicable']
    .map((kind) => {
      const own = shown.filter((row) => (row.evidence ?? row.verdict) === kind);
      const recorded = own.filter(({ isRecorded }) => isRecorded).length;
      return `${own.length} ${kind}${recorded > 0 ? ` (${recorded} of them recorded)` : ''}`;
    })
    .join(', ');
}
