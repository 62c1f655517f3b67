/** How much later one code of a satellite reads than another, for a span of time. */
export interface CodeBias {
  readonly satellite: string;
  /** RINEX 3 codes. An absolute bias has '' as its second. */
  readonly codes: readonly [first: string, second: string];
  readonly biasNs: number;
  readonly fromGpsS: number;
  readonly toGpsS: number;
}

/** The satellite code biases of some files. */
export interface Biases {
  readonly sources: readonly string[];
  readonly records: readonly CodeBias[];
  readonly warnings: readonly string[];
}

/** The pair that DCB files, IONEX files and the broadcast group delay all refer to. */
export const P1_P2: CodeBias['codes'] = ['C1W', 'C2W'];

const RINEX2_CODES: Readonly<Record<string, string>> = { P1: 'C1W', P2: 'C2W', C1: 'C1C', C2: 'C2L' };

/** The RINEX 3 name under which biases are published for a GPS code. All ways of tracking P(Y) share one. */
export function biasCode(code: string): string {
  return RINEX2_CODES[code] ?? code.replace(/^(C[12])[PYD]$/, '$1W');
}
