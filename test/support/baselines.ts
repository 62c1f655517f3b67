import { computeBaseline, loadNetworkDay, readScenario } from '../../lib/index.js';

export const QUIET_RECEIVER = { phaseNoiseMm: 0, codeNoiseM: 0, phaseMultipathMm: 0, codeMultipathM: 0 };

export function simulatedDay(scenario, stations = undefined) {
  const { date = '2003-10-28' } = typeof scenario === 'string' ? readScenario(scenario) : scenario;
  return loadNetworkDay({ date, scenario, stations, stationList: 'simulated' });
}

export function simulatedPair(scenario, names = ['DIKS', 'OOST']) {
  return names.map(simulatedDay(scenario, names).observe);
}

export const baselineOf = ([reference, rover], options = {}) =>
  computeBaseline(reference.observations, rover.observations, reference.orbits, options);

/** The rover's true value less the reference's, for one satellite at one time. */
export function trueDifference(ends, satellite, timeGpsS, column) {
  const [first, second] = ends.map(({ truth }) => {
    const track = truth.tracks.find((one) => one.satellite === satellite);
    return track[column][track.timeGpsS.indexOf(timeGpsS)];
  });
  return second - first;
}

/** How many fixed arcs have, at either end, other integers than most of the arcs that are fixed then. */
export function wrongArcs(baseline, ends) {
  const fixed = baseline.arcs.filter((arc) => arc.integers);
  const missOf = ({ satellite, integers }, timeGpsS) =>
    [1, 2]
      .map(
        (carrier) =>
          trueDifference(ends, satellite, timeGpsS, `ambiguity${carrier}Cycles`) - integers[`cycles${carrier}`],
      )
      .join();
  const isWrongAt = (arc, timeGpsS) => {
    const misses = fixed
      .filter((other) => other.timeGpsS[0] <= timeGpsS && timeGpsS <= other.timeGpsS.at(-1))
      .map((other) => missOf(other, timeGpsS));
    return 2 * misses.filter((miss) => miss === missOf(arc, timeGpsS)).length <= misses.length;
  };
  return fixed.filter((arc) => isWrongAt(arc, arc.timeGpsS[0]) || isWrongAt(arc, arc.timeGpsS.at(-1))).length;
}

/** How many fixed arcs have a delay that differs from a control's by more than the other arcs of their middle epoch do. */
export function arcsUnlike(baseline, control) {
  const missAt = (arc, timeGpsS) => {
    const delayOf = (one) => one?.delayM[one.timeGpsS.indexOf(timeGpsS)];
    const twin = control.arcs.find((one) => one.satellite === arc.satellite && Number.isFinite(delayOf(one)));
    return delayOf(arc) - delayOf(twin);
  };
  return baseline.arcs.filter((arc) => {
    const times = arc.timeGpsS.filter((_, row) => Number.isFinite(arc.delayM[row]));
    const timeGpsS = times[times.length >> 1];
    const missesM = baseline.arcs.map((other) => missAt(other, timeGpsS)).filter(Number.isFinite);
    const alike = missesM.filter((missM) => Math.abs(missM - missAt(arc, timeGpsS)) < 0.02);
    return Number.isFinite(missAt(arc, timeGpsS)) && 2 * alike.length <= missesM.length;
  }).length;
}
