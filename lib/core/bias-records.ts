interface Bias {
  /** RINEX 3 codes. An absolute bias has '' as its second. */
  readonly codes: readonly [first: string, second: string];
  readonly biasNs: number;
  readonly fromGpsS: number;
  readonly toGpsS: number;
  /** The file that it is from. Each file has its own zero, which its satellites and receivers share. */
  readonly source?: string;
}

/** How much later one code of a satellite reads than another, for a span of time. */
export interface CodeBias extends Bias {
  readonly satellite: string;
}

/** The same for a station's receiver, on the satellites of one constellation. */
export interface ReceiverBias extends Bias {
  readonly station: string;
  readonly system: string;
  /** DCB and IONEX files call it P1-P2 even if the receiver has only C1. */
  readonly mayBeOfC1?: boolean;
}

/** The code biases of some files. */
export interface Biases {
  readonly sources: readonly string[];
  /** Those of satellites. */
  readonly records: readonly CodeBias[];
  readonly receivers?: readonly ReceiverBias[];
  readonly warnings: readonly string[];
}

/** What one file holds. */
export type BiasRecords = Required<Pick<Biases, 'records' | 'receivers'>>;

/** The pair of GPS codes that DCB files, IONEX files and the broadcast group delay all refer to. */
export const P1_P2: CodeBias['codes'] = ['C1W', 'C2W'];

/** By constellation and RINEX 2 code, the ways of tracking that the code may stand for, the commonest first. */
const RINEX2_ATTRIBUTES: Readonly<Record<string, string>> = {
  GP1: 'W',
  GP2: 'W',
  GC1: 'C',
  GC2: 'LXSC',
  RP1: 'P',
  RP2: 'P',
  RC1: 'C',
  RC2: 'C',
};
const ANY_ATTRIBUTE = 'CQIPXDBZA';

/** The RINEX 3 names under which the bias of a code may be published, the likeliest first. */
export function biasCodes(system: string, code: string): string[] {
  const named = (attributes: string): string[] => [...new Set(attributes)].map((one) => `C${code[1]}${one}`);
  if (code.length === 2) return named(RINEX2_ATTRIBUTES[system + code] ?? ANY_ATTRIBUTE);
  // All ways of tracking P(Y) share a bias, and so do those of L2C, to about 0.1 ns.
  if (system === 'G' && /^C[12][PY]$/.test(code)) return named(`W${code[2]}`);
  return system === 'G' && /^C2[LXS]$/.test(code) ? named(`${code[2]}LXS`) : [code];
}

/** The RINEX 3 names of a pair of codes in a DCB or IONEX file. */
export function legacyCodes(system: string, first: string, second: string): CodeBias['codes'] {
  return [biasCodes(system, first)[0], biasCodes(system, second)[0]];
}
