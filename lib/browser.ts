// `ionobook/browser`: the whole library as one module for a web page or a worker.

export * as figures from './figures/index.js';
export * from './index.js';
export * as notebook from './notebook/index.js';
export { addFiles, type ChosenFile } from './platform/browser/page-files.js';
export { readBytes, removeFile } from './platform/files.js';
