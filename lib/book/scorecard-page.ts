import type { Basis } from '../core/basis.js';
import { groupBy } from '../core/columns.js';
import { FIGURE_MIME, FINDINGS_MIME } from '../figures/mime.js';
import { isTagged, type Notebook, type Output } from '../kernel/notebook-file.js';
import { readClaims } from '../scorecard/published.js';
import { countsByEvidence, type Finding, type PlacedFinding, type ScoreRow, scorecardRows } from '../scorecard/rows.js';
import { rowsHtml } from '../scorecard/table.js';
import { VERDICTS } from '../scorecard/verdicts.js';
import { markdownHtml } from './markdown.js';
import type { Entry } from './site.js';

export const SCORECARD: Entry = {
  name: 'scorecard',
  title: 'Scorecard',
  lead: 'Every numbered table and figure of chapters 2 to 6 and the appendices, and the headline numbers of the text, beside what the notebooks computed.',
};

/** Those that were scored, and a bare one for a figure that says which of the thesis's it follows. */
function findingsOf({ data = {} }: Output): readonly Finding[] {
  const scored = data[FINDINGS_MIME] as { findings: Finding[] } | undefined;
  const meta = (data[FIGURE_MIME] as { layout?: { meta?: Basis & { thesis?: string } } } | undefined)?.layout?.meta;
  const number = /^Figure (\w\.\d+)/.exec(meta?.thesis ?? '')?.[1];
  return meta && number ? [{ id: `figure-${number}`, basis: meta }] : (scored?.findings ?? []);
}

/** The scorecard, from what the notebooks have just computed. Exercises do not count. */
export function collectScorecard(pages: readonly { name: string; notebook: Notebook }[]): ScoreRow[] {
  const findings = pages.flatMap(({ name, notebook }) =>
    notebook.cells
      .filter((cell) => !isTagged(cell, 'answer'))
      .flatMap((cell) =>
        (cell.outputs ?? [])
          .flatMap(findingsOf)
          .map((finding): PlacedFinding => ({ ...finding, notebook: name, cell: cell.id })),
      ),
  );
  return scorecardRows(readClaims(), findings);
}

export function scorecardHtml(rows: readonly ScoreRow[]): string {
  const chapters = groupBy(rows, ({ id }) => /-(\d)/.exec(id)?.[1].replace(/^/, 'Chapter ') ?? 'Appendices');
  const verdicts = Object.entries(VERDICTS).map(
    ([verdict, meaning]) => `| ${verdict} | ${rows.filter((row) => row.verdict === verdict).length} | ${meaning} |`,
  );
  const sections = [
    `# ${SCORECARD.title}`,
    SCORECARD.lead,
    `By kind of evidence: ${countsByEvidence(rows)}. The same rows are in [scorecard.json](scorecard.json).`,
    ['| Verdict | Rows | Meaning |', '|---|---|---|', ...verdicts].join('\n'),
    ...[...chapters].map(([chapter, some]) => `## ${chapter}\n\n${rowsHtml(some, true)}`),
  ];
  return markdownHtml(sections.join('\n\n'));
}
