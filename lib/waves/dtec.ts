import type { StationResult } from '../arcs/screen.js';
import { numberSetting, resolveSettings, type SettingsTable, switchSetting } from '../core/settings.js';
import { type ArcGeometry, type RecordCounts, type Rotec, THRESHOLD_CAUTION } from '../tec/rotec.js';
import type { RotecSettings } from '../tec/settings.js';
import { DETREND_SETTINGS, type Detrender, type DetrendSettings, detrenderOf } from './detrend.js';
import { type RelativeTec, relativeTec } from './relative-tec.js';

/** Everything between RoTEC's clean steps and dTEC. */
export interface DtecSettings extends DetrendSettings {
  readonly maxBridgeMin: number;
  readonly slant: boolean;
}

export const DTEC_SETTINGS: SettingsTable<DtecSettings> = {
  ...DETREND_SETTINGS,
  maxBridgeMin: numberSetting(3, 0, 60, 'Slips and gaps up to this long are bridged; a longer one cuts the arc'),
  slant: switchSetting(false, 'Leave dTEC slant, and do not map it to the vertical'),
};

/** Detrended TEC along one unbroken piece of an arc. */
export interface DtecArc extends ArcGeometry {
  readonly dtecTecu: Float64Array;
  /** 1 near an end, where the detrender lacks one side and its values are less sure. */
  readonly isEdge: Uint8Array;
}

/** The detrended TEC of one station. */
export interface Dtec extends StationResult {
  readonly settings: DtecSettings & Pick<RotecSettings, 'shellHeightKm'>;
  /** In order of satellite and time. */
  readonly arcs: readonly DtecArc[];
  readonly counts: RecordCounts;
  /** How many slips and gaps were bridged. */
  readonly bridges: number;
}

function toDtecArc(piece: RelativeTec, detrender: Detrender, isSlant: boolean): DtecArc {
  const { arc, rows, slots, mapping, stecTecu } = piece;
  const [residualTecu, edge] = [detrender.residual(stecTecu), detrender.edge(stecTecu.length)];
  const [dtecTecu, isEdge] = [new Float64Array(slots.length), new Uint8Array(slots.length)];
  for (let i = 0; i < slots.length; i++) {
    dtecTecu[i] = residualTecu[slots[i]] / (isSlant ? 1 : mapping[i]);
    isEdge[i] = Number(slots[i] < edge || slots[i] >= stecTecu.length - edge);
  }
  return {
    satellite: arc.satellite,
    signals: arc.signals,
    timeGpsS: arc.timeGpsS.subarray(...rows),
    elevationDeg: arc.elevationDeg.subarray(...rows),
    azimuthDeg: arc.azimuthDeg.subarray(...rows),
    ippLatDeg: arc.ippLatDeg.subarray(...rows),
    ippLonDeg: arc.ippLonDeg.subarray(...rows),
    dtecTecu,
    isEdge,
  };
}

function bridgesIn({ slots }: RelativeTec): number {
  let count = 0;
  for (let i = 1; i < slots.length; i++) if (slots[i] > slots[i - 1] + 1) count++;
  return count;
}

/**
 * dTEC: the small, quick swings that ride on TEC, in TECU. The steps of TEC that passed the tests for slips are added
 * up along each arc, the slow trend is taken off, and the rest is mapped to the vertical. It needs no code and no bias.
 */
export function computeDtec(rotec: Rotec, options: Partial<DtecSettings> = {}): Dtec {
  const settings = resolveSettings(DTEC_SETTINGS, options);
  const detrender = detrenderOf(settings, rotec.intervalS);
  const pieces = relativeTec(rotec, settings.maxBridgeMin).filter(
    ({ stecTecu }) => stecTecu.length >= detrender.leastLength,
  );
  const used = pieces.reduce((sum, { slots }) => sum + slots.length, 0);
  const { station, evidence, sources, position, intervalS, counts } = rotec;
  return {
    ...{ station, evidence, sources, position, intervalS },
    warnings: warningsForWaves(rotec),
    settings: { ...settings, shellHeightKm: rotec.settings.shellHeightKm },
    arcs: pieces.map((piece) => toDtecArc(piece, detrender, settings.slant)),
    counts: { ...counts, used, shortArc: counts.shortArc + counts.used - used },
    bridges: pieces.reduce((sum, piece) => sum + bridgesIn(piece), 0),
  };
}

/** Those of RoTEC's warnings that are not about events. */
export function warningsForWaves({ warnings }: Rotec): string[] {
  return warnings.filter((warning) => !warning.endsWith(THRESHOLD_CAUTION));
}

/** The cause and the remedy, for a result with no arcs. */
export function whyNoDtec({ settings, intervalS }: Dtec): [reason: string, remedy: string] {
  const { leastLength, flag } = detrenderOf(settings, intervalS);
  return [
    `no arc runs unbroken for the ${Math.round((leastLength * intervalS) / 60)} min that the ${settings.detrend} detrender needs.`,
    `Give a longer span, lower ${flag}, or raise --max-bridge-min.`,
  ];
}
