import { groupBy } from '../../core/columns.js';
import { counted } from '../../core/errors.js';
import { FINDINGS_MIME } from '../../figures/mime.js';
import { isTagged, type Notebook, type Output } from '../../kernel/notebook.js';
import { readClaims } from '../../scorecard/published.js';
import {
  countsByEvidence,
  type Finding,
  type PlacedFinding,
  type ScoreRow,
  type ShownRow,
  scorecardRows,
  strongest,
} from '../../scorecard/rows.js';
import { rowsHtml } from '../../scorecard/table.js';
import { VERDICTS } from '../../scorecard/verdicts.js';
import { markdownHtml } from '../markdown.js';
import { basisOfOutput } from '../recorded.js';
import type { Entry } from './layout.js';

export const SCORECARD: Entry = {
  name: 'scorecard',
  part: 'Results and data',
  title: 'Scorecard',
  lead: 'Every numbered table and figure of chapters 2 to 6 and the appendices, and the headline numbers of the text, beside what the notebooks computed.',
};

/** A notebook as it was run, and the outputs of its cells that were recorded on the samples. */
interface Page {
  readonly name: string;
  readonly notebook: Notebook;
  readonly recorded?: readonly (readonly Output[] | undefined)[];
}

/** Those that were scored, and a bare one for a figure that says which of the thesis's it follows. */
function findingsOf(output: Output): readonly Finding[] {
  const scored = output.data?.[FINDINGS_MIME] as { findings: Finding[] } | undefined;
  const basis = basisOfOutput(output);
  const number = /^Figure (\w\.\d+)/.exec(basis?.thesis ?? '')?.[1];
  return basis && number ? [{ id: `figure-${number}`, basis }] : (scored?.findings ?? []);
}

/** The scorecard, from what the notebooks have just computed and what was recorded. Exercises do not count. */
export function collectScorecard(pages: readonly Page[]): ScoreRow[] {
  const findingsIn = (outputsOf: (page: Page, index: number) => readonly Output[] | undefined): PlacedFinding[] =>
    pages.flatMap((page) =>
      page.notebook.cells.flatMap((cell, i) =>
        (isTagged(cell, 'answer') ? [] : (outputsOf(page, i) ?? []))
          .flatMap(findingsOf)
          .map((finding) => ({ ...finding, notebook: page.name, cell: cell.id })),
      ),
    );
  const live = findingsIn(({ notebook }, i) => notebook.cells[i].outputs);
  return scorecardRows(
    readClaims(),
    live,
    findingsIn(({ recorded }, i) => recorded?.[i]),
  );
}

const EVIDENCE = ['observed', 'formula', 'simulated'] as const;

/** How many rows have each verdict, by what they rest on. */
function summaryTable(rows: readonly ShownRow[]): string {
  const lines = Object.entries(VERDICTS).map(([verdict, meaning]) => {
    const own = rows.filter((row) => row.verdict === verdict);
    const counts = EVIDENCE.map((kind) => own.filter(({ evidence }) => evidence === kind).length || '');
    return `| ${verdict} | **${own.length}** | ${counts.join(' | ')} | ${meaning} |`;
  });
  return ['| Verdict | Rows | Observed | Formula | Simulated | Meaning |', '|---|---|---|---|---|---|', ...lines].join(
    '\n',
  );
}

function filterHtml(): string {
  const select = (name: string, label: string, choices: readonly string[]): string =>
    `<label>${label} <select name="${name}"><option value="">any</option>${choices.map((one) => `<option>${one}</option>`).join('')}</select></label>`;
  const controls = [
    '<label>Words <input name="words" type="search"></label>',
    select('evidence', 'Evidence', EVIDENCE),
    select('verdict', 'Verdict', Object.keys(VERDICTS)),
  ];
  return `<form id="ui-filter" aria-label="Filter the rows" autocomplete="off">${controls.join('')}<output></output></form>`;
}

export function scorecardHtml(all: readonly ScoreRow[]): string {
  const rows = all.map(strongest);
  const chapters = groupBy(rows, ({ id }) => /-(\d)/.exec(id)?.[1].replace(/^/, 'Chapter ') ?? 'Appendices');
  const observed = rows.filter(({ evidence }) => evidence === 'observed');
  const count = (...verdicts: string[]): number => observed.filter(({ verdict }) => verdicts.includes(verdict)).length;
  const opening = [
    `# ${SCORECARD.title}`,
    `**Of ${counted(rows.length, 'row')}, ${observed.length} rest on measurements. Of those, ${count('reproduced', 'consistent')} agree with the thesis and ${count('differs')} differ;** the others are no test of it, or have no numbers to compare.`,
    summaryTable(rows),
    SCORECARD.lead,
    `Each row shows its strongest evidence: ${countsByEvidence(all)}. A *recorded* result is one that we computed from [public files](credits.html) that are not in this data folder. [scorecard.json](scorecard.json) has both that and what was computed here.`,
  ];
  const tables = [...chapters].map(
    ([chapter, some]) => `<div class="chapter"><h2>${chapter}</h2>${rowsHtml(some, true)}</div>`,
  );
  return markdownHtml(opening.join('\n\n')) + filterHtml() + tables.join('\n');
}
