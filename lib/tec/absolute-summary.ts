import { printable } from '../core/errors.js';
import type { Tec } from './absolute.js';
import { summariseRecords } from './summary.js';

/** The records, and the receiver's bias for each pair of codes. */
export function summariseTec(tec: Tec): string {
  const biases = new Set(
    tec.arcs.map(
      ({ satellite, signals, receiverBiasNs }) =>
        `${satellite[0] === 'G' ? '' : `${satellite[0]} `}${signals.code1}-${signals.code2} ${receiverBiasNs.toFixed(2)} ns`,
    ),
  );
  return `${summariseRecords(tec)}\n${printable(tec.station)}: receiver bias ${[...biases].join(', ')}.`;
}
