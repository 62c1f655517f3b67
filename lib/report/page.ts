import { packageVersion } from '#platform/package-files';
import { escapeHtml } from '../core/html.js';
import { calloutBundle } from '../figures/callout.js';
import { basisLine } from '../figures/caption.js';
import { plainData } from '../figures/figure.js';
import { figureHtml } from '../figures/figure-html.js';
import { pageHtml } from '../figures/page.js';
import { tableBundle } from '../figures/table.js';
import { writeText } from '../platform/files.js';
import type { Report, ReportPart } from './parts.js';

function partHtml({ heading, paragraphs = [], list = [], tables = [], figures = [] }: ReportPart): string {
  const [first, ...rest] = paragraphs.map((text) => `<p>${escapeHtml(text)}</p>`);
  const items = list.length > 0 ? `<ul>${list.map((text) => `<li>${escapeHtml(text)}</li>`).join('')}</ul>` : '';
  const frames = tables
    .filter((rows) => rows.length > 0)
    .map((rows) => ({ columns: Object.keys(rows[0]), index: [], values: rows.map(Object.values) }));
  const outputs = [
    ...frames.map((frame) => tableBundle(frame)['text/html']),
    ...figures.map(plainData).map(figureHtml),
  ];
  return `<h2>${escapeHtml(heading)}</h2>${first ?? ''}${items}${rest.join('')}${outputs.map((html) => `<div class="output">${html}</div>`).join('\n')}\n`;
}

/** One page for some reports, which holds its own scripts and maps. */
export function reportHtml(reports: readonly Report[]): string[] {
  const bodies = reports.map(
    ({ title, basis, parts }) =>
      `<h1>${escapeHtml(title)}</h1>${calloutBundle(basis.evidence, [basisLine(basis)])['text/html']}${parts.map(partHtml).join('')}`,
  );
  const credit = `<p><small>Made by ionobook ${packageVersion()}, after Wautelet (2013).</small></p>`;
  return [pageHtml(reports.map(({ title }) => title).join('; '), bodies.join('\n') + credit)];
}

/** Writes a report as one HTML file that opens with no network. */
export function saveReport(report: Report, file: string): void {
  writeText(file, reportHtml([report]));
}
