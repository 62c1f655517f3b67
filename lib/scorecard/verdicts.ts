import type { Basis } from '../core/basis.js';
import { UsageError } from '../core/errors.js';
import type { Claim } from './published.js';

export const VERDICTS = {
  reproduced: "Within the tolerance, from formulas or from the thesis's own data",
  consistent: 'Within the tolerance, on other stations and dates or in simulation. Only measurements confirm anything',
  differs: 'Outside the tolerance, in one number or more',
  'put in': 'Simulated, from an input that decides it. Agreement shows only that the method gives the input back',
  identity: 'True of any data, so no test',
  'not comparable': "The thesis's numbers belong to its own data, for the reason that the row gives",
  drawn: 'Computed, but with no pair of numbers to compare',
  missing: 'Needs data that is not in the data folder',
  'not computed': 'No notebook computes it',
  'not applicable': 'A drawing or a borrowed picture',
} as const;

export type Verdict = keyof typeof VERDICTS;

export interface Judgement {
  readonly verdict: Verdict;
  /** How many of our numbers are within their tolerance; null where none was compared. */
  readonly numbersWithin: number | null;
  readonly reason?: string;
}

function toleranceAt({ tolerance = 0 }: Claim, index: number): number {
  return typeof tolerance === 'number' ? tolerance : tolerance[index];
}

/** The claim itself, or the part of it that has as many numbers as a notebook gave. */
export function scoredPart(claim: Claim, count: number): Claim {
  const published = [claim.published ?? []].flat();
  if (published.length === 0 || published.length === count) return claim;
  if (claim.part?.length !== count)
    throw new UsageError(`${claim.id} takes ${published.length} numbers (${claim.quantity}), not ${count}.`);
  return {
    ...claim,
    published: claim.part.map((index) => published[index]),
    tolerance: claim.part.map((index) => toleranceAt(claim, index)),
    note: `Only ${count} of its ${published.length} numbers are scored. ${claim.note ?? ''}`.trim(),
  };
}

/** Holds our numbers against a claim's, as far as what they rest on allows. */
export function judge(claim: Claim, { evidence, isThesisData }: Basis, ours: readonly number[] | undefined): Judgement {
  if (!ours || claim.published === undefined) return { verdict: 'drawn', numbersWithin: null };
  const numbersWithin = [claim.published].flat().filter((value, i) => {
    const excess = claim.isUpperLimit ? ours[i] - value : Math.abs(ours[i] - value);
    return excess <= toleranceAt(claim, i);
  }).length;
  const isSimulated = evidence === 'simulated';
  if (isSimulated && claim.putIn)
    return { verdict: 'put in', numbersWithin, reason: `The simulator was given ${claim.putIn}.` };
  if (claim.onlyForThesisData && !isThesisData && !(isSimulated && claim.isImitated))
    return { verdict: 'not comparable', numbersWithin: null, reason: claim.onlyForThesisData };
  if (numbersWithin < ours.length) return { verdict: 'differs', numbersWithin };
  if (claim.isIdentity) return { verdict: 'identity', numbersWithin };
  return { verdict: evidence === 'formula' || isThesisData ? 'reproduced' : 'consistent', numbersWithin };
}
