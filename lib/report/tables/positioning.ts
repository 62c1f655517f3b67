import type { BaselineYears } from '../../archive/baseline-years.js';
import { toRadians } from '../../core/angles.js';
import type { Basis } from '../../core/basis.js';
import { groupBy } from '../../core/columns.js';
import type { Baseline } from '../../positioning/baseline.js';
import { type ErrorWindow, fitErrorToSigma } from '../../positioning/correlation.js';
import { fitLength, usableLengthKm } from '../../positioning/length-and-azimuth.js';
import { COMPONENTS, type ErrorSummary } from '../../positioning/summary.js';
import { knownMean } from '../../stats/distribution.js';
import type { NetworkStudy } from '../../store/network/study.js';
import { type Row, yesOrNo } from './row.js';

/** How many of a baseline's arcs were fixed, were doubtful, or were too short. */
export function arcFates({ arcs }: Baseline): Row[] {
  return ['fixed', 'doubtful', 'short'].map((fate) => {
    const own = arcs.filter((arc) => arc.fate === fate);
    return { fate, arcs: own.length, records: own.reduce((sum, arc) => sum + arc.records, 0) };
  });
}

/** The size of each component of one baseline's error. */
export function errors(summary: ErrorSummary): Row[] {
  return COMPONENTS.map((component) => {
    const { meanM, sigmaM, maxM, ppm } = summary[component];
    return {
      component,
      'mean (mm)': 1000 * meanM,
      'σ (mm)': 1000 * sigmaM,
      'largest (mm)': 1000 * maxM,
      'σ over length (ppm)': ppm,
    };
  });
}

/** What became of the baselines of some days, for `showByEvidence`. */
export function screening(studies: readonly NetworkStudy[]): { basis: Basis }[] {
  return studies.map(({ name, basis, day, baselines, kept, rejected, failures }) => ({
    basis,
    day: name,
    stations: day.stations.length,
    baselines: day.links.length,
    'mean (km)': knownMean(day.links.map(({ lengthKm }) => lengthKm)),
    'records fixed (%)': knownMean(baselines.map(({ fixedPercent }) => fixedPercent)),
    kept: kept.length,
    failed: failures.length,
    'screened out':
      [...groupBy(rejected, ({ reason }) => reason)].map(([reason, own]) => `${own.length} for ${reason}`).join(', ') ||
      'none',
  }));
}

/** How each component grows with the length, and the length at which it reaches a centimetre. */
export function slopes(summaries: readonly ErrorSummary[]): Row[] {
  return COMPONENTS.map((component) => {
    const [mean, sigma] = [fitLength(summaries, component, 'meanM'), fitLength(summaries, component)];
    return {
      component,
      'mean (ppm)': mean.ppm,
      'mean grows': yesOrNo(mean.isSignificant),
      'σ (ppm)': sigma.ppm,
      '±': sigma.ppmError,
      'σ grows': yesOrNo(sigma.isSignificant),
      'σ at 0 km (mm)': 1000 * sigma.interceptM,
      'usable, 67 % (km)': usableLengthKm(sigma.ppm, 67),
      'usable, 95 % (km)': usableLengthKm(sigma.ppm, 95),
    };
  });
}

/** The errors of single baselines, in millimetres (Table 6.1). */
export function baselines(summaries: readonly ErrorSummary[]): Row[] {
  return summaries.map((one) => {
    const sizes = COMPONENTS.flatMap((component) => [
      [`${component} σ`, Math.round(1000 * one[component].sigmaM)],
      [`${component} max`, Math.round(1000 * one[component].maxM)],
    ]);
    const way = Math.abs(Math.cos(toRadians(one.azimuthDeg))) > Math.SQRT1_2 ? 'N–S' : 'W–E';
    return { baseline: one.station, km: Number(one.lengthKm.toFixed(1)), way, ...Object.fromEntries(sizes) };
  });
}

/** The line of the error on σ: over all days, then forced through the medians, and then for each single case (Table 6.2). */
export function regressions({ windows, cases }: BaselineYears): Row[] {
  const row = (days: string, season: string, own: readonly ErrorWindow[], line: 'plain' | 'centred'): Row => {
    const { r, slope, interceptM } = fitErrorToSigma(own, line);
    return {
      days,
      season,
      line,
      windows: own.length,
      r,
      'slope (m per TECU/min)': slope,
      'intercept (mm)': 1000 * interceptM,
    };
  };
  return [
    row('all', '', windows, 'plain'),
    row('all', '', windows, 'centred'),
    ...cases.map((one) => row(one.date, one.season, one.windows, 'centred')),
  ];
}
