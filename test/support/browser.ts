import { chromium } from 'playwright-core';
import { CHROMIUM } from './needs.js';

export function launchBrowser() {
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-quic', '--disable-sync'];
  return chromium.launch({ executablePath: CHROMIUM, args });
}

/** A page that refuses every request off this machine, and lists those with its script errors. */
export async function watchedPage(browser) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 }, timezoneId: 'Pacific/Auckland' });
  page.setDefaultTimeout(60_000);
  const problems = [];
  await page.route(
    (url) => url.protocol.startsWith('http') && url.hostname !== '127.0.0.1',
    (route) => {
      problems.push(`request to ${route.request().url()}`);
      return route.abort();
    },
  );
  page.on('pageerror', (error) => problems.push(error.message));
  return { page, problems };
}

/** What Plotly has drawn: lines, dots, bars, boxes or the image of a heat map. */
export const MARKS = '.js-line, .point, .box, .hm image';
