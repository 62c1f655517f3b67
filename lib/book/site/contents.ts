import { escapeAttribute } from '../../core/html.js';
import { isTagged, joined, type Notebook, type Text } from '../../kernel/notebook.js';
import { markdownHtml } from '../markdown.js';
import { type Entry, linkTo, partsOf } from './layout.js';

const INTRODUCTION = `# ionobook

Find ionospheric irregularities in GPS data, step by step. This workbook follows G. Wautelet (2013), *Characterization of ionospheric irregularities and their influence on high-accuracy positioning with GPS over mid-latitudes*, PhD thesis, University of Liège.

Every notebook runs in your browser, with nothing installed: change a parameter or a line of code, and press **Run**. Every figure says whether it rests on a formula, on real measurements or on the simulator. Where this book lacks the measurements, a page shows what we recorded from them, as the pictures below do.`;

/** Where a newcomer starts, if the workbook has these pages. */
const DOORS: Readonly<Record<string, readonly [title: string, text: string]>> = {
  '00-tour': ['Take the tour', 'Ten minutes from an antenna to a solar flare.'],
  '74-your-station': [
    'Your station',
    'Drop in a day of RINEX, and get a report and its CSV. Your files stay in your browser.',
  ],
  scorecard: ['See the scorecard', "Our results beside the thesis's."],
};

/** The PNG of a notebook as it was saved: from the cell tagged `thumbnail`, or else its first. */
export function pictureOf({ cells }: Notebook): Uint8Array | undefined {
  const [png] = [...cells.filter((cell) => isTagged(cell, 'thumbnail')), ...cells]
    .flatMap(({ outputs = [] }) => outputs)
    .flatMap(({ data }) => (data?.['image/png'] ? [joined(data['image/png'] as Text)] : []));
  return png ? Buffer.from(png, 'base64') : undefined;
}

export const pictureAsset = ({ name }: Entry): string => `pictures/${name}.png`;

function cardHtml(entry: Entry, hasPicture: boolean): string {
  const source = escapeAttribute(`assets/${pictureAsset({ ...entry, name: encodeURIComponent(entry.name) })}`);
  // The title and the lead beside it say all that the picture does.
  const picture = hasPicture ? `<img src="${source}" alt="" loading="lazy">` : '';
  return `<li>${picture}<div><b>${linkTo(entry)}</b>${markdownHtml(entry.lead)}</div></li>`;
}

export function contentsHtml(entries: readonly Entry[], pictured: ReadonlySet<Entry>): string {
  const doors = entries
    .filter(({ name }) => Object.hasOwn(DOORS, name))
    .map((entry) => `<li><b>${linkTo(entry, DOORS[entry.name][0])}</b><p>${DOORS[entry.name][1]}</p></li>`);
  const parts = partsOf(entries).map(
    ([part, own]) =>
      `<h2>${part}</h2><ul class="cards">${own.map((entry) => cardHtml(entry, pictured.has(entry))).join('\n')}</ul>`,
  );
  return `<div class="prose">${markdownHtml(INTRODUCTION)}<ul class="doors">${doors.join('')}</ul>${parts.join('\n')}</div>`;
}
