import { creditsOf, publicFiles } from '../../archive/public-files.js';
import { markdownHtml } from '../markdown.js';
import type { Entry } from './layout.js';

export const CREDITS: Entry = {
  name: 'credits',
  part: 'Results and data',
  title: 'Data and credits',
  lead: 'Whose measurements the recorded results come from, and how to get them yourself.',
};

export function creditsHtml(): string {
  const rows = creditsOf(publicFiles('samples')).map(({ name, files, terms }) => `| ${name} | ${files} | ${terms} |`);
  const sections = [
    `# ${CREDITS.title}`,
    'No measurement comes with ionobook. Where a page says **recorded**, we ran its code on a set of public files, the *samples*, and kept what it showed. Our tests compute all of that again, and fail if it has changed.',
    'To run the book on those files yourself, use `npm start -- --samples`, or `npx ionobook book --samples`. That downloads them once, and checks each against its SHA-256. The addresses have not been tried: the download has been tested only against a local server.',
    'We thank those who made the measurements and keep them public. The files keep their terms.',
    ['| Provider | Files | Terms |', '|---|---|---|', ...rows].join('\n'),
  ];
  return `<div class="prose">${markdownHtml(sections.join('\n\n'))}</div>`;
}
