import type { SolarFlare } from '../core/index-records.js';
import type { Indices } from '../core/indices.js';

/** A flare that peaks this near to a span may reach into it. */
const MARGIN_S = 3 * 3600;
/** A flare is under way once its flux grows by this factor in a minute. */
const RISE = 1.03;

/**
 * The flares near a span in which the X-ray flux reaches a limit, much as NOAA lists them: from the start of the steep
 * rise, which is what the ionosphere answers to, until the flux is halfway back down. None ends while over the limit.
 */
export function flaresInFlux(indices: Indices, fromGpsS: number, toGpsS: number, limitWM2: number): SolarFlare[] {
  const { timeGpsS, values } = indices.sampled('xrayFluxWM2', fromGpsS - MARGIN_S, toGpsS + MARGIN_S, 60);
  const flares: SolarFlare[] = [];
  for (let first = 0; first < values.length; first++) {
    if (!(values[first] >= limitWM2)) continue;
    let [start, peak, end] = [first, first, first];
    // The rise flattens towards the peak, which may be all that is over the limit.
    while (values[start - 1] < values[start] && values[start - 1] > limitWM2 / 2) start--;
    while (RISE * values[start - 1] < values[start]) start--;
    while (values[end + 1] >= Math.min(limitWM2, (values[start] + values[peak]) / 2))
      if (values[++end] > values[peak]) peak = end;
    const [startGpsS, peakGpsS] = [timeGpsS[start], timeGpsS[peak]];
    flares.push({ startGpsS, peakGpsS, endGpsS: timeGpsS[end] + 60, fluxWM2: values[peak] });
    first = end;
  }
  return flares;
}
