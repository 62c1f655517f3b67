import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, vi } from 'vitest';
import { readStore, simulate, writeSimulation } from '../../lib/index.js';
import { WorkerPool } from '../../lib/platform/node/worker-pool.js';
import { encodePart, MEASURES } from '../../lib/store/format.js';
import { Part } from '../../lib/store/part.js';
import { storeMonth } from '../../lib/store/store-month.js';

/** Has the orders of a suite carried out in this thread, which spares the start of a worker for each run. */
export function withoutThreads() {
  let spy;
  beforeAll(() => {
    spy = vi.spyOn(WorkerPool.prototype, 'ask').mockImplementation((order) => storeMonth(structuredClone(order)));
  });
  afterAll(() => spy.mockRestore());
}

/** One simulation of some days, from which files of any hours can be cut. Hours count from its first midnight. */
export function cuttableDays(folder, date, days, station = {}) {
  const scenario = { date, startHour: 0, durationHours: 24 * days, station: { name: 'AAAA', ...station } };
  const files = writeSimulation(simulate(scenario), folder);
  const [header, ...epochs] = readFileSync(files.observationFile, 'latin1').split(/^(?=>)/m);
  return {
    orbits: readFileSync(files.navigationFile, 'latin1'),
    hours: (from, to) => header.replace(/.*TIME OF LAST OBS.*\n/, '') + epochs.slice(120 * from, 120 * to).join(''),
  };
}

/** Makes a folder hold these files and no others. */
export function fill(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content, 'latin1');
  return folder;
}

/** Every value of a store, as one line of text for each row. */
export async function rowsOf(store, selection = {}) {
  const { stations } = await readStore(store, selection);
  return stations.flatMap((own) =>
    own.satellite.map((satellite, row) => {
      const time = new Date(Date.UTC(1980, 0, 6) + 1000 * own.timeGpsS[row]).toISOString().slice(0, 16);
      return [own.station, time, satellite, ...MEASURES.map((measure) => own[measure][row])].join(' ');
    }),
  );
}

/** Writes a part again with other metadata, and for format 1 with no checksum. */
export async function rewrite(file, change) {
  const part = await Part.open(file);
  const metadata = change(structuredClone(part.metadata));
  const bytes = encodePart(metadata, await part.read(MEASURES));
  if (metadata.formatVersion === 1) bytes.write('none', bytes.lastIndexOf('crc32-of-file'));
  writeFileSync(file, bytes);
}

export const asFormat1 = ({ days, runs, ...metadata }) => ({ ...metadata, formatVersion: 1, fingerprint: 'earlier' });

export const asEarlierRelease = (metadata) => ({
  ...metadata,
  fingerprint: 'earlier',
  runs: metadata.runs.map((run) => ({ ...run, program: 'earlier' })),
});

export function flipBit(file, byte, bit = 0) {
  const bytes = readFileSync(file);
  bytes[byte] ^= 1 << bit;
  writeFileSync(file, bytes);
  return bytes;
}
