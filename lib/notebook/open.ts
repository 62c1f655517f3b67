import { type LoadedSeries, loadSeries, type SeriesRequest } from '../store/load-series.js';
import { type LoadedStudy, loadStudy, type StudyRequest } from '../store/study.js';
import { banner } from './display.js';
import { progressBar } from './progress.js';

// The three simulated stations share one sky, and one of them teaches as much in a third of the time.
const defaults = (): StudyRequest => ({ simulatedStations: ['BRUS'], progress: progressBar('Simulating months') });

/**
 * `loadStudy` under a progress bar, with a banner that says what it found. Of the simulated decade it takes Brussels
 * alone, unless stations are named. With `station`, the study is of that one; if that is empty, of the first.
 */
export async function openStudy({
  station,
  ...request
}: StudyRequest & { station?: string } = {}): Promise<LoadedStudy> {
  const whole = await loadStudy({ ...defaults(), ...request, ...(station && { stations: [station] }) });
  const study = station === '' ? { ...whole, basis: { ...whole.basis, station: whole.stations[0].station } } : whole;
  banner(study.basis, study.warnings);
  return study;
}

/** `loadSeries` in the same way. */
export async function openSeries(request: SeriesRequest = {}): Promise<LoadedSeries> {
  const loaded = await loadSeries({ ...defaults(), ...request });
  banner(loaded.series.basis, loaded.series.warnings);
  return loaded;
}
