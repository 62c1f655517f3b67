import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';
import { ROOT, real } from './needs.js';

/** Ways in which an archive misbehaves. */
export const status =
  (code, headers = {}) =>
  (response) =>
    response.writeHead(code, headers).end();
export const html = (response) => response.end('<!DOCTYPE html>\n<html><body>Please log in</body></html>\n');
export const cut = (bytes) => (response) =>
  response
    .writeHead(200, { 'content-length': bytes.length })
    .write(bytes.subarray(0, bytes.length >> 1), () => response.destroy());
export const stall = (bytes) => (response) =>
  response.writeHead(200, { 'content-length': bytes.length }).write(bytes.subarray(0, 100));

/**
 * An archive on loopback, for one test. `files` maps a path to its bytes or a behaviour, or to a list of those for
 * successive requests, of which the last repeats. Any other path is a 404.
 */
export async function mockArchive(files) {
  const archive = { files, requests: [], mostAtOnce: 0 };
  let open = 0;
  const server = createServer((request, response) => {
    const answers = [archive.files[request.url] ?? status(404)].flat();
    const answer = answers[Math.min(answers.length - 1, archive.asked(request.url).length)];
    archive.requests.push({ path: request.url, timeMs: Date.now(), agent: request.headers['user-agent'] });
    archive.mostAtOnce = Math.max(archive.mostAtOnce, ++open);
    response.on('close', () => open--);
    setTimeout(() => (typeof answer === 'function' ? answer(response) : response.end(answer)), 5);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  archive.url = `http://127.0.0.1:${server.address().port}`;
  archive.asked = (path) => archive.requests.filter((request) => request.path === path);
  archive.close = () => server.close().closeAllConnections();
  onTestFinished(archive.close);
  return archive;
}

/** The built-in mirrors with every host turned into a folder of one mock, so that their layouts are what is tested. */
export const builtInMirrorsAt = ({ url }) =>
  readFileSync(join(ROOT, 'data/mirrors.json'), 'utf8').replaceAll('https://', `${url}/`);

/** Some of the public files as their copies are served, for a mock that has the built-in mirrors. */
export function publicCopies(files) {
  const serve = (file) => (response) => {
    const bytes = readFileSync(real(file.path));
    response.end(file.isKeptGzipped ? gunzipSync(bytes) : bytes);
  };
  return Object.fromEntries(files.map((file) => [`/raw.githubusercontent.com/${file.copy}`, serve(file)]));
}
