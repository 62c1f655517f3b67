export type { Finding } from '../scorecard/rows.js';
export { checkClose } from './check.js';
export { banner, show } from './display.js';
export { mapWithProgress, type Progress, progressBar } from './progress.js';
export { missing, score } from './score.js';
