import { epoch2, epoch3, header, types2, types3 } from './rinex.js';

const CODES = { 2: ['C1', 'L1', 'P2', 'L2'], 3: ['C1C', 'L1C', 'C2W', 'L2W'] };

/** Simulated observations as a header and a text for each epoch, in any version of RINEX. */
export function writtenDay({ epochsGpsS, tracks }, version, options = {}) {
  const isRinex2 = version < '3';
  const epochs = Array.from(epochsGpsS, (time) => {
    const records = tracks.flatMap(({ satellite, timeGpsS, signals }) => {
      const row = timeGpsS.indexOf(time);
      const measured = (code) =>
        Object.entries(signals).find(([own]) => own.startsWith(code.slice(0, 2)))[1].values[row];
      return row < 0 ? [] : [[satellite, CODES[3].map((code) => measured(code) || null)]];
    });
    return (isRinex2 ? epoch2 : epoch3)(time % 86_400, Object.fromEntries(records));
  });
  return { head: header(version, isRinex2 ? types2(CODES[2]) : types3('G', CODES[3]), options), epochs };
}

/** Every value of some observations, by satellite, time and signal. */
export function valuesByPlace({ tracks }) {
  return Object.fromEntries(
    tracks.flatMap(({ satellite, timeGpsS, signals }) =>
      Array.from(timeGpsS, (time, row) => [
        `${satellite} ${time}`,
        Object.values(signals)
          .map(({ values }) => values[row])
          .join(),
      ]),
    ),
  );
}

/** The places at which some values are not the true ones, or have no true one. */
export const wrongPlaces = (found, truth) => Object.keys(found).filter((place) => found[place] !== truth[place]);
