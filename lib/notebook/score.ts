import { calloutBundle } from '../figures/callout.js';
import { plainData } from '../figures/figure.js';
import { FINDINGS_MIME } from '../figures/mime.js';
import { readClaims } from '../scorecard/published.js';
import { claimOf, type Finding, orMissing, rowOf } from '../scorecard/rows.js';
import { rowsHtml, rowTexts } from '../scorecard/table.js';
import { emit } from './outlet.js';

/** Shows our values beside the thesis's, and enters them on the book's scorecard. */
export function score(...findings: readonly Finding[]): void {
  if (findings.length === 0) {
    emit(calloutBundle('missing', ['Nothing to score: these rows need other data.']));
    return;
  }
  const claims = readClaims();
  const rows = findings.map((finding) => rowOf(claimOf(claims, finding.id), finding));
  // A result can serve as its own basis, but all its columns must not go into the notebook.
  const slim = findings.map((one) =>
    'basis' in one ? { ...one, basis: { evidence: one.basis.evidence, isThesisData: one.basis.isThesisData } } : one,
  );
  emit({
    'text/html': rowsHtml(rows, false),
    'text/plain': rows.map((row) => [row.id, ...rowTexts(row)].join('\t')).join('\n'),
    [FINDINGS_MIME]: { findings: plainData(slim) },
  });
}

/** Says that a result needs data that is not at hand, and which command gets it. With an `id`, the scorecard says so too. */
export function missing(what: string, command: string, id?: string): void {
  const findings = id ? [{ id: claimOf(readClaims(), id).id, needs: command }] : [];
  emit({ ...calloutBundle('missing', [`Missing: ${what}`, `Get it with: ${command}`]), [FINDINGS_MIME]: { findings } });
}

/** Like `score`, but a finding with any value that is unknown goes in as missing, with the command that would get its data. */
export function scoreOrMiss(command: string, ...findings: readonly Finding[]): void {
  score(...orMissing(command, findings));
}
