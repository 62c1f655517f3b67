import { groupBy } from '../core/columns.js';
import { printable } from '../core/errors.js';
import { describeSources } from '../core/observations.js';
import type { Tec, TecArc } from './absolute.js';
import { summariseRecords } from './summary.js';

/** The receiver's bias for each pair of codes, with its range over the days, and where it and the satellites' came from. */
export function summariseBiases({ arcs }: Tec): string {
  const pairOf = ({ satellite, signals }: TecArc): string =>
    `${satellite[0] === 'G' ? '' : `${satellite[0]} `}${signals.code1}-${signals.code2}`;
  const receivers = [...groupBy(arcs, (arc) => `${pairOf(arc)} ${arc.receiverBiasSource}`).values()].map((own) => {
    const valuesNs = [...new Set(own.map((arc) => arc.receiverBiasNs))];
    const range = new Set([Math.min(...valuesNs), Math.max(...valuesNs)].map((ns) => ns.toFixed(2)));
    return `${pairOf(own[0])} ${[...range].join(' to ')} ns (${own[0].receiverBiasSource ?? 'fitted'})`;
  });
  const files = [...new Set(arcs.flatMap(({ biasFile }) => biasFile ?? []))];
  const origins = [
    files.length > 0 && describeSources(files),
    arcs.some(({ biasFile, biasSource }) => !biasFile && biasSource !== 'none') && 'the broadcast',
    arcs.some(({ biasSource }) => biasSource === 'none') && 'the fit',
  ];
  return printable(
    `receiver bias ${receivers.join(', ')}; satellite biases from ${origins.filter(Boolean).join(' and ')}.`,
  );
}

/** The records and the biases, in a line each. */
export function summariseTec(tec: Tec): string {
  return `${summariseRecords(tec)}\n${printable(tec.station)}: ${summariseBiases(tec)}`;
}
