import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Some packages keep their licence in the README. */
function licenceInReadme(folder: string): string | undefined {
  const readme = readdirSync(folder).find((name) => /^readme/i.test(name));
  const section = readme && /^(?:#+ *)?licen[cs]e\b.*\n([^#]*)/im.exec(readFileSync(join(folder, readme), 'utf8'))?.[1];
  return section && /copyright/i.test(section) ? section.trim() : undefined;
}

function noticeOf(folder: string): string {
  const { name, version, license, licenses, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  const terms = license?.type ?? license ?? licenses?.[0]?.type ?? 'see below';
  const holder = author ? ` Its author is ${author.name ?? author}.` : '';
  const standard = `The package ships no licence text; the standard one, found elsewhere in this file, applies.${holder}`;
  const body = texts.join('\n\n') || licenceInReadme(folder) || standard;
  return `${name} ${version} (${terms})\n\n${body}\n`;
}

/** Writes the licence of every package that has a file among the inputs of a bundle. */
export function writeNotices(inputs: readonly string[], file: string): void {
  const folders = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input.replace(/^\(disabled\):/, '')) ?? []),
  );
  const notices = new Set([...folders].map(noticeOf).sort());
  const opening =
    'The bundles in dist/danfo, dist/assets and dist/site hold code of the packages below.\n' +
    'The map outlines are those of plotly.js, made from United Nations and Natural Earth geodata.\n';
  writeFileSync(file, [opening, ...notices].join(`\n${'='.repeat(80)}\n`));
}
