import { DataError, located } from '../core/errors.js';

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

/** Whether a reader's warning says that the file stops in the middle of something. */
export function tellsOfCut(warning: string): boolean {
  return /[Tt]he (file|last line) is cut short|the compressed data ends early/.test(warning);
}
