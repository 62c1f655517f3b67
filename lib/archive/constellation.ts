import type { Basis } from '../core/basis.js';
import { HOUR_S, parseGpsTime } from '../core/time.js';
import { range } from '../stats/lists.js';
import { datesOnDisk, findOrbits } from './load.js';

/** The number of GPS satellites with a usable orbit, on some dates. */
export interface ConstellationSizes {
  readonly basis: Basis;
  readonly dates: readonly string[];
  readonly satellites: readonly number[];
}

const SATELLITES = range(1, 32).map((prn) => `G${String(prn).padStart(2, '0')}`);

/** Undefined if the files do not cover the whole day, and so may lack satellites. */
function sizeOn(date: string): number | undefined {
  const orbits = findOrbits(date);
  const times = Float64Array.from(range(1, 23, 2), (hour) => parseGpsTime(date) + hour * HOUR_S);
  const known = SATELLITES.map((satellite) => {
    const positionsM = orbits?.positionsEcefM(satellite, times);
    return [...times.keys()].filter((i) => Number.isFinite(positionsM?.[3 * i]));
  });
  return new Set(known.flat()).size === times.length ? known.filter((own) => own.length > 0).length : undefined;
}

/** From the real orbit files of the data folder, for the first day that it has of each month (Figure 4.2a). */
export function findConstellationSizes(): ConstellationSizes {
  const firsts = datesOnDisk().filter((date, i, all) => date.slice(0, 7) !== all[i - 1]?.slice(0, 7));
  const sizes = firsts.map(sizeOn);
  const dates = firsts.filter((_, i) => sizes[i] !== undefined);
  const isThesisData = ['2002-01', '2011-12'].every((month) => dates.some((date) => date.startsWith(month)));
  return {
    basis: { evidence: 'observed', sources: ['orbit files'], isThesisData },
    dates,
    satellites: sizes.filter((size) => size !== undefined),
  };
}
