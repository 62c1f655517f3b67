import { isUtf8, latin1Text, utf8Text } from '../platform/bytes.js';

/** Text, and for text that was not UTF-8 a warning that says what was guessed. */
export interface GuessedText {
  readonly text: string;
  readonly doubt?: string;
}

/**
 * Windows code pages, and what a word looks like in each. The bytes of one are often valid in another, so of those that
 * fit alike the first wins: Korean also reads as Chinese, but seldom the other way round.
 */
const CODE_PAGES: readonly (readonly [name: string, label: string, word: RegExp])[] = [
  ['CP1251 (Cyrillic)', 'windows-1251', /(?<!\p{L})(?:[А-ЯЁЄІЇҐ]{2,}|[А-ЯЁЄІЇҐа-яёєіїґ][а-яёєіїґ]+)(?!\p{L})/gu],
  ['Shift-JIS (Japanese)', 'shift_jis', /(?<![a-z])[々ぁ-ー一-鿿]{2,}(?![a-z])/g],
  ['CP949 (Korean)', 'euc-kr', /(?<![a-z])[가-힣]{2,}(?![a-z])/g],
  ['GBK (Chinese)', 'gbk', /(?<![a-z])[一-鿿]{2,}(?![a-z])/g],
];
/** With less than this share of its letters in such words, text is taken as Western. */
const MIN_SHARE = 0.6;
const MAX_SAMPLE_BYTES = 1 << 22;

/** The share of a sample's letters beyond ASCII that lie in words of a code page. */
function shareInWords(sample: Uint8Array, label: string, word: RegExp): number {
  let text: string;
  try {
    text = new TextDecoder(label).decode(sample);
  } catch {
    // Some builds of Node know no code pages.
    return 0;
  }
  const letters = text.match(/[^\P{L}a-zA-Z]|[\ufffd\x80-\x9f\p{Co}]/gu)?.length ?? 0;
  return (text.match(word) ?? []).join('').length / letters || 0;
}

/** Decodes text with names in it: as UTF-8 where it is valid as such, else in the code page that gives the likeliest words. */
export function guessText(bytes: Uint8Array): GuessedText {
  if (isUtf8(bytes)) return { text: utf8Text(bytes) };
  const sample = bytes.subarray(0, MAX_SAMPLE_BYTES);
  const shares = CODE_PAGES.map(([, label, word]) => shareInWords(sample, label, word));
  const [name, label] = CODE_PAGES[shares.indexOf(Math.max(MIN_SHARE, ...shares))] ?? ['Latin-1'];
  const text = label ? new TextDecoder(label).decode(bytes) : latin1Text(bytes);
  const at = text.search(/\P{ASCII}/u);
  const example = /[^\s,;"]*\P{ASCII}[^\s,;"]*/u.exec(text.slice(Math.max(0, at - 20), at + 20))?.[0];
  const doubt = `is not UTF-8, so its encoding was guessed: as ${name} it has "${example}". If that is wrong, save it as UTF-8.`;
  return { text, doubt };
}
