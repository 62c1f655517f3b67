import { spawn } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { publicFiles } from '../../lib/archive/public-files.js';
import { builtInMirrorsAt } from './archive.js';
import { BIN } from './files.js';
import { ROOT, real } from './needs.js';

const BLOCK = /^```(\w*)\n(.*?)^```$/gms;
const END_OF_STEP = '--- end of step ---';

/** Stands in for the two programs that the pages call. Every download gets the mock's mirrors. */
const PRELUDE = `set -e
exec 2>&1
node() { "$NODE" "$@"; }
npx() {
  test "$1" = ionobook
  shift
  if test "$1" = fetch; then node "$BIN" "$@" --mirrors mirrors.json; else node "$BIN" "$@"; fi
}`;

/**
 * A page of docs as steps. Each `sh` block is one, and a `text` block quotes what the step before it prints. A `js`
 * block is a script, which the prose before it names as in "Save this as `name.mjs`".
 */
export function readWalkThrough(name) {
  const text = readFileSync(join(ROOT, 'docs', name), 'utf8');
  const [steps, scripts] = [[], {}];
  for (const { 1: language, 2: code, index } of text.matchAll(BLOCK)) {
    if (language === 'sh') steps.push({ code, quoted: [] });
    else if (language === 'text') steps.at(-1).quoted.push(...code.trimEnd().split('\n'));
    else if (language === 'js') scripts[[...text.slice(0, index).matchAll(/Save this as `(.+?)`/g)].at(-1)[1]] = code;
    else throw new Error(`${name} has a block of "${language}", which nothing would check.`);
  }
  return { steps, scripts, prose: text.replace(BLOCK, '') };
}

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** Puts the samples where `fetch samples` would have. */
export function linkSamples(folder) {
  for (const { path } of publicFiles('samples')) link(real(path), join(folder, 'data/downloads/samples', path));
}

/** The built-in mirrors, at a mock. Only those that `wanted` matches, as a year's misses at all of them take long. */
function mirrorsAt(archive, wanted) {
  const { formatVersion, ...lists } = JSON.parse(builtInMirrorsAt(archive));
  const kept = Object.entries(lists).map(([product, list]) => [
    product,
    list.map((one) => one.url ?? one).filter((url) => url.startsWith(`${archive.url}/`) && wanted.test(url)),
  ]);
  return JSON.stringify({ formatVersion, ...Object.fromEntries(kept) });
}

/** Runs a page's steps in one shell, and gives them back with what each printed. */
export async function runWalkThrough({ steps, scripts }, { folder, archive, mirrors }) {
  link(ROOT, join(folder, 'node_modules/ionobook'));
  for (const [name, code] of Object.entries({ ...scripts, 'mirrors.json': mirrorsAt(archive, mirrors) }))
    writeFileSync(join(folder, name), code);
  // The mock is the proxy too, so that a command that got round its mirrors would still reach nothing else.
  const proxies = { HTTP_PROXY: archive.url, HTTPS_PROXY: archive.url, NO_PROXY: '127.0.0.1' };
  const env = { PATH: process.env.PATH, NODE: process.execPath, BIN, ...proxies };
  const script = [PRELUDE, ...steps.map(({ code }) => `${code}echo '${END_OF_STEP}'`)].join('\n');
  const shell = spawn('sh', ['-c', script], { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] });
  let printed = '';
  for await (const chunk of shell.stdout.setEncoding('utf8')) printed += chunk;
  const outputs = printed.split(`${END_OF_STEP}\n`);
  if (outputs.length <= steps.length) throw new Error(`${steps[outputs.length - 1].code}failed:\n${outputs.at(-1)}`);
  return steps.map((step, i) => ({ ...step, output: outputs[i] }));
}

/** The quoted lines of a step that it did not print, in that order. "…" stands for any part of a line. */
export function misquoted({ quoted, output }) {
  const lines = output.split('\n');
  let last = 0;
  return quoted.filter((quote) => {
    const parts = quote.split('…').map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    const pattern = new RegExp(`^${parts.join('.*')}$`);
    const found = lines.findIndex((line, i) => i >= last && pattern.test(line));
    last = Math.max(last, found);
    return found < 0;
  });
}

/** Holds prose against phrases: those that it lacks, and its numbers that none of them accounts for. */
export function unsupported(prose, phrases) {
  const plain = prose.replace(/^## \d+\./gm, '').replace(/\]\(.*?\)/g, ']');
  const rest = phrases.reduce((text, phrase) => text.replaceAll(phrase, ''), plain);
  return {
    phrasesNotInPage: phrases.filter((phrase) => !plain.includes(phrase)),
    uncheckedNumbers: rest.match(/\S*\d\S*/g) ?? [],
  };
}
