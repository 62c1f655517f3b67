import { counted, type FilePlace, located } from '../../core/errors.js';

/** What is said of each kind of sloppy bookkeeping, and what its cases are counted in. */
const KINDS = {
  columns: ['epoch line', 'the fields of an epoch line are not in their columns, and were read in their order'],
  satelliteCount: ['epoch', 'an epoch announces another number of satellites than it has, and those it has were read'],
  eventCount: ['event', 'an event announces another number of header lines than it has, and those it has were read'],
  blankLine: ['line', 'a blank line stands among the records of an epoch, and was passed over'],
  comment: ['line', 'a comment stands between epochs with no event line, and was passed over'],
  untyped: ['record', 'the header lists no observation types for this constellation, whose records were dropped'],
} as const;

export type SloppyKind = keyof typeof KINDS;

/** Counts what breaks the format but can mean only one thing. It is no damage, and has one warning for each kind. */
export class Sloppiness {
  private readonly seen = new Map<SloppyKind, { first: FilePlace; count: number }>();

  note(kind: SloppyKind, { file, line }: FilePlace): void {
    const known = this.seen.get(kind);
    if (known) known.count++;
    else this.seen.set(kind, { first: { file, line }, count: 1 });
  }

  /** The warnings by kind, each at the line of its first case. */
  remarks(): [kind: string, warning: string][] {
    return [...this.seen].map(([kind, { first, count }]) => {
      const [noun, text] = KINDS[kind];
      return [kind, located(first, `${text} (${counted(count, noun)} in all).`)];
    });
  }
}
