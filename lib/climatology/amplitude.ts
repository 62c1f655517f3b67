import type { Sighting } from './sightings.js';

/**
 * An irregularity's size against its background, in percent: the `span` of VTEC in the window (eq. 4.6), or its
 * `deviation`, over its mean. NaN where VTEC is unknown, or its mean is not positive, as a bias can make it.
 */
export function amplitudePercent(
  window: Pick<Sighting, 'vtecMinTecu' | 'vtecMaxTecu' | 'vtecMeanTecu' | 'vtecDeviationTecu'>,
  form: 'span' | 'deviation' = 'span',
): number {
  const sizeTecu = form === 'span' ? window.vtecMaxTecu - window.vtecMinTecu : window.vtecDeviationTecu;
  return window.vtecMeanTecu > 0 ? (100 * sizeTecu) / window.vtecMeanTecu : Number.NaN;
}

/**
 * The error of eq. 4.6 from that of the background. A bias cancels in the span, which is taken as exact.
 * @example amplitudeErrorPercent(0.5, 5, 2.5) // 5
 */
export function amplitudeErrorPercent(spanTecu: number, backgroundTecu: number, backgroundErrorTecu: number): number {
  return (100 * spanTecu * backgroundErrorTecu) / backgroundTecu ** 2;
}
