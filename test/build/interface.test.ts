import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readExports, referencePage } from '../../lib/build/reference.js';
import { COMMANDS } from '../../lib/cli/main.js';
import * as ionobook from '../../lib/index.js';
import { nameOf, notebookFiles } from '../../lib/kernel/notebook-file.js';
import { expectWithin } from '../support/checks.js';
import { ROOT } from '../support/needs.js';

const exported = readExports();
const read = (file) => readFileSync(join(ROOT, file), 'utf8');

// A line may be added to the record with care, and none may go: programs depend on them.
it('the public interface is the one on record', async () => {
  const names = exported.map(({ entry, signature }) => `${entry}: ${signature}`).sort();
  const commands = await Promise.all(
    [...COMMANDS].map(
      async ([name, entry]) =>
        `command ${name}: ${Object.keys((await entry.load()).command.flags)
          .sort()
          .join(' ')}`,
    ),
  );
  // The rest of it is the other three entries.
  const ofBrowser = Object.keys(await import('../../dist/assets/ionobook.js')).filter((name) => !(name in ionobook));
  await expect(
    [...names, ...ofBrowser.map((name) => `ionobook/browser: ${name}`).sort(), ...commands.sort(), ''].join('\n'),
  ).toMatchFileSnapshot('interface.txt');
});

it('the reference is what "npm run docs" makes, and describes every function', () => {
  expect(read('docs/library.md')).toBe(referencePage(exported));
  expect(exported.filter(({ isType, signature, summary }) => !isType && /^\w+\(/.test(signature) && !summary)).toEqual(
    [],
  );
});

it('the manual names every command, and the course every notebook', () => {
  for (const name of COMMANDS.keys())
    expect(read('docs/command-line.md')).toMatch(new RegExp(`^\\| \`${name}\\b`, 'm'));
  for (const file of notebookFiles(ROOT)) expect(read('docs/teaching.md')).toContain(`notebooks/${nameOf(file)}.ipynb`);
});

describe('the example', () => {
  const scope = { ...ionobook, ...ionobook.simulate(ionobook.readScenario('flare')) };
  const evaluate = (code) => new Function(...Object.keys(scope), `return ${code}`)(...Object.values(scope));

  it.each(exported.flatMap(({ examples }) => examples))('%s', (example) => {
    const [code, printed] = example.split(' // ');
    const [actual, wanted] = [code, printed].map(evaluate);
    if (typeof [wanted].flat()[0] !== 'number') expect(actual).toEqual(wanted);
    // To its printed digits.
    else
      expectWithin(
        actual,
        wanted,
        0.5 * 10 ** -(/\.(\d+)/.exec(printed)?.[1].length ?? (Math.abs([wanted].flat()[0]) > 1e5 ? 0 : 3)),
      );
  });
});
