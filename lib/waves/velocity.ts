import { UsageError } from '../core/errors.js';
import { resolveSettings } from '../core/settings.js';
import type { Rotec } from '../tec/rotec.js';
import { DTEC_SETTINGS } from './dtec.js';
import { type Candidate, judge } from './judge.js';
import { measureWindow } from './measure.js';
import { type Refusal, WAVE_SETTINGS, type WaveMeasurement, type WaveRefusal, type WaveSettings } from './records.js';
import { type RelativeTec, relativeTec } from './relative-tec.js';
import { Shapes } from './shapes.js';
import { SubNetworks } from './sub-networks.js';
import { spanOf, windowOf } from './window.js';

const SHORTEST_PERIOD_S = 240;
const [LEAST_STEP_S, LONGEST_STEP_S] = [30, 120];
/** One far or broken station can cause these, so the group is tried again without the furthest. */
const OF_ONE_STATION: readonly Refusal[] = ['several waves fit', 'records unlike'];
const MAX_LEFT_OUT = 2;

/** The step at which all stations are compared. */
function commonStepS(stations: readonly Rotec[]): number {
  if (stations.length < 3)
    throw new UsageError(`A wave's velocity needs three stations or more, not ${stations.length}.`);
  if (new Set(stations.map((one) => `${one.evidence} ${one.settings.shellHeightKm}`)).size > 1)
    throw new UsageError('The stations must have one shell height, and be all real or all simulated.');
  const slowest = stations.reduce((a, b) => (b.intervalS > a.intervalS ? b : a));
  if (slowest.intervalS > LONGEST_STEP_S + 0.5)
    throw new UsageError(
      `The step of ${JSON.stringify(slowest.station)}, ${slowest.intervalS} s, is too long to time a wave. Leave it out, or give data at 30 s.`,
    );
  return Math.max(LEAST_STEP_S, Math.round(slowest.intervalS));
}

/** For each satellite and start of a window, the records that fill it, by station. */
function recordsByWindow(
  stations: readonly Rotec[],
  hopS: number,
  spanS: number,
): Map<string, Map<number, RelativeTec>> {
  const windows = new Map<string, Map<number, RelativeTec>>();
  for (const [station, rotec] of stations.entries()) {
    for (const record of relativeTec(rotec, DTEC_SETTINGS.maxBridgeMin.default)) {
      const [firstGpsS, lastGpsS] = spanOf(record);
      // RoTEC has no row for the first epoch of a file.
      const slackS = 1.25 * record.stepS;
      for (let hop = Math.ceil((firstGpsS - slackS) / hopS); hop * hopS + spanS <= lastGpsS + slackS; hop++) {
        const key = `${record.arc.satellite} ${hop}`;
        windows.set(key, (windows.get(key) ?? new Map()).set(station, record));
      }
    }
  }
  return windows;
}

/**
 * The speed, direction and wavelength of travelling waves, from the lags between three stations or more that see one
 * satellite. A wide network is split into compact groups. Every window that three stations cover gets, for each group,
 * an answer or the reason why there is none.
 */
export function measureWaves(stations: readonly Rotec[], options: Partial<WaveSettings> = {}): WaveMeasurement[] {
  const settings = resolveSettings(WAVE_SETTINGS, options);
  const stepS = commonStepS(stations);
  const [samples, hopS] = [Math.round((60 * settings.windowMin) / stepS), 30 * settings.windowMin];
  const { shellHeightKm } = stations[0].settings;
  const shapes = new Shapes(Math.max(4, SHORTEST_PERIOD_S / stepS));
  const network = new SubNetworks(
    stations.map(({ position }) => position),
    settings.minWavelengthKm,
  );

  const measurements: (Candidate | WaveRefusal)[] = [];
  for (const [key, records] of recordsByWindow(stations, hopS, (samples - 1) * stepS)) {
    if (records.size < 3) continue;
    const [satellite, hop] = key.split(' ');
    const span = { startGpsS: Number(hop) * hopS, stepS, samples };
    const measure = (group: readonly number[], refusal?: Refusal): Candidate | WaveRefusal => {
      const own = group.map((station) => records.get(station) as RelativeTec);
      const window = windowOf(refusal ? own.slice(0, 1) : own, span, shellHeightKm);
      const found = refusal ?? measureWindow(window, settings, shellHeightKm, shapes);
      return {
        satellite,
        timeGpsS: span.startGpsS + hopS,
        stations: group.map((station) => stations[station].station),
        ippLatDeg: window.place.latDeg,
        ippLonDeg: window.place.lonDeg,
        ...(typeof found === 'string' ? { refusal: found } : found),
      };
    };
    const groups = network.among([...records.keys()]);
    if (groups.length === 0) measurements.push(measure([...records.keys()], 'stations too far apart'));
    for (const group of groups) {
      const whole = measure(group);
      let tried = whole;
      for (let size = group.length - 1; size >= Math.max(3, group.length - MAX_LEFT_OUT); size--)
        if (tried.refusal && OF_ONE_STATION.includes(tried.refusal)) tried = measure(group.slice(0, size));
      measurements.push(tried.refusal ? whole : tried);
    }
  }
  return judge(measurements, settings).sort(
    (a, b) => a.timeGpsS - b.timeGpsS || Number(a.satellite > b.satellite) - Number(a.satellite < b.satellite),
  );
}
