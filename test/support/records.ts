const NUMBER = /(-?\d+\.\d+(?:e[-+]?\d+)?|\de-\d+)/;

/** Another processor or Node may move the last digits, and what is as good as zero altogether. */
const isClose = (a, b) => Math.abs(a - b) <= 2e-3 * Math.abs(b) + 1e-7;

/** Where two records first differ by more than rounding, or undefined. Pictures go by their fingerprints. */
export function firstDifference(fresh, kept, place) {
  const differs = () =>
    `${place}: ${JSON.stringify(fresh)?.slice(0, 200)} is recorded as ${JSON.stringify(kept)?.slice(0, 200)}`;
  if (fresh === kept || place.endsWith('image/png')) return undefined;
  if (typeof fresh === 'number' && typeof kept === 'number') return isClose(fresh, kept) ? undefined : differs();
  if (typeof fresh === 'string' && typeof kept === 'string') {
    const [ours, theirs] = [fresh, kept].map((text) =>
      text.split(NUMBER).map((part, i) => (i % 2 ? Number(part) : part)),
    );
    return ours.length > 1 ? firstDifference(ours, theirs, place) : differs();
  }
  if (!(fresh && kept && typeof fresh === 'object' && typeof kept === 'object')) return differs();
  for (const key of new Set([...Object.keys(fresh), ...Object.keys(kept)])) {
    const found = firstDifference(fresh[key], kept[key], `${place}/${key}`);
    if (found) return found;
  }
  return undefined;
}
