import { lowerBound } from '../core/columns.js';
import { SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import type { SatelliteTrack } from '../core/observations.js';
import { bandHz, CHANNEL_SHARE } from '../core/systems.js';
import { smallMedian } from '../stats/robust.js';

const TRIALS = 41;
const SPAN_S = 120;
/** Over this change of range, a metre of noise in the code is a seventh of a channel. */
const LEAST_CHANGE_M = 20_000;

/**
 * A GLONASS satellite's channel: the header's, or else the frequency at which its phase keeps pace with its code,
 * since RINEX 2 lists none. Undefined if neither tells.
 */
export function channelOf({ channel, signals, timeGpsS }: SatelliteTrack): number | undefined {
  if (channel !== undefined) return channel;
  const [phase, code] = [/^L1/, /^[CP]1/].map(
    (form) =>
      Object.entries(signals).find(([name, { values }]) => form.test(name) && values.some(Number.isFinite))?.[1].values,
  );
  if (!phase || !code) return undefined;
  const estimates = Array.from({ length: TRIALS }, (_, trial) => {
    const from = Math.floor((trial * timeGpsS.length) / TRIALS);
    const to = lowerBound(timeGpsS, timeGpsS[from] + SPAN_S);
    const changeM = code[to] - code[from];
    const hertz = (SPEED_OF_LIGHT_M_S * (phase[to] - phase[from])) / changeM;
    return Math.abs(changeM) > LEAST_CHANGE_M ? (hertz / (bandHz('R1') as number) - 1) / CHANNEL_SHARE : Number.NaN;
  });
  const middle = smallMedian(estimates.filter((value) => value > -8 && value < 14));
  return Math.abs(middle - Math.round(middle)) < 0.25 ? Math.round(middle) + 0 : undefined;
}
