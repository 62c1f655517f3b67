import { afterAll, beforeAll, expect, it } from 'vitest';
import { simulatedDecade } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';
import {
  COPIED_MEASURES,
  copyOfDecade,
  copyOfOwnStore,
  describeCopy,
  reducedColumns,
  useCopies,
} from '../../lib/store/book-copy.js';
import { reduceColumn, restoreColumn } from '../../lib/store/reduced-columns.js';
import { scratch } from '../support/files.js';
import { withoutThreads } from '../support/stores.js';

const { path } = scratch();
const months = { firstMonth: '2002-01', lastMonth: '2002-02' };
const BRUS = { stations: ['BRUS'] };
let store;

withoutThreads();
beforeAll(async () => {
  store = await simulatedDecade({ ...months, ...BRUS, store: path('private/store') });
});
afterAll(() => useCopies(undefined));

function carry(about) {
  const columns = new Map(reducedColumns(store.stations[0]));
  const copy = JSON.parse(
    JSON.stringify(describeCopy({ ...store, sources: [path('private/store')] }, { months, ...about })),
  );
  useCopies({ copies: async () => [copy], column: async (_, __, name) => columns.get(name) });
}

it('any column comes back bit for bit', () => {
  const random = seededRandom(1, 'columns');
  const odd = [Number.NaN, Number.POSITIVE_INFINITY, -0, 3e38, -3e38, 1e-44];
  const values = Float32Array.from({ length: 3000 }, (_, i) => (i % 5 ? random.uniform(-99, 99) : odd[i % 6]));
  const rows = {
    satellites: Uint16Array.from(values, () => random.uniform(0, 5)),
    timeGpsS: Float64Array.from(values, (_, i) => 400 * i),
  };
  for (const memory of [0, 1, 2, 3, 4])
    expect(Buffer.from(restoreColumn(reduceColumn(values, memory, rows), memory, rows).buffer)).toEqual(
      Buffer.from(values.buffer),
    );
});

it('a month of the copy is that month of the simulator', async () => {
  carry({});
  const february = { ...BRUS, firstMonth: '2002-02', lastMonth: '2002-02' };
  const [copied, made] = [await copyOfDecade(february), await simulatedDecade({ ...february, store: path('alone') })];
  for (const name of ['timeGpsS', 'satellite', ...COPIED_MEASURES])
    expect(copied.stations[0][name].join() === made.stations[0][name].join(), name).toBe(true);
  expect(() => copied.stations[0].rotiTecuMin).toThrow("The book's copy of the store has no rotiTecuMin.");
});

it('leaves other months and stations to the simulator', async () => {
  carry({});
  for (const selection of [BRUS, months, { ...months, stations: ['DENT'] }])
    expect(await copyOfDecade(selection)).toBeUndefined();
  expect(await copyOfOwnStore({})).toBeUndefined();
});

it("refuses what it lacks of a reader's own store, and does not give its path away", async () => {
  carry({ ownStations: ['BRUS', 'ZIMM'] });
  expect(await copyOfOwnStore({ stations: ['brus'] })).toMatchObject({
    sources: ['store'],
    stations: [{ station: 'BRUS' }],
  });
  await expect(copyOfOwnStore({})).rejects.toThrow('has BRUS, and not ZIMM, so it cannot give this answer');
  expect(await copyOfDecade({ ...months, ...BRUS })).toBeUndefined();
});
