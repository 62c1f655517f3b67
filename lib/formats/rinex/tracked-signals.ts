import { isPhase, type Observations, type SatelliteTrack } from '../../core/observations.js';
import type { SystemSettings } from '../../core/systems.js';
import type { GnssDocument } from '../document.js';
import { type ObservationFile, parseObservationFile, signalsOf, withRemark } from './observations.js';

function phasesOn({ signals }: SatelliteTrack, band: string): Float64Array[] {
  return Object.keys(signals)
    .filter((code) => isPhase(code) && code[1] === band)
    .map((code) => signals[code].values);
}

function hasValue(columns: readonly Float64Array[], row: number): boolean {
  for (let i = 0; i < columns.length; i++) if (!Number.isNaN(columns[i][row])) return true;
  return false;
}

/** Of the GPS records with a phase on L1: how many have one on L2 too, how many on L5 in its place, and how many neither. */
function countPairs(stations: readonly Observations[]): { onL2: number; onL5: number; unpaired: number } {
  const counts = { onL2: 0, onL5: 0, unpaired: 0 };
  for (const track of stations.flatMap(({ tracks }) => tracks).filter(({ satellite }) => satellite[0] === 'G')) {
    const [l1, l2, l5] = ['1', '2', '5'].map((band) => phasesOn(track, band));
    for (let row = 0; row < track.timeGpsS.length; row++) {
      if (!hasValue(l1, row)) continue;
      if (hasValue(l2, row)) counts.onL2++;
      else if (hasValue(l5, row)) counts.onL5++;
      else counts.unpaired++;
    }
  }
  return counts;
}

/**
 * Reads the signals that the settings ask for, and GPS L5 too where it pairs more records with L1 than L2 does.
 * Only a file that lists L5 and lacks L2 in most of its records is read twice.
 */
export function parseTrackedSignals(document: GnssDocument, settings: SystemSettings): ObservationFile {
  const asked = signalsOf(settings);
  let listsL5 = false;
  const usual = parseObservationFile(document, (system, code) => {
    listsL5 ||= system === 'G' && code.startsWith('L5');
    return asked(system, code);
  });
  if (!listsL5 || settings.gpsL5 || !settings.systems.includes('G')) return usual;
  const { onL2, unpaired } = countPairs(usual.stations);
  if (onL2 >= unpaired) return usual;

  const wider = parseObservationFile(document, signalsOf({ ...settings, gpsL5: true }));
  if (countPairs(wider.stations).onL5 <= onL2) return usual;
  const lack = onL2 === 0 ? 'no GPS L2 phase' : `a GPS L2 phase in only ${onL2} of ${onL2 + unpaired} records`;
  return withRemark(
    wider,
    'L5',
    { file: document.file },
    `has ${lack}, so L1 is paired with L5 where a satellite sends it.`,
  );
}
