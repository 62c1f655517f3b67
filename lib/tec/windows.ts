import { tallyWindows } from '../arcs/tally.js';
import { resolveForStep } from './least-counts.js';
import type { Rotec } from './rotec.js';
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

/**
 * σ RoTEC, the sample standard deviation per satellite and window. A window above the threshold is an event.
 * @example detectEvents(computeRotec(observations, orbits)).windows.some((window) => window.isEvent) // true
 */
export function detectEvents(rotec: Rotec, options: Partial<WindowSettings> = {}): SigmaTable {
  const settings = resolveForStep(WINDOW_SETTINGS, options, rotec.intervalS);
  const tallies = tallyWindows(rotec.arcs, (arc) => arc.rotecTecuMin, 60 * settings.windowMin);
  const windows: SigmaWindow[] = [];
  let thinWindows = 0;
  for (const tally of tallies.inOrder()) {
    const samples = tallies.samples[tally];
    const sigmaRotecTecuMin = tallies.deviation(tally);
    const isEvent = sigmaRotecTecuMin > settings.thresholdTecuMin;
    if (samples < settings.minWindowSamples) thinWindows++;
    else
      windows.push({
        timeGpsS: tallies.timeGpsS[tally],
        satellite: tallies.satellite(tally),
        samples,
        sigmaRotecTecuMin,
        isEvent,
      });
  }
  return { station: rotec.station, evidence: rotec.evidence, sources: rotec.sources, settings, windows, thinWindows };
}
