import { expect, it } from 'vitest';
import { readObservations, simulate, writeSimulation } from '../../lib/index.js';
import { scratch } from '../support/files.js';

const { path } = scratch();

it.each([[[10]], [[10, 11]]])('each column read from the hours %j is the whole of its buffer', (hours) => {
  const files = hours.map(
    (startHour) => writeSimulation(simulate({ startHour, durationHours: 1 }), path(`${startHour}`)).observationFile,
  );
  const { epochsGpsS, tracks } = readObservations(files);
  const columns = tracks.flatMap(({ timeGpsS, signals }) => [
    timeGpsS,
    ...Object.values(signals).flatMap(({ values, lossOfLock }) => (lossOfLock ? [values, lossOfLock] : [values])),
  ]);
  expect(epochsGpsS).toHaveLength(120 * hours.length);
  expect([epochsGpsS, ...columns].filter((column) => column.byteLength !== column.buffer.byteLength)).toEqual([]);
});
