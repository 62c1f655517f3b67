import { counted, DataError } from '../core/errors.js';
import { describeSources } from '../core/observations.js';
import type { Rotec } from './rotec.js';
import type { WindowSettings } from './settings.js';

/** What is wrong, and what helps. */
export type Cause = readonly [reason: string, remedy: string];

/** Why RoTEC has no arcs: whichever cause took the most records. */
export function whyNoArcs({ counts, settings, intervalS }: Pick<Rotec, 'counts' | 'settings' | 'intervalS'>): Cause {
  const { slip, afterGap, shortArc } = counts;
  const of = `of its ${slip + afterGap + shortArc} records above the cut-off`;
  if (slip > shortArc && slip >= afterGap) {
    const remedy = settings.trustLossOfLock
      ? 'Leave out --trust-loss-of-lock.'
      : 'If only its codes are that noisy, raise --wide-lane-jump-cycles.';
    return [`${slip} ${of} are slips or bad tracking, which leaves no arc.`, remedy];
  }
  if (afterGap > shortArc) {
    const reason = `${afterGap} ${of} have no record ${intervalS} s before them to be differenced with.`;
    return [reason, 'Give a longer span, or a longer step with --interval-s.'];
  }
  const spanMin = Math.round((settings.minArcSamples * intervalS) / 60);
  return [
    `no arc has the ${counted(settings.minArcSamples, 'difference')} (${spanMin} min) that it needs.`,
    'Give a longer span of data, or lower --min-arc-samples.',
  ];
}

export function whyNoWindows(
  rotec: Rotec,
  { windowMin, minWindowSamples }: Omit<WindowSettings, 'thresholdTecuMin'>,
): Cause {
  if (rotec.arcs.length === 0) return whyNoArcs(rotec);
  return [
    `no window of ${windowMin} min has the ${minWindowSamples} samples that it needs, at a step of ${rotec.intervalS} s.`,
    'Give a longer span of data, lower --min-window-samples, or raise --window-min.',
  ];
}

export function noRows({ sources }: Pick<Rotec, 'sources'>, [reason, remedy]: Cause): DataError {
  return new DataError({ file: describeSources(sources) }, reason, remedy);
}
