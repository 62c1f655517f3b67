/** The type under which Jupyter front ends, VS Code among them, know a Plotly figure. */
export const FIGURE_MIME = 'application/vnd.plotly.v1+json';

/** One output in several forms, by MIME type. A front end shows the richest that it can. */
export interface MimeBundle {
  readonly 'text/plain': string;
  readonly [mime: string]: unknown;
}

/** The type of a cell's entries for the scorecard, which the book collects. */
export const FINDINGS_MIME = 'application/vnd.ionobook.findings.v1+json';

/** The type of what a table or a banner rests on, by which the book tells measurements from simulation. */
export const BASIS_MIME = 'application/vnd.ionobook.basis.v1+json';
