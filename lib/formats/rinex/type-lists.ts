import { DataError, type FilePlace, located } from '../../core/errors.js';

/** The observation codes of a constellation, in the order of their fields. */
export interface TypeList {
  readonly codes: string[];
  /** The count that the header gives with them. */
  readonly announced: number;
  readonly place: FilePlace;
  /** Where that count is wrong: the most fields that a record has had. */
  mostFields: number;
}

const MAX_TYPES = 999;

export function isMiscounted({ codes, announced }: TypeList): boolean {
  return codes.length !== announced;
}

/** Whether a list can be tried on the records at all. */
export function isReadable(list: TypeList): boolean {
  const { codes } = list;
  if (!isMiscounted(list)) return codes.length <= MAX_TYPES;
  return codes.length > 0 && codes.length <= MAX_TYPES && codes.every((code) => /^[A-Z][A-Z\d]{1,2}$/.test(code));
}

/**
 * Whether the records side with a list against its count. With more fields than it has codes, or only as many as were
 * announced, a code may be missing or spare anywhere in it.
 */
export function isBorneOut({ codes, announced, mostFields }: TypeList): boolean {
  const fitsCountToo = mostFields > 0 && mostFields <= announced && announced < codes.length;
  return mostFields <= codes.length && !fitsCountToo;
}

function miscount({ announced, codes }: TypeList): string {
  return `the header announces ${Number.isFinite(announced) ? announced : 'no number of'} observation types but lists ${codes.length}`;
}

export function miscountRemark(list: TypeList): string {
  return located(list.place, `${miscount(list)}. The records fit the list, which was used.`);
}

export function miscountFault(list: TypeList): DataError {
  return new DataError(
    list.place,
    `${miscount(list)}, and the records do not bear out the list.`,
    'Mend that list, or convert the file anew from the raw data.',
  );
}
