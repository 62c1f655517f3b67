/** By the letter of their satellites. */
export const SYSTEM_NAMES: Readonly<Record<string, string>> = { G: 'GPS', E: 'Galileo', R: 'GLONASS', C: 'BeiDou' };
