/** The type under which Jupyter front ends, VS Code among them, know a Plotly figure. */
export const FIGURE_MIME = 'application/vnd.plotly.v1+json';

/** One output in several forms, by MIME type. A front end shows the richest that it can. */
export interface MimeBundle {
  readonly 'text/plain': string;
  readonly [mime: string]: unknown;
}
