import { isProgress } from '../../lib/book/recorded.js';
import { FIGURE_MIME, FINDINGS_MIME } from '../../lib/figures/mime.js';
import { textOf } from '../../lib/kernel/notebook.js';

const NUMBER = /(?<![\w.])-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/g;
/** How near a notebook's own calculation came to the library's is rounding, which differs between engines. */
const CHECK = /(with the library) (exactly|to within \S+)\./g;

/** Jupyter sorts the fields of what it stores. */
const inOrder = (_, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** All that a cell shows, as text: what it printed, its tables, and every value of its figures and scores. */
function shownBy({ outputs = [] }) {
  const texts = outputs
    .filter((output) => !isProgress(output))
    .map(
      (output) =>
        textOf(output) +
        [FIGURE_MIME, FINDINGS_MIME].map((mime) => JSON.stringify(output.data?.[mime], inOrder)).join(''),
    );
  return texts.join('').replace(CHECK, '$1').replace(/\s+/g, ' ');
}

/** One in the last decimal that a number is written with, where rounding can go either way. A count has no such slack. */
function lastDecimal(text) {
  const [, decimals = '', exponent = 0] = /^-?\d+(?:\.(\d+))?(?:e(.*))?$/.exec(text);
  return decimals || exponent ? 10 ** (Number(exponent) - decimals.length) : Number.NaN;
}

function areClose(one, other, tolerance) {
  const slacks = [one, other].map(lastDecimal).filter(Number.isFinite);
  const rounding = slacks.length > 0 ? 1.01 * Math.min(...slacks) : 0;
  return Math.abs(one - other) <= Math.max(rounding, tolerance);
}

/**
 * Holds two runs of a notebook against each other, cell by cell. Words must be the same. Numbers may differ by one in
 * their last decimal, or by `tolerance`, which `wider` may raise for some cells. Gives how many numbers were compared, and where the runs part.
 */
export function compareRuns(run, reference, tolerance, wider = {}) {
  const [differences, count] = [[], { numbers: 0 }];
  for (const cell of reference.cells.filter(({ outputs }) => outputs)) {
    const [ours, theirs] = [run.cells.find(({ id }) => id === cell.id), cell].map(shownBy);
    const [found, wanted] = [ours, theirs].map((text) => text.match(NUMBER) ?? []);
    const [words, wantedWords] = [ours, theirs].map((text) => text.replace(NUMBER, '#'));
    if (words !== wantedWords) {
      const at = Math.max(0, [...wantedWords].findIndex((letter, i) => letter !== words[i]) - 30);
      differences.push(`${cell.id}: "${words.slice(at, at + 90)}" for "${wantedWords.slice(at, at + 90)}"`);
      continue;
    }
    count.numbers += wanted.length;
    const slack = wider[cell.id] ?? tolerance;
    const apart = wanted.flatMap((text, i) => (areClose(found[i], text, slack) ? [] : [`${found[i]} for ${text}`]));
    if (apart.length > 0)
      differences.push(`${cell.id}: ${apart.length} of ${wanted.length}, such as ${apart.slice(0, 4).join(', ')}`);
  }
  return { ...count, differences };
}
