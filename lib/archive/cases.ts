import { type ScatteredWindow, scatteredWindows } from '../climatology/scattered.js';
import { type Basis, basisOf, type StationDay } from '../core/basis.js';
import { groupBy } from '../core/columns.js';
import { UsageError } from '../core/errors.js';
import { sunZenithDeg } from '../core/sun.js';
import { dayNumber } from '../core/time.js';
import { spreadOver } from '../stats/series.js';
import type { StationWindows } from '../tec/window-columns.js';
import type { Catalogue } from './catalogue.js';
import { type DayRequest, findIndices, loadDay, openCatalogue, type StationData } from './load.js';
import { daysOnDisk, MAX_SURVEYED_DAYS, surveyDays } from './survey.js';

export type CaseKind = 'flare' | 'storm' | 'wave' | 'night' | 'quiet';

/** A day of one kind, and what it rests on. */
export interface LoadedCase extends StationData {
  readonly basis: Basis;
}

export interface CaseOptions extends Omit<DayRequest, 'days' | 'scenario'> {
  /** The thesis's own day, where it took another than that of section 4.1.3. */
  readonly thesisDay?: StationDay;
}

/** A window, and whether its RoTEC changes little from one epoch to the next, as a wave's does and noise does not. */
type Seen = ScatteredWindow & { readonly isSmooth: boolean };

interface Kind {
  readonly thesisDay: StationDay;
  /** How good an example a day is. Zero or less is none. */
  merit(windows: readonly Seen[]): number;
}

const STORM_KP = 7;
const QUIET_KP = 4;
const FLARE_SATELLITES = 4;
const WHOLE_DAY_WINDOWS = 400;

const strongest = (windows: readonly Seen[]): number =>
  Math.max(0, ...windows.filter(({ isEvent }) => isEvent).map(({ sigmaRotecTecuMin }) => sigmaRotecTecuMin));

/** A flare comes out of a calm sky to every sunlit satellite at once. Its merit is the σ of the one that saw least. */
function flareMerit(windows: readonly Seen[]): number {
  const skies = groupBy(windows, ({ timeGpsS }) => timeGpsS);
  const merits = [...skies].map(([timeGpsS, sky]) => {
    const before = skies.get(timeGpsS - 3600) ?? sky;
    const isLit = sky.every((one) => sunZenithDeg({ latDeg: one.ippLatDeg, lonDeg: one.ippLonDeg }, timeGpsS) < 90);
    const isSudden = sky.every(({ isEvent }) => isEvent) && !before.some(({ isEvent }) => isEvent);
    return sky.length >= FLARE_SATELLITES && isLit && isSudden
      ? Math.min(...sky.map((one) => one.sigmaRotecTecuMin))
      : 0;
  });
  return Math.max(0, ...merits);
}

/** Kp may be unknown. */
const isCalm = ({ kp }: Seen): boolean => !(kp > QUIET_KP);

const KINDS: Readonly<Record<CaseKind, Kind>> = {
  flare: { thesisDay: { station: 'BRUS', date: '2003-10-28' }, merit: flareMerit },
  storm: {
    thesisDay: { station: 'BRUS', date: '2003-10-30' },
    merit: (windows: readonly Seen[]): number => strongest(windows.filter(({ kp }) => kp >= STORM_KP)),
  },
  wave: {
    thesisDay: { station: 'BRUS', date: '2011-11-24' },
    merit: (windows: readonly Seen[]): number =>
      strongest(windows.filter((one) => isCalm(one) && one.kind === 'WD' && one.isSmooth)),
  },
  night: {
    thesisDay: { station: 'BRUS', date: '2008-09-04' },
    merit: (windows: readonly Seen[]): number =>
      strongest(windows.filter((one) => isCalm(one) && one.kind === 'SN' && !one.isSmooth)),
  },
  quiet: {
    thesisDay: { station: 'BRUS', date: '2009-08-11' },
    merit: (windows: readonly Seen[]): number =>
      windows.length >= WHOLE_DAY_WINDOWS && windows.every((one) => isCalm(one) && !one.isEvent)
        ? 1 / Math.max(...windows.map((one) => one.sigmaRotecTecuMin))
        : 0,
  },
};

/** The thesis's kinds are those of middle latitudes. */
const isMidLatitude = ({ position }: StationWindows): boolean => Math.abs(Math.abs(position.latDeg) - 45) <= 20;

/** The data folder's examples of a kind, the best first, by what its windows show. */
export function bestDays(kind: CaseKind, catalogue: Catalogue = openCatalogue()): StationDay[] {
  const { merit } = KINDS[kind];
  const { days } = surveyDays(catalogue, spreadOver(daysOnDisk(catalogue), MAX_SURVEYED_DAYS));
  if (days.length === 0) return [];
  const indices = findIndices(days[0].date, days[days.length - 1].date);
  return days
    .filter(({ windows }) => isMidLatitude(windows))
    .map(({ station, date, windows }) => {
      // White noise has steps of √2 σ.
      const seen = scatteredWindows(windows, indices).map((one, row) => ({
        ...one,
        isSmooth: windows.stepRotecTecuMin[row] < one.sigmaRotecTecuMin,
      }));
      return { station, date, merit: merit(seen) };
    })
    .filter((day) => day.merit > 0)
    .sort((a, b) => b.merit - a.merit);
}

/**
 * A day with a flare, a storm, a winter wave, a noisy summer night, or nothing at all. It is the first of these that
 * there is: the files that are named; the thesis's own day; the data folder's best example; a simulated day.
 */
export function loadCase(kind: CaseKind, { thesisDay: given, ...request }: CaseOptions = {}): LoadedCase {
  if (!Object.hasOwn(KINDS, kind))
    throw new UsageError(`${JSON.stringify(kind)} is no kind of day. Use one of: ${Object.keys(KINDS).join(', ')}.`);
  const thesisDay = given ?? KINDS[kind].thesisDay;
  const isNamed = Boolean(request.observationFiles?.length || request.orbitFiles?.length);
  const catalogue = openCatalogue();
  const hasOwn = daysOnDisk(catalogue).some(
    ({ station, date }) => station === thesisDay.station && dayNumber(date) === dayNumber(thesisDay.date),
  );
  const days = isNamed || hasOwn ? [thesisDay] : [...bestDays(kind, catalogue), thesisDay];
  const data = loadDay({ ...request, days, scenario: kind });
  return { ...data, basis: basisOf(data.observations, thesisDay) };
}

/** The real station-days of the data folder for which it also has global maps. */
export function daysWithMaps(): StationDay[] {
  const catalogue = openCatalogue();
  return daysOnDisk(catalogue)
    .filter(({ date }) => catalogue.find('maps', [dayNumber(date), dayNumber(date)]).length > 0)
    .map(({ station, date }) => ({ station, date }));
}

/** For each station, its longest run of real days in a row, if that has two or more; the longest runs first. */
export function runsOnDisk(): { station: string; dates: string[] }[] {
  return [...groupBy(daysOnDisk(openCatalogue()), ({ station }) => station)]
    .map(([station, own]) => {
      // Days in a row are all as far from their place in the list.
      const runs = groupBy(own.entries(), ([i, { date }]) => dayNumber(date) - i);
      const [longest] = [...runs.values()].sort((a, b) => b.length - a.length);
      return { station, dates: longest.map(([, { date }]) => date) };
    })
    .filter(({ dates }) => dates.length >= 2)
    .sort((a, b) => b.dates.length - a.dates.length);
}
