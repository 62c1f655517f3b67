import { lowerBound } from '../core/columns.js';
import { checkSetting, numberSetting } from '../core/settings.js';
import type { Sighting } from './sightings.js';
import { type Study, stationOf } from './study.js';

export type TrackPoint = Pick<Sighting, 'ippLatDeg' | 'ippLonDeg'>;

const SPAN_HOURS = numberSetting(1, 0, 12, 'How far a track reaches on either side of its window');

/**
 * The same sightings, each with the pierce points of its satellite in the hour before and after. The thesis grades a
 * case on a map of those two hours (Figure 4.20), and `gradeMountains` and `gradeJet` then do likewise.
 */
export function withTracks(
  study: Study,
  sightings: readonly Sighting[],
  spanHours: number = SPAN_HOURS.default,
): (Sighting & { readonly track: readonly TrackPoint[] })[] {
  const spanS = 3600 * checkSetting(SPAN_HOURS, 'spanHours', spanHours);
  return sightings.map((one) => {
    const { timeGpsS, satellite, ippLatDeg, ippLonDeg } = stationOf(study, one.station).windows;
    const track: TrackPoint[] = [];
    for (let row = lowerBound(timeGpsS, one.timeGpsS - spanS); timeGpsS[row] <= one.timeGpsS + spanS; row++)
      if (satellite[row] === one.satellite) track.push({ ippLatDeg: ippLatDeg[row], ippLonDeg: ippLonDeg[row] });
    return { ...one, track };
  });
}
