import { sampleCorrelation } from 'simple-statistics';
import type { BaselineYears } from '../../archive/baseline-years.js';
import { type GeomagneticDays, isComplete } from '../../archive/geomagnetic-days.js';
import type { LoadedBaselines } from '../../archive/load-baselines.js';
import type { Basis } from '../../core/basis.js';
import type { Baseline } from '../../positioning/baseline.js';
import { type ErrorWindow, errorWindows, fitErrorToSigma } from '../../positioning/correlation.js';
import { fitAzimuth, fitLength, usableLengthKm } from '../../positioning/length-and-azimuth.js';
import { positionErrors } from '../../positioning/position-errors.js';
import { NO_PDOP_LIMIT } from '../../positioning/settings.js';
import { COMPONENTS, type ErrorSummary } from '../../positioning/summary.js';
import { knownMean } from '../../stats/distribution.js';
import { extentOf } from '../../stats/lists.js';
import type { NetworkStudy, Triangle } from '../../store/network/study.js';
import { detectEvents } from '../../tec/windows.js';
import type { Finding } from '../rows.js';

/** Of GILL–LEEU. The thesis's slope against σ holds only for baselines of about that length. */
const THESIS_LENGTH_KM = 11.3;

const slopesOf = (summaries: readonly ErrorSummary[]): number[] =>
  COMPONENTS.map((component) => fitLength(summaries, component).ppm);

function lineOf(windows: readonly ErrorWindow[], basis: Basis): Finding {
  const { r, slope, interceptM } = fitErrorToSigma(windows);
  return { id: 'figure-6.12', basis, value: [r, slope, interceptM] };
}

/** The correlation of the two dilutions of precision (Figure 6.2). */
export function dilution(baseline: Baseline, basis: Basis): Finding[] {
  const { pdop, rdop } = positionErrors(baseline, { maxPdop: NO_PDOP_LIMIT });
  return [{ id: 'figure-6.2', basis, value: sampleCorrelation([...pdop], [...rdop]) }];
}

/** The slopes of a quiet day against the length, and the usable length that follows (Figure 6.6). */
export function quietNetwork(summaries: readonly ErrorSummary[], basis: Basis): Finding[] {
  const slopes = slopesOf(summaries);
  return [
    { id: 'figure-6.6', basis, value: slopes },
    {
      id: 'text-6.2-usable-length',
      basis,
      value: ([67, 95] as const).map((percent) => usableLengthKm(slopes[2], percent)),
    },
  ];
}

/** The indices of the quiet day, the wave and the storm, in that order (Figure 6.5). */
export function networkWeather(days: GeomagneticDays): Finding[] {
  const [kps, dsts] = [days.kp, days.dstNt].map((values) =>
    days.dates.map((_, i) => extentOf(values.subarray(24 * i, 24 * i + 24))),
  );
  const value = [kps[1][1], dsts[1][0], kps[2][1], dsts[2][0], kps[0][1]];
  return isComplete(days) ? [{ id: 'figure-6.5', basis: days.basis, value }] : [];
}

/** Section 6.2, from the quiet day, the wave and the storm, and the thesis's three triangles on each. */
export function network(
  [quiet, wave, storm]: readonly NetworkStudy[],
  triangles: readonly (readonly Triangle[])[],
): Finding[] {
  const [calm, waved, stormy] = triangles.map((own) => own.flatMap(({ summaries }) => summaries));
  // Table 6.1 lacks the second and the fifth baseline in the storm.
  const rows = [...calm, ...waved, ...stormy.filter((_, i) => i !== 1 && i !== 4)];
  const isWhole = rows.length === 16 && [quiet, storm].every(({ basis }) => basis.evidence === wave.basis.evidence);
  const table = isWhole
    ? rows.flatMap((one) => COMPONENTS.flatMap((component) => [one[component].sigmaM, one[component].maxM]))
    : waved.map(({ distance }) => distance.sigmaM);
  const { alongPpm, acrossPpm, axisDeg } = fitAzimuth(wave.kept);
  const { stations, links } = quiet.day;
  const closeUps = [
    { id: 'table-6.1', basis: wave.basis, value: table },
    { id: 'figure-6.10', basis: wave.basis, value: waved.slice(0, 2).map(({ distance }) => distance.maxM) },
  ];
  return [
    {
      id: 'figure-6.4',
      basis: quiet.basis,
      value: [stations.length, links.length, knownMean(links.map(({ lengthKm }) => lengthKm))],
    },
    ...quietNetwork(quiet.kept, quiet.basis),
    { id: 'figure-6.7', basis: wave.basis, value: slopesOf(wave.kept) },
    { id: 'figure-6.8', basis: storm.basis, value: slopesOf(storm.kept) },
    {
      id: 'figure-6.9',
      basis: wave.basis,
      value: [100 * (alongPpm / acrossPpm - 1), axisDeg + (axisDeg < 90 ? 180 : 0)],
    },
    ...(waved.length === 6 ? closeUps : []),
  ];
}

/** Figure 6.12 from those real baselines whose length is within a quarter of the thesis's, taken together. */
export function realWarning({ basis, baselines }: LoadedBaselines): Finding[] {
  const alike = baselines.filter(({ lengthKm }) => Math.abs(lengthKm / THESIS_LENGTH_KM - 1) <= 0.25);
  const windows = alike.flatMap(({ errors, rotec }) => errorWindows(errors, detectEvents(rotec)));
  return basis.evidence === 'observed' && alike.length > 0 ? [lineOf(windows, basis)] : [];
}

/** Figure 6.12 and Table 6.2. */
export function warning({ basis, windows, cases }: BaselineYears): Finding[] {
  const lines = [
    fitErrorToSigma(windows),
    ...[{ windows }, ...cases].map((one) => fitErrorToSigma(one.windows, 'centred')),
  ];
  return [
    lineOf(windows, basis),
    {
      id: 'table-6.2',
      basis,
      value: cases.length === 7 ? lines.flatMap(({ r, slope }) => [r, slope]) : lines[1].slope,
    },
  ];
}
