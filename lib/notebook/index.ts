/// <reference types="node" preserve="true" />

export { networkReport } from '../report/network.js';
export { saveReport } from '../report/page.js';
export { type Report, type ReportPart, stationReport } from '../report/parts.js';
export * as tables from '../report/tables/index.js';
export * as findings from '../scorecard/findings/index.js';
export type { Finding } from '../scorecard/rows.js';
export { checkClose } from './check.js';
export { banner, show, showByEvidence, tooLittleData } from './display.js';
export { saveCsv, tablesInto } from './export.js';
export { openSeries, openStudy } from './open.js';
export { mapWithProgress, type Progress, progressBar } from './progress.js';
export { missing, score, scoreOrMiss } from './score.js';
