import { counted } from '../core/errors.js';
import { formatGpsTime, HOUR_S } from '../core/time.js';
import type { RiskSpell } from '../positioning/risk.js';

function spanOf({ fromGpsS, toGpsS }: RiskSpell): string {
  const [from, to] = [fromGpsS, toGpsS].map((time) => formatGpsTime(time).slice(0, 16).split('T'));
  const endsAtMidnight = to[1] === '00:00' && formatGpsTime(toGpsS - 1).startsWith(from[0]);
  return `${from[0]}, ${from[1]} to ${endsAtMidnight ? '24:00' : from[0] === to[0] ? to[1] : to.join(', ')}`;
}

export function hoursOf(spells: readonly RiskSpell[], ...levels: RiskSpell['level'][]): number {
  return spells.reduce((sum, one) => sum + (levels.includes(one.level) ? (one.toGpsS - one.fromGpsS) / HOUR_S : 0), 0);
}

/** The verdict in one sentence, and then one line for each spell that was not calm. */
export function riskInWords(spells: readonly RiskSpell[]): { verdict: string; lines: string[] } {
  const [atRisk, high, judged] = [
    hoursOf(spells, 'raised', 'high'),
    hoursOf(spells, 'high'),
    hoursOf(spells, 'calm', 'raised', 'high'),
  ];
  const verdict =
    judged === 0
      ? 'There is too little data to judge any hour.'
      : atRisk === 0
        ? `No irregularity threatened RTK in the ${counted(judged, 'hour')} observed.`
        : `RTK was at risk in ${atRisk} of the ${counted(judged, 'hour')} observed, and at high risk in ${high}.`;
  const lines = spells
    .filter(({ level }) => level !== 'calm')
    .map((one) =>
      one.level === 'unknown'
        ? `${spanOf(one)}: too little data to say.`
        : `${spanOf(one)}: ${one.level} risk. Up to ${counted(one.satellites, 'satellite')} disturbed at once, with σ up to ${one.sigmaRotecTecuMin.toFixed(2)} TECU/min.`,
    );
  return { verdict, lines };
}

export const RISK_MEANING: string =
  'Times are GPS time, within 20 s of UTC. Raised means that a satellite looked through an irregularity: positions over ' +
  'ten kilometres or more may be some centimetres off. High means a strong one, or a third of the sky: expect slow or wrong ' +
  'fixes, and errors of decimetres. This is a rule of thumb from one station. It cannot see smooth gradients, which also ' +
  'hurt long baselines, and a noisy receiver can pass for a rough ionosphere.';
