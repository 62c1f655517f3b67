import { printable, UsageError } from '../core/errors.js';

type Sized = { readonly length: number };

/** Refuses columns that belong together row by row but differ in length, which Plotly would cut in silence. */
export function requireSameLength(owner: string, columns: Readonly<Record<string, Sized | undefined>>): void {
  const [first, ...others] = Object.entries(columns).filter((entry): entry is [string, Sized] => Boolean(entry[1]));
  const odd = others.find(([, { length }]) => length !== first[1].length);
  if (!odd) return;
  const lengths = `${first[0]} has length ${first[1].length}, but ${odd[0]} has length ${odd[1].length}`;
  throw new UsageError(printable(`In ${owner}, ${lengths}. They go together, so filter or cut them alike.`));
}
