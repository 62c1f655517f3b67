import { classifyPattern, PATTERNS } from '../../climatology/pattern.js';
import type { Basis } from '../../core/basis.js';
import { groupBy } from '../../core/columns.js';
import type { Observations } from '../../core/observations.js';
import { formatGpsTime, HOUR_S } from '../../core/time.js';
import { systemNames } from '../../formats/satellite-id.js';
import { linearCombinations } from '../../signals/linear-combinations.js';
import type { PatternTrial } from '../../simulation/experiments/pattern-trials.js';
import { knownMedian } from '../../stats/distribution.js';
import { signatureOf } from '../../tec/features.js';
import type { Rotec, RotecArc } from '../../tec/rotec.js';
import { HALF_WINDOW_S } from '../../tec/settings.js';
import { slantRates } from '../../tec/slant-rates.js';
import { highestBySpan, type IndexLimits, threeIndices } from '../../tec/three-indices.js';
import { detectEvents } from '../../tec/windows.js';
import type { Row } from './row.js';

const COMBINATION_NAMES: Readonly<Record<string, string>> = {
  ionosphereFree: 'ionosphere-free',
  geometryFree: 'geometry-free',
  wideLane: 'wide lane',
  narrowLane: 'narrow lane',
  melbourneWubbena: 'Melbourne-Wübbena',
};

/** What each of the usual combinations of L1 and L2 keeps, and how noisy it is. */
export function combinations({ phaseNoiseMm, codeNoiseM }: Record<'phaseNoiseMm' | 'codeNoiseM', number>): Row[] {
  return Object.entries(linearCombinations()).map(([name, one]) => ({
    combination: COMBINATION_NAMES[name],
    'weights of φ1, φ2, P1, P2': one.weights.map((weight) => Number(weight.toFixed(3))).join(', '),
    range: one.rangeFactor ? 'kept' : 'gone',
    'cm per TECU': Number((100 * one.ionosphereMPerTecu).toFixed(2)),
    'wavelength (cm)': 100 * one.wavelengthM,
    'noise (mm)': 1000 * one.noiseM(phaseNoiseMm / 1000, codeNoiseM),
  }));
}

/** The signature of the peak of each of some named arcs, for `showByEvidence`. */
export function signatures(
  cases: Readonly<Record<string, { readonly rotec: Rotec; readonly arc: RotecArc }>>,
): { basis: Basis }[] {
  return Object.entries(cases).map(([name, { rotec, arc }]) => {
    const { timeGpsS, peakTecuMin, disturbed, inView, correlation } = signatureOf(rotec, arc);
    return {
      basis: rotec,
      case: `${name}, ${rotec.station}`,
      'time of the peak': formatGpsTime(timeGpsS),
      'peak (TECU/min)': peakTecuMin,
      'satellites with an event': `${disturbed} of ${inView}`,
      'correlation after 30 s': correlation,
    };
  });
}

/** What `classifyPattern` calls the events of some trials: one row for each truth. */
export function confusion(trials: readonly PatternTrial[], options: Parameters<typeof classifyPattern>[3] = {}): Row[] {
  return [...groupBy(trials, ({ truth }) => truth)].map(([truth, own]) => {
    const called = own.flatMap(({ rotec, events }) =>
      events.map(
        ({ satellite, timeGpsS }) => classifyPattern(rotec, satellite, timeGpsS + HALF_WINDOW_S, options)?.pattern,
      ),
    );
    const count = (pattern?: string): number => called.filter((one) => one === pattern).length;
    const counts = Object.fromEntries(PATTERNS.map((pattern) => [`called ${pattern}`, count(pattern)]));
    return { truth, ...counts, 'too short': count(), 'right (%)': (100 * count(truth)) / called.length };
  });
}

/** What each constellation gave in a day. Those with no orbits have no windows. */
export function systems(observations: Observations, rotec: Rotec): Row[] {
  const [rates, { windows }] = [slantRates(observations), detectEvents(rotec)];
  return ['G', 'E', 'R', 'C'].flatMap((letter) => {
    const isOwn = ({ satellite }: { satellite: string }): boolean => satellite[0] === letter;
    const [tracked, own] = [rates.filter(isOwn), windows.filter(isOwn)];
    if (tracked.length === 0) return [];
    return {
      system: systemNames(letter),
      'satellites tracked': new Set(tracked.map(({ satellite }) => satellite)).size,
      pairs: [...new Set(tracked.map(({ signals }) => `${signals.phase1}+${signals.phase2}`))].join(', '),
      'windows with an orbit': own.length,
      events: own.filter(({ isEvent }) => isEvent).length,
      'median σ (TECU/min)': knownMedian(own.map((one) => one.sigmaRotecTecuMin)),
    };
  });
}

/** In how many hours of a day each set of the three indices was over its limits. */
export function alarms(rotec: Rotec, limits: IndexLimits): Row[] {
  const indices = threeIndices(rotec).map((index) => ({ ...index, byHour: highestBySpan(index, HOUR_S) }));
  const verdictOf = (hour: number): string =>
    indices
      .filter(({ byHour, limitName }) => (byHour.get(hour) ?? 0) > limits[limitName])
      .map(({ name }) => name)
      .join(' and ') || 'none';
  return [...groupBy(indices[2].byHour.keys(), verdictOf)]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([verdict, hours]) => ({ 'over its limit': verdict, hours: hours.length }));
}
