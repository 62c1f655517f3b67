import { pause } from '#platform/threads';
import { escapeHtml } from '../core/html.js';
import { currentOutlet } from './outlet.js';

/** Reports how many of the steps are done. */
export type Progress = (done: number, total: number) => void;

const REDRAW_MS = 100;

/** A progress bar in the running cell. Outside a notebook it shows nothing. */
export function progressBar(label: string): Progress {
  const outlet = currentOutlet();
  // A page that is not served over HTTPS has no randomUUID.
  const id = crypto.getRandomValues(new Uint32Array(3)).join('-');
  let drawnAtMs: number | undefined;
  return (done: number, total: number): void => {
    if (drawnAtMs !== undefined && done < total && Date.now() - drawnAtMs < REDRAW_MS) return;
    const text = `${label}: ${done} of ${total}`;
    // Plain blocks, since JupyterLab strips <progress> from notebooks that are not trusted.
    const filled = `<span style="display:block;height:8px;width:${total > 0 ? Math.round((100 * done) / total) : 100}%;background-color:#0072b2"></span>`;
    const bar = `<span style="display:inline-block;width:200px;margin-right:8px;background-color:#d8dde2">${filled}</span>`;
    const html = `<div class="ionobook-progress tex2jax_ignore mathjax_ignore">${bar}<small>${escapeHtml(text)}</small></div>`;
    outlet?.({ 'text/html': html, 'text/plain': text }, id, drawnAtMs !== undefined);
    drawnAtMs = Date.now();
  };
}

/** Like `items.map(work)`, under a progress bar. It pauses between items, so that it can be interrupted. */
export async function mapWithProgress<Item, Result>(
  label: string,
  items: readonly Item[],
  work: (item: Item, index: number) => Result | Promise<Result>,
): Promise<Result[]> {
  const progress = progressBar(label);
  const outlet = currentOutlet();
  const results: Result[] = [];
  progress(0, items.length);
  for (const [index, item] of items.entries()) {
    results.push(await work(item, index));
    progress(index + 1, items.length);
    await pause();
    // The cell is over, as after an interrupt: neither this loop nor the rest of the cell must go on.
    if (currentOutlet() !== outlet) return new Promise(() => {});
  }
  return results;
}
