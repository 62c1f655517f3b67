/** Every row of some arcs in order of time. Rows of one time keep the order of their arcs. */
export function* rowsByTime<Arc extends { readonly timeGpsS: Float64Array }>(
  arcs: readonly Arc[],
): Generator<[Arc, number]> {
  const waiting = arcs
    .map((arc, rank) => ({ arc, rank, row: 0 }))
    .sort((a, b) => b.arc.timeGpsS[0] - a.arc.timeGpsS[0]);
  let open: typeof waiting = [];
  while (waiting.length + open.length > 0) {
    const nextStartGpsS = (): number => waiting.at(-1)?.arc.timeGpsS[0] ?? Number.POSITIVE_INFINITY;
    const nowGpsS = open.reduce((earliest, { arc, row }) => Math.min(earliest, arc.timeGpsS[row]), nextStartGpsS());
    while (nextStartGpsS() === nowGpsS) open = [...open, ...waiting.splice(-1)].sort((a, b) => a.rank - b.rank);
    for (const cursor of open) if (cursor.arc.timeGpsS[cursor.row] === nowGpsS) yield [cursor.arc, cursor.row++];
    open = open.filter(({ arc, row }) => row < arc.timeGpsS.length);
  }
}
