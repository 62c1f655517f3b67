import { windowStartGpsS } from '../arcs/tally.js';
import { lowerBound } from '../core/columns.js';
import { numberSetting, resolveSettings } from '../core/settings.js';
import { planeAbove } from '../signals/shell-plane.js';
import { NormalEquations } from '../stats/normal-equations.js';
import { mappingAlong, type Rotec } from './rotec.js';

/** The smooth ionosphere over a station, around the middle of one window. */
export interface RegularGradient {
  /** The start of the window. */
  readonly timeGpsS: number;
  readonly vtecTecu: number;
  readonly rateTecuHour: number;
  readonly eastTecuPer1000Km: number;
  readonly northTecuPer1000Km: number;
}

const SETTINGS = {
  windowMin: numberSetting(15, 1, 1440, 'Step between estimates'),
  spanMin: numberSetting(90, 10, 720, 'Data that goes into each'),
};

/** How large each term may be, against a scatter of the steps of a few hundredths of a TECU. The first four are free. */
const PRIORS = [300, 100, 100, 100, 3, 3, 3, 3, 3, 3];
const STEP_WEIGHT = 1 / 0.1 ** 2;
const MIN_SATELLITES = 4;

function termsAt(hours: number, east: number, north: number): number[] {
  return [1, hours, east, north, hours * hours, hours * east, hours * north, east * east, east * north, north * north];
}

/**
 * What section 6.4 proposes: the gradients that RoTEC filters out, from the same time differences of one station's
 * phases. A quadratic in place and time is fitted to the steps of slant TEC, so no bias or code is needed. It takes the
 * satellites' different motions to tell a gradient from a change in time.
 */
export function regularGradients(
  rotec: Rotec,
  options: { windowMin?: number; spanMin?: number } = {},
): RegularGradient[] {
  const { windowMin, spanMin } = resolveSettings(SETTINGS, options);
  const inPlane = planeAbove(rotec.position, rotec.settings.shellHeightKm);
  const arcs = rotec.arcs.map((arc) => ({
    ...arc,
    mapping: mappingAlong(arc, rotec),
    places: Array.from(arc.timeGpsS, (_, row) => inPlane(arc, row)),
  }));
  const starts = new Set(
    arcs.flatMap(({ timeGpsS }) => Array.from(timeGpsS, (time) => windowStartGpsS(time, 60 * windowMin))),
  );
  return [...starts]
    .sort((a, b) => a - b)
    .flatMap((startGpsS) => {
      const middleGpsS = startGpsS + 30 * windowMin;
      const equations = new NormalEquations(PRIORS.length);
      const satellites = new Set<string>();
      for (const { satellite, timeGpsS, mapping, places, dvtecTecuMin } of arcs) {
        const [first, end] = [-30, 30].map((side) => lowerBound(timeGpsS, middleGpsS + side * spanMin));
        let before: number[] = [];
        for (let row = first; row < end; row++) {
          const now = termsAt((timeGpsS[row] - middleGpsS) / 3600, places[row][0] / 1000, places[row][1] / 1000).map(
            (term) => term * mapping[row],
          );
          const stepS = timeGpsS[row] - timeGpsS[row - 1];
          if (row > first && stepS < 1.5 * rotec.intervalS) {
            equations.add(
              now.map((term, i) => term - before[i]),
              (dvtecTecuMin[row] * mapping[row] * stepS) / 60,
              STEP_WEIGHT / mapping[row] ** 2,
            );
            satellites.add(satellite);
          }
          before = now;
        }
      }
      if (satellites.size < MIN_SATELLITES) return [];
      for (const [term, sigma] of PRIORS.entries()) equations.addPrior(term, sigma);
      const [vtecTecu, rateTecuHour, eastTecuPer1000Km, northTecuPer1000Km] = equations.solve().unknowns;
      return [{ timeGpsS: startGpsS, vtecTecu, rateTecuHour, eastTecuPer1000Km, northTecuPer1000Km }];
    });
}
