/** RINEX 2.12 has a letter in place of the band for civil signals. By constellation and letter: band and tracking code. */
const LETTERED_BANDS: Readonly<Record<string, string>> = {
  GA: '1C',
  GB: '1X',
  GC: '2X',
  RA: '1C',
  RD: '2C',
  JA: '1C',
  JB: '1X',
  JC: '2X',
  SA: '1C',
};

/**
 * BeiDou's B1I was band 1 until RINEX 3.04 gave that number to B1C, which writers also put under older labels.
 * Only B1I has I and Q, and only B1C has D and P. Both have X: in an old version it is B1I, unless the list has B1I
 * under another code, or has the signals that came with B1C.
 */
function isB1I(code: string, types: readonly string[], version: number): boolean {
  if (code[1] !== '1') return false;
  if (code.length === 2) return true;
  if (code[2] !== 'X') return /[IQ]$/.test(code);
  return version < 3.04 && !types.some((other) => /^.([258]|1[IQDP]|7[DPZ])/.test(other));
}

/** A constellation's codes as today's RINEX has them. */
export function presentCodes(system: string, types: readonly string[], version: number): string[] {
  return types.map((code) => {
    if (system === 'C' && isB1I(code, types, version)) return code.replace('1', '2');
    const band = code.length === 2 ? LETTERED_BANDS[system + code[1]] : undefined;
    return band ? code[0] + band : code;
  });
}
