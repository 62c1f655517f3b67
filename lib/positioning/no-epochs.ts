import { toRadians } from '../core/angles.js';
import { counted } from '../core/errors.js';
import { commonestStepS } from '../core/time.js';
import type { Baseline } from './baseline.js';
import { BRIDGED_GAP_S } from './phase-arcs.js';
import { EpochWalk } from './spans.js';

export const MIN_SATELLITES = 4;

/** The first cause for which a baseline gives no position, and what helps. */
export function explainNoEpochs(baseline: Baseline, poorGeometry: number): { reason: string; remedy: string } {
  const { arcs, epochsGpsS, settings, slips, fixedPercent } = baseline;
  const lack = `give no epoch with ${MIN_SATELLITES} fixed satellites`;
  const said = (reason: string, remedy: string): { reason: string; remedy: string } => ({
    reason: `${lack}${reason}.`,
    remedy,
  });
  if (poorGeometry > 0)
    return said(
      ` in good geometry: all ${poorGeometry} have too high a PDOP`,
      'Raise --max-pdop, or lower --cutoff-deg.',
    );

  const lowest = Math.sin(toRadians(settings.cutoffDeg));
  const mostInView = (some: Baseline['arcs']): number => {
    let most = 0;
    const above = some.map(({ up }) => up.map((sine) => (sine >= lowest ? sine : Number.NaN)));
    for (const walk = new EpochWalk(some, above); walk.next(); ) most = Math.max(most, walk.count);
    return most;
  };
  if (mostInView(arcs) < MIN_SATELLITES)
    return said(
      `: they never share more than ${mostInView(arcs)} above the cut-off of ${settings.cutoffDeg}°`,
      'Lower --cutoff-deg.',
    );

  const stepS = commonestStepS(epochsGpsS) ?? 0;
  if (stepS > BRIDGED_GAP_S)
    return said(
      `: their common epochs are ${stepS} s apart, and phases cannot be followed over more than ${BRIDGED_GAP_S} s`,
      settings.intervalS > BRIDGED_GAP_S ? 'Lower --interval-s.' : 'Give files with a shorter step.',
    );
  if (mostInView(arcs.filter(({ fate }) => fate !== 'short')) < MIN_SATELLITES) {
    const spanMin = Number(((stepS * epochsGpsS.length) / 60).toFixed(1));
    const cause =
      spanMin < settings.minArcMin || slips === 0
        ? `they share ${counted(epochsGpsS.length, 'epoch')} over ${spanMin} minutes`
        : `${counted(slips, 'slip')} cut their phases`;
    return said(
      `: ${cause}, and an arc needs ${settings.minArcMin} minutes with no slip or long gap`,
      'Give a longer or cleaner span, or lower --min-arc-min.',
    );
  }
  const doubtful = arcs.filter(({ fate }) => fate === 'doubtful').length;
  return said(
    `: the ambiguities of ${counted(doubtful, 'arc')} are in doubt, and ${fixedPercent.toFixed(0)} % of the records are fixed`,
    'See any warning above. Give a longer span or a shorter baseline, or lower --min-odds at the risk of a wrong fix.',
  );
}
