import { windowStartGpsS } from '../arcs/tally.js';
import type { Basis } from '../core/basis.js';
import { groupBy } from '../core/columns.js';
import { DataError, shortName } from '../core/errors.js';
import type { Observations } from '../core/observations.js';
import { resolveSettings } from '../core/settings.js';
import { formatGpsSpan } from '../core/time.js';
import { chart, TIME } from '../figures/chart.js';
import type { Figure } from '../figures/figure.js';
import { type Track, trackMap } from '../figures/map.js';
import type { Series } from '../figures/series.js';
import { sigmaGrid } from '../figures/sigma-grid.js';
import { systemNames } from '../formats/satellite-id.js';
import type { Orbits } from '../orbits/orbits.js';
import { rtkIntensity } from '../positioning/activity.js';
import { rtkRisk } from '../positioning/risk.js';
import { knownMedian } from '../stats/distribution.js';
import { computeTec, type TecOptions } from '../tec/absolute.js';
import { summariseBiases } from '../tec/absolute-summary.js';
import { type ArcGeometry, computeRotec, type Rotec } from '../tec/rotec.js';
import type { RotecSettings, WindowSettings } from '../tec/settings.js';
import { computeAatr, computeRoti } from '../tec/standard-indices.js';
import { recordFates } from '../tec/summary.js';
import { detectEvents, type SigmaTable } from '../tec/windows.js';
import { computeDtec, DTEC_SETTINGS, whyNoDtec } from '../waves/dtec.js';
import { dtecField } from '../waves/field.js';
import { RISK_MEANING, riskInWords } from './words.js';

/** A section of a report, in the order in which it is shown. */
export interface ReportPart {
  readonly heading: string;
  readonly paragraphs?: readonly string[];
  readonly list?: readonly string[];
  readonly tables?: readonly (readonly Readonly<Record<string, string | number>>[])[];
  readonly figures?: readonly Figure[];
}

export interface Report {
  readonly title: string;
  readonly basis: Basis;
  readonly parts: readonly ReportPart[];
}

export interface ReportOptions extends Pick<TecOptions, 'biases'> {
  readonly rotec?: Partial<RotecSettings>;
  readonly windows?: Partial<WindowSettings>;
  /** The lines of one figure get about this many points, so that a long span makes no huge page. */
  readonly maxPoints?: number;
}

export const POINTS_PER_FIGURE = 30_000;

function bySystem<Arc extends Pick<ArcGeometry, 'satellite' | 'timeGpsS'>>(
  arcs: readonly Arc[],
  columnOf: (arc: Arc) => Float64Array,
  maxPoints: number = POINTS_PER_FIGURE,
): Series[] {
  const stride = Math.ceil(arcs.reduce((sum, arc) => sum + arc.timeGpsS.length, 1) / maxPoints);
  return arcs.map((arc) => {
    const values = columnOf(arc);
    // Of each stretch, the value that is largest in size.
    const rows = [...groupBy(values.keys(), (row) => Math.floor(row / stride)).values()];
    const y = rows.map((own) => own.map((row) => values[row]).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
    return { name: systemNames(arc.satellite[0]), x: rows.map(([row]) => arc.timeGpsS[row]), y };
  });
}

function qualityPart({ epochsGpsS, antenna }: Observations, rotec: Rotec, table: SigmaTable): ReportPart {
  const [firstGpsS, lastGpsS] = [epochsGpsS[0], epochsGpsS[epochsGpsS.length - 1]];
  const slots = new Set(epochsGpsS.map((time) => Math.round((time - firstGpsS) / rotec.intervalS))).size;
  const expected = 1 + Math.round((lastGpsS - firstGpsS) / rotec.intervalS);
  const { latDeg, lonDeg, heightM } = rotec.position;
  const systems = [...groupBy(rotec.arcs, ({ satellite }) => satellite[0])].map(([system, arcs]) => ({
    system: systemNames(system),
    satellites: new Set(arcs.map(({ satellite }) => satellite)).size,
    signals: [...new Set(arcs.map(({ signals }) => `${signals.phase1}+${signals.phase2}`))].join(', '),
    arcs: arcs.length,
    slips: rotec.slips.filter(({ satellite }) => satellite[0] === system).length,
    'median σ (TECU/min)': knownMedian(
      table.windows.filter(({ satellite }) => satellite[0] === system).map((one) => one.sigmaRotecTecuMin),
    ),
  }));
  return {
    heading: 'Data quality',
    list: [
      `${formatGpsSpan(firstGpsS, lastGpsS)}, at ${rotec.intervalS} s; ${expected - slots} of ${expected} epochs are missing.`,
      `Latitude ${latDeg.toFixed(4)}°, longitude ${lonDeg.toFixed(4)}°, height ${heightM.toFixed(0)} m${antenna?.type ? `; antenna ${antenna.type}` : ''}.`,
      'On a calm day the median σ is the noise of the receiver: 0.01 to 0.03 TECU/min for a good one.',
    ],
    tables: [systems],
  };
}

function vtecPart(
  observations: Observations,
  orbits: Orbits,
  rotec: Rotec,
  { biases, maxPoints }: ReportOptions,
): ReportPart & { warnings: readonly string[] } {
  const heading = 'Vertical TEC';
  const { polynomialDegree, minArcSamples, ...shared } = rotec.settings;
  try {
    const tec = computeTec(observations, orbits, { ...shared, biases });
    const panels = [{ y: 'VTEC (TECU)', series: bySystem(tec.arcs, (arc) => arc.vtecTecu, maxPoints) }];
    const paragraphs = [
      'One line for each pass. They differ because they pierce the ionosphere far apart; the level is good to a few TECU.',
      `Taken off: ${summariseBiases(tec)}`,
    ];
    return {
      heading,
      paragraphs,
      figures: [chart({ title: heading, basis: tec, x: TIME, panels })],
      warnings: tec.warnings,
    };
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    return {
      heading,
      paragraphs: [`It could not be worked out: ${shortName(error.file)} ${error.reason}`],
      warnings: [],
    };
  }
}

function dtecPart(rotec: Rotec, { maxPoints }: ReportOptions): ReportPart {
  const [heading, { shortestPeriodMin, longestPeriodMin }] = ['Travelling waves', resolveSettings(DTEC_SETTINGS)];
  if (2 * rotec.intervalS >= 60 * shortestPeriodMin)
    return { heading, paragraphs: [`A step of ${rotec.intervalS} s is too long to show them.`] };
  const dtec = computeDtec(rotec);
  if (dtec.arcs.length === 0) return { heading, paragraphs: [`dTEC could not be worked out: ${whyNoDtec(dtec)[0]}`] };
  const series = bySystem(dtecField([dtec]).tracks, (track) => track.values, maxPoints);
  return {
    heading,
    paragraphs: [
      `dTEC is what is left of vertical TEC at periods of ${shortestPeriodMin} to ${longestPeriodMin} minutes, away from the ends of each pass. Medium-scale waves reach 0.1 to 1 TECU. Their speed takes three nearby stations.`,
    ],
    figures: [
      chart({ title: 'dTEC of all satellites', basis: rotec, x: TIME, panels: [{ y: 'dTEC (TECU)', series }] }),
    ],
  };
}

function mapPart(rotec: Rotec, { windows, settings }: SigmaTable): ReportPart {
  const events = new Map(
    windows.filter((one) => one.isEvent).map((one) => [`${one.satellite} ${one.timeGpsS}`, one.sigmaRotecTecuMin]),
  );
  const dots = rotec.arcs.flatMap((arc) =>
    [...groupBy(arc.timeGpsS.keys(), (row) => windowStartGpsS(arc.timeGpsS[row], 60 * settings.windowMin))].flatMap(
      ([start, rows]) => {
        const [sigma, row] = [events.get(`${arc.satellite} ${start}`), rows[rows.length >> 1]];
        return sigma === undefined ? [] : [[arc.ippLatDeg[row], arc.ippLonDeg[row], sigma]];
      },
    ),
  );
  const [ippLatDeg, ippLonDeg, values] = [0, 1, 2].map((column) =>
    Float64Array.from(
      dots.sort((a, b) => a[2] - b[2]),
      (dot) => dot[column],
    ),
  );
  const paths = rotec.arcs.map(
    (arc): Track => ({ name: 'pierce points', style: 'faint', ippLatDeg: arc.ippLatDeg, ippLonDeg: arc.ippLonDeg }),
  );
  const tracks = [...paths, ...(dots.length > 0 ? [{ name: 'events', ippLatDeg, ippLonDeg, values, sizePx: 9 }] : [])];
  const station = { name: rotec.station, ...rotec.position };
  const title = dots.length > 0 ? 'Where the events were' : 'Where the station looked: no events';
  return {
    heading: 'Map of events',
    figures: [trackMap({ title, basis: rotec, station, tracks, colourTitle: 'σ RoTEC (TECU/min)' })],
  };
}

function indexPart(rotec: Rotec, table: SigmaTable): ReportPart {
  const roti = [...groupBy(computeRoti(rotec).windows, ({ timeGpsS }) => timeGpsS)];
  const [aatr, intensity] = [computeAatr(rotec).windows, rtkIntensity(table)];
  const middles = (hours: readonly { timeGpsS: number }[]): number[] => hours.map(({ timeGpsS }) => timeGpsS + 1800);
  const panels = [
    {
      y: 'ROTI (TECU/min)',
      series: [
        {
          name: 'highest ROTI',
          x: roti.map(([start]) => start + 150),
          y: roti.map(([, own]) => Math.max(...own.map((one) => one.rotiTecuMin))),
        },
      ],
    },
    {
      y: 'AATR (TECU/min)',
      series: [{ name: 'AATR', x: middles(aatr), y: aatr.map((one) => one.aatrTecuMin), style: 'bars' as const }],
    },
    {
      y: 'Sum of levels',
      series: [
        {
          name: 'RTK intensity',
          x: middles(intensity),
          y: intensity.map((one) => one.intensity),
          style: 'bars' as const,
        },
      ],
    },
  ];
  const paragraphs = [
    'ROTI shows fast fluctuations. AATR also counts the regular rise and fall of the day. RTK intensity adds up the strength of the events in each hour.',
  ];
  return {
    heading: 'Indices',
    paragraphs,
    figures: [chart({ title: 'Three indices', basis: rotec, x: TIME, panels })],
  };
}

/** All that one station's observations say of the ionosphere, as text, tables and figures. */
export function stationReport(observations: Observations, orbits: Orbits, options: ReportOptions = {}): Report {
  const rotec = computeRotec(observations, orbits, options.rotec);
  const table = detectEvents(rotec, options.windows);
  const { verdict, lines } = riskInWords(rtkRisk(table));
  const { warnings, ...vtec } = vtecPart(observations, orbits, rotec, options);
  const dropped = {
    heading: 'What was dropped, and why',
    paragraphs: [
      `The cut-off is ${rotec.settings.cutoffDeg}°. Besides the records below, ${table.thinWindows} windows had too few samples for a σ.`,
    ],
    list: [...new Set([...rotec.warnings, ...warnings])],
    tables: [recordFates(rotec).filter(({ records }) => records > 0)],
  };
  const rates = (): ReportPart => ({
    heading: 'Rate of TEC',
    paragraphs: [
      `RoTEC is what is left of the rate when each pass's trend is taken off. An event is a σ of over ${table.settings.thresholdTecuMin} TECU/min in ${table.settings.windowMin} minutes.`,
    ],
    figures: [
      chart({
        title: 'RoTEC of all satellites',
        basis: rotec,
        x: TIME,
        panels: [{ y: 'RoTEC (TECU/min)', series: bySystem(rotec.arcs, (arc) => arc.rotecTecuMin, options.maxPoints) }],
      }),
      sigmaGrid(table, { title: 'σ for each satellite', basis: rotec }),
    ],
  });
  const { evidence, station, sources } = rotec;
  return {
    title: `The ionosphere over ${station}`,
    basis: { evidence, station, sources },
    parts: [
      { heading: 'Was RTK at risk?', paragraphs: [verdict, RISK_MEANING], list: lines },
      ...[qualityPart(observations, rotec, table), dropped, vtec],
      ...(table.windows.length > 0
        ? [rates(), dtecPart(rotec, options), mapPart(rotec, table), indexPart(rotec, table)]
        : []),
    ],
  };
}
