/** A row of a table, under the headings that a reader sees. */
export type Row = Record<string, string | number>;

export const yesOrNo = (isSo: boolean): string => (isSo ? 'yes' : 'no');
