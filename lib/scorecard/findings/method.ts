import type { ConstellationSizes } from '../../archive/constellation.js';
import { type GeomagneticDays, isComplete } from '../../archive/geomagnetic-days.js';
import type { MonthlyVtec } from '../../archive/monthly-vtec.js';
import { type Basis, FORMULA } from '../../core/basis.js';
import { groupBy } from '../../core/columns.js';
import { L1_HZ, L1_WAVELENGTH_M, L2_HZ, L2_WAVELENGTH_M, SPEED_OF_LIGHT_M_S } from '../../core/constants.js';
import { sunZenithDeg } from '../../core/sun.js';
import { DAY_S, parseGpsTime } from '../../core/time.js';
import { delayMPerTecu, GPS_L1_L2, tecuPerMetre } from '../../signals/combinations.js';
import { linearCombinations } from '../../signals/linear-combinations.js';
import { geometricMapping, thickShellMapping } from '../../signals/mapping.js';
import { piercePointMotion } from '../../signals/motion.js';
import { piercePointDistanceKm, thinShellMapping } from '../../signals/shell.js';
import { knownMean, knownQuantile } from '../../stats/distribution.js';
import { extentOf, range } from '../../stats/lists.js';
import type { Tec } from '../../tec/absolute.js';
import { wholePasses } from '../../tec/passes.js';
import type { Finding } from '../rows.js';

type Curve = (zenithDeg: number) => number;

const BRUSSELS = { latDeg: 50.8, lonDeg: 4.36 };
/** With refraction, and the Sun's own radius. */
const SUNRISE_ZENITH_DEG = 90.83;
const CHIP_RATES_HZ = [1.023e6, 10.23e6];

const width = ([low, high]: readonly number[]): number => high - low;

/** The delay of one TECU, the sunrise of Figure 4.1, and Figure 2.9. */
export function ionosphere({ basis, curves }: MonthlyVtec): Finding[] {
  const highest = (year: number, month?: number): number =>
    extentOf(
      ...curves.filter((one) => one.year === year && (month ?? one.month) === one.month).map((one) => one.vtecTecu),
    )[1];
  const isUp = (minute: number): boolean =>
    sunZenithDeg(BRUSSELS, parseGpsTime('2011-11-26') + 60 * minute) < SUNRISE_ZENITH_DEG;
  return [
    { id: 'figure-2.9', basis, value: [highest(2002), highest(2008), highest(2002, 2) / highest(2002, 8)] },
    { id: 'text-3.2-delay', basis: FORMULA, value: [L1_HZ, L2_HZ].map((hz) => 100 * delayMPerTecu(hz)) },
    { id: 'text-4.1-sunrise', basis: FORMULA, value: range(0, 720).findIndex(isUp) / 60 },
  ];
}

/** Table 3.1, the noise of the combinations, and how far and fast a day's pierce points go (Figures 3.2 and 3.3). */
export function observables(tec: Tec, basis: Basis): Finding[] {
  const passes = wholePasses(tec);
  const lengthsM = [...CHIP_RATES_HZ.map((hz) => SPEED_OF_LIGHT_M_S / hz), L1_WAVELENGTH_M, L2_WAVELENGTH_M];
  // For the geometry-free one, the thesis takes the noise of each phase as a hundredth of its wavelength.
  const noiseFactors = [
    linearCombinations().ionosphereFree.noiseM(1),
    Math.hypot(1, L2_WAVELENGTH_M / L1_WAVELENGTH_M),
  ];
  const spansDeg = (['ippLonDeg', 'ippLatDeg'] as const).map((name) =>
    width(extentOf(...passes.map((one) => one[name]))),
  );
  return [
    { id: 'table-3.1', basis: FORMULA, value: lengthsM },
    { id: 'text-3.2-noise-factors', basis: FORMULA, value: noiseFactors },
    { id: 'figure-3.2', basis, value: spansDeg },
    {
      id: 'figure-3.3',
      basis,
      value: extentOf(...passes.map((one) => piercePointMotion(one, tec.settings.shellHeightKm).speedMS)),
    },
  ];
}

/** The measured periods of Figure 3.4. */
export function dopplerPeriods(
  cases: readonly { satellite: string; direction: string; measuredMin: number }[],
  basis: Basis,
): Finding[] {
  const wanted = ['low against', 'high against', 'high with', 'low across', 'high across'];
  const value = wanted.map(
    (name) => cases.find((one) => `${one.satellite} ${one.direction}` === name)?.measuredMin ?? Number.NaN,
  );
  return [{ id: 'figure-3.4', basis, value }];
}

/** The number of satellites in view through a day, and the constellation at both ends of the decade if those are at hand. */
export function satellites(sizes: ConstellationSizes, inView: ArrayLike<number>, basis: Basis): Finding[] {
  const ends = ['2002-01', '2011-12'].map(
    (month) => sizes.satellites[sizes.dates.findIndex((date) => date.startsWith(month))],
  );
  return [
    ...(sizes.basis.isThesisData ? [{ id: 'figure-4.2', basis: sizes.basis, value: ends }] : []),
    {
      id: 'text-4.1-satellites-in-view',
      basis,
      value: [knownQuantile(inView, 0.025), knownQuantile(inView, 0.975), knownMean(inView)],
    },
  ];
}

/** The median and the upper quartile of σ at the noisiest station (Figure 4.3). */
export function noiseFloor(
  windows: readonly { station: string; sigmaRotecTecuMin: number }[],
  basis: Basis,
): Finding[] {
  const floors = [...groupBy(windows, ({ station }) => station).values()].map((own) =>
    own.map((one) => one.sigmaRotecTecuMin),
  );
  return [
    {
      id: 'figure-4.3',
      basis,
      value: [0.5, 0.75].map((share) => extentOf(floors.map((own) => knownQuantile(own, share)))[1]),
    },
  ];
}

/** Table 4.1, from its five rows of cut-offs and six columns of heights, and the noise that the thesis's phases would give. */
export function sensitivity(peaksTecuMin: readonly (readonly number[])[], basis: Basis): Finding[] {
  const spread = (values: readonly number[]): number => (100 * width(extentOf(values))) / knownMean(values);
  return [
    {
      id: 'text-4.1-phase-noise',
      basis: FORMULA,
      value: 2 * Math.SQRT2 * tecuPerMetre(GPS_L1_L2) * Math.hypot(0.002, 0.0025),
    },
    { id: 'table-4.1', basis, value: peaksTecuMin.flat() },
    { id: 'text-4.1-sensitivity', basis, value: [spread(peaksTecuMin.map((row) => row[2])), spread(peaksTecuMin[2])] },
  ];
}

/** The highest Kp of the storm of October 2003, and the lowest Dst of its two nights (Figure 4.6). */
export function halloweenStorm(days: GeomagneticDays): Finding[] {
  const lowestAfterNoon = (date: string): number => {
    const midnightGpsS = parseGpsTime(date) + DAY_S;
    return extentOf(days.dstNt.filter((_, row) => Math.abs(days.timeGpsS[row] - midnightGpsS) < DAY_S / 2))[0];
  };
  const value = [extentOf(days.kp)[1], lowestAfterNoon('2003-10-29'), lowestAfterNoon('2003-10-30')];
  return isComplete(days) ? [{ id: 'figure-4.6', basis: days.basis, value }] : [];
}

/** Appendices A and D: how far the three mapping functions differ at a zenith angle, and where the pierce point lies. */
export function mappings(limits: Record<'limitZenithDeg' | 'upperShellKm' | 'lowerShellKm', number>): Finding[] {
  const { limitZenithDeg: limit, upperShellKm, lowerShellKm } = limits;
  const family = (model: typeof thickShellMapping, firsts: number[], seconds: number[]): number[] =>
    firsts.flatMap((first) => seconds.map((second) => model(limit, first, second)));
  const spread = (values: number[]): number[] => [
    width(extentOf(values)),
    (100 * width(extentOf(values))) / knownMean(extentOf(values)),
  ];
  const likely: Curve[][] = [
    [350, 400].map((heightKm) => (z) => thinShellMapping(z, heightKm)),
    [500, 600].map((topKm) => (z) => thickShellMapping(z, 200, topKm)),
    [(z) => geometricMapping(z, 75, 700), (z) => geometricMapping(z, 100, 600)],
  ];
  const pairs = likely.flatMap((own, i) =>
    own.flatMap((one) =>
      likely
        .slice(i + 1)
        .flat()
        .map((other) => [one, other]),
    ),
  );
  const largestUpTo = (topDeg: number): number =>
    Math.max(
      ...pairs.flatMap(([one, other]) => range(0, topDeg).map((z) => 100 * Math.abs(1 / one(z) - 1 / other(z)))),
    );
  const values = {
    'figure-A.2': [300, 500].map((heightKm) => thinShellMapping(limit, heightKm)),
    'text-A.1-spread': spread(range(300, 500, 50).map((heightKm) => thinShellMapping(limit, heightKm))),
    'figure-A.4': spread(family(thickShellMapping, [100, 200, 300], [500, 600, 700])),
    'figure-A.6': spread(family(geometricMapping, [50, 75, 100], [600, 700, 800])),
    'figure-A.7': [largestUpTo(limit), largestUpTo(90)],
    'figure-D.2': piercePointDistanceKm(limit, lowerShellKm) / piercePointDistanceKm(limit, upperShellKm),
  };
  return Object.entries(values).map(([id, value]) => ({ id, basis: FORMULA, value }));
}
