import { jointBasis } from '../core/basis.js';
import { groupBy } from '../core/columns.js';
import { counted, faultOf, IonobookError, shortList } from '../core/errors.js';
import type { Observations } from '../core/observations.js';
import { DAY_S, dateOfDay } from '../core/time.js';
import { plotMap } from '../figures/field-map.js';
import { plotKeogram, plotVelocities, plotWaves } from '../figures/waves.js';
import type { Orbits } from '../orbits/orbits.js';
import { rtkRisk } from '../positioning/risk.js';
import { knownMedian } from '../stats/distribution.js';
import { computeRotec, type Rotec } from '../tec/rotec.js';
import { detectEvents } from '../tec/windows.js';
import { computeDtec } from '../waves/dtec.js';
import { dtecField, rotiField } from '../waves/field.js';
import { keogram } from '../waves/keogram.js';
import { WAVE_SHELL, type WaveMeasurement } from '../waves/records.js';
import { acceptedWaves } from '../waves/select.js';
import { describeWaves, summariseWaves, waveRows } from '../waves/summary.js';
import { measureWaves } from '../waves/velocity.js';
import type { Report, ReportOptions, ReportPart } from './parts.js';
import { hoursOf } from './words.js';

/** With the page's own scripts, these keep it under 10 MB. */
const [DTEC_MAP_POINTS, ROTI_MAP_POINTS, PLOTTED_WAVES] = [150_000, 30_000, 1500];
const MAX_TABLE_ROWS = 50;

/** A part, or why the data cannot give it. */
function attempt(heading: string, make: () => Omit<ReportPart, 'heading'>): ReportPart {
  try {
    return { heading, ...make() };
  } catch (error) {
    if (!(error instanceof IonobookError)) throw error;
    return { heading, paragraphs: [`It could not be worked out. ${error.message}`] };
  }
}

/** The days that a station has. Time tags a little before midnight belong to the day that follows. */
function daysOf({ epochsGpsS }: Observations): number[] {
  return [...new Set(epochsGpsS.map((timeGpsS) => Math.floor((timeGpsS + 1) / DAY_S)))];
}

/** The day with the most stations, and of those days the first. */
function busiestDay(stations: readonly Observations[]): number {
  const days = [...groupBy(stations.flatMap(daysOf), (day) => day)];
  return days.sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || a - b)[0][0];
}

function velocityPart(waves: readonly WaveMeasurement[], rotecs: readonly Rotec[]): Omit<ReportPart, 'heading'> {
  const [basis, surest] = [jointBasis(rotecs), acceptedWaves(waves)];
  const plotted = surest.slice(0, PLOTTED_WAVES);
  const paragraphs = [
    describeWaves(waves),
    `A wave reaches one station before the next, and those lags give its velocity. That takes three stations within some tens of kilometres. The wave is taken to be ${rotecs[0].settings.shellHeightKm} km up. Errors are of one σ.`,
    ...(surest.length > MAX_TABLE_ROWS
      ? [
          `The table has the ${MAX_TABLE_ROWS} surest windows, and the figures ${plotted.length}. "ionobook waves" gives them all.`,
        ]
      : []),
  ];
  const figures = plotted.length > 0 ? [plotVelocities(plotted, { basis }), plotWaves(plotted, { basis })] : [];
  return { paragraphs, tables: [waveRows(surest.slice(0, MAX_TABLE_ROWS))], figures };
}

function stationRow(
  observations: Observations,
  orbits: Orbits,
  options: ReportOptions,
): Record<string, string | number> {
  const rotec = computeRotec(observations, orbits, options.rotec);
  const table = detectEvents(rotec, options.windows);
  return {
    station: rotec.station,
    'latitude (°)': rotec.position.latDeg,
    'longitude (°)': rotec.position.lonDeg,
    'records used': rotec.counts.used,
    slips: rotec.counts.slip,
    warnings: rotec.warnings.length,
    'median σ (TECU/min)': knownMedian(table.windows.map((one) => one.sigmaRotecTecuMin)),
    events: table.windows.filter(({ isEvent }) => isEvent).length,
    'hours with RTK at risk': hoursOf(rtkRisk(table), 'raised', 'high'),
  };
}

/** What several stations see together on the day that most of them share: maps, a keogram and the velocities of waves. */
export function networkReport(stations: readonly Observations[], orbits: Orbits, options: ReportOptions = {}): Report {
  const day = busiestDay(stations);
  const [rows, rotecs, faults]: [Record<string, string | number>[], Rotec[], string[]] = [[], [], []];
  for (const observations of stations) {
    const fault = faultOf(() => {
      rows.push(stationRow(observations, orbits, options));
      if (daysOf(observations).includes(day))
        rotecs.push(
          computeRotec(observations, orbits, { shellHeightKm: WAVE_SHELL.shellHeightKm.default, ...options.rotec }),
        );
    });
    if (fault) faults.push(`Left out ${fault.message}`);
  }
  const span = { from: dateOfDay(day), to: `${dateOfDay(day)}T23:59:59` };
  let waves: WaveMeasurement[] = [];
  const velocities = attempt('Velocities of waves', () => {
    waves = measureWaves(rotecs).filter(({ timeGpsS }) => Math.floor(timeGpsS / DAY_S) === day);
    return velocityPart(waves, rotecs);
  });
  const { measured, azimuthDeg } = summariseWaves(waves);
  const maps = attempt('Waves on the map', () => {
    const field = dtecField(rotecs.map((rotec) => computeDtec(rotec)));
    const along = keogram(field, { ...span, azimuthDeg: measured > 0 ? Math.round(azimuthDeg) : 180 });
    return {
      paragraphs: [
        'dTEC is what is left of vertical TEC at periods of 8 to 40 minutes. Move the slider: a wave shows as bands of red and blue that travel across the map.',
        `The keogram has the same values against time and against distance ${measured > 0 ? "in the waves' median direction" : 'towards the south'}. A wave that travels that way draws rising stripes, which are steeper the faster it is. That takes a dense network: with few stations there is only one thin line for each pierce point, and its slope is that point's own motion.`,
      ],
      figures: [
        plotMap(field, { ...span, maxPoints: DTEC_MAP_POINTS }),
        ...(along.values.length > 0 ? [plotKeogram(along)] : []),
      ],
    };
  });
  const roughness = attempt('Irregularities on the map', () => ({
    paragraphs: ['ROTI is high where TEC flickers within five minutes, as it does in storms and in equatorial nights.'],
    figures: [plotMap(rotiField(rotecs), { ...span, stepMin: 15, maxPoints: ROTI_MAP_POINTS })],
  }));
  const otherDays = [...new Set(stations.flatMap(daysOf))].filter((other) => other !== day).sort((a, b) => a - b);
  const others = `The files also reach into ${shortList(otherDays.map(dateOfDay), 4)}. Maps and velocities are of one day, so give another day's files alone to see it.`;
  const list = {
    heading: 'The stations',
    paragraphs: [
      "For a station's whole report, with its warnings, give its files alone.",
      ...(otherDays.length > 0 ? [others] : []),
    ],
    list: faults,
    // A long table would show only its ends.
    tables: [...groupBy(rows.keys(), (row) => Math.floor(row / MAX_TABLE_ROWS)).values()].map((own) =>
      own.map((row) => rows[row]),
    ),
  };
  return {
    title: `The ionosphere over ${counted(rotecs.length, 'station')} on ${dateOfDay(day)}`,
    basis: jointBasis(rotecs.length > 0 ? rotecs : stations),
    parts: [velocities, maps, roughness, list],
  };
}
