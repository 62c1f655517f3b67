import type { RecordsLeftOut } from '../arcs/arcs.js';
import { unusable } from '../arcs/preconditions.js';
import { type Screened, type StationResult, screenStation, withNotes } from '../arcs/screen.js';
import type { Biases } from '../core/bias-records.js';
import { gather, newColumn, rowsAtLeast } from '../core/columns.js';
import { SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import type { Observations } from '../core/observations.js';
import { resolveSettings } from '../core/settings.js';
import type { Orbits } from '../orbits/orbits.js';
import { tecuPerMetre } from '../signals/combinations.js';
import { badCodeCautions, disputeCautions, productCautions, valueCautions } from './absolute-cautions.js';
import { broadcastProduct, fileProducts } from './bias-products.js';
import { type BiasedArc, type LevelledArc, solveBiases } from './bias-solution.js';
import { resolveForStep } from './least-counts.js';
import { levelArc } from './levelling.js';
import {
  checkReceiverBias,
  type Receiver,
  type ReceiverBiasOption,
  type ReceiverBiasSource,
  type SettledBiases,
  settleReceiverBiases,
} from './receiver-bias.js';
import { type ArcGeometry, geometryOf } from './rotec.js';
import type { BiasSource } from './satellite-bias.js';
import { TEC_SETTINGS, type TecSettings } from './settings.js';

/** Absolute TEC along one arc. */
export interface TecArc extends ArcGeometry {
  readonly stecTecu: Float64Array;
  readonly vtecTecu: Float64Array;
  /** The biases that were taken off, between the arc's first code and its second. */
  readonly satelliteBiasNs: number;
  readonly receiverBiasNs: number;
  readonly biasSource: BiasSource;
  readonly receiverBiasSource?: ReceiverBiasSource;
  /** The file whose zero both biases are on. Without one it is the broadcast's, or else the mean of the satellites. */
  readonly biasFile?: string;
}

/** The absolute TEC of one station. */
export interface Tec extends StationResult {
  readonly settings: TecSettings;
  /** In order of satellite and time. */
  readonly arcs: readonly TecArc[];
  /** What became of every satellite record. */
  readonly counts: Readonly<RecordsLeftOut> & {
    readonly notLevelled: number;
    readonly badCode?: number;
    readonly used: number;
  };
}

export interface TecOptions extends Partial<TecSettings> {
  /** From `readBiases`. Without them, the broadcast group delay serves. */
  readonly biases?: Biases;
  /**
   * The receiver's bias, first code less second, on the zero of the satellites' biases; or `fit`, to estimate it. By
   * default it is the one that `biases` has for the station, or else it is estimated.
   */
  readonly receiverBiasNs?: ReceiverBiasOption;
}

function levelArcs({ arcs, about }: Screened, settings: TecSettings): LevelledArc[] {
  return arcs.flatMap((screened): LevelledArc[] => {
    const { satellite, signals, carriers, timeGpsS: times } = screened.arc;
    const { code1, code2 } = signals;
    if (!code1 || !code2) return [];
    const { stecTecu, pieces, strayRows } = levelArc(screened, about.intervalS, settings.minLevelSamples);
    const tecuPerNs = tecuPerMetre(carriers) * SPEED_OF_LIGHT_M_S * 1e-9;
    return [
      { screened, satellite, code1, code2, timeGpsS: times[times.length >> 1], tecuPerNs, stecTecu, pieces, strayRows },
    ];
  });
}

function toTecArc(arc: BiasedArc, { offsetsTecu, receivers }: SettledBiases): TecArc {
  const { screened, stecTecu: biased, offsets, known, knownTecu, tecuPerNs } = arc;
  const receiver = receivers.get(offsets[0]) as Receiver;
  const biasTecu = knownTecu - offsetsTecu[offsets[0]] - offsetsTecu[offsets[1]];
  const rows = rowsAtLeast(biased, Number.NEGATIVE_INFINITY);
  const stecTecu = gather(biased, rows);
  const vtecTecu = newColumn(rows.length);
  const { mapping } = screened;
  for (let i = 0; i < rows.length; i++) {
    stecTecu[i] += biasTecu;
    vtecTecu[i] = stecTecu[i] / mapping[rows[i]];
  }
  return Object.assign(geometryOf(screened, rows), {
    stecTecu,
    vtecTecu,
    satelliteBiasNs: biasTecu / tecuPerNs - receiver.biasNs,
    receiverBiasNs: receiver.biasNs,
    biasSource: known.source,
    receiverBiasSource: receiver.source,
    biasFile: known.product?.file,
  });
}

/** The absolute TEC of a screened station. It has no arcs if none can be levelled. */
export function tecOf(
  station: Screened,
  orbits: Orbits,
  biases: Biases | undefined,
  settings: TecSettings,
  receiverBiasNs?: ReceiverBiasOption,
): Tec {
  const firstGpsS = station.arcs.reduce((first, { arc }) => Math.min(first, arc.timeGpsS[0]), Number.POSITIVE_INFINITY);
  const lastGpsS = station.arcs.reduce((last, { arc }) => Math.max(last, arc.timeGpsS[arc.timeGpsS.length - 1]), 0);
  const files = biases ? fileProducts(biases, station.about.station, firstGpsS, lastGpsS) : [];
  const products = [...files, broadcastProduct(orbits)];
  const levelled = levelArcs(station, settings);
  const solution = solveBiases(
    levelled.filter(({ pieces }) => pieces.length > 0),
    products,
    orbits,
    station.about.position,
  );
  const settled = settleReceiverBiases(solution, receiverBiasNs);
  const arcs = solution.arcs.map((arc) => toTecArc(arc, settled));

  const strays = levelled.filter(({ strayRows }) => strayRows > 0);
  const badCode =
    strays.reduce((sum, { strayRows }) => sum + strayRows, 0) +
    solution.dropped.reduce(
      (sum, { stecTecu, rows }) => sum + stecTecu.subarray(...rows).filter(Number.isFinite).length,
      0,
    );
  const used = arcs.reduce((sum, arc) => sum + arc.timeGpsS.length, 0);
  const notLevelled = station.arcs.reduce((sum, { verdicts }) => sum + verdicts.length, 0) - used - badCode;
  const about = { ...station.about, warnings: [...station.about.warnings, ...(biases?.warnings ?? [])] };
  const notes = [
    ...badCodeCautions(
      badCode,
      [...strays, ...solution.dropped].map(({ screened }) => screened.arc.satellite),
    ),
    ...productCautions(products, solution),
    ...disputeCautions(settled.disputes),
    ...valueCautions(arcs, lastGpsS - firstGpsS),
  ];
  return { ...withNotes(about, notes), settings, arcs, counts: { ...station.leftOut, notLevelled, badCode, used } };
}

/**
 * Absolute slant and vertical TEC: the phases levelled to the codes along each arc, less the satellites' code biases,
 * less the receiver's, which is published, given or estimated from the data. Good to a few TECU. Codes and biases that
 * the data contradicts are left out, with a warning.
 */
export function computeTec(
  observations: Observations,
  orbits: Orbits,
  { biases, receiverBiasNs, ...options }: TecOptions = {},
): Tec {
  checkReceiverBias('receiverBiasNs', receiverBiasNs);
  const station = screenStation(observations, orbits, resolveSettings(TEC_SETTINGS, options));
  const settings = resolveForStep(TEC_SETTINGS, options, station.about.intervalS);
  const tec = tecOf(station, orbits, biases, settings, receiverBiasNs);
  if (tec.arcs.length > 0) return tec;
  if (tec.counts.badCode) {
    throw unusable(
      observations,
      'has no arc whose codes agree with its phases, which absolute TEC needs.',
      'RoTEC needs no code.',
    );
  }
  const reason = `has no arc with codes on both carriers for ${settings.minLevelSamples} epochs, which absolute TEC needs.`;
  throw unusable(observations, reason, 'Give a longer file that has P1 or C1, and P2 or C2.');
}
