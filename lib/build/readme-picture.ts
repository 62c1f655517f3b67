import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { withFewColours } from './static-notebooks.js';

/** The book's two bars, which stay at the top of the window. */
const BARS_PX = 116;

/** Takes the README's picture from a book that was built on the samples: the tour, at the flare. */
export async function takeReadmePicture(executablePath: string, book: string): Promise<void> {
  const browser = await chromium.launch({ executablePath, args: ['--disable-lcd-text'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1240, height: 640 }, offline: true });
    await page.goto(pathToFileURL(join(book, '00-tour.html')).href);
    await page.locator('#tour-flare').scrollIntoViewIfNeeded();
    await page.locator('#tour-flare .scatterlayer .trace').first().waitFor();
    await page.evaluate(`scrollBy(0, document.querySelector('#tour-flare').getBoundingClientRect().top - ${BARS_PX})`);
    writeFileSync('docs/live-book.png', withFewColours(await page.screenshot()), 'base64');
  } finally {
    await browser.close();
  }
}
