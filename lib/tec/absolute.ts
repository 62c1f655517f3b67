import type { RecordsLeftOut } from '../arcs/arcs.js';
import { unusable } from '../arcs/preconditions.js';
import { type Screened, type ScreenedArc, type StationResult, screenStation, withNotes } from '../arcs/screen.js';
import type { Biases } from '../core/bias-records.js';
import { gather, newColumn, rowsWhere } from '../core/columns.js';
import { SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import { counted } from '../core/errors.js';
import type { Observations } from '../core/observations.js';
import { resolveSettings } from '../core/settings.js';
import type { Orbits } from '../orbits/orbits.js';
import { tecuPerMetre } from '../signals/combinations.js';
import { type BiasedArc, fitOffsetsTecu } from './bias-fit.js';
import { levelledTecTecu } from './levelling.js';
import { type ArcGeometry, geometryOf } from './rotec.js';
import { type BiasSource, SatelliteBiases } from './satellite-bias.js';
import { TEC_SETTINGS, type TecSettings } from './settings.js';

/** Absolute TEC along one arc. */
export interface TecArc extends ArcGeometry {
  readonly stecTecu: Float64Array;
  readonly vtecTecu: Float64Array;
  /** The biases that were taken off, between the arc's first code and its second. */
  readonly satelliteBiasNs: number;
  readonly receiverBiasNs: number;
  readonly biasSource: BiasSource;
}

/** The absolute TEC of one station. */
export interface Tec extends StationResult {
  readonly settings: TecSettings;
  /** In order of satellite and time. */
  readonly arcs: readonly TecArc[];
  /** What became of every satellite record. */
  readonly counts: Readonly<RecordsLeftOut> & { readonly notLevelled: number; readonly used: number };
}

export interface TecOptions extends Partial<TecSettings> {
  /** From `readBiases`. Without them, the broadcast group delay serves. */
  readonly biases?: Biases;
}

/** How far a satellite's bias may be from what its source says. */
const SATELLITE_SIGMA_TECU: Readonly<Record<BiasSource, number>> = { file: 0.3, broadcast: 1, partial: 3, none: 15 };
/** A receiver's bias differs from one GLONASS channel to the next. */
const CHANNEL_SIGMA_TECU = 8;
const RECEIVER_SIGMA_TECU = 1000;
const MIN_SPAN_HOURS = 6;

interface LevelledArc extends BiasedArc {
  readonly givenNs: number;
  readonly source: BiasSource;
  readonly tecuPerNs: number;
}

/** Levels each arc, takes off the satellite's bias as far as it is known, and lists the offsets that remain. */
function levelArcs(
  station: Screened,
  table: SatelliteBiases,
  settings: TecSettings,
): { arcs: LevelledArc[]; sigmasTecu: number[] } {
  const names: string[] = [];
  const sigmasTecu: number[] = [];
  const offsetNamed = (name: string, sigmaTecu: number): number => {
    if (!names.includes(name)) sigmasTecu[names.push(name) - 1] = sigmaTecu;
    return names.indexOf(name);
  };
  const arcs = station.arcs.flatMap((screened: ScreenedArc): LevelledArc[] => {
    const { satellite, signals, carriers, timeGpsS } = screened.arc;
    if (!signals.code1 || !signals.code2) return [];
    const stecTecu = levelledTecTecu(screened, station.about.intervalS, settings.minLevelSamples);
    if (!stecTecu.some(Number.isFinite)) return [];
    const { biasNs, source } = table.at(satellite, signals.code1, signals.code2, timeGpsS[timeGpsS.length >> 1]);
    const tecuPerNs = tecuPerMetre(carriers) * SPEED_OF_LIGHT_M_S * 1e-9;
    for (let row = 0; row < stecTecu.length; row++) stecTecu[row] += tecuPerNs * biasNs;
    const pair = `${satellite[0]} ${signals.code1} ${signals.code2}`;
    const offsets = [
      offsetNamed(pair, RECEIVER_SIGMA_TECU),
      offsetNamed(
        `${pair} ${satellite} ${source}`,
        Math.max(SATELLITE_SIGMA_TECU[source], satellite[0] === 'R' ? CHANNEL_SIGMA_TECU : 0),
      ),
    ];
    return [{ screened, stecTecu, offsets, givenNs: biasNs, source, tecuPerNs }];
  });
  return { arcs, sigmasTecu };
}

function toTecArc(
  { screened, stecTecu: biased, offsets, givenNs, source, tecuPerNs }: LevelledArc,
  offsetsTecu: Float64Array,
): TecArc {
  const [receiverTecu, satelliteTecu] = offsets.map((offset) => offsetsTecu[offset]);
  const rows = rowsWhere(biased.length, (row) => !Number.isNaN(biased[row]));
  const stecTecu = gather(biased, rows);
  const vtecTecu = newColumn(rows.length);
  for (let i = 0; i < rows.length; i++) {
    stecTecu[i] -= receiverTecu + satelliteTecu;
    vtecTecu[i] = stecTecu[i] / screened.mapping[rows[i]];
  }
  const biases = {
    satelliteBiasNs: givenNs - satelliteTecu / tecuPerNs,
    receiverBiasNs: -receiverTecu / tecuPerNs,
    biasSource: source,
  };
  return { ...geometryOf(screened, rows), stecTecu, vtecTecu, ...biases };
}

function cautions(arcs: readonly TecArc[], spanS: number): string[] {
  const satellites = (source: BiasSource): number =>
    new Set(arcs.filter((arc) => arc.biasSource === source).map((arc) => arc.satellite)).size;
  const [unknown, partial] = [satellites('none'), satellites('partial')];
  let negative = 0;
  for (const { vtecTecu } of arcs) for (let i = 0; i < vtecTecu.length; i++) if (vtecTecu[i] < 0) negative++;
  const notes: [applies: boolean, note: string][] = [
    [
      unknown > 0,
      `no bias is known for ${counted(unknown, 'satellite')}, so it was estimated from the data. A bias file does better.`,
    ],
    [
      partial > 0,
      `the bias between P1 or P2 and the tracked code was estimated for ${counted(partial, 'satellite')}. A P1-C1 file does better.`,
    ],
    [
      spanS < 3600 * MIN_SPAN_HOURS,
      `under ${MIN_SPAN_HOURS} hours of data fix the receiver's bias poorly: the level may be many TECU off.`,
    ],
    [negative > 0, `the VTEC of ${counted(negative, 'record')} is below zero, which shows an error in the biases.`],
  ];
  return notes.flatMap(([applies, note]) => (applies ? [note] : []));
}

/** The absolute TEC of a screened station. It has no arcs if none can be levelled. */
export function tecOf(station: Screened, orbits: Orbits, biases: Biases | undefined, settings: TecSettings): Tec {
  const firstGpsS = station.arcs.reduce((first, { arc }) => Math.min(first, arc.timeGpsS[0]), Number.POSITIVE_INFINITY);
  const lastGpsS = station.arcs.reduce((last, { arc }) => Math.max(last, arc.timeGpsS[arc.timeGpsS.length - 1]), 0);
  const levelled = levelArcs(station, new SatelliteBiases(biases, orbits, firstGpsS, lastGpsS), settings);
  const offsetsTecu = fitOffsetsTecu(levelled.arcs, levelled.sigmasTecu, station.about.position);
  const arcs = levelled.arcs.map((arc) => toTecArc(arc, offsetsTecu));

  const used = arcs.reduce((sum, arc) => sum + arc.timeGpsS.length, 0);
  const notLevelled = station.arcs.reduce((sum, { verdicts }) => sum + verdicts.length, 0) - used;
  const about = { ...station.about, warnings: [...station.about.warnings, ...(biases?.warnings ?? [])] };
  return {
    ...withNotes(about, cautions(arcs, lastGpsS - firstGpsS)),
    settings,
    arcs,
    counts: { ...station.leftOut, notLevelled, used },
  };
}

/**
 * Absolute slant and vertical TEC: the phases levelled to the codes along each arc, less the satellites' code biases,
 * less the receiver's, which is estimated from the data. Good to a few TECU.
 */
export function computeTec(observations: Observations, orbits: Orbits, { biases, ...options }: TecOptions = {}): Tec {
  const settings = resolveSettings(TEC_SETTINGS, options);
  const tec = tecOf(screenStation(observations, orbits, settings), orbits, biases, settings);
  if (tec.arcs.length > 0) return tec;
  const reason = `has no arc with codes on both L1 and L2 for ${settings.minLevelSamples} epochs, which absolute TEC needs.`;
  throw unusable(observations, reason, 'Give a longer file that has P1 or C1, and P2 or C2.');
}
