import { groupBy } from '../core/columns.js';
import { HOUR_S } from '../core/time.js';
import type { Rotec } from './rotec.js';
import { computeAatr, computeRoti } from './standard-indices.js';
import { detectEvents } from './windows.js';

/** Where each index counts as disturbed, in TECU/min. */
export type IndexLimits = Readonly<Record<'sigmaLimit' | 'rotiLimit' | 'aatrLimit', number>>;

/** One index in every window of every satellite. */
export interface IndexValues {
  readonly name: 'σ RoTEC' | 'ROTI' | 'AATR';
  readonly limitName: keyof IndexLimits;
  readonly windowS: number;
  readonly timeGpsS: readonly number[];
  readonly tecuMin: readonly number[];
}

/** σ RoTEC, ROTI and AATR of one day, in one form. */
export function threeIndices(rotec: Rotec): IndexValues[] {
  const columns = <Window extends { timeGpsS: number }>(
    { windows }: { windows: readonly Window[] },
    valueIn: (window: Window) => number,
  ): Pick<IndexValues, 'timeGpsS' | 'tecuMin'> => ({
    timeGpsS: windows.map(({ timeGpsS }) => timeGpsS),
    tecuMin: windows.map(valueIn),
  });
  return [
    {
      name: 'σ RoTEC',
      limitName: 'sigmaLimit',
      windowS: 900,
      ...columns(detectEvents(rotec), (one) => one.sigmaRotecTecuMin),
    },
    { name: 'ROTI', limitName: 'rotiLimit', windowS: 300, ...columns(computeRoti(rotec), (one) => one.rotiTecuMin) },
    { name: 'AATR', limitName: 'aatrLimit', windowS: HOUR_S, ...columns(computeAatr(rotec), (one) => one.aatrTecuMin) },
  ];
}

/** The highest value of an index in each span of time, by the start of the span. */
export function highestBySpan({ timeGpsS, tecuMin }: IndexValues, spanS: number): Map<number, number> {
  const spans = groupBy(timeGpsS.keys(), (row) => spanS * Math.floor(timeGpsS[row] / spanS));
  return new Map([...spans].map(([start, rows]) => [start, Math.max(...rows.map((row) => tecuMin[row]))]));
}
