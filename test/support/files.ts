import { spawn, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';
import { afterAll } from 'vitest';
import { ROOT } from './needs.js';

/** A folder, with a space in its name, that lasts as long as the suite. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'ionobook test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
    return path(name);
  };
  return { folder, path, write };
}

export const input = (content, name = 'test.rnx') => ({ name, bytes: Buffer.from(content) });

export const BIN = join(ROOT, 'dist/cli/bin.js');

export function ionobook(...args) {
  return spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', maxBuffer: 1 << 28 });
}

/** Runs the command line without blocking this process's mock servers, and with no proxy but one in `env`. */
export function startIonobook(args, { env = {}, cwd = undefined } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/_proxy$|^IONOBOOK_DATA$/i.test(name));
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output))
    child[name].on('data', (chunk) => Object.assign(output, { [name]: output[name] + chunk }));
  const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
  return Object.assign(ended, { kill: () => child.kill('SIGKILL') });
}

/** The files under a folder, hidden ones too, by their path from it. */
export function filesUnder(folder) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : [];
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name))]));
}

/** Rows of a CSV with no quoting, as records. */
export function csvRows(text) {
  const [names, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])));
}

function littleEndian(...fields) {
  return Buffer.concat(fields.map(([size, value]) => Buffer.from(new Uint32Array([value]).buffer, 0, size)));
}

/** A zip archive of files by name. */
export function zip(files, method = 8) {
  const [body, directory] = [[], []];
  for (const [name, content] of Object.entries(files)) {
    const bytes = Buffer.from(content);
    const packed = method === 8 ? deflateRawSync(bytes) : bytes;
    const sizes = [
      [4, crc32(bytes)],
      [4, packed.length],
      [4, bytes.length],
    ];
    const common = littleEndian([2, 20], [2, 0], [2, method], [4, 0], ...sizes, [2, name.length], [2, 0]);
    const offset = littleEndian([2, 0], [4, 0], [4, 0], [4, Buffer.concat(body).length]);
    body.push(littleEndian([4, 0x04034b50]), common, Buffer.from(name), packed);
    directory.push(Buffer.concat([littleEndian([4, 0x02014b50], [2, 20]), common, offset, Buffer.from(name)]));
  }
  const [entries, list] = [Buffer.concat(body), Buffer.concat(directory)];
  const counts = [
    [2, directory.length],
    [2, directory.length],
  ];
  return Buffer.concat([
    entries,
    list,
    littleEndian([4, 0x06054b50], [4, 0], ...counts, [4, list.length], [4, entries.length], [2, 0]),
  ]);
}
