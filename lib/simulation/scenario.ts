import { UsageError } from '../core/errors.js';
import {
  checkNames,
  integerSetting,
  numberSetting,
  resolveSettings,
  type SettingsTable,
  textSetting,
} from '../core/settings.js';
import { parseGpsTime } from '../core/time.js';
import { BACKGROUND, type Background } from './background.js';
import { CONSTELLATION, type Constellation } from './constellation.js';
import { FLARE, type Flare } from './flare.js';
import { FRONT, type Front } from './front.js';
import { PATCH, type Patch } from './patch.js';
import { RECEIVER, type Receiver } from './receiver.js';
import { VARIABILITY, type Variability, variabilityOf } from './variability.js';
import { WAVE, type Wave } from './wave.js';

export interface SimulatedStation {
  readonly name: string;
  readonly latDeg: number;
  readonly lonDeg: number;
  readonly heightM: number;
}

interface Run {
  readonly formatVersion: number;
  readonly title: string;
  readonly seed: number;
  readonly date: string;
  readonly startHour: number;
  readonly durationHours: number;
  readonly intervalS: number;
}

interface Parts {
  /** Also the origin of every feature of the ionosphere. */
  readonly station: SimulatedStation;
  readonly constellation: Constellation;
  readonly receiver: Receiver;
  readonly background: Background;
}

interface Features {
  readonly waves: Wave;
  readonly patches: Patch;
  readonly fronts: Front;
  readonly flares: Flare;
}

/** Everything that decides a simulation. Hours count from the midnight that begins `date`, in GPS time. */
export type Scenario = Run &
  Parts & { readonly [Kind in keyof Features]: readonly Features[Kind][] } & {
    /** From version 2 on. */
    readonly variability?: Variability;
  };

/** A scenario in which anything may be left to its default. */
export type ScenarioOptions = Partial<Run> & { readonly [Name in keyof Parts]?: Partial<Parts[Name]> } & {
  readonly [Kind in keyof Features]?: readonly Partial<Features[Kind]>[];
} & { readonly variability?: Partial<Variability> };

export const RUN: SettingsTable<Run> = {
  formatVersion: {
    ...integerSetting(1, 1, 2, '2 is the ionosphere that was set from real days; 1 is a smoother one'),
    expects: '1 or 2 in this release',
  },
  title: textSetting('quiet day', /^[^\p{Cc}]{1,60}$/u, 'up to 60 characters', 'Name in captions'),
  seed: integerSetting(1, 0, 2 ** 32 - 1, 'Seed of the noise, ambiguities, slips and reflectors'),
  date: textSetting('2003-10-28', /^\d{4}-\d\d-\d\d$/, 'a date such as 2003-10-28', 'The first day'),
  startHour: numberSetting(0, 0, 24, 'Hour of the first epoch'),
  durationHours: numberSetting(24, 0.01, 768, 'Length of the run'),
  intervalS: numberSetting(30, 0.1, 3600, 'Step between epochs'),
};

export const STATION: SettingsTable<SimulatedStation> = {
  name: textSetting('SIMU', /^\w{1,9}$/, 'up to 9 letters or digits', 'Marker name'),
  latDeg: numberSetting(50.8, -90, 90, 'Latitude; the default is Brussels'),
  lonDeg: numberSetting(4.36, -180, 360, 'Longitude'),
  heightM: numberSetting(150, -500, 9000, 'Height above the ellipsoid'),
};

export const PARTS: { readonly [Name in keyof Parts]: SettingsTable<Parts[Name]> } = {
  station: STATION,
  constellation: CONSTELLATION,
  receiver: RECEIVER,
  background: BACKGROUND,
};

const FEATURES: { readonly [Kind in keyof Features]: SettingsTable<Features[Kind]> } = {
  waves: WAVE,
  patches: PATCH,
  fronts: FRONT,
  flares: FLARE,
};

// Two days at 1 Hz, which take about a gigabyte.
const MAX_EPOCHS = 172_800;

function resolveList(table: SettingsTable<unknown>, kind: string, given: unknown = []): unknown[] {
  if (!Array.isArray(given)) throw new UsageError(`${kind} must be a list in square brackets.`);
  return given.map((item, i) => resolveSettings(table, item, `${kind}[${i}].`));
}

/** Checks a scenario and fills in its defaults. */
export function resolveScenario(options: unknown): Scenario {
  const given = checkNames(options, [...[RUN, PARTS, FEATURES].flatMap(Object.keys), 'variability']);
  const run = resolveSettings(RUN, Object.fromEntries(Object.keys(RUN).map((name) => [name, given[name]])));
  parseGpsTime(run.date);
  if ((3600 * run.durationHours) / run.intervalS > MAX_EPOCHS) {
    throw new UsageError(`One run may have ${MAX_EPOCHS} epochs. Shorten durationHours or lengthen intervalS.`);
  }
  const parts = Object.entries(PARTS).map(([name, table]) => [
    name,
    resolveSettings<unknown>(table, given[name], `${name}.`),
  ]);
  const features = Object.entries(FEATURES).map(([kind, table]) => [kind, resolveList(table, kind, given[kind])]);
  const variability = variabilityOf(run.formatVersion, VARIABILITY, given.variability);
  return { ...run, ...Object.fromEntries([...parts, ...features]), ...variability };
}
