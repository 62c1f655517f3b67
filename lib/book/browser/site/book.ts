import { startLivePage } from '../live/page.js';
import { typeset } from '../mathematics.js';
import { watchFigures } from './figures.js';
import { startCopying, startFilter, startFolding, startMenu } from './reading.js';
import { startSearch } from './search.js';

// The script of every page of the book.

typeset(document);
watchFigures(document);
startMenu();
startSearch();
startCopying();
const [filter, notebook] = [
  document.querySelector<HTMLFormElement>('#ui-filter'),
  document.querySelector('#ui-notebook'),
];
if (filter) startFilter(filter);
if (notebook) startLivePage(JSON.parse(notebook.textContent ?? ''));
startFolding();
