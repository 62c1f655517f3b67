import { windowStartGpsS } from '../arcs/tally.js';
import { lowerBound, newColumn } from '../core/columns.js';
import { numberSetting, resolveSettings } from '../core/settings.js';
import { type PlanePoint, planeAbove } from '../signals/shell-plane.js';
import { NormalEquations } from '../stats/normal-equations.js';
import { mappingAlong, type Rotec, type RotecArc } from './rotec.js';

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

interface PlacedArc extends RotecArc {
  readonly mapping: Float64Array;
  readonly places: readonly PlanePoint[];
}

/** What each unknown adds to the slant TEC of a row. */
function writeTerms(
  { timeGpsS, places, mapping }: PlacedArc,
  row: number,
  middleGpsS: number,
  terms: Float64Array,
): void {
  const hours = (timeGpsS[row] - middleGpsS) / 3600;
  const east = places[row][0] / 1000;
  const north = places[row][1] / 1000;
  terms[0] = mapping[row];
  terms[1] = terms[0] * hours;
  terms[2] = terms[0] * east;
  terms[3] = terms[0] * north;
  terms[4] = terms[1] * hours;
  terms[5] = terms[1] * east;
  terms[6] = terms[1] * north;
  terms[7] = terms[2] * east;
  terms[8] = terms[2] * north;
  terms[9] = terms[3] * north;
}

/** Adds the steps of an arc within `reachS` of a time, and says whether there were any. */
function addSteps(
  equations: NormalEquations,
  arc: PlacedArc,
  middleGpsS: number,
  reachS: number,
  intervalS: number,
): boolean {
  const { timeGpsS, mapping, dvtecTecuMin } = arc;
  const [first, end] = [lowerBound(timeGpsS, middleGpsS - reachS), lowerBound(timeGpsS, middleGpsS + reachS)];
  if (end - first < 2) return false;
  const [now, change] = [newColumn(PRIORS.length), newColumn(PRIORS.length)];
  const { count } = equations;
  writeTerms(arc, first, middleGpsS, now);
  for (let row = first + 1; row < end; row++) {
    for (let i = 0; i < now.length; i++) change[i] = -now[i];
    writeTerms(arc, row, middleGpsS, now);
    for (let i = 0; i < now.length; i++) change[i] += now[i];
    const stepS = timeGpsS[row] - timeGpsS[row - 1];
    if (stepS < 1.5 * intervalS)
      equations.add(change, (dvtecTecuMin[row] * mapping[row] * stepS) / 60, STEP_WEIGHT / mapping[row] ** 2);
  }
  return equations.count > count;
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
      for (const arc of arcs)
        if (addSteps(equations, arc, middleGpsS, 30 * spanMin, rotec.intervalS)) satellites.add(arc.satellite);
      if (satellites.size < MIN_SATELLITES) return [];
      for (const [term, sigma] of PRIORS.entries()) equations.addPrior(term, sigma);
      const [vtecTecu, rateTecuHour, eastTecuPer1000Km, northTecuPer1000Km] = equations.solve().unknowns;
      return [{ timeGpsS: startGpsS, vtecTecu, rateTecuHour, eastTecuPer1000Km, northTecuPer1000Km }];
    });
}
