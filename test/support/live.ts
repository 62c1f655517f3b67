import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';

// Puppeteer, since Playwright drives only a Firefox of its own.

const SUB_PATH = '/courses/gnss/book/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.png': 'image/png' };
const PATIENCE_MS = 220_000;

/** Serves a book under a sub-path. It is the browser's proxy too, and refuses all else, so nothing gets off this machine. */
async function serve(folder) {
  const asked = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url.split('?')[0]);
    const file = join(folder, path.slice(SUB_PATH.length));
    const isOurs = path.startsWith(SUB_PATH) && existsSync(file);
    if (path.startsWith('/')) asked.push({ path, isOurs });
    response.writeHead(isOurs ? 200 : 404, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' });
    response.end(isOurs ? readFileSync(file) : '');
  });
  server.on('connect', (_, socket) => socket.destroy());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, asked, port: server.address().port };
}

function launch(kind, executablePath, port) {
  const common = { executablePath, protocolTimeout: 0, defaultViewport: { width: 1280, height: 900 } };
  if (kind === 'Chromium')
    return puppeteer.launch({
      ...common,
      args: ['--no-sandbox', '--disable-quic', `--proxy-server=127.0.0.1:${port}`],
    });
  const proxy = { type: 1, http: '127.0.0.1', http_port: port, ssl: '127.0.0.1', ssl_port: port };
  const settings = Object.entries({ ...proxy, failover_direct: false, allow_bypass: false });
  const extraPrefsFirefox = Object.fromEntries(settings.map(([name, value]) => [`network.proxy.${name}`, value]));
  return puppeteer.launch({ ...common, browser: 'firefox', extraPrefsFirefox });
}

/** A reader of the book in `folder`, with one tab. `problems` gathers script errors, and requests for what is not the book's. */
export async function openReader(kind, executablePath, folder) {
  const { server, asked, port } = await serve(folder);
  const browser = await launch(kind, executablePath, port);
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  const roots = { disk: `${pathToFileURL(folder).href}/`, server: `http://127.0.0.1:${port}${SUB_PATH}` };
  const problems = [];
  const isOurs = (url) => ['data:', 'blob:', ...Object.values(roots)].some((root) => url.startsWith(root));
  page.on('request', (request) => isOurs(request.url()) || problems.push(`request to ${request.url()}`));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('dialog', (dialog) =>
    dialog.type() === 'confirm' ? dialog.accept() : problems.push('a dialog') && dialog.dismiss(),
  );
  const text = (selector) => page.$eval(selector, (element) => element.textContent);

  return {
    ...{ page, problems, asked, port, text },
    open: (name, from = 'disk') => page.goto(roots[from] + name),
    texts: (selector) => page.$$eval(selector, (all) => all.map((element) => element.textContent)),
    /** Waits for the end of what the page is doing, and gives its last word. */
    async settled(ms = PATIENCE_MS) {
      const isIdle = () =>
        document.querySelector('#ui-stop').disabled && document.querySelector('#ui-status').textContent;
      await page.waitForFunction(isIdle, { polling: 50, timeout: ms });
      return text('#ui-status');
    },
    async run(ms) {
      await page.click('#ui-run');
      return this.settled(ms);
    },
    /** Types over a field or a cell. */
    async fill(selector, value) {
      await page.$eval(selector, (input) => {
        input.focus();
        input.select();
      });
      await page.evaluate((typed) => document.execCommand(typed ? 'insertText' : 'delete', false, typed), value);
    },
    async runCell(selector, source) {
      if (source !== undefined) await this.fill(`${selector} textarea`, source);
      await page.focus(`${selector} textarea`);
      await page.keyboard.down('Shift');
      await page.keyboard.press('Enter');
      await page.keyboard.up('Shift');
      return this.settled();
    },
    async choose(...paths) {
      await (await page.$('#ui-files')).uploadFile(...paths);
      return this.settled();
    },
    /** Drops `[name, bytes]` on the drop zone. */
    async drop(...files) {
      const encoded = files.map(([name, bytes]) => [name, Buffer.from(bytes).toString('base64')]);
      await page.evaluate((given) => {
        const dataTransfer = new DataTransfer();
        for (const [name, base64] of given)
          dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (one) => one.charCodeAt(0))], name));
        document
          .querySelector('#ui-drop')
          .dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      }, encoded);
      return this.settled();
    },
    /** Presses the button with this text, and gives the file that it hands over. */
    download: (label) =>
      page.evaluate((wanted) => {
        const [original, click] = [URL.createObjectURL, HTMLAnchorElement.prototype.click];
        let blob;
        URL.createObjectURL = (given) => {
          blob = given;
          return original(given);
        };
        HTMLAnchorElement.prototype.click = () => {};
        [...document.querySelectorAll('button')].find(({ textContent }) => textContent === wanted).click();
        [URL.createObjectURL, HTMLAnchorElement.prototype.click] = [original, click];
        return blob.text();
      }, label),
    async notebook() {
      return JSON.parse(await this.download('Download .ipynb'));
    },
    async close() {
      await browser.close();
      server.closeAllConnections();
      server.close();
    },
  };
}
