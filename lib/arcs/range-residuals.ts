import { gather, newColumn, nextRowFrom } from '../core/columns.js';
import { SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import type { Vector3 } from '../core/geodesy.js';
import { directionsTo, type Sky } from '../core/sky.js';
import type { Orbits } from '../orbits/orbits.js';
import { codesOf, type Sighting } from './sightings.js';

// Every code beside the distance that the orbit and the station's position predict. What is left is the receiver's
// clock, which all satellites of an epoch share, and about 100 m from leaving out the light time and the atmosphere.

/** The residuals of one satellite, row by row as in its sighting. */
export interface Residuals {
  readonly sighting: Sighting;
  /** As seen from the position that is under test. */
  readonly sky: Sky;
  /** Which of the station's epochs each row is. */
  readonly epochs: Int32Array;
  /** NaN without a code, an orbit or the satellite's clock. */
  readonly valuesM: Float64Array;
}

/** A satellite's clock drifts by tens of metres at most in this time. */
export const CLOCK_HOLDS_S = 900;

/** Row by row, the first code on the upper band that has a value. */
function upperCodesM({ track, rows }: Sighting): Float64Array {
  // Receivers report the codes of the other bands while they still search for the signal, kilometres off.
  const upperBands = track.satellite[0] === 'C' ? '12' : '1';
  const [first, ...others] = codesOf(track).filter(({ band }) => upperBands.includes(band));
  const codesM = newColumn(rows.length);
  if (first) codesM.set(gather(first.valuesM, rows));
  else codesM.fill(Number.NaN);
  for (const { valuesM } of others) {
    if (!codesM.includes(Number.NaN)) break;
    for (let i = 0; i < rows.length; i++) if (Number.isNaN(codesM[i])) codesM[i] = valuesM[rows[i]];
  }
  return codesM;
}

export function residualsOf(
  sighting: Sighting,
  orbits: Pick<Orbits, 'roughClockS'>,
  stationEcefM: Vector3,
  clockHoldsS: number,
): Residuals {
  const { track, epochs, timeGpsS, satelliteEcefM } = sighting;
  const sky = directionsTo(stationEcefM, satelliteEcefM);
  const { rangeM } = sky;
  const valuesM = upperCodesM(sighting);
  for (let start = 0, end = 1; start < valuesM.length; start = end++) {
    const hasOrbit = !Number.isNaN(rangeM[start]);
    const clockM = hasOrbit ? SPEED_OF_LIGHT_M_S * orbits.roughClockS(track.satellite, timeGpsS[start]) : Number.NaN;
    if (!Number.isNaN(clockM)) end = nextRowFrom(timeGpsS, start, timeGpsS[start] + clockHoldsS);
    for (let i = start; i < end; i++) valuesM[i] = valuesM[i] + clockM - rangeM[i];
  }
  return { sighting, sky, epochs, valuesM };
}

/** At each epoch, how far apart the satellites' residuals lie: zero for a lone satellite, and below zero for none. */
export function spreadsM(station: readonly Residuals[], epochCount: number): Float64Array {
  const lowestM = newColumn(epochCount).fill(Number.POSITIVE_INFINITY);
  const highestM = newColumn(epochCount).fill(Number.NEGATIVE_INFINITY);
  for (const { epochs, valuesM } of station) {
    for (let i = 0; i < epochs.length; i++) {
      const epoch = epochs[i];
      const valueM = valuesM[i];
      if (valueM < lowestM[epoch]) lowestM[epoch] = valueM;
      if (valueM > highestM[epoch]) highestM[epoch] = valueM;
    }
  }
  for (let epoch = 0; epoch < epochCount; epoch++) highestM[epoch] -= lowestM[epoch];
  return highestM;
}
