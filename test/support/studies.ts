import { combineIndices } from '../../lib/core/indices.js';
import { parseGpsTime, studyOf } from '../../lib/index.js';
import { WINDOW_MEASURES } from '../../lib/tec/window-columns.js';

export const at = parseGpsTime;

/**
 * A station observed in every quarter of an hour of some spans. `sigmasAt` gives the σ of each satellite in a
 * period, from its start as text; none is a gap.
 */
export function stationWith(spans, sigmasAt, { station = 'TEST', latDeg = 50, lonDeg = 0, ...measures } = {}) {
  const rows = [];
  for (const [from, to] of spans) {
    for (let time = at(from); time < at(to); time += 900) {
      const text = new Date(Date.UTC(1980, 0, 6) + 1000 * time).toISOString().slice(0, 16);
      for (const [i, sigma] of sigmasAt(text, time).entries()) rows.push([time, `G0${i + 1}`, sigma]);
    }
  }
  const defaults = { constellation: 30, ippLatDeg: latDeg, ippLonDeg: lonDeg, ...measures };
  const columns = Object.keys(WINDOW_MEASURES).map((name) => [
    name,
    new Float32Array(rows.length).fill(defaults[name] ?? 0),
  ]);
  return {
    ...{ station, position: { latDeg, lonDeg, heightM: 0 }, ...Object.fromEntries(columns) },
    timeGpsS: Float64Array.from(rows, (row) => row[0]),
    satellite: rows.map((row) => row[1]),
    sigmaRotecTecuMin: Float32Array.from(rows, (row) => row[2]),
  };
}

/** Indices that are calm for ever, but for some spans of `[from, to, value]`. */
export function indicesWith({ kp = [], dstNt = [], flares = [], hasFlareList = true } = {}) {
  const spans = (list) => list.map(([from, to, value]) => ({ fromGpsS: at(from), toGpsS: at(to), value }));
  const calm = spans([['1990-01-01', '2030-01-01', 0]]);
  const file = (values, more) => ({ source: 'test', values, flares: [], warnings: [], ...more });
  const listed = flares.map(([from, to, fluxWM2]) => ({
    startGpsS: at(from),
    peakGpsS: at(from),
    endGpsS: at(to),
    fluxWM2,
  }));
  return combineIndices([
    file({ kp: spans(kp), dstNt: spans(dstNt) }),
    file({ kp: calm, dstNt: calm }, hasFlareList && { flares: listed, flareSpanGpsS: [0, 2e9] }),
  ]);
}

export const studyWith = (stations, options = {}, indices = indicesWith()) =>
  studyOf(
    {
      evidence: 'simulated',
      sources: [],
      settings: { windowMin: 15, shellHeightKm: 400 },
      stations: [stations].flat(),
    },
    indices,
    { replicates: 0, ...options },
  );
