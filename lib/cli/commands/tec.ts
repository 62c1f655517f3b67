import { UsageError } from '../../core/errors.js';
import { type Column, headerOf, numberColumns, type Row, textColumn, timeColumn } from '../../formats/result-table.js';
import { computeTec, type Tec } from '../../tec/absolute.js';
import { summariseTec } from '../../tec/absolute-summary.js';
import { checkReceiverBias, type ReceiverBiasOption } from '../../tec/receiver-bias.js';
import { TEC_SETTINGS } from '../../tec/settings.js';
import type { Arguments, Command } from '../command.js';
import { say, sayWarnings } from '../output.js';
import { writeTable } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';
import { BIAS_FLAG, readInputs, STATION_FLAGS } from '../station-command.js';
import { rowsByTime } from '../time-order.js';

function columnsOf(withMilliseconds = false): Column[] {
  return [
    timeColumn(withMilliseconds),
    ...['station', 'satellite'].map(textColumn),
    ...numberColumns(3, 'elevation_deg', 'stec_tecu', 'vtec_tecu', 'azimuth_deg', 'ipp_lat_deg', 'ipp_lon_deg'),
    textColumn('evidence'),
  ];
}

function* rowsOf(results: readonly Tec[]): Generator<Row> {
  for (const { station, evidence, arcs } of results) {
    for (const [arc, row] of rowsByTime(arcs)) {
      const columns = [arc.elevationDeg, arc.stecTecu, arc.vtecTecu, arc.azimuthDeg, arc.ippLatDeg, arc.ippLonDeg];
      yield [arc.timeGpsS[row], station, arc.satellite, ...columns.map((column) => column[row]), evidence];
    }
  }
}

function receiverBiasFrom({ flags }: Arguments, stations: number): ReceiverBiasOption | undefined {
  const [text] = flags.get('receiver-bias-ns') ?? [];
  const option = checkReceiverBias(
    '--receiver-bias-ns',
    text?.trim() && !Number.isNaN(Number(text)) ? Number(text) : text,
  );
  if (typeof option !== 'number' || stations === 1) return option;
  throw new UsageError(`--receiver-bias-ns is for one receiver, but the files hold ${stations}. Run each by itself.`);
}

export const command: Command = {
  usage: 'OBS... --nav FILE [--bias FILE] [options]',
  details: `The receiver's bias is taken from a bias file that has the station, or else estimated from the data, which\nshould then span a day. The table has the columns\n${headerOf(columnsOf())}`,
  files: [1, Number.POSITIVE_INFINITY],
  flags: {
    ...STATION_FLAGS,
    ...BIAS_FLAG,
    'receiver-bias-ns': {
      value: 'N|fit',
      help: "The receiver's bias, first code less second; or fit, to estimate it even if a bias file has it",
    },
    ...flagsOf(TEC_SETTINGS),
  },
  async run(args: Arguments): Promise<void> {
    const settings = settingsFrom(TEC_SETTINGS, args);
    const inputs = readInputs(args);
    const [{ stations, orbits }, biases] = [inputs, inputs.biases()];
    const receiverBiasNs = receiverBiasFrom(args, stations.length);
    const results = stations.map((one) => computeTec(one, orbits, { ...settings, biases, receiverBiasNs }));
    sayWarnings(results);
    for (const tec of results) say(summariseTec(tec));
    await writeTable(args, {
      columns: columnsOf(results.some(({ intervalS }) => intervalS < 1)),
      rows: rowsOf(results),
    });
  },
};
