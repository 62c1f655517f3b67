import { SetupError } from '../../core/errors.js';

export function findChromium(): string | undefined {
  return 'this browser';
}

/** A page cannot start another browser, and needs none. */
export async function renderPage(_browser: string, _html: string, _as: 'html' | 'pdf'): Promise<Uint8Array> {
  throw new SetupError('In a browser, show the figure and save it with the buttons at its top right.');
}
