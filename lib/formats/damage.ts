import { groupBy } from '../core/columns.js';
import { counted, DataError, faultOf, located } from '../core/errors.js';
import { SizeLimitError } from '../platform/size-limits.js';

const MAX_DAMAGED_PLACES = 100;

/** The warnings of one file. A reader steps over a damaged record, but gives up on a file that is full of them. */
export class DamageLog {
  readonly warnings: string[] = [];
  /** To throw if nothing whole is left. */
  firstFault: DataError | undefined;
  private places = 0;

  /** Notes a fault in the data and what was done about it. */
  note(fault: DataError, consequence: string): void {
    this.firstFault ??= fault;
    if (++this.places > MAX_DAMAGED_PLACES) {
      const reason = `${this.firstFault.reason} More than ${MAX_DAMAGED_PLACES} other places are damaged too.`;
      throw new DataError(this.firstFault, reason, 'Download the file again, or convert it anew from the raw data.');
    }
    this.warnings.push(located(fault, `${fault.reason} ${consequence}`));
  }
}

/** Opens each member of an archive. Those that fail are skipped with a warning for each cause, unless all do. */
export function usableMembers<Member, Opened>(
  members: readonly Member[],
  open: (member: Member) => Opened,
  mostFaults: number = Number.POSITIVE_INFINITY,
): { usable: Opened[]; skipped: string[] } {
  const usable: Opened[] = [];
  const faults: DataError[] = [];
  for (const member of members) {
    const fault = faultOf(() => usable.push(open(member)));
    if (fault instanceof SizeLimitError) throw fault;
    if (fault && faults.push(fault) > mostFaults) throw faults[0];
  }
  if (usable.length === 0) throw faults[0];
  const skipped = [...groupBy(faults, ({ reason }) => reason).values()].map(([first, ...others]) => {
    const likewise = others.length > 0 ? `, with ${counted(others.length, 'more file')} like it` : '';
    return located(first, `${first.reason} It was skipped${likewise}.`);
  });
  return { usable, skipped };
}

/** Whether a reader's warning says that the file stops in the middle of something. */
export function tellsOfCut(warning: string): boolean {
  return /[Tt]he (file|last line) is cut short|the compressed data ends early/.test(warning);
}
