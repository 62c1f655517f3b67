/** A heading of a page, or an entry of the reference, with the words under it. */
export interface Section {
  readonly id: string;
  readonly level: number;
  /** As HTML with no tags. */
  readonly title: string;
  readonly text: string;
}

const OPENING = /<h([1-3]) id="([^"]*)">(.*?)<\/h\1>|<li id="([^"]*)">/gs;
/** Entries are below every heading. */
const ENTRY_LEVEL = 4;

const withoutTags = (html: string): string =>
  html
    .replace(/<\/(p|li|td|th|pre|summary)>|<br>/g, ' ')
    .replace(/<[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** Gives each heading the name that GitHub would, so that the manual's links hold in both places. */
export function withAnchors(html: string): string {
  const taken = new Set([...html.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id));
  return html.replace(/<h([1-3])>(.*?)<\/h\1>/gs, (_, level, inner) => {
    const slug = withoutTags(inner)
      .toLowerCase()
      .replace(/&[#\w]+;|[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-');
    let id = slug;
    for (let n = 1; taken.has(id); n++) id = `${slug}-${n}`;
    taken.add(id);
    return `<h${level} id="${id}">${inner}</h${level}>`;
  });
}

/** The sections of a page that has its anchors. Code cells, their outputs and the form are left out. */
export function sectionsOf(html: string): Section[] {
  const prose = html.replace(/<div class="cell".*?<!--cell-->|<(script|section)\b.*?<\/\1>/gs, '');
  const openings = [...prose.matchAll(OPENING)];
  return openings.map(({ 0: whole, 1: level, 2: id, 3: title, 4: entry, index }, i) => ({
    id: id ?? entry,
    level: entry ? ENTRY_LEVEL : Number(level),
    title: entry ? entry.replace(/^name-/, '') : withoutTags(title),
    text: withoutTags(prose.slice(index + whole.length, openings[i + 1]?.index)),
  }));
}
