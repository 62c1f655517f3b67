import { groupBy } from '../core/columns.js';
import { resolveSettings } from '../core/settings.js';
import { startOfDayGpsS } from '../core/time.js';
import type { Rotec, RotecArc } from './rotec.js';
import { WINDOW_SETTINGS, type WindowSettings } from './settings.js';

/** One satellite in one window. */
export interface SigmaWindow {
  /** The start of the window. */
  readonly timeGpsS: number;
  readonly satellite: string;
  readonly samples: number;
  readonly sigmaRotecTecuMin: number;
  readonly isEvent: boolean;
}

/** The windows of one station. */
export interface SigmaTable extends Pick<Rotec, 'station' | 'evidence' | 'sources'> {
  readonly settings: WindowSettings;
  /** In order of time and satellite. */
  readonly windows: readonly SigmaWindow[];
  /** How many were dropped for too few samples. */
  readonly thinWindows: number;
}

/** Running sums for one window, by Welford's method. */
interface Tally {
  readonly timeGpsS: number;
  samples: number;
  mean: number;
  squares: number;
}

/** A window takes in every arc of its satellite that touches it. */
function tallyWindows(arcs: readonly RotecArc[], windowS: number): Tally[] {
  const tallies: Tally[] = [];
  let tally: Tally | undefined;
  for (const { timeGpsS, rotecTecuMin } of arcs) {
    for (let i = 0; i < timeGpsS.length; i++) {
      // Rounded, so that a tag of 00:14:59.999 falls where 00:15:00 would.
      const stampGpsS = Math.round(timeGpsS[i]);
      const midnightGpsS = startOfDayGpsS(stampGpsS);
      const startGpsS = midnightGpsS + windowS * Math.floor((stampGpsS - midnightGpsS) / windowS);
      if (tally?.timeGpsS !== startGpsS) {
        tally = { timeGpsS: startGpsS, samples: 0, mean: 0, squares: 0 };
        tallies.push(tally);
      }
      const deviation = rotecTecuMin[i] - tally.mean;
      tally.mean += deviation / ++tally.samples;
      tally.squares += deviation * (rotecTecuMin[i] - tally.mean);
    }
  }
  return tallies;
}

/** σ RoTEC, the sample standard deviation per satellite and window. A window above the threshold is an event. */
export function detectEvents(rotec: Rotec, options: Partial<WindowSettings> = {}): SigmaTable {
  const settings = resolveSettings(WINDOW_SETTINGS, options);
  const windows: SigmaWindow[] = [];
  let thinWindows = 0;
  for (const [satellite, arcs] of groupBy(rotec.arcs, (arc) => arc.satellite)) {
    for (const { timeGpsS, samples, squares } of tallyWindows(arcs, 60 * settings.windowMin)) {
      const sigmaRotecTecuMin = Math.sqrt(squares / (samples - 1));
      if (samples < settings.minWindowSamples) thinWindows++;
      else
        windows.push({
          timeGpsS,
          satellite,
          samples,
          sigmaRotecTecuMin,
          isEvent: sigmaRotecTecuMin > settings.thresholdTecuMin,
        });
    }
  }
  // Stable, so satellites stay in order within a time.
  windows.sort((a, b) => a.timeGpsS - b.timeGpsS);
  return { station: rotec.station, evidence: rotec.evidence, sources: rotec.sources, settings, windows, thinWindows };
}
